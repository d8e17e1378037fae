"""The rows of docs/verification.md, and the rates at which errors fall."""

import numpy as np
import pytest
import verification
from plates import Loaded, grid_mesh, supports


@pytest.mark.parametrize("group", verification.GROUPS.values(), ids=verification.GROUPS)
def test_every_row_is_within_its_tolerance(group):
    if group is verification.opensees:
        try:
            import openseespy.opensees  # noqa: F401
        except (ImportError, RuntimeError):
            pytest.skip("needs the `peers` extra, and libblas3 and liblapack3")
    rows = list(group())
    assert len(rows) > 5
    assert [row for row in rows if not abs(row.difference) <= row.tolerance] == []


@pytest.mark.parametrize(("style", "moment_order"), [({}, 1.9), ({"triangles": True}, 0.95), ({"distort": 0.2}, 0.95)])
def test_errors_fall_at_the_rate_that_theory_gives(style, moment_order):
    """Navier's series for a simply supported square. Deflection is of second order, as are regular moments."""
    m, n, errors = np.arange(1, 80, 2)[:, None], np.arange(1, 80, 2), []
    amplitude = 16 / (np.pi**6 * m * n * (m**2 + n**2) ** 2)

    def series(points, weights):
        x, y = points.T
        return np.einsum(
            "mn,me,ne->e", amplitude * weights, np.sin(np.pi * m * x), np.sin(np.pi * n[:, None] * y), optimize=True
        )

    for count in (12, 48):
        mesh, sides = grid_mesh(count, count, **style)
        plate = Loaded(mesh, supports(sides, "hard"), 0.0002, 0.3)
        moments = plate.moments[:, 0, 0] - series(mesh.centres, np.pi**2 * (m**2 + 0.3 * n**2))
        errors.append(
            [np.sqrt(np.mean(one**2)) for one in (plate.w * plate.rigidity - series(mesh.points, 1), moments)]
        )
    orders = np.log(np.divide(*errors)) / np.log(4)
    assert orders[0] > 1.8
    assert orders[1] > moment_order


def test_the_clamped_plate_converges_on_the_series_values():
    coarse, fine = (np.abs(verification.clamped_errors(count)) for count in (8, 32))
    assert (fine < coarse).all()
    assert fine.max() < 1


def test_the_modelling_lessons_show_the_published_trends():
    """A teaching text on SP 63: one node inflates the peak; fixed supports take most moment, one column least."""
    both, node, below, fixed = verification.lessons().values()
    assert node[0] > 1.5 * both[0]
    assert below[1] < both[1] < fixed[1]
    assert below[2] < both[2] < fixed[2]
