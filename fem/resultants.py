"""Forces in shells."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from .membrane import membrane_forces
from .model import Shells
from .plate import plate_curvatures
from .shell import BENDING, IN_PLANE, freedoms, shell_matrices


def curvature_matrix(points: np.ndarray, shells: Shells) -> sparse.csr_array:
    """From all freedoms to each level element's three mean curvatures, (3n, 6 · nodes); sagging is positive."""
    return _operator(
        points, shells, BENDING, lambda xy, rows: plate_curvatures(xy, shells.bending(rows), shells.shear(rows))
    )


def resultants(points: np.ndarray, shells: Shells, displacements: np.ndarray) -> tuple[np.ndarray, np.ndarray | None]:
    """In a level slab, element means of Mx, My, Mxy and any of Nx, Ny, Nxy; each (n, 3, cases)."""
    moves, shape = displacements.reshape(6 * len(points), -1), (len(shells.cells), 3, -1)

    def moments(xy: np.ndarray, rows: np.ndarray) -> np.ndarray:
        return shells.bending(rows) @ plate_curvatures(xy, shells.bending(rows), shells.shear(rows))

    bending = (_operator(points, shells, BENDING, moments) @ moves).reshape(shape)
    if not shells.membrane:
        return bending, None
    stretching = _operator(points, shells, IN_PLANE, lambda xy, rows: membrane_forces(xy, shells.stretching(rows)))
    return bending, (stretching @ moves).reshape(shape)


def nodal_forces(points: np.ndarray, shells: Shells, displacements: np.ndarray, nodes: np.ndarray) -> np.ndarray:
    """What some nodes apply to the shells, (nodes, 6, cases)."""
    moves = displacements.reshape(6 * len(points), -1)
    result = np.zeros((6 * len(nodes), moves.shape[1]))
    row = np.full((len(points), 6), -1)
    row[nodes] = np.arange(len(result)).reshape(-1, 6)
    for cells, which, matrices, kind in shell_matrices(points, shells):
        numbers = freedoms(cells, which)
        rows = row.ravel()[numbers]
        np.add.at(result, rows[rows >= 0], (matrices[kind] @ moves[numbers])[rows >= 0])
    return result.reshape(len(nodes), 6, -1)


def _operator(
    points: np.ndarray, shells: Shells, which: np.ndarray, table: Callable[[np.ndarray, np.ndarray], np.ndarray]
) -> sparse.csr_array:
    """Three rows for each element, from a table (n, 3, 3k) over three freedoms of its nodes."""
    values = np.zeros((len(shells.cells), 3, 12))
    for rows, count, models, kind in shells.kinds(points):
        parts = [table(points[shells.cells[part, :count], :2], part) for part in models]
        values[rows, :, : 3 * count] = np.concatenate(parts)[kind]
    columns = np.repeat(freedoms(shells.cells, which).astype(np.int32), 3, axis=0)
    starts = np.arange(0, values.size + 1, 12, dtype=np.int32)
    return sparse.csr_array((values.ravel(), columns.ravel(), starts), shape=(3 * len(values), 6 * len(points)))
