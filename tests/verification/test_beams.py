"""One-way slabs with ν = 0 against Timoshenko beam theory. B25: E = 30 GPa and G = E / 2."""

import numpy as np
import pytest
from floors import box, floor, forces, strip

import flatslab

E, Q, L = 30e6, 10.0, 6.0
EI, GA = E * 0.2**3 / 12, 5 / 6 * E / 2 * 0.2
SHEAR = Q * L**2 / 8 / GA


def test_simple_span():
    load = forces(strip(diagrams=[{"name": "mid", "path": [[3, 0], [3, 1]]}]))["q"]
    assert load["deflection"] == pytest.approx((5 * Q * L**4 / 384 / EI + SHEAR) * 1e3, rel=1e-3)
    assert load["mx_max"] == pytest.approx(Q * L**2 / 8, rel=1e-3)
    assert load["diagrams"]["mid"]["total_across"] == pytest.approx(Q * L**2 / 8, rel=2e-3)
    assert [support["n"] for support in load["supports"]] == pytest.approx([30, 30])


def test_fixed_ends_and_springs():
    fixed = forces(strip(kinds=("fixed", "fixed")))["q"]
    assert fixed["deflection"] == pytest.approx((Q * L**4 / 384 / EI + SHEAR) * 1e3, rel=2e-3)
    springs = [{"path": [[x, 0], [x, 1]], "kind": "spring", "stiffness": 5000} for x in (0, L)]
    sunk = forces(strip(supports=springs))["q"]["deflection"] - forces(strip())["q"]["deflection"]
    assert sunk == pytest.approx(30 / 5000 * 1e3, rel=1e-6)


def test_patch_line_and_point_loads_have_their_statics():
    loads = [
        {"name": "patch", "kind": "live", "pressure": 8, "area": box(1, -5, 2.5, 5)},
        {"name": "line", "kind": "live", "line": 7, "path": [[4.2, 0], [4.2, 1]]},
        {"name": "point", "kind": "live", "force": 9, "at": [2.03, 0.5]},
        {"name": "point", "kind": "live", "force": 9, "at": [5, 0.5], "size": [300, 200]},
    ]
    found = forces(strip(loads=loads))
    for name, total, at in (("patch", 12, 1.75), ("line", 7, 4.2), ("point", 18, 3.515)):
        assert [s["n"] for s in found[name]["supports"]] == pytest.approx([total * (1 - at / L), total * at / L])


def test_thickness_zone_and_self_weight():
    """A cantilever twice as thick over its inner half: the unit-load integral of M·m / EI."""
    case = strip(
        2.0,
        kinds=("fixed", None),
        thickness_zones=[{"outline": box(0, 0, 1, 1), "thickness": 400}],
        slab={"self_weight": True},
        loads=[{"name": "tip", "kind": "live", "line": 10, "path": [[2, 0], [2, 1]]}],
    )
    found = forces(case)
    assert found["self-weight"]["applied"] == pytest.approx(25 * 0.6)
    assert found["tip"]["deflection"] == pytest.approx(10 * (1 / 3 / EI + 7 / 3 / (8 * EI) + 1.5 / GA) * 1e3, rel=2e-3)


@pytest.mark.parametrize("position", ["below", "above", "centred"])
def test_a_beam_with_a_narrow_flange_bends_as_one_section(position):
    """Flange 600 x 200 and rib 300 x 400, over 12 m, so that shear and shear lag are under 2 %."""
    beam = {"path": [[0, 0.3], [12, 0.3]], "size": [300, 600], "position": position}
    inertia = 0.6 * 0.2**3 / 12 + 0.3 * 0.4**3 / 12 + 0.06 * 0.3**2
    if position == "centred":
        inertia = 0.3 * 0.2**3 / 12 + 0.3 * 0.6**3 / 12
    found = forces(strip(12, 0.6, beams=[beam], size=0.15))["q"]
    assert found["deflection"] == pytest.approx(5 * 6 * 12**4 / 384 / (E * inertia) * 1e3, rel=0.02)


@pytest.mark.parametrize("above", [True, False])
def test_walls_restrain_a_span_by_their_bending_stiffness(above):
    """A portal with no sway. The clear span is flexible and the 0.1 m to each wall's axis is a rigid arm."""
    walls = [{"path": [[x, 0], [x, 1]], "thickness": 200, "above": above} for x in (0, L)]
    found = forces(strip(slab={"outline": box(-0.1, 0, L + 0.1, 1)}, supports=[], walls=walls))["q"]
    phi, clear = 12 * EI / (GA * 3**2), L - 0.2
    spring = (1 + above) * EI / 3 * (4 + phi) / (1 + phi)
    hogging = (Q * clear**3 / 24 / EI - Q * clear / 2 * 0.1 / spring) / (clear / 2 / EI + 1 / spring)
    assert found["mx_max"] == pytest.approx(Q * clear**2 / 8 - hogging, rel=3e-3)
    assert [wall["n"] for wall in found["walls"]] == pytest.approx([31, 31])


def test_one_column_carries_the_whole_load_at_its_eccentricity():
    table = {"outline": box(-1, -1, 2, 1.5), "self_weight": False}
    for model in ("both", "below", "fixed"):
        found = forces(floor(slab=table, grid=None, columns=[{"at": [0, 0], "diameter": 400, "model": model}]))["live"]
        assert [found["columns"][0][key] for key in ("n", "mx", "my")] == pytest.approx([15, 15 * 0.5, 15 * 0.25])


def test_reduced_stiffness_scales_a_slab_on_rigid_supports():
    reduced = forces(strip(analysis={"stiffness": "reduced"}))["q"]["deflection"]
    assert reduced == pytest.approx((5 * Q * L**4 / 384 / EI + SHEAR) * 1e3 / 0.3, rel=1e-3)


def steel(moment, depth):
    """SP 63, 8.1.8 under permanent load alone: γb1·Rb = 0.9 x 14.5 MPa and Rs = 435 MPa. In cm²/m."""
    return 13050 * depth * (1 - np.sqrt(1 - 2 * moment / (13050 * depth**2))) / 435e3 * 1e4


@pytest.mark.parametrize("size", [0.5, 0.1])
def test_steel_of_a_fixed_span_is_found_at_the_face(size):
    result = flatslab.run(
        strip(
            width=3,
            kinds=("fixed", "fixed"),
            pressure=20,
            size=size,
            reinforcement={"background": 12, "automatic": False},
        )
    )
    required = result.to_dict()["required"]
    depth = 0.2 - 0.025 - 0.006
    assert required["AS2"]["max_strength"] == pytest.approx(steel(20 * L**2 / 12, depth), rel=0.01)
    assert required["AS1"]["max_strength"] == pytest.approx(steel(20 * L**2 / 24, depth), rel=0.04)
    assert required["AS3"]["max_strength"] == pytest.approx(0.001 * (depth - 0.012) * 1e4, rel=0.03)


@pytest.mark.parametrize("support", ["line", "wall", "column"])
def test_one_way_shear_is_checked_where_the_slab_is_a_beam(support):
    """A 1 m strip that cantilevers 1.4 m each way. Qult = 0.5·γb1·Rbt·h0, at h/2 from a face or 2h from a column."""
    tables, arm = {
        "line": ({"supports": [{"path": [[1.5, 0], [1.5, 1]], "kind": "fixed"}]}, 1.4),
        "wall": ({"supports": [], "walls": [{"path": [[1.5, 0], [1.5, 1]], "thickness": 200}]}, 1.3),
        "column": ({"supports": [], "columns": [{"at": [1.5, 0.5], "size": [200, 400]}]}, 1.0),
    }[support]
    result = flatslab.run(strip(3, pressure=30, size=0.05, **tables))
    shear = next(check for check in result.checks if check.key == "shear")
    assert shear.utilisation == pytest.approx(30 * arm / (0.5 * 0.9 * 1050 * 0.169), rel=0.03)


def test_shear_at_a_walls_face_is_checked_between_its_corners():
    """200 kN stands 0.5 m from a small core. Over the face's whole 2.2 m that is already above Qult = 80 kN/m."""
    core = [{"path": [[1.5, 1.5], [3.5, 1.5], [3.5, 3.5], [1.5, 3.5], [1.5, 1.5]], "thickness": 200}]
    loads = [{"name": "q", "kind": "permanent", "line": 200, "path": [[4.1, 2], [4.1, 3]], "factor": 1}]
    result = flatslab.run(strip(5, 5, size=0.25, supports=[], walls=core, loads=loads))
    assert not next(check for check in result.checks if check.key == "shear").passed


def test_shear_in_thin_slab_around_a_loaded_pad_is_checked():
    """The pad's 4.8 m of edge can pass on at most 0.5 · 0.9 · 1.05 MPa · 149 mm · 4.8 m = 338 kN."""
    pad = [{"outline": box(2.4, 2.4, 3.6, 3.6), "thickness": 400}]
    loads = [{"name": "q", "kind": "permanent", "force": 400, "at": [3, 3], "size": [400, 400], "factor": 1}]
    supports = [{"path": [*box(0, 0, 6, 6), [0, 0]]}]
    result = flatslab.run(
        strip(6, 6, size=0.4, supports=supports, slab={"thickness": 180}, thickness_zones=pad, loads=loads)
    )
    shear = next(check for check in result.checks if check.key == "shear")
    assert not shear.passed
    step = next(one for one in result.to_dict()["punching"] if one["kind"] == "step")
    assert step["utilisation_concrete"] == pytest.approx(
        400e3 / (0.9 * 1.05 * step["depth"] * 4 * (1200 + step["depth"])), rel=1e-3
    )
