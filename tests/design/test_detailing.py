from collections import Counter

import numpy as np
import pytest

from flatslab.design.bars import Bar, bar_area, round_up
from flatslab.design.codes import CODES
from flatslab.design.schedule import cutting_plan, number_marks

SP63 = CODES["SP63-2012"]
RULES = SP63.detailing(SP63.materials("B25", "A400", None, {"Rs": 355e3}))


@pytest.mark.parametrize(
    ("required", "diameter", "spacing", "working", "basic", "anchorage", "whole"),
    [
        (6.52, 12, 400, 2100, 406, 373, 2900),
        (13.33, 16, 200, 2100, 541, 506, 3200),
        (20.51, 22, 200, 1200, 744, 649, 2500),
    ],
)
def test_anchorage_of_the_teaching_example(required, diameter, spacing, working, basic, anchorage, whole):
    """Bars added to Ø10/200, from a text on SP 63.13330.2012. Its second bar, 3112 mm, is rounded up here."""
    share = (required - 3.93) * 1e-4 / (bar_area(diameter / 1e3) / (spacing / 1e3))
    found = RULES.anchorage(diameter / 1e3, share)
    assert (RULES.anchorage(diameter / 1e3) * 1e3, found * 1e3) == pytest.approx((basic, anchorage), rel=5e-3)
    assert round_up(working / 1e3 + 2 * found, 0.1) * 1e3 == pytest.approx(whole)


def test_least_lengths_and_laps():
    """SP 63, 10.3.25 and 10.3.30, with l0,an = 355·d / (4 · 2.5 · 1.05)."""
    basic = 355 * 0.016 / 10.5
    assert (RULES.anchorage(0.016, 0), RULES.anchorage(0.008, 0)) == pytest.approx((0.24, 0.2))
    assert [RULES.lap(0.016, lapped) for lapped in (0.5, 0.75, 1)] == pytest.approx(
        [1.2 * basic, 1.6 * basic, 2 * basic]
    )
    assert RULES.anchorage(0.036) == pytest.approx(355 * 0.036 / (10.5 * 0.9))


def test_the_cutting_plan_yields_every_piece_and_wastes_little():
    rng = np.random.default_rng(3)
    marks = number_marks(
        (Bar(0.012, round(rng.uniform(0.8, 7), 2)), int(rng.integers(5, 60))) for _ in range(25)
    ).values()
    plan, lengths, cut = cutting_plan(marks, 11.7), {mark.number: mark.bar.length for mark in marks}, Counter()
    for pattern in plan:
        assert sum(lengths[mark] * count for mark, count in pattern.pieces.items()) + pattern.offcut == pytest.approx(
            11.7
        )
        cut.update({mark: count * pattern.repeats for mark, count in pattern.pieces.items()})
    assert cut == {mark.number: mark.count for mark in marks}
    assert 11.7 * sum(pattern.repeats for pattern in plan) < 1.05 * sum(mark.count * mark.bar.length for mark in marks)
