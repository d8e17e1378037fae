"""What the rest of the program asks of a design code. Formulas take numbers or arrays."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Protocol

from ..checks import Check
from ..combinations import Action, Combination, Kind
from ..materials import Materials
from ..sections.stress_block import Rectangle, SteelAreas


@dataclass(frozen=True)
class ShearStrip:
    """A metre of slab in one direction."""

    thickness: Any
    depth: Any
    tension: Any  # membrane force
    steel: Any  # area of the tension bars


class Code(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def title(self) -> str: ...

    def materials(self, concrete: str, rebar: str, links: str | None, overrides: Mapping[str, float]) -> Materials:
        """Overrides go by the code's own symbols. Raises MaterialError."""

    def figures(self, materials: Materials) -> dict[str, float]:
        """The material figures by the code's own symbols."""

    def reduced_stiffness(self) -> tuple[float, float]:
        """Optional factors on the modulus of horizontal and of vertical members, for finding forces."""

    def self_weight_factor(self) -> float: ...

    def load_factor(self, kind: Kind, pressure: float | None) -> float: ...

    def sustained_share(self, kind: Kind) -> float: ...

    def combinations(self, actions: list[Action]) -> list[Combination]:
        """The rules for strength."""

    def bending(
        self, moment: Any, tension: Any, section: Rectangle, materials: Materials, long_term: bool
    ) -> tuple[SteelAreas, Check]:
        """Required steel, and the check that the section needs no compression bars."""

    def minimum_steel(self, section: Rectangle, materials: Materials) -> Any: ...

    def twist(self, moment: Any, thickness: Any, materials: Materials, long_term: bool) -> Check: ...

    def membrane_shear(self, force: Any, thickness: Any, materials: Materials, long_term: bool) -> Check: ...

    def slab_shear(
        self, forces: tuple[Any, Any], strips: tuple[ShearStrip, ShearStrip], materials: Materials, long_term: bool
    ) -> Check:
        """One-way shear under Qx and Qy together, with no links."""

    def punching_reach(self, thickness: float) -> float:
        """Distance from a loaded area within which punching, not one-way shear, is the check."""
