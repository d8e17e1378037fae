"""What every kind of member is given, and what it gives back."""

from dataclasses import dataclass, field
from typing import Any

from flatslab.design.checks import Check, Note
from flatslab.design.codes import Code
from flatslab.design.materials import Materials

from ..errors import Key


@dataclass(frozen=True)
class Context:
    code: Code
    materials: Materials
    key: Key  # of the member's table in its file


@dataclass(frozen=True)
class Outcome:
    kind: str
    checks: list[Check]
    utilisation: float
    design: Any  # the kind's own record, which its numbers and its sketch are drawn from
    notes: list[Note] = field(default_factory=list)
