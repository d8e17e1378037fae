import csv
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from floors import floor, shipped, strip

import flatslab
from flatslab.studies.richardson import trend

SIZES = np.array([0.6, 0.4, 0.2])


@pytest.mark.parametrize("order", [0.7, 1, 2])
def test_a_power_law_gives_back_its_order_and_its_limit(order):
    found = trend(SIZES, 5 - SIZES**order)
    assert (found.status, found.order, found.extrapolated) == (
        "converges",
        pytest.approx(order, abs=1e-3),
        pytest.approx(5, abs=1e-3),
    )


def test_what_does_not_converge_gets_no_limit():
    assert [trend(SIZES, values).status for values in (SIZES**-0.3, -np.log(SIZES), np.array([10, 12, 9]))] == [
        "diverges"
    ] * 3
    assert trend(SIZES, np.array([10, 10.1, 9.95])).status == "settled"
    assert trend(SIZES, np.array([10, 10, 10]), singular=True).extrapolated is None


def test_steel_of_the_grid_floor_does_not_depend_on_the_mesh(cli):
    status, text = cli("converge", shipped("grid-floor"), "--sizes", "0.5,0.3,0.15", "-o", "out")
    found = json.loads(Path("out/convergence.json").read_text(encoding="utf-8"))["quantities"]
    assert status == 0
    for name, spread in (("AS2", 0.05), ("AS4", 0.05), ("mass", 0.02), ("punching", 0.02)):
        assert np.ptp(found[name]["values"]) < spread * min(found[name]["values"]), name
    assert found["long_term_deflection"]["values"][1] == pytest.approx(
        found["long_term_deflection"]["values"][2], rel=0.03
    )
    assert (found["raw_peak"]["status"], found["raw_peak"]["extrapolated"]) == ("diverges", None)
    assert "does not converge" in text
    assert len(list(Path("out/plots").glob("*.png"))) == 2


def test_the_force_at_a_wall_end_settles():
    case = floor(walls=[{"path": [[3, 1], [3, 4]], "thickness": 200}])
    force = flatslab.converge(case, [0.5, 0.3, 0.15]).to_dict()["quantities"]["wall_end_force"]
    assert np.ptp(force["values"]) < 0.04 * max(force["values"])


def test_an_automatic_size_meets_its_tolerance():
    """The beam's own deflection is 5qL⁴/384EI + qL²/8GA."""
    data = flatslab.run(strip(width=3, mesh={"size": "auto", "tolerance": 0.3}), until="analysis").to_dict()
    assert data["status"] == "pass"
    assert data["mesh"]["size"] < 0.3
    assert data["loads"]["q"]["deflection"] == pytest.approx(8.4375 + 0.018, rel=0.003)


@pytest.mark.parametrize("sizes", ["0.5,0.3", "0.5,0.5,0.3", "a,b,c", "0.5,0.3,0.0005"])
def test_bad_sizes_are_refused(cli, sizes):
    assert cli("converge", shipped("grid-floor"), "--sizes", sizes)[0] == 2
    assert not list(Path().iterdir())


def test_a_sweep_marks_the_cheapest_that_passes(cli):
    vary = ("--vary", "slab.thickness=140,240,300", "--vary", "title==1+1")
    status, text = cli("sweep", shipped("model-both-columns"), *vary, "--mesh", "1", "--jobs", "2", "-o", "out")
    data = json.loads(Path("out/sweep.json").read_text(encoding="utf-8"))
    assert (status, data["cheapest"], [one["status"] for one in data["variants"]]) == (0, 1, ["fail", "pass", "pass"])
    chosen = data["variants"][1]
    assert (chosen["concrete"], chosen["cost"]) == pytest.approx(
        (12.8**2 * 0.24, 100 * 12.8**2 * 0.24 + chosen["steel"])
    )
    assert "cheapest that passes" in text
    assert list(csv.reader(Path("out/sweep.csv").read_text(encoding="utf-8-sig").splitlines()))[1][1] == "'=1+1"
    assert cli("sweep", shipped("grid-floor"), "--vary", "slab.thicknes=200")[0] == 2


def test_any_executor_gives_the_same_sweep():
    from distributed import Client

    case, values = floor(mesh={"size": 1}), {"materials.concrete": ["B25", "B35"]}
    wanted = flatslab.sweep(case, values).to_dict()
    with ThreadPoolExecutor(2) as pool:
        assert flatslab.sweep(case, values, executor=pool).to_dict() == wanted
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        assert flatslab.sweep(case, values, executor=client.get_executor()).to_dict() == wanted
