"""Fill pockets with quadrilaterals by Gmsh."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import shapely

from .mesh import MeshError
from .plan import Plan, Sizing
from .pockets import Pocket
from .quality import split_flat_quads

_LOCK = threading.Lock()  # Gmsh keeps one global state
_OPTIONS = {
    "General.Terminal": 0,
    "General.NumThreads": 1,
    "Mesh.Algorithm": 8,
    "Mesh.RecombineAll": 1,
    "Mesh.RecombinationAlgorithm": 1,
    "Mesh.Smoothing": 5,
    "Mesh.MeshSizeFromPoints": 0,
    "Geometry.AutoCoherence": 0,
}
_ATTEMPTS: tuple[dict[str, int], ...] = (
    {},
    {"Mesh.Algorithm": 6, "Mesh.RecombinationAlgorithm": 0, "Mesh.Smoothing": 1},
    {"Mesh.Algorithm": 6, "Mesh.RecombineAll": 0, "Mesh.Smoothing": 1},
)
LINUX_LIBRARIES = "libglu1-mesa libgl1 libxcursor1 libxft2 libxinerama1 libxrender1 libgomp1"


def pave(pockets: list[Pocket], plan: Plan, sizing: Sizing) -> np.ndarray:
    """Corners, (n, 4, 2), of the elements that fill the pockets.

    Smoothing can fold an element over in a tight pocket; such a pocket is filled again by a plainer method.
    """
    done = [np.empty((0, 4, 2))]
    for options in _ATTEMPTS:
        if pockets:
            filled = list(zip(pockets, _fill(pockets, plan, sizing, options), strict=True))
            sound = [
                abs(shapely.area(shapely.polygons(corners)).sum() - one.face.area) < 1e-8 * (1 + one.face.area)
                for one, corners in filled
            ]
            done += [corners for (_, corners), good in zip(filled, sound, strict=True) if good]
            pockets = [pocket for pocket, good in zip(pockets, sound, strict=True) if not good]
    return np.concatenate(done)


def _fill(pockets: list[Pocket], plan: Plan, sizing: Sizing, options: dict[str, int]) -> list[np.ndarray]:
    with _running() as gmsh:
        for name, value in {**_OPTIONS, **options, "Mesh.MeshSizeMax": sizing.size}.items():
            gmsh.option.setNumber(name, value)
        _refine(gmsh, plan, sizing)
        _draw(gmsh, pockets, sizing)
        gmsh.model.mesh.generate(2)
        tags, xyz, _ = gmsh.model.mesh.getNodes()
        points = np.zeros((int(tags.max()) + 1, 2))
        points[tags] = xyz.reshape(-1, 3)[:, :2]
        result = []
        for _, surface in gmsh.model.getEntities(2):
            triangles = gmsh.model.mesh.getElementsByType(2, surface)[1].reshape(-1, 3)[:, [0, 1, 2, 2]]
            quads = gmsh.model.mesh.getElementsByType(3, surface)[1].reshape(-1, 4)
            result.append(split_flat_quads(points[np.concatenate([quads, triangles]).astype(int)]))
        return result


@contextmanager
def _running() -> Iterator[Any]:
    try:
        import gmsh
    except OSError as error:
        raise MeshError(f"Gmsh cannot start ({error}). On Debian or Ubuntu: apt install {LINUX_LIBRARIES}") from None
    with _LOCK:
        gmsh.initialize(readConfigFiles=False, interruptible=False)
        try:
            yield gmsh
        except Exception as error:  # Gmsh raises nothing more specific
            raise MeshError(f"Gmsh could not mesh the plan: {error}") from error
        finally:
            gmsh.finalize()


def _draw(gmsh: Any, pockets: list[Pocket], sizing: Sizing) -> None:
    geo = gmsh.model.geo
    points: dict[tuple[float, ...], int] = {}
    lines: dict[tuple[int, int], int] = {}

    def point(xy: np.ndarray) -> int:
        key = tuple(xy)
        if key not in points:
            points[key] = geo.addPoint(*key, 0)
        return points[key]

    def line(start: np.ndarray, end: np.ndarray) -> int:
        a, b = point(start), point(end)
        if (a, b) not in lines:
            lines[a, b] = geo.addLine(a, b)
            lines[b, a] = -lines[a, b]
            geo.mesh.setTransfiniteCurve(lines[a, b], 2)
        return lines[a, b]

    drawn = []
    for pocket in pockets:
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(pocket.face)]
        surface = geo.addPlaneSurface([geo.addCurveLoop(list(map(line, ring[:-1], ring[1:]))) for ring in rings])
        # A narrow pocket takes its sizes from its edges; in a wide one short edges must not set the size throughout.
        narrow = pocket.face.area < 1.5 * sizing.size * pocket.face.length
        geo.mesh.setSizeFromBoundary(2, surface, int(narrow))
        drawn.append((surface, [abs(line(*edge)) for edge in pocket.edges], [point(xy) for xy in pocket.points]))
    geo.synchronize()
    for surface, inner_lines, inner_points in drawn:
        gmsh.model.mesh.embed(1, inner_lines, 2, surface)
        gmsh.model.mesh.embed(0, inner_points, 2, surface)


def _refine(gmsh: Any, plan: Plan, sizing: Sizing) -> None:
    if not plan.refined or sizing.reach <= 0:
        return
    seeds = shapely.get_coordinates(shapely.segmentize(list(plan.refined), sizing.fine))
    field = gmsh.model.mesh.field
    distance, size = field.add("Distance"), field.add("Threshold")
    field.setNumbers(distance, "PointsList", [gmsh.model.geo.addPoint(x, y, 0) for x, y in seeds])
    settings = {"SizeMin": sizing.fine, "SizeMax": sizing.size, "DistMin": 0, "DistMax": sizing.reach}
    for name, value in {"InField": distance, **settings}.items():
        field.setNumber(size, name, value)
    field.setAsBackgroundMesh(size)
