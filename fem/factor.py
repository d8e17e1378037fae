"""Factorise a sparse, symmetric, positive definite matrix."""

from collections.abc import Callable

import numpy as np
import pymetis
from scipy import sparse
from scipy.sparse.linalg import splu


def factorise(matrix: sparse.csr_array, node: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
    """A solver for any number of right-hand sides. `node` tells which unknowns belong together."""
    order = _dissect(matrix, node)
    factor = splu(
        matrix[order][:, order].tocsc(), permc_spec="NATURAL", diag_pivot_thresh=0, options={"SymmetricMode": True}
    )

    def back_substitute(loads: np.ndarray) -> np.ndarray:
        result = np.empty_like(loads)
        result[order] = factor.solve(loads[order])
        return result

    return back_substitute


def _dissect(matrix: sparse.csr_array, node: np.ndarray) -> np.ndarray:
    """A nested-dissection order, found on the graph of nodes, which is far smaller than that of unknowns."""
    _, node = np.unique(node, return_inverse=True)
    gather = sparse.csr_array((np.ones(len(node)), (np.arange(len(node)), node)))
    graph = sparse.triu(gather.T @ abs(matrix) @ gather, 1)
    graph = (graph + graph.T).tocsr()
    if not graph.nnz:
        return np.arange(len(node))
    _, rank = pymetis.nested_dissection(pymetis.CSRAdjacency(graph.indptr, graph.indices))
    return np.argsort(np.asarray(rank)[node], kind="stable")
