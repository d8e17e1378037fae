"""The places of a floor at which punching is checked, and the forces that cross a contour around each."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from flatslab.design.slab.punching.contours import Contour, Seat
from flatslab.design.slab.punching.joint import JointForces

from ..case.case import Case
from ..case.floor import Floor, Frame, WallTip
from .analyse import Analysis

Forces = Callable[[float, Contour], JointForces]


@dataclass(frozen=True)
class Axes:
    """A joint's own axes."""

    origin: np.ndarray
    angle: float

    @property
    def turn(self) -> np.ndarray:
        return Frame(self.angle).turn

    def own(self, shape: shapely.Geometry) -> shapely.Geometry:
        return shapely.transform(shape, lambda xy: ((xy - self.origin) @ self.turn.T).round(9))

    def in_floor(self, xy: np.ndarray) -> np.ndarray:
        return xy @ self.turn + self.origin


@dataclass(frozen=True)
class Place:
    name: str
    kind: str  # "column", "drop", "step", "columns", "wall", "wall end", "wall corner" or "load"
    axes: Axes
    shape: shapely.Polygon  # in the floor's axes
    seat: Seat  # in its own
    forces: Forces
    thickness: float
    top: bool = True  # the face in tension


def find_places(case: Case, analysis: Analysis) -> Iterator[Place]:
    floor = case.floor
    finder = _Finder(floor, analysis, case.code.punching_reach)
    for index in range(len(floor.columns)):
        yield from finder.around_columns([index])
    shapes = [column.shape for column in floor.columns]
    reach = [min(column.size) + 4 * floor.thicknesses(column.shape)[0] for column in floor.columns]
    for group in _clusters(shapes, reach):
        if len(group) > 1:
            yield from finder.around_columns(group)
    for tip in floor.walls.tips:
        if not any(column.shape.buffer(0.01).intersects(tip.shape) for column in floor.columns):
            yield finder.at_tip(tip)
    for place in (*finder.short_walls(), *finder.under_loads()):
        yield place
        yield from finder.steps(place)


def _clusters(shapes: list[shapely.Geometry], reach: list[float]) -> list[list[int]]:
    if not shapes:
        return []
    pairs = shapely.STRtree(shapes).query(shapes, "dwithin", reach)
    count, label = connected_components(sparse.csr_array((np.ones(pairs.shape[1]), tuple(pairs))), directed=False)
    return [np.flatnonzero(label == index).tolist() for index in range(count)]


@dataclass(frozen=True)
class _Finder:
    floor: Floor
    analysis: Analysis
    reach: Callable[[float], float]

    def around_columns(self, group: list[int]) -> Iterator[Place]:
        """One column, or several that are close enough to punch together; then the thinner slab around them."""
        columns = [self.floor.columns[index] for index in group]
        centres, name = np.array([column.centre for column in columns]), " + ".join(column.id for column in columns)
        axes, forces = Axes(centres.mean(axis=0), columns[0].angle), self.analysis.joints[group]
        shape = shapely.union_all([column.shape for column in columns]).convex_hull
        alone = len(group) == 1
        inner = self._support(name, "column" if alone else "columns", axes, shape, centres, forces)
        yield replace(inner, seat=replace(inner.seat, round=alone and columns[0].round))
        drops = [column.drop for column in columns if column.drop is not None]
        if drops:
            shape = shapely.union_all([shape, *drops]).convex_hull
            inner = self._support(name, "drop", axes, shape, centres, forces)
            yield inner
        yield from self.steps(inner)

    def steps(self, place: Place) -> Iterator[Place]:
        """For each thinner part of the slab nearby, the loaded area grown as far as that part."""
        for level in self.floor.thicknesses(place.shape.buffer(self.reach(place.thickness))):
            if level < place.thickness:
                grown = place.shape.buffer(
                    place.shape.distance(self.floor.parts[level]), join_style="mitre", mitre_limit=2
                )
                yield replace(place, kind="step", shape=grown, seat=Seat(place.axes.own(grown)), thickness=level)

    def at_tip(self, tip: WallTip) -> Place:
        legs = [self.floor.walls.legs[index] for index in tip.legs]
        axes = Axes(tip.point, float(np.arctan2(*tip.directions[0][::-1])))
        sizes = tuple(leg.thickness for leg in legs)
        kind, own_legs = "wall end" if len(legs) == 1 else "wall corner", tuple(axes.turn @ d for d in tip.directions)
        seat = Seat(axes.own(tip.shape), kind, legs=own_legs, thicknesses=sizes)
        return Place(
            tip.id, kind, axes, tip.shape, seat, partial(self._wall_forces, tip, axes), self._thickness(tip.shape)
        )

    def short_walls(self) -> Iterator[Place]:
        """A lone wall so short that the zones of its two ends meet punches as a whole, too."""
        walls = self.floor.walls
        for index, leg in enumerate(walls.legs):
            ends = sum(tip.legs == (index,) for tip in walls.tips)
            if ends == 2 and leg.length < 2 * self.reach(self.floor.thickness):
                axes = Axes((leg.start + leg.end) / 2, float(np.arctan2(*leg.along[::-1])))
                shape = shapely.LineString([leg.start, leg.end]).buffer(leg.thickness / 2, cap_style="flat")
                points = leg.start + self.analysis.structure.walls[index].stations[:, None] * leg.along
                forces = self.analysis.walls[index].copy()
                forces[:, 1:] += (points - axes.origin)[:, :, None] * forces[:, :1]
                yield self._support(leg.wall, "wall", axes, shape, axes.origin[None], forces.sum(axis=0)[None])

    def under_loads(self) -> Iterator[Place]:
        """Forces that stand close together are checked as one, and each on its own."""
        floor, loading = self.floor, self.analysis.loading
        loads = [
            (one.footprint, one.force, owner)
            for one, owner in zip(floor.loads, loading.owners, strict=True)
            if one.footprint is not None
        ]
        loads = [load for load in loads if not floor.covered.buffer(0.01).covers(load[0])]
        shapes = [shape for shape, _, _ in loads]
        groups = [
            tuple(group) for reach in (0, 3 * floor.thickness) for group in _clusters(shapes, [reach] * len(shapes))
        ]
        for number, group in enumerate(dict.fromkeys(groups), 1):
            shape = shapely.union_all([shapes[index] for index in group]).convex_hull
            side = np.diff(shapes[group[0]].exterior.coords[:2], axis=0)[0]
            axes = Axes(np.array(shape.centroid.coords[0]), float(np.arctan2(side[1], side[0])))
            force, levers = np.zeros(len(loading.actions)), np.zeros((2, len(loading.actions)))
            for footprint, value, owner in (loads[index] for index in group):
                force[owner] += value
                levers[:, owner] += value * np.array(axes.own(footprint).centroid.coords[0])
            forces = JointForces(force, 0 * levers, levers).on_any
            yield Place(
                f"F{number}",
                "load",
                axes,
                shape,
                Seat(axes.own(shape)),
                forces,
                self._thickness(shape),
                force.sum() < 0,
            )

    def _thickness(self, shape: shapely.Geometry) -> float:
        """The least within the punching cone."""
        return self.floor.thicknesses(shape.buffer(0.8 * self.floor.thicknesses(shape)[0]))[0]

    def _support(
        self, name: str, kind: str, axes: Axes, shape: shapely.Polygon, points: np.ndarray, forces: np.ndarray
    ) -> Place:
        total, moments = forces[:, 0].sum(axis=0), axes.turn @ forces[:, 1:].sum(axis=0)
        levers = axes.turn @ (points - axes.origin).T @ forces[:, 0]

        def crossing(offset: float, contour: Contour) -> JointForces:
            inside, first = self._load_within(shapely.transform(contour.enclosed, axes.in_floor), axes)
            return JointForces(total - inside, moments, levers - first)

        top = bool(total @ self.analysis.loading.full >= 0)
        return Place(name, kind, axes, shape, Seat(axes.own(shape)), crossing, self._thickness(shape), top)

    def _load_within(self, shape: shapely.Polygon, axes: Axes) -> tuple[np.ndarray, np.ndarray]:
        """The spread load that reaches the support without crossing the contour, and its first moments."""
        cells = self.analysis.cells
        near = cells.tree.query(shape, "intersects")
        parts = shapely.intersection(cells.tree.geometries[near], shape)
        near, parts = near[shapely.area(parts) > 0], parts[shapely.area(parts) > 0]
        arms = axes.turn @ (shapely.get_coordinates(shapely.centroid(parts)) - axes.origin).T
        sums = (np.vstack([np.ones(len(near)), arms]) * shapely.area(parts)) @ self.analysis.loading.pressure[near]
        return sums[0], sums[1:]

    def _wall_forces(self, tip: WallTip, axes: Axes, offset: float, contour: Contour) -> JointForces:
        """What the wall takes from the slab as far along it as the contour reaches."""
        legs = [self.floor.walls.legs[index] for index in tip.legs]
        total = np.zeros((3, len(self.analysis.loading.actions)))
        for index, leg, away, other in zip(tip.legs, legs, tip.directions, legs[::-1], strict=True):
            length = leg.thickness + offset * (not contour.opens) + (other.thickness / 2 if len(legs) == 2 else 0)
            stations = self.analysis.structure.walls[index].stations
            edges = np.concatenate([[0], (stations[1:] + stations[:-1]) / 2, stations[-1:]])
            within = np.diff(
                np.minimum(edges, length) if away @ leg.along > 0 else np.maximum(edges, leg.length - length)
            )
            total += np.tensordot(within / np.diff(edges), self.analysis.walls[index], 1)
        return JointForces(total[0], axes.turn @ total[1:], 0 * total[1:], (False, len(legs) == 1))
