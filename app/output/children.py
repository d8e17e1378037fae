"""Work done in child processes. They are started afresh, so nothing depends on fork or on the caller's main module."""

import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager

TIMEOUT = 600  # seconds


@contextmanager
def child(module: str, *arguments: object) -> Iterator[Callable[[], str | None]]:
    """Run a module that reads pickled arguments. Gives a function that waits, and returns any cause of failure."""
    with tempfile.TemporaryFile() as given:
        pickle.dump(arguments, given)
        given.seek(0)
        quiet = subprocess.DEVNULL
        with subprocess.Popen([sys.executable, "-P", "-m", module], stdin=given, stdout=quiet, stderr=quiet) as process:

            def wait() -> str | None:
                try:
                    return f"exit status {process.returncode}" if process.wait(TIMEOUT) else None
                except subprocess.TimeoutExpired:
                    process.kill()
                    return f"over {TIMEOUT} s"

            try:
                yield wait
            finally:
                process.kill()
