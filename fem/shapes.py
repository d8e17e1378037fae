"""Shape functions of the triangle and the quadrilateral, at their integration points."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Shape:
    """Side k runs from node k to the next. Arrays are (points, ...), with derivatives along the two natural axes."""

    weights: np.ndarray
    values: np.ndarray  # (g, k) linear functions
    slopes: np.ndarray  # (g, 2, k)
    side_slopes: np.ndarray  # (g, 2, k) of the quadratic functions that are 1 at a mid-side
    side_fields: np.ndarray  # (g, 2, k) vector fields with unit circulation along one side and none along the others
    natural: np.ndarray  # (g, 2)


def _quad() -> Shape:
    cx, cy = np.array([-1, 1, 1, -1]), np.array([-1, -1, 1, 1])
    natural = np.column_stack([cx, cy]) / np.sqrt(3)
    x, y = natural.T
    zero = np.zeros(4)
    side_slopes = [
        [-x * (1 - y), (1 - y**2) / 2, -x * (1 + y), -(1 - y**2) / 2],
        [-(1 - x**2) / 2, -y * (1 + x), (1 - x**2) / 2, -y * (1 - x)],
    ]
    side_fields = [[(1 - y) / 4, zero, -(1 + y) / 4, zero], [zero, (1 + x) / 4, zero, -(1 - x) / 4]]
    along, across = 1 + np.outer(x, cx), 1 + np.outer(y, cy)
    slopes = np.stack([cx * across, cy * along], axis=1) / 4
    sides = (np.transpose(table, (2, 0, 1)) for table in (side_slopes, side_fields))
    return Shape(np.ones(4), along * across / 4, slopes, next(sides), next(sides), natural)


def _triangle() -> Shape:
    values = np.full((3, 3), 1 / 6) + np.eye(3) / 2
    slopes = np.broadcast_to(np.array([[-1.0, 1, 0], [-1, 0, 1]]), (3, 2, 3))
    forward = values[:, None] * np.roll(slopes, -1, axis=2)
    backward = np.roll(values, -1, axis=1)[:, None] * slopes
    return Shape(np.full(3, 1 / 6), values, slopes, 4 * (forward + backward), forward - backward, values[:, 1:])


SHAPES = {3: _triangle(), 4: _quad()}


def jacobians(xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For elements (n, k, 2): inverse Jacobians (n, g, 2, 2), and the area of each integration point (n, g)."""
    shape = SHAPES[xy.shape[1]]
    j = np.tensordot(xy - xy[:, :1], shape.slopes, (1, 2)).transpose(0, 2, 3, 1)
    det = j[..., 0, 0] * j[..., 1, 1] - j[..., 0, 1] * j[..., 1, 0]
    inverse = np.stack([j[..., 1, 1], -j[..., 0, 1], -j[..., 1, 0], j[..., 0, 0]], axis=-1) / det[..., None]
    return inverse.reshape(j.shape), det * shape.weights


def to_plane(inverse: np.ndarray, table: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Natural components (g, 2, k) as x and y components, each (n, g, k)."""
    x, y = (inverse[:, :, i, 0, None] * table[:, 0] + inverse[:, :, i, 1, None] * table[:, 1] for i in (0, 1))
    return x, y


def integrate(strains: np.ndarray, rigidity: np.ndarray, areas: np.ndarray) -> np.ndarray:
    """The stiffness ∫ BᵀDB dA from B (n, g, s, d) and D (n, s, s)."""
    n, _, _, size = strains.shape
    stresses = rigidity[:, None] @ strains * areas[:, :, None, None]
    return strains.reshape(n, -1, size).transpose(0, 2, 1) @ stresses.reshape(n, -1, size)


def mean(table: np.ndarray, areas: np.ndarray) -> np.ndarray:
    """Area mean over each element of a table (n, g, s, d)."""
    return np.einsum("ng,ngsd->nsd", areas / areas.sum(axis=1, keepdims=True), table)
