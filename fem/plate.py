"""Plate bending: the discrete Kirchhoff–Mindlin quadrilateral and triangle (Katili's DKMQ and DKMT).

Freedoms at a node are w, rx, ry. The normal's slopes βx = ry and βy = -rx are linear, plus a quadratic term along each
side. That term and the side's shear strain share the gap between the chord's slope and the mean β in the ratio of
bending to shear flexibility, so the element is right for thick plates and does not lock on thin ones.
"""

import numpy as np

from .shapes import SHAPES, integrate, jacobians, mean, to_plane


def plate_stiffness(xy: np.ndarray, bending: np.ndarray, shear: np.ndarray) -> np.ndarray:
    curvature, strain, areas = _strains(xy, bending, shear)
    return integrate(curvature, bending, areas) + integrate(strain, shear[:, None, None] * np.eye(2), areas)


def plate_curvatures(xy: np.ndarray, bending: np.ndarray, shear: np.ndarray) -> np.ndarray:
    """Each element's mean curvatures per unit displacement, (n, 3, 3k); sagging is positive."""
    curvature, _, areas = _strains(xy, bending, shear)
    return -mean(curvature, areas)


def _strains(xy: np.ndarray, bending: np.ndarray, shear: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    n, k, _ = xy.shape
    shape = SHAPES[k]
    inverse, areas = jacobians(xy)
    g = areas.shape[1]
    side = np.roll(xy, -1, axis=1) - xy
    square = (side**2).sum(axis=2)
    phi = 6 * (bending[:, 0, 0] + bending[:, 1, 1])[:, None] / (shear[:, None] * square)

    gap = np.zeros((n, k, k, 3))  # along each side: the rise in w plus the integral of the linear β
    start = np.arange(k)
    for node, sign in ((start, -1), ((start + 1) % k, 1)):
        gap[:, start, node, 0] = sign
        gap[:, start, node, 1] = -side[..., 1] / 2
        gap[:, start, node, 2] = side[..., 0] / 2
    gaps = gap.reshape(n, k, 3 * k)

    px, py = to_plane(inverse, shape.side_slopes)
    cx, cy = ((-1.5 * side[..., i] / (square * (1 + phi)))[:, None] for i in (0, 1))
    quadratic = np.stack([px * cx, py * cy, py * cx + px * cy], axis=2).reshape(n, 3 * g, k)
    curvature = (quadratic @ gaps).reshape(n, g, 3, 3 * k)
    nx, ny = to_plane(inverse, shape.slopes)
    curvature[:, :, 0, 2::3] += nx
    curvature[:, :, 1, 1::3] -= ny
    curvature[:, :, 2, 2::3] += ny
    curvature[:, :, 2, 1::3] -= nx

    fields = np.stack(to_plane(inverse, shape.side_fields), axis=2).reshape(n, 2 * g, k)
    strain = (fields * (phi / (1 + phi))[:, None]) @ gaps
    return curvature, strain.reshape(n, g, 2, 3 * k), areas
