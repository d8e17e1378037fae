"""From the forces of each load to the forces that each cell is designed for."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from ..combinations import Combination
from .cells import Cells
from .strips import Peak, average, lay_strips
from .wood_armer import design_moments


@dataclass(frozen=True)
class Forces:
    """Per action. Moments and membrane forces stand at the cells' centres and then at further points on their sides."""

    moments: np.ndarray  # (n + m, 3, actions)
    membrane: np.ndarray | None  # the same
    owners: np.ndarray  # (m,) the cell of each further point


@dataclass(frozen=True)
class Demand:
    """Envelopes over one combination rule, with peaks averaged. None is negative."""

    combination: Combination
    moments: np.ndarray  # (n, 4) by layer
    tension: np.ndarray  # (n, 2) by axis, Nxy included
    compression: np.ndarray
    twist: np.ndarray  # (n,)
    membrane_shear: np.ndarray


def demands(
    cells: Cells, forces: Forces, peaks: list[Peak], strength: list[Combination], service: list[Combination]
) -> list[Demand]:
    """One for each rule. Those for cracks leave twist out."""
    count = len(cells.areas)
    strips = [lay_strips(cells, peaks, axis) for axis in (0, 1)]
    exposed, covered = np.flatnonzero(~cells.covered), np.flatnonzero(cells.covered)
    # A cell inside a support has no forces of its own; the bars that cross it are those of the nearest face.
    distance, nearest = KDTree(cells.centres[exposed]).query(cells.centres[covered], k=[1, 2, 3, 4])
    nearest = exposed[np.where(distance <= distance[:, :1] + 1e-6, nearest, nearest[:, :1])]

    result: list[Demand] = []
    for combination in strength + service:
        twisted = len(result) < len(strength)
        if twisted:
            moments = design_moments(forces.moments, combination, corrected=forces.membrane is None)
            twist = combination.greatest_either(0, forces.moments[:, 2])
        by_axis = []
        for axis in (0, 1):
            whole = direct = _direct(forces, combination, axis)
            if twisted:
                whole = np.column_stack(
                    [moments[:, 2 * axis : 2 * axis + 2], twist, _membrane(forces, combination, axis)]
                )
                direct = np.minimum(direct, whole)
            whole[covered] = direct[covered] = 0
            averaged = average(strips[axis], direct, whole - direct, forces.owners)
            averaged[covered] = np.maximum(averaged[covered], averaged[nearest].max(axis=1))
            by_axis.append(averaged)
        bottom, top, twists, tension, compression, shears = np.stack(by_axis, axis=2).transpose(1, 0, 2)
        layers = np.stack([bottom, top], axis=2).reshape(count, 4)
        result.append(Demand(combination, layers, tension, compression, twists.max(axis=1), shears.max(axis=1)))
    return result


def _membrane(forces: Forces, combination: Combination, axis: int) -> np.ndarray:
    """Greatest tension, compression and in-plane shear, (points, 3)."""
    if forces.membrane is None:
        return np.zeros((len(forces.moments), 3))
    direct, shear = forces.membrane[:, axis], forces.membrane[:, 2]
    return np.column_stack([combination.greatest_either(base, shear) for base in (direct, -direct, 0)]).clip(0)


def _direct(forces: Forces, combination: Combination, axis: int) -> np.ndarray:
    """The six fields as they would be with no Mxy and no Nxy."""
    result = np.zeros((len(forces.moments), 6))
    for column, values in ((0, forces.moments), (3, forces.membrane)):
        if values is not None:
            result[:, column : column + 2] = np.column_stack(
                [combination.greatest(s * values[:, axis]) for s in (1, -1)]
            )
    return result.clip(0)
