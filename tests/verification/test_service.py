"""Cracks and long-term deflection to SP 63. B25 at 50 % humidity: φ = 2.5, Eb,red = 18.5 MPa / 0.0028."""

import numpy as np
import pytest
from floors import floor, forces, strip
from formulas import assert_adds_up
from scipy.optimize import brentq

import flatslab
from flatslab.design.codes import CODES
from flatslab.design.sections.elastic import Reinforced, ServiceForces
from flatslab.design.sections.stress_block import Rectangle
from flatslab.stages import deflection

SP63 = CODES["SP63"]
B15 = SP63.service(SP63.materials("B15", "A400", None, {}), 0.5)


def test_crack_width_of_the_manuals_example_47():
    section = Reinforced(Rectangle(1.15, 0.3, 0.258, 0.042), 6 * np.pi * 0.007**2, 0.0, 0.014)
    checks = [check.at(0) for check in B15.cracks(ServiceForces(60.0, 50.0), section, (3e-4, 4e-4))]
    assert (checks[0].term("σ_s,l") / 1e3, checks[0].term("l_s"), checks[0].demand.value * 1e3) == pytest.approx(
        (236, 0.4, 0.194), rel=5e-3
    )
    cracking = checks[0].term("M_crc")
    assert checks[1].demand.value / checks[0].demand.value == pytest.approx(
        ((60 - 0.8 * cracking) / (50 - 0.8 * cracking) + 0.4) / 1.4
    )
    assert B15.cracks(ServiceForces(20.0, 20.0), section, (3e-4, 4e-4))[0].demand.value == 0
    for check in checks:
        assert_adds_up(check)


def test_curvature_of_the_manuals_example_49():
    section = Reinforced(Rectangle(1.0, 0.2, 0.173, 0.027), 769e-6, 0.0, 0.014)
    assert 25.5 / B15.cracked_stiffness(25.5, 13.51, section) == pytest.approx(9.33e-3, rel=3e-3)


@pytest.mark.parametrize(("span", "limit"), [(1, 1 / 120), (3, 0.02), (6, 0.03), (7.2, 0.0336), (30, 0.1)])
def test_deflection_limits_of_sp20(span, limit):
    assert B15.deflection_limit(span, 3) == pytest.approx(limit)


def curvature(moment):
    """A metre of 200 mm slab with Ø16/200 at 33 mm from each face, straight from 8.2.11 and 8.2.23 to 8.2.30."""
    size, steel = np.abs(moment), np.pi * 0.008**2 / 0.2
    cracking = 1.3 * 1550 * (0.2**3 / 12 + 2 * 200 / 30 * steel * 0.067**2) / 0.1
    modulus, whole = 18500 / 0.0028, 30e6 / 3.5 * 0.2**3 / 12
    below, above = 2e8 / modulus * steel / (1 - 0.8 * cracking / np.maximum(size, cracking)), 2e8 / modulus * steel
    x = np.sqrt((below + above) ** 2 + 2 * (below * 0.167 + above * 0.033)) - below - above
    cracked = modulus * (x**3 / 3 + below * (0.167 - x) ** 2 + above * (x - 0.033) ** 2)
    return moment / np.where(size > cracking, np.minimum(cracked, whole), whole)


@pytest.mark.parametrize(("spans", "pressure"), [(1, 7.0), (2, 8.5)])
def test_a_one_way_strip_matches_the_integral_of_curvature(spans, pressure):
    """For two spans the support moment is the one that leaves no slope there. Shear adds M / GA."""
    x = (np.arange(3000) + 0.5) / 500

    def moments(hogging):
        return pressure * x * (6 - x) / 2 - hogging * x / 6

    shear = 5 / 6 * 30e6 / 3.5 / 2 * 0.2
    hogging = brentq(lambda m: (curvature(moments(m)) * x / 6).sum() / 500 - m / 6 / shear, 0, 100) if spans == 2 else 0
    influence = np.minimum.outer(x[::10], x) * (6 - np.maximum.outer(x[::10], x)) / 6
    wanted = (influence @ curvature(moments(hogging)) / 500 + moments(0)[::10] / shear).max() * 1e3
    supports = [{"path": [[6 * i, 0], [6 * i, 1]]} for i in range(spans + 1)]
    case = strip(6 * spans, pressure=pressure, supports=supports, reinforcement={"background": 16, "automatic": False})
    found = flatslab.run(case).to_dict()["serviceability"]
    assert found["converged"]
    assert wanted > 1.15 * 3.5 * forces(case)["q"]["deflection"]
    assert found["deflection"] == pytest.approx(wanted, rel=0.02)


@pytest.mark.parametrize(("humidity", "creep"), [(80, 1.8), (50, 2.5), (30, 3.6)])
def test_an_uncracked_slab_deflects_elastically_with_the_long_term_modulus(humidity, creep):
    loads = [{"name": "g", "kind": "permanent", "pressure": 0.5}]
    data = flatslab.run(
        floor(slab={"self_weight": False}, loads=loads, serviceability={"humidity": humidity})
    ).to_dict()
    assert data["serviceability"]["deflection"] == pytest.approx(
        (1 + creep) * data["loads"]["g"]["deflection"], rel=1e-6
    )
    assert data["serviceability"]["crack_width"] == 0


def test_a_tighter_limit_on_cracks_adds_steel_that_the_bars_cover():
    heavy = {"loads": [{"name": "g", "kind": "permanent", "pressure": 5}]}
    usual, tight = (flatslab.run(floor(**heavy, serviceability=limits)) for limits in ({}, {"crack_long": 0.15}))
    steel = tight.to_dict()["required"]["AS2"]
    assert steel["max"] > 1.3 * steel["max_strength"]
    assert (
        tight.to_dict()["serviceability"]["crack_width_long"]
        <= 0.15
        < usual.to_dict()["serviceability"]["crack_width_long"]
        <= 0.3
    )
    assert all(check.passed for check in tight.designed.bars.checks)


def test_a_span_and_a_cantilever_are_held_to_their_own_limits_and_the_advice_helps():
    case = strip(
        9,
        size=0.25,
        supports=[{"path": [[x, 0], [x, 1]]} for x in (0, 7.5)],
        slab={"self_weight": True, "thickness": 220},
        pressure=1,
    )
    result = flatslab.run(case)
    span, cantilever = result.to_dict()["serviceability"]["panels"]
    assert (span["span"], span["limit"], cantilever["span"], cantilever["limit"]) == pytest.approx(
        (7.5, 34.5, 3, 20), rel=1e-3
    )
    assert result.status == "fail"
    thickness = next(note.values["thickness"] for note in result.notes if note.key == "deflection_advice")
    better = flatslab.run(case.with_values({"slab.thickness": thickness})).to_dict()["serviceability"]["panels"][0]
    assert 0.6 < better["utilisation"] < 1.1


def test_a_loop_that_does_not_converge_fails_the_run(monkeypatch):
    monkeypatch.setattr(deflection, "ROUNDS", 2)
    data = flatslab.run(strip(4, pressure=15, size=0.25)).to_dict()
    assert (data["status"], data["serviceability"]["converged"]) == ("fail", False)


def test_axial_tension_cracks_at_the_force_of_8_2_13():
    section = Reinforced(Rectangle(1.0, 0.2, 0.17, 0.03), 6e-4, 0.0, 0.012)
    force = (0.2 + 200 / 24 * 6e-4) * 1100
    widths = [
        B15.cracks(ServiceForces(0.0, 0.0, n, n), section, (3e-4, 4e-4))[0].demand.value
        for n in (0.98 * force, 1.02 * force)
    ]
    assert widths[0] == 0 < widths[1]
