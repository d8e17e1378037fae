"""Factorise a sparse, symmetric, positive definite matrix.

SciPy's SuperLU always serves. CHOLMOD, which comes with the `fast` extra, is used in its place when it is installed,
unless the environment sets FLATSLAB_SOLVER=scipy.
"""

import os
from collections.abc import Callable
from importlib.util import find_spec

import numpy as np
import pymetis
from scipy import sparse
from scipy.sparse.linalg import splu

BackSubstitution = Callable[[np.ndarray], np.ndarray]


def factorise(matrix: sparse.csr_array, node: np.ndarray) -> BackSubstitution:
    """A solver for any number of right-hand sides. `node` tells which unknowns belong together.

    Raises ArithmeticError if the matrix is singular.
    """
    fast = os.environ.get("FLATSLAB_SOLVER", "").lower() != "scipy" and find_spec("cvxopt")
    return (_cholmod if fast else _superlu)(matrix, _dissect(matrix, node))


def _superlu(matrix: sparse.csr_array, order: np.ndarray) -> BackSubstitution:
    rows, rank = matrix[order], np.argsort(order).astype(np.int32)
    ordered = sparse.csc_array((rows.data, rank[rows.indices], rows.indptr), shape=matrix.shape)  # its own transpose
    try:
        factor = splu(
            ordered, permc_spec="NATURAL", diag_pivot_thresh=0, options={"SymmetricMode": True, "Equil": False}
        )
    except RuntimeError as error:
        raise ArithmeticError from error
    return lambda loads: factor.solve(np.asfortranarray(loads[order]))[rank]


def _cholmod(matrix: sparse.csr_array, order: np.ndarray) -> BackSubstitution:
    import cvxopt
    from cvxopt import cholmod

    matrix.sort_indices()
    upper = sparse.triu(matrix, format="coo")
    lower = cvxopt.spmatrix(
        cvxopt.matrix(upper.data), *(cvxopt.matrix(i.astype(np.int64)) for i in (upper.col, upper.row)), matrix.shape
    )
    cholmod.options.update(nmethods=1, supernodal=2)
    factor = cholmod.symbolic(lower, p=cvxopt.matrix(order.astype(np.int64)))
    cholmod.numeric(lower, factor)

    def back_substitute(loads: np.ndarray) -> np.ndarray:
        values = cvxopt.matrix(np.asfortranarray(loads))
        cholmod.solve(factor, values)
        return np.array(values)

    return back_substitute


def _dissect(matrix: sparse.csr_array, node: np.ndarray) -> np.ndarray:
    """A nested-dissection order, found on the graph of nodes, which is far smaller than that of unknowns."""
    _, node = np.unique(node, return_inverse=True)
    gather = sparse.csr_array((np.ones(len(node)), (np.arange(len(node)), node)))
    graph = sparse.triu(gather.T.tocsr() @ abs(matrix) @ gather, 1)
    graph = (graph + graph.T).tocsr()
    if not graph.nnz:
        return np.arange(len(node))
    _, rank = pymetis.nested_dissection(pymetis.CSRAdjacency(graph.indptr, graph.indices))
    return np.argsort(np.asarray(rank)[node], kind="stable")
