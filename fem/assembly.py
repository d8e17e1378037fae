"""Add element matrices into the stiffness of the whole."""

import numpy as np
from scipy import sparse

from .bars import bar_matrices
from .model import Model
from .shell import shell_matrices


def assemble(model: Model) -> sparse.csr_array:
    """Stiffness of the members, over all freedoms. Springs and ties are not in it."""
    blocks = [block for shells in model.shells for block in shell_matrices(model.points, shells)]
    blocks += [bar_matrices(model.points, bars) for bars in model.bars]
    total = sum(matrices.size for _, matrices in blocks)
    rows, columns, values = np.empty(total, np.int32), np.empty(total, np.int32), np.empty(total)
    while blocks:
        freedoms, matrices = blocks.pop()
        part = slice(total - matrices.size, total)
        rows[part].reshape(matrices.shape)[:] = freedoms[:, :, None]
        columns[part].reshape(matrices.shape)[:] = freedoms[:, None, :]
        values[part] = matrices.ravel()
        total = part.start
    size = 6 * len(model.points)
    return sparse.csr_array((values, (rows, columns)), shape=(size, size))
