"""Walls as upright shells, one storey below the slab and one above."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from flatslab.fem import Shells
from flatslab.meshing import Mesh, Sizing, divide, samples

from ...case.floor import Floor, WallLeg
from .columns import Joints, within_heads
from .nodes import Nodes

COARSEST = 0.25  # of the storey height: the greatest element height, away from the slab


@dataclass(frozen=True)
class WallJoint:
    """Where one leg meets the slab."""

    stations: np.ndarray  # distances from the leg's start
    nodes: np.ndarray
    shells: Shells  # the leg's elements that touch those nodes


def add_walls(
    floor: Floor, mesh: Mesh, nodes: Nodes, joints: Joints, sizing: Sizing, modulus: float, poisson: float
) -> tuple[Shells, list[WallJoint]]:
    """The wall below is fixed at its foot. The top of the wall above moves only up and down, as one body."""
    at = samples(floor.height, sizing) * floor.height
    sizes = np.minimum(sizing.fine + 0.5 * at, max(COARSEST * floor.height, sizing.fine))
    rises = np.append(divide(sizes, floor.height), 1) * floor.height
    levels = np.concatenate([-rises[::-1], [0], rises])
    slab = len(rises)
    ends: dict[tuple[float, ...], np.ndarray] = {}

    def upright(xy: np.ndarray, above: bool) -> np.ndarray:
        """Nodes, (points, levels), with -1 above the slab where no wall stands."""
        count = len(levels) if above else slab + 1
        added = nodes.add(np.repeat(xy, count, axis=0), np.tile(levels[:count], len(xy))).reshape(len(xy), count)
        nodes.fixed[added[:, 0]] = True
        return np.pad(added, ((0, 0), (0, len(levels) - count)), constant_values=-1)

    for leg in sorted(floor.walls.legs, key=lambda leg: not leg.above):
        for point in (leg.start, leg.end):
            if tuple(point) not in ends:
                ends[tuple(point)] = upright(point[None], leg.above)
    cells, thickness, found, tops = [], [], [], []
    for leg in floor.walls.legs:
        stations = _stations(leg, floor, sizing)
        inner = upright(leg.start + stations[1:-1, None] * leg.along, leg.above)
        grid = np.vstack([ends[tuple(leg.start)], inner, ends[tuple(leg.end)]])[:, : None if leg.above else slab + 1]
        quads = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=2)
        touching = quads[:, slab - 1 : slab + 1].reshape(-1, 4)
        cells.append(quads.reshape(-1, 4))
        thickness.append(np.full(len(cells[-1]), leg.thickness))
        found.append(
            WallJoint(stations, grid[:, slab], Shells(touching, thickness[-1][: len(touching)], modulus, poisson))
        )
        tops += [grid[:, -1]] if leg.above else []
        point, head = within_heads(floor, joints, nodes.points[grid[:, slab], :2])
        nodes.tie(grid[point, slab], head[:, None])
    _tie_tops(nodes, tops)
    _tie_slab(floor, mesh, nodes, found)
    return Shells(np.concatenate(cells), np.concatenate(thickness), modulus, poisson), found


def _stations(leg: WallLeg, floor: Floor, sizing: Sizing) -> np.ndarray:
    at = shapely.points(leg.start + samples(leg.length, sizing)[:, None] * (leg.end - leg.start))
    peaks = shapely.union_all([tip.shape for tip in floor.walls.tips] + [column.shape for column in floor.columns])
    distance = np.nan_to_num(shapely.distance(peaks, at), nan=np.inf)
    return np.concatenate([[0], divide(sizing.at(distance), leg.length), [1]]) * leg.length


def _tie_tops(nodes: Nodes, tops: list[np.ndarray]) -> None:
    if not tops:
        return
    members = np.concatenate(tops)
    owners = np.repeat(np.arange(len(tops)), [len(top) for top in tops])
    touch = sparse.csr_array((np.ones(len(members)), (owners, members)))
    count, body = connected_components(touch @ touch.T)
    for index in range(count):
        top = np.unique(members[body[owners] == index])
        master = nodes.add(nodes.points[top, :2].mean(axis=0), nodes.points[top[0], 2], fixed=True)
        nodes.fixed[master, 2] = False
        nodes.tie(top, master)


def _tie_slab(floor: Floor, mesh: Mesh, nodes: Nodes, joints: list[WallJoint]) -> None:
    """Each node of the slab within a wall's thickness moves with the nearest point of the wall's centre line."""
    held = np.unique(mesh.cells[mesh.inside(floor.walls.footprint)])
    legs = floor.walls.legs
    along = np.array([(mesh.points[held] - leg.start) @ leg.along for leg in legs])
    along = np.clip(along, 0, [[leg.length] for leg in legs])
    feet = np.array([leg.start + at[:, None] * leg.along for leg, at in zip(legs, along, strict=True)])
    nearest = np.linalg.norm(feet - mesh.points[held], axis=2).round(6).argmin(axis=0)
    for index, joint in enumerate(joints):
        place = np.interp(along[index, nearest == index], joint.stations, np.arange(len(joint.stations)))
        first = np.minimum(place.astype(int), len(joint.stations) - 2)
        nodes.tie(held[nearest == index], joint.nodes[first[:, None] + [0, 1]], place - first)
