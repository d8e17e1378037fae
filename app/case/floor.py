"""A floor as plain geometry. Its coordinates are in the bar axes; `Frame` turns them back to the user's plan."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike

from flatslab.design.combinations import Kind

from ..errors import Key


def direction(angle: float) -> np.ndarray:
    return np.array([np.cos(angle), np.sin(angle)])


def left_of(vector: np.ndarray) -> np.ndarray:
    return vector[..., ::-1] * [-1, 1]


@dataclass(frozen=True)
class Frame:
    angle: float  # of the bars along x, anticlockwise from the plan's x

    @cached_property
    def turn(self) -> np.ndarray:
        return np.array([direction(self.angle), left_of(direction(self.angle))])

    def to_bars(self, xy: ArrayLike) -> np.ndarray:
        return (np.asarray(xy, dtype=float) @ self.turn.T).round(9) + 0.0

    def to_plan(self, xy: ArrayLike) -> np.ndarray:
        return (np.asarray(xy, dtype=float) @ self.turn).round(7) + 0.0

    def name(self, xy: ArrayLike) -> str:
        x, y = self.to_plan(xy).round(3) + 0.0
        return f"({x:.12g}, {y:.12g})"


@dataclass(frozen=True)
class GridLine:
    label: str
    axis: int  # 0 for the lines at the grid's x positions
    start: np.ndarray
    end: np.ndarray


@dataclass(frozen=True)
class Column:
    id: str
    key: Key
    centre: np.ndarray
    size: tuple[float, float]  # both are the diameter of a round one
    round: bool
    angle: float
    shape: shapely.Polygon
    joint: str
    model: str
    drop: shapely.Polygon | None

    @property
    def area(self) -> float:
        return self.size[0] * self.size[1] * (np.pi / 4 if self.round else 1)

    @property
    def elastic(self) -> bool:
        """A member with its own stiffness, not a bare support."""
        return self.model in ("both", "below")


@dataclass(frozen=True)
class WallLeg:
    """A straight piece of wall. Legs meet only at their ends."""

    wall: str
    start: np.ndarray
    end: np.ndarray
    thickness: float
    above: bool

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))

    @property
    def along(self) -> np.ndarray:
        return (self.end - self.start) / self.length


@dataclass(frozen=True)
class WallTip:
    """A wall's free end, or a corner of two legs."""

    id: str
    point: np.ndarray  # on the centre lines
    legs: tuple[int, ...]
    directions: tuple[np.ndarray, ...]  # of each leg, away from the point
    shape: shapely.Polygon  # the piece of wall that acts like a column


@dataclass(frozen=True)
class Walls:
    legs: tuple[WallLeg, ...]
    tips: tuple[WallTip, ...]
    footprint: shapely.Geometry


@dataclass(frozen=True)
class Zone:
    shape: shapely.Geometry
    thickness: float
    drop: bool


@dataclass(frozen=True)
class Beam:
    id: str
    line: shapely.LineString
    width: float
    height: float  # overall, slab included
    position: str
    torsion_factor: float

    @property
    def footprint(self) -> shapely.Polygon:
        return self.line.buffer(self.width / 2, cap_style="flat", join_style="mitre")


@dataclass(frozen=True)
class Support:
    shape: shapely.Point | shapely.LineString
    kind: str
    stiffness: float  # per metre on a line
    rotational: float


@dataclass(frozen=True)
class Load:
    name: str
    kind: Kind
    factor: float
    sustained: float
    value: float  # per unit of the shape's measure
    shape: shapely.Geometry | None  # None for the whole slab
    footprint: shapely.Polygon | None = None  # of a concentrated force

    @property
    def force(self) -> float:
        """The whole of a load that has a shape."""
        assert self.shape is not None
        return float(self.value * (self.shape.area or self.shape.length or 1))


@dataclass(frozen=True)
class DrawnPanel:
    shape: shapely.Geometry
    span: float | None
    limit: float | None


@dataclass(frozen=True)
class Floor:
    frame: Frame
    outline: shapely.Polygon
    region: shapely.Polygon  # the outline less the openings
    thickness: float
    zones: tuple[Zone, ...]  # they do not overlap
    height: float
    grid: tuple[GridLine, ...]
    columns: tuple[Column, ...]
    walls: Walls
    beams: tuple[Beam, ...]
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    panels: tuple[DrawnPanel, ...]

    @cached_property
    def openings(self) -> list[shapely.Polygon]:
        return [part for part in shapely.get_parts(self.outline.difference(self.region)) if part.area > 1e-6]

    @cached_property
    def covered(self) -> shapely.Geometry:
        """What rigid heads and walls take up."""
        heads = [column.shape for column in self.columns if column.joint == "rigid"]
        return shapely.union_all([*heads, self.walls.footprint])

    @cached_property
    def volume(self) -> float:
        extra = sum(zone.shape.area * (zone.thickness - self.thickness) for zone in self.zones)
        return float(self.region.area * self.thickness + extra)

    @cached_property
    def parts(self) -> dict[float, shapely.Geometry]:
        """The slab by thickness."""
        rest = self.region.difference(shapely.union_all([zone.shape for zone in self.zones]))
        pieces = [(self.thickness, rest), *((zone.thickness, zone.shape) for zone in self.zones)]
        return {level: shapely.union_all([shape for own, shape in pieces if own == level]) for level, _ in pieces}

    def thicknesses(self, shape: shapely.Geometry) -> list[float]:
        """Of the slab at and just around a shape, in rising order."""
        near = shape.buffer(0.02).intersection(self.region)
        found = [level for level, shape in self.parts.items() if shape.intersection(near).area > 1e-6]
        return sorted(found) or [self.thickness]
