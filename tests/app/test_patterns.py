"""Panels, and the envelope over patterns against every pattern tried one by one."""

from itertools import product

import numpy as np
import pytest
from floors import box, floor, random_floor, shipped, strip

import flatslab
from flatslab.design.slab.wood_armer import design_moments
from flatslab.stages.mesh import make_mesh
from flatslab.stages.panels import find_panels

BAYS = [box(5 * i - (i == 0), -1, 5 * i + 5 + (i == 2), 6) for i in range(3)]
SMALL = {
    "grid": {"x": [0, 5, 10, 15]},
    "slab": {"outline": box(-0.2, -0.2, 15.2, 5.2)},
    "mesh": {"size": 0.8, "refine": 4},
}
LIVE = {"name": "live", "kind": "live", "pressure": 6}


def test_the_envelope_is_the_worst_of_all_patterns():
    result = flatslab.run(floor(**SMALL, loads=[LIVE]))
    assert len(result.analysis.loading.actions) == 4
    worst, punching = [], []
    for weight, *present in product((0.9, 1.1), *[(0, 1)] * 3):
        loads = [LIVE | {"area": bay, "pressure": 6 * on, "factor": 1.2} for bay, on in zip(BAYS, present, strict=True)]
        rule = {"name": "one", "factors": {"self-weight": weight, "live": 1.2}, "long_term": False}
        one = flatslab.run(floor(**SMALL, loads=loads, combinations=[rule], analysis={"patterns": False}))
        mx, my, mxy = (one.analysis.moments @ [weight, 1.2]).T
        worst.append(np.column_stack([mx, -mx, my, -my]) + np.abs(mxy)[:, None])
        punching.append(
            [
                joint.design.concrete.check.utilisation
                * joint.design.joint.slab.depth
                * joint.design.concrete.contour.length
                for joint in one.designed.joints
            ]
        )
    envelope = design_moments(result.analysis.moments, result.analysis.loading.combinations[0], corrected=False)
    assert envelope == pytest.approx(np.max(worst, axis=0).clip(0), abs=1e-6)
    assert (envelope - worst[-1].clip(0)).max() > 0.1 * envelope[:, 0].max()  # so the patterns matter here
    found = [
        joint.design.concrete.check.utilisation * joint.design.joint.slab.depth * joint.design.concrete.contour.length
        for joint in result.designed.joints
    ]
    assert found == pytest.approx(np.max(punching, axis=0), rel=0.01)


def test_two_spans_have_the_textbook_envelope():
    """One span loaded: 49/512·qL² in it. Both loaded: qL²/8 over the support."""
    loads = [{"name": "q", "kind": "live", "pressure": 10, "factor": 1}]
    result = flatslab.run(strip(12, supports=[{"path": [[x, 0], [x, 1]]} for x in (0, 6, 12)], loads=loads))
    assert result.designed.needs.bending[0].moments.max(axis=0)[:2] == pytest.approx([49 / 512 * 360, 45], rel=0.01)


def panels_of(case):
    mesh = make_mesh(case)
    found = find_panels(case.floor, mesh)
    return found, np.bincount(found.of_samples.ravel(), np.repeat(mesh.areas / 4, 4))


def test_the_grid_floor_has_its_bays_and_its_overhangs():
    found, areas = panels_of(flatslab.load(shipped("grid-floor")))
    inner = [index for index, panel in enumerate(found.panels) if panel.root is None]
    assert (len(inner), len(found.panels)) == (15, 31)
    assert [found.panels[index].span for index in inner] == pytest.approx([6.3] * 15)
    assert np.median(areas[inner]) == pytest.approx(6 * 6.3)


def test_the_users_own_panels_come_first():
    found, areas = panels_of(floor(panels=[{"outline": box(-1, -1, 11, 6), "span": 7, "limit": 12}]))
    assert [(panel.span, panel.limit) for panel in found.panels] == [(7, 0.012)]
    assert areas == pytest.approx([66])


@pytest.mark.parametrize("seed", range(8))
def test_no_panel_of_a_random_floor_is_larger_than_its_bays(seed):
    found, areas = panels_of(random_floor(seed))
    assert len(found.panels) >= 3
    assert areas.min() > 0
    assert max(panel.span for panel in found.panels) < 5.5 * 2**0.5
    assert areas.max() < 2 * 5.5**2
