"""Rigid column heads, and the columns below and above them."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from flatslab.design.sections.shapes import torsion_constant
from flatslab.fem import Bars
from flatslab.meshing import Mesh

from ...case.floor import Column, Floor
from .nodes import Nodes


@dataclass(frozen=True)
class Joints:
    nodes: np.ndarray  # (columns,) at each column's centre, in the slab's plane
    heads: np.ndarray  # (columns,) the node that each rigid head moves with; heads that touch share one
    column_of: np.ndarray  # (slab nodes,) the column that holds each node, or -1
    bars: Bars  # each starts at its joint
    owners: np.ndarray  # (bars,) the column
    upper: np.ndarray  # (bars,)


def add_columns(floor: Floor, mesh: Mesh, nodes: Nodes, modulus: float, poisson: float) -> Joints:
    columns = floor.columns
    rigid = np.array([column.joint == "rigid" for column in columns], dtype=bool)
    centres = np.reshape([column.centre for column in columns], (-1, 2))
    joints = np.empty(len(columns), dtype=int)
    joints[rigid] = nodes.add(centres[rigid], 0.0)
    joints[~rigid] = [mesh.nearest_node(centre) for centre in centres[~rigid]]
    heads, column_of = _tie_heads(columns, mesh, nodes, joints)
    column_of[joints[~rigid]] = np.flatnonzero(~rigid)
    for column, joint in zip(columns, joints, strict=True):
        if not column.elastic:
            nodes.fixed[joint, [2, 3, 4] if column.model == "fixed" else 2] = True

    below = [index for index, column in enumerate(columns) if column.elastic]
    above = [index for index, column in enumerate(columns) if column.model == "both"]
    owners, upper = np.array(below + above, dtype=int), np.arange(len(below + above)) >= len(below)
    ends = nodes.add(nodes.points[joints[owners], :2], np.where(upper, floor.height, -floor.height), fixed=True)
    area, about_x, about_y, torsion = np.reshape([_section(columns[index]) for index in owners], (-1, 4)).T
    angle = np.array([columns[index].angle for index in owners])
    rigidity = modulus / (2 + 2 * poisson)
    bars = Bars(
        np.column_stack([joints[owners], ends]),
        np.column_stack([np.cos(angle), np.sin(angle), 0 * angle]),
        np.zeros((len(owners), 3)),
        modulus * area * ~upper,
        rigidity * torsion,
        modulus * about_x,
        modulus * about_y,
        rigidity * area * 5 / 6,
    )
    return Joints(joints, heads, column_of, bars, owners, upper)


def _tie_heads(
    columns: tuple[Column, ...], mesh: Mesh, nodes: Nodes, joints: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Heads that share a node of the slab are one body."""
    owner, held = [np.empty(0, dtype=int)], [np.empty(0, dtype=int)]
    for index, column in enumerate(columns):
        if column.joint == "rigid":
            inside = np.unique(mesh.cells[mesh.inside(column.shape)])
            held.append(inside if len(inside) else np.array([mesh.nearest_node(column.centre)]))
            owner.append(np.full(len(held[-1]), index))
    owners, members = np.concatenate(owner), np.concatenate(held)
    touch = sparse.csr_array((np.ones(len(owners)), (owners, members)), shape=(len(columns), len(mesh.points)))
    body = connected_components(touch @ touch.T)[1]
    heads = joints[np.unique(body, return_index=True)[1][body]]
    nodes.tie(members, heads[owners, None])
    nodes.tie(joints[heads != joints], heads[heads != joints, None])
    column_of = np.full(len(mesh.points), -1)
    column_of[members] = owners
    return heads, column_of


def within_heads(floor: Floor, joints: Joints, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Which of some points lie in a rigid head, and that head's node."""
    shapes = [column.shape if column.joint == "rigid" else None for column in floor.columns]
    point, column = shapely.STRtree(shapes).query(shapely.points(xy), "dwithin", 1e-4)
    return point, joints.heads[column]


def _section(column: Column) -> tuple[float, float, float, float]:
    """Area, second moments about the column's own x and y, and torsion constant."""
    x, y = column.size
    if column.round:
        return column.area, np.pi * x**4 / 64, np.pi * x**4 / 64, np.pi * x**4 / 32
    return column.area, x * y**3 / 12, y * x**3 / 12, float(torsion_constant(x, y))
