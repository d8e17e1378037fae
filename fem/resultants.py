"""Moments and membrane forces in a level slab."""

import numpy as np

from .membrane import membrane_forces
from .model import Shells
from .plate import plate_moments
from .shell import BENDING, IN_PLANE, freedoms


def resultants(points: np.ndarray, shells: Shells, displacements: np.ndarray) -> tuple[np.ndarray, np.ndarray | None]:
    """Element means of Mx, My, Mxy and, where there is membrane action, of Nx, Ny, Nxy; each (n, 3, cases)."""
    moves = displacements.reshape(6 * len(points), -1)
    moments = np.empty((len(shells.cells), 3, moves.shape[1]))
    forces = np.empty_like(moments) if shells.membrane else None
    for rows, nodes in shells.chunks():
        xy = points[nodes, :2]
        moments[rows] = plate_moments(xy, shells.bending(rows), shells.shear(rows)) @ moves[freedoms(nodes, BENDING)]
        if forces is not None:
            forces[rows] = membrane_forces(xy, shells.stretching(rows)) @ moves[freedoms(nodes, IN_PLANE)]
    return moments, forces
