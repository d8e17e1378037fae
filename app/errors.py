"""Faults that the user can mend."""


class InputError(Exception):
    """Bad input. The text names the file, the place and the cause."""


Key = tuple[str | int, ...]


class Refusal(Exception):
    """A fault at a key of a file. Whoever holds the file turns it into an InputError."""

    def __init__(self, key: Key, cause: str) -> None:
        super().__init__(key, cause)
        self.key, self.cause = key, cause
