"""The nodes of a model while it is being built, with what holds and ties them."""

from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike

from flatslab.fem import Ties
from flatslab.meshing import Mesh

IN_PLANE = [0, 1, 5]


class Nodes:
    """The slab's nodes come first. Without membrane action every node in the slab's plane is held in that plane."""

    def __init__(self, mesh: Mesh, membrane: bool) -> None:
        self.membrane = membrane
        self.points = np.empty((0, 3))
        self.fixed = np.empty((0, 6), dtype=bool)
        self.masters = np.empty((0, 2), dtype=int)  # -1 where a node is not tied
        self.share = np.empty(0)
        self.add(mesh.points, 0.0)

    def add(self, xy: ArrayLike, z: ArrayLike, fixed: bool = False) -> np.ndarray:
        plan = np.reshape(xy, (-1, 2))
        points = np.column_stack([plan, np.broadcast_to(z, len(plan))])
        held = np.full((len(points), 6), fixed)
        held[:, IN_PLANE] |= (points[:, 2:] == 0) & (not self.membrane)
        self.points, self.fixed = np.vstack([self.points, points]), np.vstack([self.fixed, held])
        self.masters = np.vstack([self.masters, np.full((len(points), 2), -1)])
        self.share = np.append(self.share, np.zeros(len(points)))
        return np.arange(len(self.points) - len(points), len(self.points))

    def is_tied(self, nodes: np.ndarray) -> np.ndarray:
        return self.masters[nodes, 0] >= 0

    def tie(self, nodes: np.ndarray, masters: ArrayLike, share: ArrayLike = 0.0) -> None:
        """A node keeps its first tie."""
        new = ~self.is_tied(nodes)
        self.masters[nodes[new]] = np.broadcast_to(masters, (len(nodes), 2))[new]
        self.share[nodes[new]] = np.broadcast_to(share, len(nodes))[new]

    def ties(self) -> Ties | None:
        tied = np.flatnonzero(self.masters[:, 0] >= 0)
        return Ties(tied, self.masters[tied], self.share[tied]) if len(tied) else None


def chains(mesh: Mesh, line: shapely.Geometry, snap: float) -> list[np.ndarray]:
    """The slab's nodes along each straight piece of a line."""
    return [mesh.nodes_along(start, end, 1.5 * snap) for start, end in pairwise(shapely.get_coordinates(line))]


def links(rows: list[np.ndarray]) -> np.ndarray:
    """Neighbouring pairs, (n, 2), in rows of nodes."""
    return np.concatenate([np.empty((0, 2), dtype=int), *(np.column_stack([row[:-1], row[1:]]) for row in rows)])
