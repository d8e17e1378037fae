"""Add element matrices into the stiffness of the whole."""

import numpy as np
from scipy import sparse

from .bars import bar_matrices
from .model import Model
from .shell import freedoms, shell_matrices


def assemble(model: Model) -> sparse.csr_array:
    """Stiffness of the members, over all freedoms. Springs and ties are not in it."""
    count = len(model.points)
    blocks = [block for shells in model.shells for block in shell_matrices(model.points, shells)]
    blocks += [
        (bars.nodes, np.arange(6), bar_matrices(model.points, bars), np.arange(len(bars.nodes))) for bars in model.bars
    ]
    parts = sorted((_add_up(count, *block) for block in blocks), key=lambda part: part.nnz)
    return sum(parts[1:], parts[0])


def _add_up(
    count: int, cells: np.ndarray, which: np.ndarray, matrices: np.ndarray, kind: np.ndarray
) -> sparse.csr_array:
    """The sum is taken over pairs of nodes, which are far fewer than pairs of freedoms."""
    corners, size = cells.shape[1], len(which)
    pairs, slot = np.unique((cells[:, :, None] * np.int64(count) + cells[:, None]).ravel(), return_inverse=True)
    source = (kind[:, None] * corners**2 + np.arange(corners**2)).ravel()
    table = matrices.reshape(-1, corners, size, corners, size).transpose(0, 1, 3, 2, 4).reshape(-1, size * size)
    summed = sparse.coo_array((np.ones(len(slot)), (slot, source)), shape=(len(pairs), len(table))) @ table
    row, column = np.divmod(pairs, count)
    starts = np.searchsorted(row, np.arange(count + 1)).astype(np.int32)
    own = sparse.bsr_array(
        (summed.reshape(-1, size, size), column.astype(np.int32), starts), shape=(size * count, size * count)
    ).tocsr()
    numbers = freedoms(np.arange(count)[None], which)[0].astype(np.int32)
    lengths = np.zeros(6 * count + 1, dtype=np.int32)
    lengths[numbers + 1] = np.diff(own.indptr)
    return sparse.csr_array(
        (own.data, numbers[own.indices], np.cumsum(lengths, dtype=np.int32)), shape=(6 * count, 6 * count)
    )
