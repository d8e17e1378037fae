"""From typed coordinates to valid shapes in the bar axes."""

import re
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ..errors import Key, Refusal
from .floor import Frame, direction, left_of


def rectangle(centre: ArrayLike, size: ArrayLike, angle: float = 0.0) -> shapely.Polygon:
    axes = np.array([direction(angle), left_of(direction(angle))])
    corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * size / 2
    return shapely.Polygon((corners @ axes + centre).round(9))


def polygons(shape: shapely.Geometry) -> list[shapely.Polygon]:
    """The parts of a shape that have an area."""
    return [part for part in shapely.get_parts(shapely.get_parts(shape)) if part.area > 1e-8]


@dataclass(frozen=True)
class Shaper:
    frame: Frame
    snap: float

    def circle(self, centre: np.ndarray, diameter: float) -> shapely.Polygon:
        """A polygon of the circle's area, with sides that stay clear of the snap distance."""
        sides = 4 * int(np.clip(min(np.pi * diameter / (10 * self.snap), 3 + 2 * diameter), 2, 24))
        radius = diameter / 2 * np.sqrt(2 * np.pi / (sides * np.sin(2 * np.pi / sides)))
        angles = (np.arange(sides) + 0.5) * 2 * np.pi / sides
        return shapely.Polygon((centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])).round(9))

    def polygon(self, points: ArrayLike, key: Key) -> shapely.Polygon:
        xy = self._apart(points)
        xy = xy[:-1] if len(xy) > 1 and np.linalg.norm(xy[-1] - xy[0]) < self.snap else xy
        if len(xy) < 3 or shapely.MultiPoint(xy).convex_hull.area < self.snap**2:
            raise Refusal(key, "the outline encloses no area")
        shape = shapely.Polygon(xy)
        if not shape.is_valid:
            place = [float(value) for value in re.findall(r"[-\d.e+]+(?=[ \]])", shapely.is_valid_reason(shape))[-2:]]
            raise Refusal(key, f"the outline crosses or touches itself at {self.frame.name(place)}")
        return shapely.orient_polygons(shape.simplify(self.snap / 10))

    def line(self, points: ArrayLike, key: Key) -> shapely.LineString:
        xy = self._apart(points)
        if len(xy) < 2:
            raise Refusal(key, "the path has no length")
        if len(xy) > 3 and np.linalg.norm(xy[-1] - xy[0]) < self.snap:
            xy[-1] = xy[0]
        line = shapely.LineString(xy)
        if shapely.union_all(line).length < line.length - self.snap:
            raise Refusal(key, "the path runs back over itself")
        return line.simplify(self.snap / 10)

    def on_slab(self, shape: shapely.Geometry, region: shapely.Polygon, key: Key, what: str) -> None:
        """Refuse a point or a line that is not wholly on the slab."""
        off = shape.difference(region.buffer(self.snap, join_style="mitre"))
        if not off.is_empty:
            place = self.frame.name(shapely.get_coordinates(off)[:2].mean(axis=0))
            raise Refusal(key, f"{what} is off the slab, or over an opening, at {place}")

    def clipped(self, shape: shapely.Polygon, region: shapely.Polygon, key: Key, what: str) -> shapely.Geometry:
        parts = polygons(shape.intersection(region))
        if not parts:
            raise Refusal(key, f"{what} at {self.frame.name(shape.centroid.coords[0])} is off the slab")
        return shapely.union_all(parts)

    def _apart(self, points: ArrayLike) -> np.ndarray:
        xy = self.frame.to_bars(points)
        kept = [xy[0]]
        for point in xy[1:]:
            if np.linalg.norm(point - kept[-1]) >= self.snap:
                kept.append(point)
        return np.array(kept)
