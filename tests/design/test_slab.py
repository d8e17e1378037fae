from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from flatslab.design.codes import CODES
from flatslab.design.combinations import Action, Combination
from flatslab.design.sections.stress_block import Rectangle
from flatslab.design.slab.layers import Stacking
from flatslab.design.slab.wood_armer import design_moments

SP63 = CODES["SP63"]
ONCE = Combination.fixed("once", np.ones(1), False)
moment = st.floats(-200, 200)
seeded = settings(derandomize=True, deadline=None, database=None)


def test_wood_armer_in_both_branches():
    """mx + |mxy|; and where that is negative, zero with mxy² / |mx| added to the other direction."""
    found = design_moments(np.array([[30.0, 20, -5], [-20, 30, 10], [0, 0, 7]])[:, :, None], ONCE)
    assert found == pytest.approx(np.array([[35, 0, 25, 0], [0, 20 + 100 / 30, 30 + 100 / 20, 0], [7, 7, 7, 7]]))


@seeded
@given(moment, moment, moment)
def test_design_moments_meet_the_yield_condition_and_the_steel_limit_on_twist(mx, my, mxy):
    """SP 63 (8.100) on each face, and (8.105): the two faces' mean capacity of both directions covers the twist."""
    bottom_x, top_x, bottom_y, top_y = design_moments(np.array([[[mx], [my], [mxy]]]), ONCE)[0]
    for x, y in ((bottom_x - mx, bottom_y - my), (top_x + mx, top_y + my)):
        assert min(x, y) >= -1e-9
        assert x * y >= mxy**2 * (1 - 1e-9) - 1e-9
    assert (bottom_x + bottom_y + top_x + top_y) / 4 >= abs(mxy) * (1 - 1e-9) / 2


def test_the_combination_rule_finds_the_worst_of_all_combinations():
    """SP 20 by brute force: weight at γf or 0.9, and each order of ψ = 1, 0.9, 0.7 with each load on or off."""
    actions = [Action("g", "permanent", 1.1, 1), *(Action(kind, kind, 1.3, 0.35) for kind in ("live", "snow", "wind"))]
    effects = np.random.default_rng(1).normal(size=(200, 4))
    every = [
        [weight, *(1.3 * np.multiply(psi, present))]
        for weight, psi, present in product((0.9, 1.1), permutations((1, 0.9, 0.7)), product((0, 1), repeat=3))
    ]
    assert SP63.combinations(actions)[0].greatest(effects) == pytest.approx((effects @ np.transpose(every)).max(axis=1))


def test_each_layer_has_its_own_depth():
    found = Stacking(0.025, 0.03, 0).axis_distances(np.array([0.01, 0.016, 0.012, 0.02]))
    assert found == pytest.approx([0.030, 0.038, 0.041, 0.056])


def test_bending_matches_published_examples():
    """A 200 x 450 beam of a teaching text on SP 63, and Krakovsky's example IV.Б.4.1."""
    areas, check = SP63.bending(
        179.76, 0, Rectangle(0.2, 0.45, 0.4, 0.04), SP63.materials("B30", "A500", None, {}), False
    )
    assert (areas.tension * 1e6, check.demand.value, check.term("ξ_R")) == pytest.approx((1306, 0.330, 0.493), rel=3e-3)
    materials = CODES["SP63-2012"].materials("B15", "A400", None, {})
    assert SP63.bending(201.5, 0, Rectangle(0.3, 0.6, 0.56, 0.04), materials, True)[0].tension == pytest.approx(
        1236e-6, rel=2e-3
    )


def test_compression_steel_and_pure_tension():
    """The couple takes M − αR·Rb·b·h0² at Rsc = 400 MPa; a centred pull is shared by the two faces."""
    materials, section = SP63.materials("B25", "A500", None, {}), Rectangle(0.3, 0.6, 0.55, 0.05)
    xi = 0.8 / (1 + 435 / 700)
    couple = (600 - xi * (1 - xi / 2) * 14500 * 0.3 * 0.55**2) / 0.5
    areas, check = SP63.bending(600.0, 0, section, materials, False)
    assert not check.passed
    assert (areas.compression, areas.tension) == pytest.approx((couple / 400e3, (xi * 14500 * 0.165 + couple) / 435e3))
    assert SP63.bending(0.0, 500, section, materials, False)[0].tension == pytest.approx(1.15 * 250 / 435e3)


def test_editions_classes_and_the_twist_limit():
    assert [CODES[name].materials("в 25", "А400С", None, {}).rebar.tensile for name in ("SP63", "SP63-2012")] == [
        340e3,
        350e3,
    ]
    assert SP63.twist(1.0, 0.2, SP63.materials("B25", "A500", None, {}), False).capacity.value == pytest.approx(58)


def test_live_loads_do_not_reduce_each_other():
    """SP 20, 6.6: loads on floors count as one temporary load."""
    rule = SP63.combinations([Action(name, "live", 1.2, 0.35) for name in ("flats", "corridor", "balcony")])[0]
    assert (rule.greatest(np.ones(3)), rule.factors(np.ones(3)).sum()) == pytest.approx((3.6, 3.6))
