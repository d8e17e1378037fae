"""Rigid connections, applied by elimination."""

import numpy as np
from scipy import sparse

from .model import Ties


def rigid_arm(arm: np.ndarray) -> np.ndarray:
    """Motion at the end of each arm (n, 3) per unit motion at its root, (n, 6, 6)."""
    matrix = np.tile(np.eye(6), (len(arm), 1, 1))
    matrix[:, :3, 3:] = np.cross(np.eye(3), arm[:, None]).transpose(0, 2, 1)
    return matrix


def tie_matrix(points: np.ndarray, ties: Ties | None) -> sparse.csr_array:
    """All freedoms in terms of those of the nodes that are not tied."""
    size = 6 * len(points)
    own = np.ones((len(points), 6))
    if ties is None:
        return sparse.eye_array(size, format="csr")
    own[ties.nodes] = 0
    weights = np.column_stack([1 - ties.share, ties.share])
    arm = rigid_arm(points[ties.nodes] - (weights[:, :, None] * points[ties.masters]).sum(axis=1))
    values = weights[:, :, None, None] * arm[:, None]
    node, master, row, column = np.nonzero(values)
    where = (6 * ties.nodes[node] + row, 6 * ties.masters[node, master] + column)
    step = sparse.csr_array((values[node, master, row, column], where), shape=(size, size))
    step += sparse.diags_array(own.ravel())
    for _ in range(4):
        if not (abs(step) @ (1 - own.ravel())).any():
            return step
        step = step @ step
    raise ValueError("ties form a loop")
