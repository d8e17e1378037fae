"""The shipped grid-elastic case against OpenSees 3.7 on a fine mesh (ShellMITC4, rigid links, Timoshenko columns)."""

import pytest
from floors import forces, shipped

import flatslab

COLUMNS = {
    (0, 0): (146.1, 84.7, 92.7),
    (6, 0): (260.8, 8.8, 147.9),
    (0, 6.3): (261.6, 137.9, 11.0),
    (6, 6.3): (492.3, 15.0, 18.3),
}


@pytest.mark.parametrize("method", ["regular", "free"])
def test_forces_match_opensees(method):
    load = forces(flatslab.load(shipped("grid-elastic")).with_values({"mesh.method": method}))["all"]
    assert load["applied"] == pytest.approx(31.2 * 20.1 * 12, rel=1e-12)
    assert load["reaction"] == pytest.approx(load["applied"], rel=1e-8)
    assert sum(column["n"] for column in load["columns"]) == pytest.approx(load["applied"], rel=1e-8)
    assert (load["deflection"], load["mx_max"], load["my_max"]) == pytest.approx((5.96, 26.6, 28.3), rel=0.02)
    found = {(column["x"], column["y"]): column for column in load["columns"]}
    for place, (n, mx, my) in COLUMNS.items():
        assert found[place]["n"] == pytest.approx(n, rel=0.003)
        assert (abs(found[place]["mx"]), abs(found[place]["my"])) == pytest.approx((mx, my), rel=0.01, abs=0.5)
