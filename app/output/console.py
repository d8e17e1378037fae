"""What the commands print."""

import codecs
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .texts import Texts

PATIENCE = 3.0  # seconds after which a log that is not a terminal is told of each step
_SPELLED = {"²": "2", "³": "3", "Ø": "d", "≤": "<=", "−": "-", "–": "-", "—": "-", "×": "x", "·": "*", "°": " deg"}


def prepare_streams() -> None:
    """Letters that the console's code page lacks are spelled out, and never stop the program."""

    def spell(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        return "".join(_SPELLED.get(letter, "?") for letter in error.object[error.start : error.end]), error.end

    codecs.register_error("flatslab", spell)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="flatslab")


@contextmanager
def progress(texts: "Texts") -> Iterator[Callable[[str], None]]:
    """Gives a function to call with the key of each step."""

    def label(step: str) -> str:
        key, _, detail = step.partition(" ")
        return f"{texts(f'step.{key}')} {detail}".strip() + "..."

    if sys.stderr.isatty():
        from rich.console import Console
        from rich.text import Text

        with Console(stderr=True).status("", spinner="line") as status:
            yield lambda step: status.update(Text(label(step)))
    else:
        start = time.monotonic()
        yield lambda step: print(label(step), file=sys.stderr) if time.monotonic() > start + PATIENCE else None


def columns(rows: list[list[str]]) -> list[str]:
    """Rows of text lined up."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [("  " + "  ".join(map(str.ljust, row, widths))).rstrip() for row in rows]
