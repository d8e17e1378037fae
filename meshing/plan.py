"""What is to be meshed, and how finely."""

from dataclasses import dataclass

import numpy as np
import shapely

from .mesh import MeshError

ELEMENT_LIMIT = 500_000
GROWTH = 0.4  # gain in element size per unit distance from a refined place


@dataclass(frozen=True)
class Plan:
    """Where features nearly coincide, the region wins over the lines and an earlier line over a later one."""

    region: shapely.Polygon
    lines: tuple[shapely.Geometry, ...] = ()  # lines, or polygons' outlines, that element edges follow
    points: tuple[shapely.Point, ...] = ()  # places that need a node
    refined: tuple[shapely.Geometry, ...] = ()  # shapes at which the mesh is finer


@dataclass(frozen=True)
class Sizing:
    size: float
    fine: float  # size at the refined places
    snap: float = 0.01  # features nearer to each other than this are joined
    regular: bool = True  # False leaves the whole plan to Gmsh

    @property
    def reach(self) -> float:
        """Distance over which the fine size grows to the full one."""
        return (self.size - self.fine) / GROWTH

    def at(self, distance: np.ndarray) -> np.ndarray:
        """Element size at a distance from the nearest refined place."""
        return np.minimum(self.size, self.fine + GROWTH * distance)


def divide(sizes: np.ndarray, length: float) -> np.ndarray:
    """Inner division points, as fractions of a line, from target sizes sampled evenly along it, ends included."""
    density = 1 / sizes
    count = np.concatenate([[0], np.cumsum(density[1:] + density[:-1])]) * length / (2 * (len(sizes) - 1))
    parts = max(1, int(np.ceil(count[-1] - 0.13)))  # a little slack, so that round lengths do not gain a part
    return np.interp(np.arange(1, parts) * count[-1] / parts, count, np.linspace(0, 1, len(sizes)))


def samples(length: float, sizing: Sizing) -> np.ndarray:
    """Fractions of a line at which to sample the size for `divide`."""
    return np.linspace(0, 1, 9 + 4 * int(length / sizing.fine + 0.37))


def check_count(count: float, size: float) -> None:
    if count > ELEMENT_LIMIT:
        enough = size * (count / ELEMENT_LIMIT) ** 0.5 * 1.2
        raise MeshError(
            f"a size of {size:g} m gives about {count:,.0f} elements and the limit is {ELEMENT_LIMIT:,}; "
            f"use {enough:.2g} m or more"
        )


def expected_count(plan: Plan, sizing: Sizing) -> float:
    """Elements in a mesh that is refined only around the refined places."""
    refined = shapely.union_all(shapely.buffer(list(plan.refined), sizing.reach / 2)).area if plan.refined else 0.0
    return float(plan.region.area / sizing.size**2 + refined / sizing.fine**2)


def check_size(plan: Plan, sizing: Sizing) -> None:
    """Refuse, without meshing, a size that would pass the element limit."""
    check_count(expected_count(plan, sizing), sizing.size)
