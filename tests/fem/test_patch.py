"""Patch tests: a state of constant stress, set on the boundary of a distorted mesh, must be reproduced inside."""

import numpy as np
import pytest
from plates import E, grid_mesh, shells, xyz

from flatslab import fem
from flatslab.fem.assembly import assemble

NU = 0.25
PLANE = E / (1 - NU**2) * np.array([[1, NU, 0], [NU, 1, 0], [0, 0, (1 - NU) / 2]])


def relax(mesh, sides, slab, exact):
    """Keep the exact values on the boundary and solve for the rest."""
    stiffness = assemble(fem.Model(xyz(mesh), np.zeros(exact.shape, bool), (slab,))).toarray()
    inner = np.repeat(~(sides["x"] | sides["y"]), 6)
    moves = exact.ravel().copy()
    moves[inner] = -np.linalg.solve(stiffness[np.ix_(inner, inner)], stiffness[np.ix_(inner, ~inner)] @ moves[~inner])
    return moves.reshape(-1, 6, 1)


@pytest.mark.parametrize("triangles", [False, True])
@pytest.mark.parametrize("thickness", [0.001, 0.1, 1.0])
def test_constant_curvature_and_strain(triangles, thickness):
    mesh, sides = grid_mesh(4, 3, 2.0, 1.2, triangles=triangles, distort=0.24)
    x, y = mesh.points.T
    # w = x² + 3xy - 2y², rx = dw/dy, ry = -dw/dx; u = 2x + y, v = 4x - 3y, rz = (dv/dx - du/dy) / 2
    w = x**2 + 3 * x * y - 2 * y**2
    exact = np.column_stack([2 * x + y, 4 * x - 3 * y, w, 3 * x - 4 * y, -2 * x - 3 * y, 1.5 + 0 * x])
    slab = shells(mesh, thickness, NU, membrane=True)
    moves = relax(mesh, sides, slab, exact)
    moments, forces = fem.resultants(xyz(mesh), slab, moves)
    assert moves[..., 0] == pytest.approx(exact, abs=1e-8)
    assert np.allclose(moments[..., 0], thickness**3 / 12 * PLANE @ [2, -4, 6], rtol=1e-7, atol=0)
    assert np.allclose(forces[..., 0], thickness * PLANE @ [2, -3, 5], rtol=1e-7, atol=0)


@pytest.mark.parametrize("triangles", [False, True])
def test_a_shell_turned_in_space_has_six_rigid_motions_and_no_others(triangles):
    mesh, _ = grid_mesh(2, 2, triangles=triangles, distort=0.2)
    turn = np.linalg.qr(np.random.default_rng(3).normal(size=(3, 3)))[0]
    points = xyz(mesh) @ turn
    stiffness = assemble(fem.Model(points, np.zeros((9, 6), bool), (shells(mesh, 0.2, NU, True),))).toarray()
    values = np.linalg.eigvalsh(stiffness)
    assert (values < 1e-12 * values[-1]).sum() == 6
    for spin in np.eye(3):
        rigid = np.column_stack([np.cross(spin, points) + 1, np.tile(spin, (9, 1))]).ravel()
        assert np.abs(stiffness @ rigid).max() < 1e-12 * values[-1]


def test_membrane_cantilever_bends_without_locking():
    """One element deep, under an end couple: the tip drops M·L²/(2EI)."""
    mesh, _ = grid_mesh(5, 1, 10.0, 1.0)
    fixed = np.zeros((12, 6), bool)
    fixed[:2] = True
    loads = np.zeros((12, 6, 1))
    loads[10:, 0, 0] = [-1, 1]
    moves = fem.solve(fem.Model(xyz(mesh), fixed, (shells(mesh, 0.2, 0.0, True),)), loads).displacements
    assert moves[11, 1, 0] == pytest.approx(-100 / (2 * E * 0.2 / 12), rel=0.01)
