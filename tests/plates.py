"""Small plates built straight on the finite-element library."""

import numpy as np

from flatslab import fem
from flatslab.meshing import Mesh

E = 30e6


def grid_mesh(nx, ny, a=1.0, b=1.0, *, triangles=False, distort=0.0, skew=0.0, seed=1):
    """A rectangle (or a parallelogram, `skew` radians off square) with its inner nodes shaken by `distort` cells."""
    i, j = np.meshgrid(np.arange(nx + 1), np.arange(ny + 1), indexing="ij")
    uv = np.column_stack([i.ravel(), j.ravel()]).astype(float)
    inner = ((uv > 0) & (uv < [nx, ny])).all(axis=1) & (uv != [nx / 2, ny / 2]).any(axis=1)
    uv[inner] += distort * np.random.default_rng(seed).uniform(-1, 1, (inner.sum(), 2))
    points = (uv * [a / nx, b / ny]) @ [[1, 0], [np.sin(skew), np.cos(skew)]]
    first = (i * (ny + 1) + j)[:-1, :-1].ravel()
    cells = first[:, None] + [0, ny + 1, ny + 2, 1]
    if triangles:
        cells = np.concatenate([cells[:, [0, 1, 3, 3]], cells[:, [1, 2, 3, 3]]])
    sides = {"x": np.isin(i.ravel(), [0, nx]), "y": np.isin(j.ravel(), [0, ny])}
    return Mesh(points, cells), sides


def shells(mesh, thickness, nu, membrane=False, modulus=E):
    return fem.Shells(mesh.cells, np.full(len(mesh.cells), thickness), modulus, nu, membrane)


def xyz(mesh):
    return np.column_stack([mesh.points, np.zeros(len(mesh.points))])


def supports(sides, kind):
    """Fixed freedoms for edges that are 'soft' or 'hard' simply supported, 'clamped', or lines of 'symmetry'."""
    fixed = np.zeros((len(sides["x"]), 6), dtype=bool)
    fixed[:, [0, 1, 5]] = True
    on_x, on_y = {"soft": ([2], [2]), "hard": ([2, 3], [2, 4]), "clamped": ([2, 3, 4],) * 2, "symmetry": ([4], [3])}[
        kind
    ]
    fixed[np.ix_(sides["x"], on_x)] = fixed[np.ix_(sides["y"], on_y)] = True
    return fixed


class Loaded:
    """A plate under unit pressure."""

    def __init__(self, mesh, fixed, thickness, nu, modulus=E):
        self.mesh = mesh
        slab = shells(mesh, thickness, nu, modulus=modulus)
        loads = np.zeros((len(mesh.points), 6, 1))
        np.add.at(loads[:, 2, 0], mesh.cells, -fem.pressure_shares(mesh.points, mesh.cells))
        self.solution = fem.solve(fem.Model(xyz(mesh), fixed, (slab,)), loads)
        self.rigidity = modulus * thickness**3 / (12 * (1 - nu**2))
        self.w = -self.solution.displacements[:, 2, 0]
        self.moments = fem.resultants(xyz(mesh), slab, self.solution.displacements)[0]
        sides = np.stack([mesh.cells, np.roll(mesh.cells, -1, axis=1)], axis=2).reshape(-1, 2)
        held = sides[fixed[sides][:, :, 3:5].any(axis=2).all(axis=1)]
        zone = np.zeros(len(mesh.cells), dtype=int)
        self.recovery = fem.build_recovery(mesh.corners, mesh.cells, mesh.centres, zone, held[:0], held)

    def at(self, point, values=None):
        """Moments, or other element values, at a node: the mean of what the elements around it give."""
        around = np.flatnonzero((self.mesh.cells == self.mesh.nearest_node(np.array(point))).any(axis=1))
        values = self.moments if values is None else values
        return (self.recovery.at(around, np.tile(point, (len(around), 1))) @ values[..., 0]).mean(axis=0)

    def deflection(self, point):
        return self.w[self.mesh.nearest_node(np.array(point))]
