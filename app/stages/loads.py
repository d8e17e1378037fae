"""Loads as nodal forces."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from flatslab.design.combinations import Action, Combination
from flatslab.fem import line_shares

from ..case.case import Case
from ..case.floor import Load
from ..case.loads import SELF_WEIGHT, own_combinations
from .structure.build import Structure
from .structure.nodes import chains


@dataclass(frozen=True)
class Loading:
    """Forces are characteristic and positive downward."""

    actions: list[Action]
    nodal: sparse.csr_array  # (slab nodes, actions)
    pressure: sparse.csr_array  # (elements, actions) the part that is spread over elements
    combinations: list[Combination]
    owners: list[int]  # the action that each of the floor's loads belongs to

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(action.name for action in self.actions))

    @property
    def full(self) -> np.ndarray:
        """The factors of the first combination with every load in place, for showing fields."""
        return self.combinations[0].adverse

    def weights(self, name: str) -> np.ndarray:
        """The factors on the actions that give one load case."""
        return np.array([action.name == name for action in self.actions], dtype=float)


def apply_loads(case: Case, structure: Structure) -> Loading:
    mesh = structure.mesh
    spread: dict[Action, np.ndarray] = {}
    direct: dict[Action, np.ndarray] = {}

    def vectors(action: Action) -> tuple[np.ndarray, np.ndarray]:
        return spread.setdefault(action, np.zeros(len(mesh.cells))), direct.setdefault(
            action, np.zeros(len(mesh.points))
        )

    if case.spec.slab.self_weight:
        pressure, forces = vectors(Action(SELF_WEIGHT, "permanent", case.code.self_weight_factor(), 1.0))
        weight = case.spec.materials.unit_weight
        pressure += weight * structure.slab.thickness
        for rib in structure.ribs:
            np.add.at(forces, rib.bars.nodes, weight * rib.volumes[:, None] / 2)
    for load in case.floor.loads:
        _add(load, structure, *vectors(Action(load.name, load.kind, load.factor, load.sustained)))

    actions = list(spread)
    pressures, nodal = (sparse.csr_array(np.column_stack(list(table.values()))) for table in (spread, direct))
    where = (mesh.cells.ravel(), np.repeat(np.arange(len(mesh.cells)), 4))
    nodal += sparse.csr_array((structure.shares.ravel(), where)) @ pressures
    rules = own_combinations(case.spec.combinations, actions) or case.code.combinations(actions)
    owners = [actions.index(Action(one.name, one.kind, one.factor, one.sustained)) for one in case.floor.loads]
    return Loading(actions, nodal, pressures, rules, owners)


def _add(load: Load, structure: Structure, pressure: np.ndarray, forces: np.ndarray) -> None:
    """Snapping may move an outline a little; the load's total is kept."""
    mesh, shape = structure.mesh, load.shape
    if shape is None:
        pressure += load.value
    elif shape.area and len(inside := mesh.inside(shape)):
        pressure[inside] += load.force / mesh.areas[inside].sum()
    elif shape.geom_type == "LineString" and (rows := [r for r in chains(mesh, shape, structure.snap) if len(r) > 1]):
        shares = np.concatenate([line_shares(mesh.points[row]) for row in rows])
        np.add.at(forces, np.concatenate(rows), load.force * shares / shares.sum())
    else:
        forces[mesh.nearest_node(np.array(shape.centroid.coords[0]))] += load.force
