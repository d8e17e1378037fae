"""The regular part of a mesh: rectangles between lines drawn through the plan's square features."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from scipy import ndimage

from .linework import DIGITS, Linework
from .plan import ELEMENT_LIMIT, Plan, Sizing, check_count, divide, expected_count, samples

GRADING_COST = (
    2.0  # graded lines run across the whole plan; allow them this many times the elements of local refinement
)


@dataclass(frozen=True)
class Lattice:
    x: np.ndarray
    y: np.ndarray
    kept: np.ndarray  # (len(x) - 1, len(y) - 1) True where the rectangle is an element

    def corners(self) -> np.ndarray:
        i, j = np.nonzero(self.kept)
        return np.stack([self.x[np.add.outer(i, [0, 1, 1, 0])], self.y[np.add.outer(j, [0, 0, 1, 1])]], axis=-1)

    def seam(self) -> np.ndarray:
        """Element edges, (n, 2, 2), that bound the kept rectangles."""
        padded = np.pad(self.kept, 1)
        i, j = np.nonzero(padded[1:, 1:-1] != padded[:-1, 1:-1])
        upright = np.stack([self.x[np.add.outer(i, [0, 0])], self.y[np.add.outer(j, [0, 1])]], axis=-1)
        i, j = np.nonzero(padded[1:-1, 1:] != padded[1:-1, :-1])
        level = np.stack([self.x[np.add.outer(i, [0, 1])], self.y[np.add.outer(j, [0, 0])]], axis=-1)
        return np.concatenate([upright, level])

    def covers(self, points: np.ndarray) -> np.ndarray:
        """True for points inside a kept rectangle."""
        return np.pad(self.kept, 1)[np.searchsorted(self.x, points[:, 0]), np.searchsorted(self.y, points[:, 1])]


EMPTY = Lattice(np.array([0.0, 1.0]), np.array([0.0, 1.0]), np.zeros((1, 1), dtype=bool))


def lay_lattice(plan: Plan, work: Linework, sizing: Sizing) -> Lattice:
    """Rectangles wherever the plan allows them; a margin is left around everything that they cannot follow."""
    fill = work.region.area / work.region.envelope.area
    x, y = (_lines(plan, work, sizing, axis, graded=True) for axis in (0, 1))
    graded = len(x) * len(y) * fill <= GRADING_COST * expected_count(plan, sizing)
    if not graded:
        x, y = (_lines(plan, work, sizing, axis, graded=False) for axis in (0, 1))
    if len(x) * len(y) > 20 * ELEMENT_LIMIT:  # a thin plan that fills little of its bounding box
        return EMPTY
    check_count(len(x) * len(y) * fill, sizing.size)
    kept = shapely.contains_xy(work.region, *np.meshgrid((x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2, indexing="ij"))

    on_line = np.stack([np.isin(work.edges[..., 0], x), np.isin(work.edges[..., 1], y)], axis=-1)
    followed = (on_line.all(axis=1) & (work.edges[:, 0] == work.edges[:, 1])).any(axis=1)
    on_node = np.isin(work.points[:, 0], x) & np.isin(work.points[:, 1], y)
    obstacles = [*shapely.linestrings(work.edges[~followed]), *shapely.points(work.points[~on_node])]
    coarse = [] if graded else list(plan.refined)
    if obstacles or coarse:
        corners = Lattice(x, y, kept).corners()
        boxes = shapely.box(*corners[:, 0].T, *corners[:, 2].T)
        longest = (corners[:, 2] - corners[:, 0]).max(axis=1)
        clear = np.ones(len(boxes), dtype=bool)
        clear[shapely.STRtree(obstacles).query(boxes, "dwithin", 0.9 * longest)[0]] = False
        clear[shapely.STRtree(coarse).query(boxes, "dwithin", 0.8 * sizing.reach)[0]] = False
        full = kept.copy()
        kept[full] = clear
        # Lone rectangles among irregular elements only make the gaps harder to fill.
        kept = full & ndimage.binary_opening(kept | ~full, np.ones((2, 2), dtype=bool))
        kept[full] &= clear
    return Lattice(x, y, kept)


def _lines(plan: Plan, work: Linework, sizing: Sizing, axis: int, graded: bool) -> np.ndarray:
    """Coordinates of the lattice lines along one axis."""
    length = np.abs(work.edges[:, 1, 1 - axis] - work.edges[:, 0, 1 - axis])
    square = (work.edges[:, 0, axis] == work.edges[:, 1, axis]) & (graded | (length > 3 * sizing.size))
    ends, uses = np.unique(np.concatenate([work.edges.reshape(-1, 2), work.points]), axis=0, return_counts=True)
    loose = ends[(uses <= 2) & graded, axis]  # lone points and the free ends of lines
    values, index = np.unique(np.concatenate([work.edges[square, 0, axis], loose]), return_inverse=True)
    weight = np.bincount(index, np.concatenate([length[square], np.zeros(len(loose))]), len(values))
    fixed = [work.region.bounds[axis], work.region.bounds[axis + 2]]
    for value in values[np.argsort(-weight.round(DIGITS), kind="stable")]:
        if np.abs(np.subtract(fixed, value)).min() >= sizing.size / 12:
            fixed.append(value)
    fixed.sort()

    spans = shapely.bounds(list(plan.refined)).reshape(-1, 4)[:, [axis, axis + 2]] if graded else np.empty((0, 2))
    spans = np.unique(spans, axis=0)
    lines = [np.array(fixed)]
    for start, end in pairwise(fixed):
        at = start + (end - start) * samples(end - start, sizing)[:, None]
        distance = np.maximum(spans[:, 0] - at, at - spans[:, 1]).min(axis=1, initial=np.inf).clip(0)
        lines.append(start + (end - start) * divide(sizing.at(distance), end - start))
    return np.unique(np.concatenate(lines).round(DIGITS))
