"""Put slab, columns, walls, beams and supports into one model."""

from dataclasses import dataclass

import numpy as np

from flatslab.fem import Model, Shells, line_shares, pressure_shares
from flatslab.meshing import Mesh

from ...case.case import Case
from ...case.floor import Floor
from ...errors import Refusal
from ..mesh import sizing_of
from .beams import Rib, make_rib
from .columns import Joints, add_columns
from .nodes import Nodes, chains, links
from .walls import WallJoint, add_walls


@dataclass(frozen=True)
class Structure:
    mesh: Mesh
    model: Model  # its first shells are the slab
    covered: np.ndarray  # (elements,) True within a rigid head or a wall
    shares: np.ndarray  # (elements, 4) the area that each corner carries
    joints: Joints
    walls: list[WallJoint]
    ribs: list[Rib]
    supports: list[np.ndarray]  # the nodes of each
    creases: np.ndarray  # node pairs along lines that apply force to the slab
    held: np.ndarray  # node pairs along lines that apply moment too
    snap: float

    @property
    def slab(self) -> Shells:
        return self.model.shells[0]


@dataclass(frozen=True)
class Moduli:
    slab: float
    ribs: float
    upright: float  # columns and walls


def build_structure(case: Case, mesh: Mesh, moduli: Moduli | None = None) -> Structure:
    """With the moduli that the case asks for, unless others are given."""
    floor, sizing, poisson = case.floor, sizing_of(case), case.spec.materials.poisson
    factors = case.code.reduced_stiffness() if case.spec.analysis.stiffness == "reduced" else (1.0, 1.0)
    moduli = moduli or Moduli(*(factors[index] * case.materials.concrete.modulus for index in (0, 0, 1)))
    membrane = any(beam.position != "centred" for beam in floor.beams)
    thickness = np.full(len(mesh.cells), floor.thickness)
    for zone in floor.zones:
        thickness[mesh.inside(zone.shape)] = zone.thickness
    covered = np.zeros(len(mesh.cells), dtype=bool)
    if not floor.covered.is_empty:
        covered[mesh.inside(floor.covered)] = True

    nodes = Nodes(mesh, membrane)
    shells = [Shells(mesh.cells, thickness, moduli.slab, poisson, membrane)]
    joints = add_columns(floor, mesh, nodes, moduli.upright, poisson)
    walls: list[WallJoint] = []
    if floor.walls.legs:
        wall_shells, walls = add_walls(floor, mesh, nodes, joints, sizing, moduli.upright, poisson)
        shells.append(wall_shells)
    for column, tied in zip(floor.columns, nodes.is_tied(joints.nodes), strict=True):
        if tied and not column.elastic:
            raise Refusal(column.key, f"{column.id} touches another support, so cannot be a {column.model} point")
    ribs = [make_rib(beam, floor, mesh, sizing.snap, moduli.ribs, poisson) for beam in floor.beams]
    springs, rows = _add_supports(floor, mesh, nodes, sizing.snap)

    shares = pressure_shares(mesh.points, mesh.cells)
    bracing = None
    if membrane and (walls or len(joints.owners)):
        bracing = np.bincount(mesh.cells.ravel(), shares.ravel(), len(nodes.points))
    elif membrane:
        _hold_in_plane(mesh, nodes)
    bars = tuple(group for group in (joints.bars, *(rib.bars for rib in ribs)) if len(group.nodes))
    model = Model(nodes.points, nodes.fixed, tuple(shells), bars, springs, nodes.ties(), bracing)

    clamps = [bool(support.kind == "fixed" or support.rotational) for support in floor.supports]
    lines = [load.shape for load in floor.loads if load.shape is not None and load.shape.geom_type == "LineString"]
    creases = [row for own in rows for row in own] + [row for line in lines for row in chains(mesh, line, sizing.snap)]
    held = [links(own) for own, clamp in zip(rows, clamps, strict=True) if clamp] + [rib.bars.nodes for rib in ribs]
    supports = [np.unique(np.concatenate(own)) for own in rows]
    held_pairs = np.concatenate([links([]), *held])
    return Structure(
        mesh, model, covered, shares, joints, walls, ribs, supports, links(creases), held_pairs, sizing.snap
    )


def _add_supports(floor: Floor, mesh: Mesh, nodes: Nodes, snap: float) -> tuple[np.ndarray, list[list[np.ndarray]]]:
    """Supports act on deflection and slope alone, so they cause no arching."""
    springs, found = np.zeros(nodes.fixed.shape), []
    for support in floor.supports:
        point = np.array(support.shape.coords[0])
        rows = chains(mesh, support.shape, snap) or [np.array([mesh.nearest_node(point)])]
        for row in rows:
            share = line_shares(mesh.points[row]) if support.shape.length else np.ones(1)
            springs[row, 2:5] += np.outer(share, [support.stiffness, support.rotational, support.rotational])
            nodes.fixed[row, 2:5] |= [support.kind != "spring", support.kind == "fixed", support.kind == "fixed"]
        found.append(rows)
    return springs, found


def _hold_in_plane(mesh: Mesh, nodes: Nodes) -> None:
    """Three restraints, which take no force, for a floor that nothing else holds in plan."""
    free = np.flatnonzero(~nodes.is_tied(np.arange(len(mesh.points))))
    nodes.fixed[free[mesh.points[free, 0].argmin()], :2] = True
    nodes.fixed[free[mesh.points[free, 0].argmax()], 1] = True
