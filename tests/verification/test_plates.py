"""Classical plates. Values are Timoshenko and Woinowsky-Krieger's, with w in qa⁴/D and M in qa², unless stated."""

import numpy as np
import pytest
from plates import Loaded, grid_mesh, supports

MESHES = {"quads": {}, "triangles": {"triangles": True}, "distorted": {"distort": 0.2}}
meshes = pytest.mark.parametrize("style", MESHES.values(), ids=MESHES)


@meshes
@pytest.mark.parametrize(("b", "w", "mx", "my"), [(1, 0.004062, 0.04789, 0.04789), (2, 0.01013, 0.1017, 0.0464)])
def test_simply_supported(style, b, w, mx, my):
    mesh, sides = grid_mesh(32, 32 * b, 1, b, **style)
    plate = Loaded(mesh, supports(sides, "soft"), 0.001, 0.3)
    assert plate.deflection((0.5, b / 2)) * plate.rigidity == pytest.approx(w, rel=0.01)
    assert plate.at((0.5, b / 2))[:2] == pytest.approx([mx, my], rel=0.01)


@meshes
def test_clamped(style):
    mesh, sides = grid_mesh(96, 96, **style)
    plate = Loaded(mesh, supports(sides, "clamped"), 0.001, 0.3)
    assert plate.deflection((0.5, 0.5)) * plate.rigidity == pytest.approx(0.00126, rel=0.01)
    assert plate.at((0.5, 0.5))[0] == pytest.approx(0.0231, rel=0.01)
    assert plate.at((0.0, 0.5))[0] == pytest.approx(-0.0513, rel=0.01)


def test_inner_panel_on_point_columns():
    mesh, sides = grid_mesh(48, 48)
    fixed = supports(sides, "symmetry")
    fixed[sides["x"] & sides["y"], 2] = True
    plate = Loaded(mesh, fixed, 0.001, 0.2)
    assert plate.deflection((0.5, 0.5)) * plate.rigidity == pytest.approx(0.00580, rel=0.01)
    assert plate.at((0.5, 0.5))[0] == pytest.approx(0.0331, rel=0.01)


def test_morley_skew_plate():
    """NAFEMS LE6: 0.802 MPa by thin-plate theory, about 0.82 by Mindlin's with soft supports, as here."""
    skew = np.radians(60)
    mesh, sides = grid_mesh(96, 96, skew=skew)
    plate = Loaded(mesh, supports(sides, "soft"), 0.01, 0.3, modulus=210e6)
    mx, my, mxy = plate.at((0.5 + np.sin(skew) / 2, np.cos(skew) / 2))
    stress = 0.7 * ((mx + my) / 2 + np.hypot((mx - my) / 2, mxy)) * 6 / 0.01**2 / 1000
    assert stress == pytest.approx(0.82, rel=0.02)


@meshes
@pytest.mark.parametrize("slenderness", [5, 30, 1000, 100_000])
def test_no_locking_thick_or_thin(style, slenderness):
    """On hard supports Mindlin's deflection is Kirchhoff's plus (Mx + My) / ((1 + ν)·κGt)."""
    mesh, sides = grid_mesh(12, 12, **style)
    t = 1 / slenderness
    plate = Loaded(mesh, supports(sides, "hard"), t, 0.3)
    exact = 0.004062 + 2 * 0.04789 / 1.3 * t**2 / (5 * 0.7)
    assert plate.deflection((0.5, 0.5)) * plate.rigidity == pytest.approx(exact, rel=0.02)


@meshes
@pytest.mark.parametrize("thickness", [0.001, 0.04])
def test_shear_follows_the_navier_series(style, thickness):
    mesh, sides = grid_mesh(32, 32, **style)
    plate = Loaded(mesh, supports(sides, "hard"), thickness, 0.3)
    m, n = np.arange(1, 200, 2)[:, None], np.arange(1, 200, 2)
    x, y = mesh.centres.T
    amplitude = 16 / (np.pi**3 * n * (m**2 + n**2))
    exact = np.einsum("mn,me,ne->e", amplitude, np.cos(np.pi * m * x), np.sin(np.pi * n[:, None] * y), optimize=True)
    error = plate.recovery.shear(plate.moments)[:, 0, 0] - exact
    assert np.sqrt((error**2).mean()) < (0.05 if style else 0.01) * 0.338  # the peak is 0.338·qa
