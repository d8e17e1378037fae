"""Plane stress with a drilling rotation. Freedoms at a node are u, v, rz.

The quadrilateral has Wilson's incompatible modes, made to pass the patch test by removing their mean strain; the
triangle has constant strain. The drilling rotation is held to the material's own by Hughes and Brezzi's penalty.
"""

import numpy as np

from .shapes import SHAPES, integrate, jacobians, mean, to_plane

STABILISER = 1e-3  # share of the drilling penalty that is integrated fully, to stop the rotations from alternating


def membrane_stiffness(xy: np.ndarray, rigidity: np.ndarray) -> np.ndarray:
    strain, slip, inverse, areas = _strains(xy)
    stiffness = integrate(strain, rigidity, areas)
    if xy.shape[1] == 4:
        bubbles = -2 * SHAPES[4].natural[:, :, None] * np.eye(2)
        extra = _strain_table(*to_plane(inverse, bubbles), 2)
        whole = integrate(np.concatenate([strain, extra - mean(extra, areas)[:, None]], axis=3), rigidity, areas)
        stiffness -= whole[:, :12, 12:] @ np.linalg.solve(whole[:, 12:, 12:], whole[:, 12:, :12])
    penalty = rigidity[:, 2:, 2:]
    centre = integrate(mean(slip, areas)[:, None], penalty, areas.sum(axis=1, keepdims=True))
    return stiffness + centre + STABILISER * integrate(slip, penalty, areas)


def membrane_forces(xy: np.ndarray, rigidity: np.ndarray) -> np.ndarray:
    """Each element's mean Nx, Ny, Nxy per unit displacement, (n, 3, 3k); tension is positive."""
    strain, _, _, areas = _strains(xy)
    return rigidity @ mean(strain, areas)


def _strains(xy: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    shape = SHAPES[xy.shape[1]]
    inverse, areas = jacobians(xy)
    nx, ny = to_plane(inverse, shape.slopes)
    slip = np.stack([-ny / 2, nx / 2, np.broadcast_to(-shape.values, nx.shape)], axis=3)
    return _strain_table(nx, ny, 3), slip.reshape(*areas.shape, 1, -1), inverse, areas


def _strain_table(nx: np.ndarray, ny: np.ndarray, stride: int) -> np.ndarray:
    table = np.zeros((*nx.shape[:2], 3, stride * nx.shape[2]))
    table[:, :, 0, 0::stride] = table[:, :, 2, 1::stride] = nx
    table[:, :, 1, 1::stride] = table[:, :, 2, 0::stride] = ny
    return table
