"""The mesh as arrays, and geometric look-ups on it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely


class MeshError(Exception):
    """A plan cannot be meshed, or a mesh cannot be read. The text is for the user."""


@dataclass(frozen=True)
class Mesh:
    """Quadrilaterals and triangles, anticlockwise. A triangle repeats its third node."""

    points: np.ndarray  # (nodes, 2)
    cells: np.ndarray  # (elements, 4)

    @cached_property
    def triangles(self) -> np.ndarray:
        """True for each element that is a triangle."""
        return self.cells[:, 2] == self.cells[:, 3]

    @cached_property
    def corners(self) -> np.ndarray:
        return self.points[self.cells]

    @cached_property
    def areas(self) -> np.ndarray:
        return _halves(self.corners).sum(axis=0)

    @cached_property
    def centres(self) -> np.ndarray:
        """Centres of area."""
        first, second = _halves(self.corners)[:, :, None]
        a, b, c, d = self.corners.transpose(1, 0, 2)
        return a + (first * (b + c - 2 * a) + second * (c + d - 2 * a)) / (3 * (first + second))

    def inside(self, shape: shapely.Geometry) -> np.ndarray:
        """The elements whose centres lie in a shape."""
        low, high = np.reshape(shape.bounds, (2, 2))
        near = np.flatnonzero(((self.centres >= low) & (self.centres <= high)).all(axis=1))
        return near[shapely.contains_xy(shape, *self.centres[near].T)]

    def nearest_node(self, point: np.ndarray) -> int:
        return int(np.argmin(((self.points - point) ** 2).sum(axis=1)))

    def nodes_along(self, start: np.ndarray, end: np.ndarray, tolerance: float) -> np.ndarray:
        """The nodes on a straight line that the mesh follows, in order from its start."""
        length = float(np.linalg.norm(end - start))
        unit = (end - start) / length
        along = (self.points - start) @ unit
        off = np.abs((self.points - start) @ [-unit[1], unit[0]])
        near = np.flatnonzero((off <= tolerance) & (along >= -tolerance) & (along <= length + tolerance))
        near = near[np.argsort(along[near], kind="stable")]
        # Another line may pass within the tolerance: of nodes abreast of each other keep the nearer.
        abreast = np.abs(along[near, None] - along[near]) < np.maximum(off[near, None] - off[near], 0) * 2
        return near[~abreast.any(axis=1)]


def _halves(corners: np.ndarray) -> np.ndarray:
    """Signed areas of the two triangles that make each element."""
    b, c, d = (corners[:, 1:] - corners[:, :1]).transpose(1, 2, 0)
    return np.array([b[0] * c[1] - b[1] * c[0], c[0] * d[1] - c[1] * d[0]]) / 2


def from_corners(corners: np.ndarray) -> Mesh:
    """Join loose elements, (n, 4, 2), into a mesh: equal points merged, all anticlockwise, triangles last."""
    corners = corners.copy()
    clockwise = _halves(corners).sum(axis=0) < 0
    triangle = (corners[:, 2] == corners[:, 3]).all(axis=1)
    corners[clockwise & triangle] = corners[clockwise & triangle][:, [1, 0, 2, 3]]
    corners[clockwise & ~triangle] = corners[clockwise & ~triangle][:, ::-1]
    flat = np.concatenate([corners[~triangle], corners[triangle]]).reshape(-1, 2)
    _, first, index = np.unique(flat.round(7) @ [1, 1j], return_index=True, return_inverse=True)
    return Mesh(flat[first], index.reshape(-1, 4))
