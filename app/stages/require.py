"""Required steel, and the slab's checks that do not depend on the bars chosen."""

from dataclasses import dataclass

import numpy as np

from flatslab.design.bars import DENSITY
from flatslab.design.checks import Check
from flatslab.design.slab.demand import Demand, Forces, demands
from flatslab.design.slab.required import Requirement, required_steel
from flatslab.design.slab.shear import check_shear, design_shear

from ..case.case import Case
from .analyse import Analysis
from .peaks import bearings, find_peaks
from .soffits import Soffits, find_soffits
from .transfer import Transfer


@dataclass(frozen=True)
class Demands:
    """What the slab must carry, whatever its bars."""

    bending: list[Demand]
    shear: np.ndarray
    soffits: Soffits


@dataclass(frozen=True)
class Required:
    steel: Requirement
    distances: np.ndarray  # (elements, 4) from each layer's face to its bars' axis
    shear: np.ndarray  # (elements,) utilisation in one-way shear
    checks: list[Check]
    mass: np.ndarray  # (4,) kg


def slab_forces(analysis: Analysis) -> Forces:
    recovery = analysis.recovery

    def with_kinks(values: np.ndarray) -> np.ndarray:
        at_kinks = recovery.to_kinks @ values.reshape(len(values), -1)
        return np.concatenate([values, at_kinks.reshape(-1, *values.shape[1:])])

    membrane = None if analysis.membrane is None else with_kinks(analysis.membrane)
    return Forces(with_kinks(analysis.moments), membrane, recovery.kink_elements)


def find_demands(case: Case, analysis: Analysis, transfers: list[Transfer]) -> Demands:
    peaks, cells = find_peaks(case.floor), analysis.cells
    bending = demands(cells, slab_forces(analysis), peaks, analysis.loading.combinations)
    for transfer in transfers:
        transfer.impose(bending)
    return Demands(
        bending,
        design_shear(cells, case.floor.region, bearings(case.floor), analysis.shear, peaks, case.code),
        find_soffits(case.floor, analysis.structure.mesh),
    )


def require(case: Case, analysis: Analysis, needs: Demands, diameters: np.ndarray) -> Required:
    """For the thickest bars of each layer, (4,) or (elements, 4)."""
    cells = analysis.cells
    distances = case.stacking.axis_distances(np.broadcast_to(diameters, (len(cells.areas), 4)))
    distances[:, ::2] += (cells.thickness - needs.soffits.levels)[:, None]
    doubly = case.spec.reinforcement.compression_steel
    steel = required_steel(cells, needs.bending, distances, case.code, case.materials, doubly)
    utilisation, shear = check_shear(
        cells, needs.shear, needs.bending, distances, steel.areas, case.code, case.materials
    )
    return Required(steel, distances, utilisation, [*steel.checks, shear], DENSITY * cells.areas @ steel.areas)
