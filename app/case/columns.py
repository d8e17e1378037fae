"""Grid lines and columns."""

from itertools import count

import numpy as np
import shapely

from flatslab.design.checks import Note

from ..errors import Key, Refusal
from . import schema
from .floor import Column, Frame, GridLine
from .shapes import Shaper, rectangle

COLUMN_LIMIT = 5000
LEAST_BEARING = 0.2  # the share of a column's section that must lie under the slab
_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"


def grid_lines(grid: schema.Grid | None, frame: Frame, outline: shapely.Polygon) -> tuple[GridLine, ...]:
    if grid is None:
        return ()
    own = Frame(grid.angle)
    corners = own.to_bars(frame.to_plan(outline.exterior.coords) - grid.origin)
    ends = np.array([corners.min(axis=0), corners.max(axis=0)])
    lines = []
    for axis, positions in enumerate((grid.x, grid.y)):
        for label, position in zip(_labels(grid)[axis], positions, strict=True):
            start, end = frame.to_bars(np.where(np.arange(2) == axis, position, ends) @ own.turn + grid.origin)
            lines.append(GridLine(label, axis, start, end))
    return tuple(lines)


def place_columns(spec: schema.CaseFile, shaper: Shaper, region: shapely.Polygon) -> tuple[list[Column], list[Note]]:
    crossings = _crossings(spec.grid, shaper.frame)
    tree = shapely.STRtree(shapely.points(np.reshape(list(crossings.values()), (-1, 2))))
    labels, numbers = list(crossings), count(1)
    columns: list[Column] = []
    skipped = []
    for index, entry in enumerate(spec.columns):
        key = ("columns", index, "at")
        angle = (entry.angle if entry.angle is not None else spec.grid.angle if spec.grid else 0) - shaper.frame.angle
        size = entry.size or (entry.diameter or 0,) * 2
        centres = _on_grid(entry, crossings, shaper, key) if entry.at is None else shaper.frame.to_bars(entry.at)
        if len(columns) + len(centres) > COLUMN_LIMIT:
            raise Refusal(key, f"more than the limit of {COLUMN_LIMIT} columns")
        for number, centre in enumerate(centres, 1):
            shape = rectangle(centre, size, angle) if entry.size else shaper.circle(centre, size[0])
            near = tree.query(shapely.Point(centre), "dwithin", shaper.snap)
            if entry.name:
                name = entry.name if len(centres) == 1 else f"{entry.name}-{number}"
            else:
                name = labels[near[0]] if len(near) else f"C{next(numbers)}"
            bearing = shape.intersection(region).area / shape.area
            if bearing < 1e-6 and entry.at is None and shapely.oriented_envelope(region).intersects(shape):
                skipped.append(name)
                continue
            if bearing < LEAST_BEARING or (entry.joint == "node" and region.distance(shape.centroid) > shaper.snap):
                hint = "; list it under 'skip' to leave it out" if entry.at is None else ""
                where = "off the slab" if bearing < 1e-6 else f"all but {bearing:.0%} off the slab"
                raise Refusal(key, f"the column at {shaper.frame.name(centre)} is {where}, or in an opening{hint}")
            drop = rectangle(centre, entry.drop.size, angle) if entry.drop else None
            if drop is not None and not drop.covers(shape):
                raise Refusal(("columns", index, "drop"), "the drop panel is smaller than its column")
            columns.append(
                Column(name, key, centre, size, not entry.size, angle, shape, entry.joint, entry.model, drop)
            )
    _check_apart(columns, shaper)
    return columns, [Note("columns_skipped", {"names": ", ".join(skipped)})] if skipped else []


def _labels(grid: schema.Grid) -> tuple[list[str], list[str]]:
    letters = [_LETTERS[i % len(_LETTERS)] * (1 + i // len(_LETTERS)) for i in range(len(grid.y))]
    return grid.x_labels or [str(i + 1) for i in range(len(grid.x))], grid.y_labels or letters


def _crossings(grid: schema.Grid | None, frame: Frame) -> dict[str, np.ndarray]:
    if grid is None:
        return {}
    across, along = _labels(grid)
    xy = frame.to_bars(np.array([(x, y) for y in grid.y for x in grid.x]) @ Frame(grid.angle).turn + grid.origin)
    return dict(zip((f"{first}/{second}" for second in along for first in across), xy, strict=True))


def _on_grid(entry: schema.Columns, crossings: dict[str, np.ndarray], shaper: Shaper, key: Key) -> np.ndarray:
    if not crossings:
        raise Refusal(key, 'at = "grid" needs a [grid] table')
    centres = np.array(list(crossings.values()))
    keep = np.ones(len(centres), dtype=bool)
    for point in entry.skip:
        match = np.linalg.norm(centres - shaper.frame.to_bars(point), axis=1) <= shaper.snap
        if not match.any():
            raise Refusal((*key[:2], "skip"), f"({point[0]:g}, {point[1]:g}) is not a crossing of the grid")
        keep &= ~match
    return centres[keep]


def _check_apart(columns: list[Column], shaper: Shaper) -> None:
    cores = [column.shape.buffer(-shaper.snap) for column in columns]
    for later, earlier in shapely.STRtree(cores).query(np.array(cores, dtype=object), "intersects").T:
        if later > earlier:
            column, other = columns[later], columns[earlier]
            hint = "to change one column of a grid, list it under 'skip' first"
            raise Refusal(column.key, f"the column at {shaper.frame.name(column.centre)} overlaps {other.id}; {hint}")
    seen = set()
    for column in columns:
        if column.id in seen:
            raise Refusal(column.key[:2], f"two columns are named {column.id!r}")
        seen.add(column.id)
