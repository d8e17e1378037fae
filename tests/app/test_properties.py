"""Properties that any right answer has."""

import numpy as np
import pytest
from floors import BASE, box, floor, forces, random_floor, turned

import flatslab
from flatslab.meshing import write_mesh
from flatslab.stages.mesh import make_mesh
from flatslab.stages.require import find_demands, require


def furnished(degrees, shift=(0, 0)):
    def at(points):
        return turned(points, degrees, shift)

    return floor(
        grid={"angle": degrees, "origin": list(shift)},
        slab={"outline": at(BASE["slab"]["outline"])},
        columns=[{"at": "grid", "size": [300, 500]}],
        openings=[{"outline": at(box(6, 1, 7, 2))}],
        walls=[{"path": at([[2, 2], [2, 3.5], [3, 3.5]]), "thickness": 200}],
        beams=[{"path": at([[10, 0], [10, 5]]), "size": [300, 500]}],
    )


def test_a_floor_turned_with_its_bars_and_moved_far_away_needs_the_same_steel():
    plain, moved = (flatslab.run(case).to_dict() for case in (furnished(0), furnished(30, (512_000, 6_100_000))))
    for layer, numbers in plain["required"].items():
        assert moved["required"][layer] == pytest.approx(numbers, rel=1e-3)
    first, second = (result["loads"]["live"]["columns"][1] for result in (plain, moved))
    assert [second["x"], second["y"]] == pytest.approx(turned([5, 0], 30, (512_000, 6_100_000)), abs=1e-6)
    assert [second[key] for key in ("n", "mx", "my")] == pytest.approx(
        [first[key] for key in ("n", "mx", "my")], rel=1e-3
    )


def test_turning_the_bars_by_a_right_angle_swaps_the_layers():
    plain = flatslab.run(floor()).to_dict()["required"]
    swapped = flatslab.run(floor(reinforcement={"angle": 90, "outer": "y"})).to_dict()["required"]
    for first, second in (("AS1", "AS3"), ("AS2", "AS4"), ("AS3", "AS1"), ("AS4", "AS2")):
        assert swapped[first] == pytest.approx(plain[second], rel=1e-3)


def test_a_symmetric_floor_has_symmetric_forces_and_steel():
    result = flatslab.run(floor())
    columns = {column["id"]: column for column in result.to_dict()["loads"]["live"]["columns"]}
    assert columns["1/A"]["mx"] > 0
    assert [columns["3/B"][key] for key in ("n", "mx", "my")] == pytest.approx(
        [columns["1/A"]["n"], -columns["1/A"]["mx"], -columns["1/A"]["my"]]
    )
    centres = result.analysis.cells.centres
    order, mirrored = (np.lexsort(xy.round(4).T) for xy in (centres, [10, 5] - centres))
    assert result.designed.required.areas[order] == pytest.approx(result.designed.required.areas[mirrored], rel=1e-3)


@pytest.mark.parametrize("seed", range(6))
def test_supports_balance_the_load_and_its_moments(seed):
    case = random_floor(seed)
    analysis, plan = flatslab.run(case, until="analysis").analysis, case.floor
    pressure, region = case.floor.loads[0].value, plan.region
    live = analysis.loading.weights("live")
    places = [np.array([column.centre for column in plan.columns])]
    places += [
        leg.start + joint.stations[:, None] * leg.along
        for leg, joint in zip(plan.walls.legs, analysis.structure.walls, strict=True)
    ]
    n, mx, my = (np.concatenate([analysis.columns, *analysis.walls]) @ live).T
    assert n.sum() == pytest.approx(pressure * region.area, rel=1e-3)
    assert (n @ np.concatenate(places) + [mx.sum(), my.sum()]) / n.sum() == pytest.approx(
        region.centroid.coords[0], abs=5e-3
    )
    assert analysis.reaction == pytest.approx(analysis.applied, rel=1e-8)


def test_more_load_never_needs_less_steel():
    """In every element for the same bars; and in all, when thicker bars are chosen and change the depths."""
    areas, totals = [], []
    for scale in (1, 1.07, 1.6):
        loads = [
            {"name": "g", "kind": "permanent", "pressure": 6 * scale},
            {"name": "p", "kind": "live", "pressure": 2 * scale},
        ]
        result = flatslab.run(floor(slab={"self_weight": False}, loads=loads))
        needs = find_demands(result.case, result.analysis, [])
        areas.append(require(result.case, result.analysis, needs, np.full(4, 0.012)).areas)
        totals.append([*result.designed.required.mass, *result.designed.required.areas.max(axis=0)])
    assert (np.diff(areas, axis=0) >= -1e-9).all()
    assert (np.diff(totals, axis=0) >= 0).all()
    assert areas[2].max() > 1.5 * areas[0].max()


def test_a_section_that_cannot_work_fails_and_says_so():
    result = flatslab.run(floor(slab={"thickness": 120}, loads=[{"name": "q", "kind": "live", "pressure": 25}]))
    data = result.to_dict()
    assert data["status"] == "fail"
    assert data["required"]["AS2"]["too_thin"] > 0
    assert any(check["key"] == "bending" and not check["passed"] for check in data["checks"])


def test_own_combinations_that_spell_out_the_code_give_its_steel():
    rule = {"self-weight": 1.1, "live": 1.2}
    own = floor(combinations=[{"name": "full", "factors": rule}, {"name": "long", "factors": rule | {"live": 0.42}}])
    assert [rule.long_term for rule in flatslab.run(own, until="analysis").analysis.loading.combinations] == [
        False,
        True,
    ]
    found, wanted = (flatslab.run(case).to_dict()["required"]["AS2"]["max"] for case in (own, floor()))
    assert found == pytest.approx(wanted, rel=1e-3)


def test_heads_that_touch_act_as_one_body():
    pair = [
        {"at": [[4.8, 2.5], [5.2, 2.5]], "size": [400, 400]},
        {"at": [[0, 0], [0, 5], [10, 0], [10, 5]], "size": [400, 400]},
    ]
    found = forces(floor(columns=pair))["live"]
    assert found["columns"][0]["n"] == pytest.approx(found["columns"][1]["n"])
    assert sum(column["n"] for column in found["columns"]) == pytest.approx(2 * 66)


def test_walls_typed_apart_join_like_one_path():
    def with_walls(*paths):
        return forces(floor(walls=[{"path": path, "thickness": 200, "name": "w"} for path in paths]))["live"]

    whole = with_walls([[2, 1], [2, 3.5], [4, 3.5]])
    for paths in (([[2, 1], [2, 3.5]], [[2, 3.5], [4, 3.5]]), ([[2, 1], [2, 3.6]], [[4, 3.5], [2.1, 3.5]])):
        assert with_walls(*paths)["walls"][0]["n"] == pytest.approx(whole["walls"][0]["n"], rel=1e-4)


def test_a_mesh_from_a_file_is_used_if_it_follows_the_plan(tmp_path):
    path = tmp_path / "own.msh"
    write_mesh(path, make_mesh(floor()))
    assert forces(floor(mesh={"file": str(path)}))["live"]["mx_max"] == pytest.approx(forces(floor())["live"]["mx_max"])
    with pytest.raises(flatslab.InputError, match="does not follow"):
        forces(floor(mesh={"file": str(path)}, columns=[{"at": "grid", "size": [330, 330]}]))
