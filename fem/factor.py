"""Factorise a sparse, symmetric, positive definite matrix."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from .dissection import dissect
from .frontal import Cholesky

BackSubstitution = Callable[[np.ndarray], np.ndarray]


def factorise(matrix: sparse.csr_array, node: np.ndarray, points: np.ndarray) -> BackSubstitution:
    """A solver for any number of right-hand sides. `node` is each unknown's row of `points`, in rising order.

    Raises ArithmeticError if the matrix is singular.
    """
    used, starts, node = np.unique(node, return_index=True, return_inverse=True)
    node = node.astype(np.int32)
    # A node's rows follow each other, so together they are its row of the graph.
    graph = sparse.csr_array(
        (np.ones(matrix.nnz, dtype=bool), node[matrix.indices], np.append(matrix.indptr[starts], matrix.nnz)),
        shape=(len(used),) * 2,
    )
    graph.sum_duplicates()
    edges = sparse.triu(graph + graph.T, 1, format="coo")
    nodes, fronts = dissect(points[used], edges.row, edges.col)
    place = np.argsort(nodes)[node]
    order = np.argsort(place, kind="stable")
    rank = np.argsort(order).astype(np.int32)
    rows = matrix[order]
    columns = rank[rows.indices]
    keep = columns >= np.repeat(np.arange(len(order), dtype=np.int32), np.diff(rows.indptr))
    counts = np.append(0, np.cumsum(keep, dtype=np.int32))[rows.indptr]
    upper = sparse.csr_array((rows.data[keep], columns[keep], counts), shape=matrix.shape)
    factor = Cholesky(upper, fronts[place[order]])
    return lambda loads: factor.solve(loads[order])[rank]
