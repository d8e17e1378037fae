"""Reinforced-concrete flat slabs, from the plan to the bars.

    result = flatslab.run(flatslab.load("floor.toml"))
    result.save("floor-results")

The names in `__all__` are public and stay as they are. Modules are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import InputError

if TYPE_CHECKING:
    from .case.case import Case, load
    from .members.run import MemberResult, member
    from .pipeline import run
    from .result import Result

__all__ = ["Case", "InputError", "MemberResult", "Result", "load", "member", "run"]

_HOMES = {
    "Case": ".case.case",
    "load": ".case.case",
    "run": ".pipeline",
    "Result": ".result",
    "member": ".members.run",
    "MemberResult": ".members.run",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that the command line starts quickly."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)


def __dir__() -> list[str]:
    return __all__
