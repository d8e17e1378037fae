"""Multifrontal Cholesky factorisation: the sparse matrix is eliminated in dense blocks, which LAPACK does quickly."""

from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

MOST_RUNS = 24  # an update that lands in more separate runs of rows is added by index instead


class Cholesky:
    """`upper` is the upper triangle in the order of `dissect`, and `fronts` gives each unknown's front."""

    def __init__(self, upper: sparse.csr_array, fronts: np.ndarray) -> None:
        self._blocks: list[tuple[slice, np.ndarray, np.ndarray, np.ndarray]] = []
        edges = [0, *(np.flatnonzero(np.diff(fronts)) + 1).tolist(), len(fronts)]
        rows, place = np.repeat(np.arange(len(fronts)), np.diff(upper.indptr)), np.empty(len(fronts), dtype=np.int64)
        waiting: dict[int, list[tuple[np.ndarray, np.ndarray]]] = {}
        for start, stop in pairwise(edges):
            entries, updates = slice(upper.indptr[start], upper.indptr[stop]), waiting.pop(int(fronts[start]), [])
            columns, size = upper.indices[entries], stop - start
            border = np.unique(np.concatenate([columns, *(unknowns for unknowns, _ in updates)]))
            border = border[np.searchsorted(border, stop) :]
            place[start:stop], place[border] = np.arange(size), np.arange(size, size + len(border))
            own, rest = np.zeros((size + len(border), size), order="F"), np.zeros((len(border), len(border)), order="F")
            own[place[columns], rows[entries] - start] = upper.data[entries]
            for unknowns, update in updates:
                _add(own, rest, place[unknowns], update)
            factor, fault = lapack.dpotrf(own[:size], lower=1)
            if fault:
                raise ArithmeticError("the matrix is not positive definite")
            inverse, below = lapack.dtrtri(factor, lower=1, overwrite_c=1)[0], own[size:]
            if len(border):
                below = blas.dtrmm(1.0, inverse, below, side=1, lower=1, trans_a=1)
                update = blas.dsyrk(-1.0, below, beta=1.0, c=rest, lower=1, overwrite_c=1)
                waiting.setdefault(int(fronts[border[0]]), []).append((border, update))
            self._blocks.append((slice(start, stop), border, inverse, below))

    def solve(self, values: np.ndarray) -> np.ndarray:
        """For right-hand sides (unknowns, cases), which are overwritten."""
        for own, border, inverse, below in self._blocks:
            values[own] = found = inverse @ values[own]
            values[border] -= below @ found
        for own, border, inverse, below in reversed(self._blocks):
            values[own] = inverse.T @ (values[own] - below.T @ values[border])
        return values


def _add(own: np.ndarray, rest: np.ndarray, places: np.ndarray, update: np.ndarray) -> None:
    """Add the lower triangle of a child's update into a front's pivot columns and the square beyond them."""
    size = own.shape[1]
    split = int(places.searchsorted(size))
    cuts = sorted({0, split, len(places), *((places[1:] - places[:-1] > 1).nonzero()[0] + 1).tolist()})
    if len(cuts) > MOST_RUNS:
        own[np.ix_(places, places[:split])] += update[:, :split]
        rest[np.ix_(places[split:] - size, places[split:] - size)] += update[split:, split:]
        return
    runs = [(first, last, int(places[first])) for first, last in pairwise(cuts)]
    for index, (left, right, column) in enumerate(runs):
        target, shift = (own, 0) if column < size else (rest, size)
        into, source = target[:, column - shift : column - shift + right - left], update[:, left:right]
        for top, bottom, row in runs[index:]:
            part = into[row - shift : row - shift + bottom - top]
            np.add(part, source[top:bottom], out=part)
