"""Lay out the bars, with the required steel found for the bars that are really chosen, and audit them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from flatslab.design.checks import Check, Note
from flatslab.design.schedule import Mark, number_marks
from flatslab.design.slab.layers import LAYERS
from flatslab.design.slab.layout.audit import Placed, audit, measure, thickest_bars
from flatslab.design.slab.layout.groups import Group
from flatslab.design.slab.layout.lay_out import Background, Planner
from flatslab.design.slab.layout.slab import Slab

from ..case.case import Case
from .analyse import Analysis
from .require import Demands, Required, require

ROUNDS = 5  # of laying out again for the depths that the last layout gave
MASS_GROUPS = {"background": "background", "additional": "additional", "link": "links"}  # the rest is "edge"
_ORDER = ("additional", "background", "u-bar", "trimmer", "edge", "drop", "link")


@dataclass(frozen=True)
class Bars:
    slab: Slab
    background: Background
    groups: list[Group]
    placed: Placed
    checks: list[Check]
    gap: float

    def with_groups(self, more: list[Group]) -> "Bars":
        return replace(self, groups=self.groups + more)

    @cached_property
    def marks(self) -> dict[tuple, Mark]:
        def order(group: Group) -> tuple:
            return _ORDER.index(group.role), len(group.bar.legs), group.bar.diameter, -group.bar.length

        return number_marks((group.bar, group.count) for group in sorted(self.groups, key=order))

    def number(self, group: Group) -> int:
        return self.marks[group.bar.mark].number

    @property
    def zones(self) -> list[Group]:
        return [group for group in self.groups if group.role == "additional"]

    @property
    def mass(self) -> dict[str, float]:
        masses = dict.fromkeys(("background", "additional", "edge", "links"), 0.0)
        for group in self.groups:
            masses[MASS_GROUPS.get(group.role, "edge")] += group.mass
        return masses | {"total": sum(masses.values())}

    @property
    def notes(self) -> list[Note]:
        slab, aslant = self.slab, set()
        for group in self.groups:
            for points, hook in ((group.starts, group.bar.head), (group.ends, group.bar.tail)):
                if len(hook) == 2 and group.role != "link":
                    outer = self.background.diameters[2 * slab.stacking.outer : 2 * slab.stacking.outer + 2].min()
                    if hook[0] > slab.bend_height(group.layer, slab.thickness_at(points).min(), outer) + 1e-6:
                        aslant.add(self.number(group))
        notes = [Note("aslant", {"marks": ", ".join(map(str, sorted(aslant)))})] if aslant else []
        return notes + (
            [Note("small_openings", {"size": slab.rules.small_opening * 1e3})] if slab.small_openings else []
        )


def slab_of(case: Case, analysis: Analysis) -> Slab:
    floor, mesh = case.floor, analysis.structure.mesh
    parts: dict[float, list[shapely.Geometry]] = {}
    rest = floor.region.difference(shapely.union_all([zone.shape for zone in floor.zones]))
    if rest.area > 1e-6:
        parts[floor.thickness] = [rest]
    cell_levels = np.full(len(mesh.cells), floor.thickness)
    for zone in floor.zones:
        level = floor.level_of(zone)
        parts.setdefault(level, []).append(zone.shape)
        cell_levels[mesh.inside(zone.shape)] = level
    return Slab(
        floor.region,
        {level: shapely.union_all(shapes, grid_size=1e-7) for level, shapes in parts.items()},
        tuple((zone.shape, zone.thickness) for zone in floor.zones if zone.drop),
        floor.walls.footprint,
        analysis.cells,
        cell_levels,
        case.stacking,
        case.code.detailing(case.materials),
        case.spec.reinforcement.stock,
    )


def lay_out(case: Case, analysis: Analysis, needs: Demands) -> tuple[Required, Bars]:
    """The diameters assumed for the effective depth only ever grow, so the rounds cannot swing to and fro."""
    slab = slab_of(case, analysis)
    planner = Planner(slab, case.wishes)

    def demand(diameters: np.ndarray) -> np.ndarray:
        return require(case, analysis, needs, diameters).steel.areas

    background = planner.choose_background(demand(np.full(4, case.wishes.thinnest + 0.002)))
    assumed = np.maximum(
        background.diameters, thickest_bars(slab, planner.boxes(demand(background.diameters), background))
    )
    for _ in range(ROUNDS):
        layout = planner.lay_out(demand(assumed), background)
        placed = measure(slab, layout.groups)
        required = require(case, analysis, needs, placed.diameters)
        if (placed.areas >= required.steel.areas * (1 - 1e-7)).all() or (placed.diameters <= assumed).all():
            break
        assumed = np.maximum(assumed, placed.diameters)
    checks = audit(slab, layout.groups, placed, required.steel.areas)
    return required, Bars(
        slab, background, layout.groups, placed, checks + _anchorages(slab, layout.groups), layout.gap
    )


def _anchorages(slab: Slab, groups: list[Group]) -> list[Check]:
    """The tightest straight end, worked out in full for the report. The audit has counted every end already."""
    checks = []
    for group in groups:
        if (
            group.role == "additional"
            and group.working
            and group.share is not None
            and not (group.bar.head or group.bar.tail)
        ):
            axis = group.layer // 2
            start, stop = group.working[axis], group.working[axis + 2]
            length = min(start - group.starts[:, axis].min(), group.ends[:, axis].max() - stop) + 1e-6
            x, y = np.reshape(group.working, (2, 2)).mean(axis=0)
            check = slab.rules.anchorage_check(group.bar.diameter, group.share, length)
            checks.append(replace(check, subject=LAYERS[group.layer], place=(x, y)))
    return sorted(checks, key=lambda check: -round(check.utilisation, 6))[:1]
