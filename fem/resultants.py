"""Forces in shells."""

import numpy as np

from .membrane import membrane_forces
from .model import Shells
from .plate import plate_moments
from .shell import BENDING, IN_PLANE, freedoms, shell_matrices


def resultants(points: np.ndarray, shells: Shells, displacements: np.ndarray) -> tuple[np.ndarray, np.ndarray | None]:
    """In a level slab, element means of Mx, My, Mxy and any Nx, Ny, Nxy; each (n, 3, cases)."""
    moves = displacements.reshape(6 * len(points), -1)
    moments = np.empty((len(shells.cells), 3, moves.shape[1]))
    forces = np.empty_like(moments) if shells.membrane else None
    for rows, nodes in shells.chunks():
        xy = points[nodes, :2]
        moments[rows] = plate_moments(xy, shells.bending(rows), shells.shear(rows)) @ moves[freedoms(nodes, BENDING)]
        if forces is not None:
            forces[rows] = membrane_forces(xy, shells.stretching(rows)) @ moves[freedoms(nodes, IN_PLANE)]
    return moments, forces


def nodal_forces(points: np.ndarray, shells: Shells, displacements: np.ndarray, nodes: np.ndarray) -> np.ndarray:
    """What some nodes apply to the shells, (nodes, 6, cases)."""
    moves = displacements.reshape(6 * len(points), -1)
    result = np.zeros((6 * len(nodes), moves.shape[1]))
    row = np.full((len(points), 6), -1)
    row[nodes] = np.arange(len(result)).reshape(-1, 6)
    for numbers, matrices in shell_matrices(points, shells):
        rows = row.ravel()[numbers]
        np.add.at(result, rows[rows >= 0], (matrices @ moves[numbers])[rows >= 0])
    return result.reshape(len(nodes), 6, -1)
