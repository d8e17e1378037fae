"""The layout, checked from results.json by rules written out here, and the audit, shown to catch each fault."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from floors import box, floor, random_floor
from formulas import assert_adds_up

import flatslab
from flatslab.design.slab.layers import LAYERS
from flatslab.design.slab.layout.audit import audit, measure
from flatslab.design.slab.layout.lay_out import Planner

HEAVY = [{"name": "live", "kind": "live", "pressure": 7}]
LONG = {"grid": {"x": [0, 5, 10, 15]}, "slab": {"outline": box(-0.25, -0.5, 15.25, 5.5)}, "loads": HEAVY}


def steel_of(bars):
    return np.pi * bars["diameter"] ** 2 / 4 / bars["spacing"] * 10


@pytest.fixture(scope="module")
def result():
    return flatslab.run(floor(**LONG, openings=[{"outline": box(5.8, 0.6, 7, 1.5)}]))


def failures(result, groups):
    slab = result.designed.bars.slab
    return {
        check.key
        for check in audit(slab, groups, measure(slab, groups), result.designed.required.areas)
        if not check.passed
    }


def changed(result, role, change):
    return [change(group) if group.role == role else group for group in result.designed.bars.groups]


@pytest.mark.parametrize("seed", [0, 1, 4, 8, 14, 21, 28, 37, 41, 49])
def test_random_floors_pass_the_audit_and_their_rectangles_cover_the_need(seed):
    zones = [{"outline": box(2.2, -2, 5.1, 1.3 + seed % 3), "thickness": (170, 300)[seed % 2]}]
    result = flatslab.run(random_floor(seed, thickness_zones=zones, loads=[HEAVY[0] | {"pressure": 4 + seed % 4}]))
    assert [check.key for check in result.designed.bars.checks if not check.passed] == []
    data, centres = result.to_dict()["reinforcement"], result.analysis.cells.centres
    provided = np.tile([steel_of(data["background"][name]) for name in LAYERS], (len(centres), 1))
    for zone in data["zones"]:
        inside = (
            (centres >= np.subtract(zone["working"][:2], 1e-5)) & (centres <= np.add(zone["working"][2:], 1e-5))
        ).all(axis=1)
        provided[inside, LAYERS.index(zone["layer"])] += steel_of(zone)
    assert (provided >= result.designed.required.areas * 1e4 - 1e-5).all()
    outline = shapely.Polygon(result.to_dict()["plan"]["outline"]).buffer(-0.02)
    for group in data["bars"]:
        starts = np.array(group["starts"])
        assert shapely.contains_xy(
            outline, *np.vstack([starts, starts + group["main"] * np.array(group["direction"])]).T
        ).all()


def test_every_formula_adds_up(result):
    for check in result.checks:
        assert_adds_up(check)


def test_the_audit_fails_when_any_layer_loses_a_zone(result):
    assert failures(result, result.designed.bars.groups) == set()
    zones = result.designed.bars.zones
    assert len(zones) > 8
    for gone in zones[::3]:
        assert failures(result, [group for group in result.designed.bars.groups if group is not gone]) == {"steel"}


@pytest.mark.parametrize(
    ("role", "change", "fault"),
    [
        ("additional", lambda g: replace(g, bar=replace(g.bar, head=(), tail=())), "steel"),
        (
            "additional",
            lambda g: replace(g, starts=g.starts + 0.3 * g.direction, bar=replace(g.bar, main=g.bar.main - 0.6)),
            "steel",
        ),
        ("additional", lambda g: replace(g, starts=g.starts + 0.075 * g.direction[::-1]), "clear_gap"),
        ("additional", lambda g: replace(g, bar=replace(g.bar, diameter=0.028)), "cover"),
        ("background", lambda g: replace(g, bar=replace(g.bar, main=g.bar.main - 0.4 * (g.bar.main > 11))), "steel"),
        ("background", lambda g: replace(g, starts=g.starts[1:] if g.count > 9 else g.starts), "steel"),
        ("u-bar", lambda g: replace(g, bar=replace(g.bar, main=0.4)), "steel"),
        ("trimmer", lambda g: replace(g, starts=g.starts + 0.3), "in_concrete"),
    ],
    ids=[
        "no hooks",
        "no anchorage",
        "crowded",
        "too thick",
        "short laps",
        "bar missing",
        "short legs",
        "in the opening",
    ],
)
def test_the_audit_catches(result, role, change, fault):
    assert fault in failures(result, changed(result, role, change))


def test_laps_are_staggered_and_trimmers_replace_what_is_cut(result):
    pieces = np.concatenate(
        [g.legs_in_plan()[0] for g in result.designed.bars.groups if g.role == "background" and g.layer == 0]
    )
    lines = np.unique(pieces[:, 0, 1].round(4))[-6:]
    laps = [np.sort(pieces[np.isclose(pieces[:, 0, 1], y), 0, 0])[1] for y in lines]
    assert np.abs(np.diff(laps)).min() > 1.3 * 0.5
    for layer, width in enumerate((0.9, 0.9, 1.2, 1.2)):
        area = sum(
            g.count * np.pi * g.bar.diameter**2 / 4
            for g in result.designed.bars.groups
            if g.role == "trimmer" and g.layer == layer
        )
        assert area >= width * result.designed.bars.background.areas[layer]


def test_required_steel_uses_the_depth_of_the_bars_laid(result):
    peak = result.designed.required.areas[:, 3].argmax()
    centre = shapely.Point(result.analysis.cells.centres[peak])
    thickest = [
        max(
            g.bar.diameter
            for g in result.designed.bars.zones
            if g.layer == layer and shapely.box(*g.working).intersects(centre)
        )
        for layer in (1, 3)
    ]
    assert result.designed.required.distances[peak, 3] >= 0.025 + thickest[0] + thickest[1] / 2 - 1e-9


def test_the_layout_repeats_and_beats_one_box_for_each_patch(result):
    again = flatslab.run(result.case)
    assert again.to_dict()["reinforcement"] == result.to_dict()["reinforcement"]
    boxes = Planner(result.designed.bars.slab, result.case.wishes).boxes(
        result.designed.required.areas, result.designed.bars.background
    )
    assert result.designed.bars.mass["additional"] < 0.9 * sum(group.mass for group in boxes)


def test_a_higher_price_gives_fewer_marks(result):
    dear = flatslab.run(result.case.with_values({"reinforcement.mark_price": 200}))
    assert len({g.bar.mark for g in dear.designed.bars.zones}) < len({g.bar.mark for g in result.designed.bars.zones})


def test_bars_longer_than_the_stock_are_split():
    supports = [{"path": [[0, y], [4, y]]} for y in (0, 9)]
    tables = {
        "grid": None,
        "columns": None,
        "supports": supports,
        "slab": {"outline": box(0, 0, 4, 9), "thickness": 300},
    }
    result = flatslab.run(floor(**tables, reinforcement={"stock": 6, "background": 10}))
    assert all(check.passed for check in result.designed.bars.checks)
    assert max(group.bar.length for group in result.designed.bars.groups) <= 6


@pytest.mark.parametrize(("diameter", "length", "passes"), [(20, None, True), (10, None, False), (20, 6.1, True)])
def test_the_users_own_bars_are_checked_and_nothing_is_added(diameter, length, passes):
    zones = [{"layer": "as2", "diameter": diameter, "working": [x - 2.2, -0.5, x + 2.2, 5.5]} for x in (0, 5, 10)]
    zones[1] |= {"length": length} if length else {}
    result = flatslab.run(floor(loads=HEAVY, reinforcement={"background": {"AS1": 12, "AS2": 10}, "zones": zones}))
    data = result.to_dict()["reinforcement"]
    assert data["background"]["AS1"] == {"diameter": 12, "spacing": 200}
    assert [zone["diameter"] for zone in data["zones"] if zone["layer"] == "AS2"] == [diameter] * 3
    assert next(check.passed for check in result.checks if (check.key, check.subject) == ("steel", "AS2")) == passes


@pytest.mark.parametrize(
    ("tables", "note"),
    [
        ({"materials": {"rebar": "A240"}}, "unchecked.hooks"),
        (
            {
                "slab": {"thickness": 150},
                "loads": [HEAVY[0] | {"pressure": 12}],
                "reinforcement": {"compression_steel": True},
            },
            "unchecked.compression_links",
        ),
    ],
)
def test_what_is_not_detailed_is_said(result, tables, note):
    assert note in [one.key for one in flatslab.run(floor(**tables)).notes]
    assert note not in [one.key for one in result.notes]
