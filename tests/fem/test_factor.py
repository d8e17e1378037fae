import numpy as np
import pytest
from scipy import sparse
from scipy.spatial import Delaunay

from flatslab.fem.factor import factorise


def scattered(seed, count):
    """Two islands of scattered nodes, a hub tied to many, and one to three unknowns at each node."""
    rng = np.random.default_rng(seed)
    points = rng.uniform(size=(count, 2)).round(2 + seed % 2) + 1e-9 * rng.normal(size=(count, 2))
    edges = Delaunay(points).simplices[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    edges = np.vstack(
        [
            edges[(points[edges, 0] > 0.7).sum(axis=1) != 1],
            np.column_stack([np.zeros(count // 9, dtype=int), rng.choice(count, count // 9)]),
        ]
    )
    node = np.repeat(np.arange(count), rng.integers(1, 4, count))
    links = sparse.csr_array((np.ones(len(edges)), tuple(edges.T)), shape=(count, count)).toarray()[np.ix_(node, node)]
    values = links * rng.normal(size=links.shape)
    values += values.T
    return values + np.diag(np.abs(values).sum(axis=1) + 1), node, points


@pytest.mark.parametrize(("seed", "count"), [(0, 10), (1, 90), (2, 700), (3, 700)])
def test_the_solution_is_that_of_dense_lapack(seed, count):
    matrix, node, points = scattered(seed, count)
    loads = np.random.default_rng(seed).normal(size=(len(node), 3))
    for places in (points, 0 * points):
        assert factorise(sparse.csr_array(matrix), node, places)(loads) == pytest.approx(np.linalg.solve(matrix, loads))


def test_a_matrix_that_is_not_positive_definite_is_refused():
    matrix, node, points = scattered(0, 90)
    matrix[5, 5] = -1
    with pytest.raises(ArithmeticError):
        factorise(sparse.csr_array(matrix), node, points)
