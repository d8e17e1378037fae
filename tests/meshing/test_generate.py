"""Expected values are the plans' own areas and lengths, from Shapely."""

import numpy as np
import pytest
import shapely
from floors import box, random_floor, shipped
from shapely import affinity

import flatslab
from flatslab.meshing import MeshError, Plan, Sizing, generate, quality, read_mesh, write_mesh
from flatslab.stages.mesh import make_mesh


def free_length(mesh):
    """Length of the element sides that have no neighbour. A crack or a hanging node would add to it."""
    sides = np.sort(np.stack([mesh.cells, np.roll(mesh.cells, -1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    sides, uses = np.unique(sides, axis=0, return_counts=True)
    return np.linalg.norm(np.diff(mesh.points[sides[uses == 1]], axis=1), axis=2).sum()


def random_plan(seed):
    rng = np.random.default_rng(seed)
    angles = np.linspace(0, 2 * np.pi, 7, endpoint=False) + rng.uniform(0, 0.4, 7)
    outline = shapely.Polygon(rng.uniform(5, 7, (7, 1)) * np.column_stack([np.cos(angles), np.sin(angles)]))
    outline = outline if seed % 2 else shapely.box(-5, -4, 5.3, 4.1)
    hole = shapely.Point(rng.uniform(-1, 1, 2)).buffer(rng.uniform(0.3, 0.8), quad_segs=4)
    columns = [
        affinity.rotate(shapely.box(x, y, x + 0.4, y + 0.6), rng.choice([0, 0, 33]))
        for x, y in np.array([[-3, -2], [2.5, 2], [2.5, -2.5]]) + rng.uniform(-0.3, 0.3, (3, 2))
    ]
    columns.append(shapely.Point(outline.exterior.coords[0]).buffer(0.3, cap_style="square"))
    line = shapely.LineString([[-3.5, 1.5 + rng.random()], [1.5, 2.5]])
    return Plan(outline.difference(hole), (*columns, line), (shapely.Point(-2, -0.3),), tuple(columns))


@pytest.mark.parametrize("regular", [True, False])
@pytest.mark.parametrize("seed", range(6))
def test_the_mesh_is_in_one_piece_and_follows_the_plan(seed, regular):
    plan = random_plan(seed)
    mesh = generate(plan, Sizing(0.4, 0.15, regular=regular))
    assert mesh.areas.sum() == pytest.approx(plan.region.area, rel=1e-3)
    assert free_length(mesh) == pytest.approx(plan.region.length, rel=1e-3)
    for column in plan.refined:
        assert mesh.areas[mesh.inside(column)].sum() == pytest.approx(column.intersection(plan.region).area, rel=0.06)
    start, end = np.array(plan.lines[-1].coords)
    along = mesh.points[mesh.nodes_along(start, end, 0.015)]
    assert np.linalg.norm(np.diff(along, axis=0), axis=1).sum() == pytest.approx(plan.lines[-1].length, abs=0.03)
    assert np.linalg.norm(mesh.points - [-2, -0.3], axis=1).min() < 0.011
    assert quality(mesh).quad_share > 0.75


def test_a_regular_plan_gets_rectangles_that_are_finer_at_the_columns():
    column = shapely.box(2.8, 2.8, 3.2, 3.2)
    mesh = generate(Plan(shapely.box(0, 0, 6, 6), (column,), (), (column,)), Sizing(0.5, 0.1))
    shapes = quality(mesh)
    assert (shapes.quad_share, shapes.min_angle, shapes.max_angle) == pytest.approx((1, 90, 90))
    assert mesh.areas[mesh.inside(column)].max() == pytest.approx(0.01)
    assert mesh.areas.max() > 0.15


def test_winding_does_not_matter_and_near_points_are_joined():
    clean = generate(Plan(shapely.box(0, 0, 4, 3), (shapely.box(0, 0, 0.4, 0.4),)), Sizing(0.4, 0.4))
    sloppy = generate(
        Plan(shapely.box(0, 0, 4, 3).reverse(), (shapely.box(0.002, -0.003, 0.4, 0.4),)), Sizing(0.4, 0.4)
    )
    assert len(sloppy.cells) == len(clean.cells)
    assert sloppy.areas.min() == pytest.approx(clean.areas.min())


def test_too_many_elements_are_refused():
    with pytest.raises(MeshError, match="limit is 500,000"):
        generate(Plan(shapely.box(0, 0, 30, 20)), Sizing(0.001, 0.001))


@pytest.mark.parametrize("suffix", ["msh", "vtu", "vtk"])
def test_a_mesh_survives_a_file(tmp_path, suffix):
    mesh = generate(random_plan(1), Sizing(0.6, 0.3))
    write_mesh(tmp_path / f"m.{suffix}", mesh)
    assert read_mesh(tmp_path / f"m.{suffix}").corners == pytest.approx(mesh.corners)
    (tmp_path / f"m.{suffix}").write_text("no mesh", encoding="utf-8")
    with pytest.raises(MeshError, match="not a valid"):
        read_mesh(tmp_path / f"m.{suffix}")


def test_a_crossing_just_beside_a_vertex_is_joined():
    zone = {"outline": box(2.2, -2, 5.1, 2.3), "thickness": 300}
    case = random_floor(61, thickness_zones=[zone], loads=[{"name": "p", "kind": "live", "force": 9, "at": [5.9, 3.1]}])
    assert free_length(make_mesh(case)) == pytest.approx(case.floor.region.length, rel=1e-3)


@pytest.mark.parametrize(("seed", "size"), [(14, 0.5), (44, 0.5), (44, 0.25), (None, 0.15)])
def test_tight_pockets_are_filled_without_folds(seed, size):
    """Round columns that touch the edge, and a sloping edge that ends at a column's corner."""
    case = flatslab.load(shipped("irregular-floor")) if seed is None else random_floor(seed)
    mesh = make_mesh(case.with_values({"mesh.size": size}))
    assert mesh.areas.sum() == pytest.approx(case.floor.region.area, rel=1e-4)
    assert free_length(mesh) == pytest.approx(case.floor.region.length, rel=1e-3)
