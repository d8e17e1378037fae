"""Refine the mesh until the numbers that design rests on stop changing."""

import numpy as np

from flatslab.design.checks import Check, Term

from ..case.case import Case
from ..errors import Refusal
from .analyse import analyse
from .loads import apply_loads
from .mesh import check_mesh_size, make_mesh
from .require import Demands, find_demands
from .structure.build import build_structure

STEP = 0.7
MOST_STEPS = 6


def key_moments(needs: Demands) -> np.ndarray:
    """The greatest design moment of each layer."""
    return np.max([demand.moments.max(axis=0) for demand in needs.bending], axis=0)


def choose_size(case: Case) -> tuple[Case, list[Check]]:
    """The first size at which deflection and design moments are within the tolerance of those of the size before."""
    previous, change, tolerance = None, 1.0, case.spec.mesh.tolerance
    chosen = case = case.with_values({"mesh.size": float(f"{case.size:.2g}")})
    for step in range(MOST_STEPS):
        try:
            check_mesh_size(case)
        except Refusal:
            break
        structure = build_structure(case, make_mesh(case))
        analysis = analyse(structure, apply_loads(case, structure))
        values = np.append(key_moments(find_demands(case, analysis, [])), np.abs(analysis.deflection.sum(axis=1)).max())
        # A moment that is small beside the others sets no steel, and is judged against a fifth of the greatest.
        scale = np.maximum(values, np.append(np.full(4, 0.2 * values[:4].max()), 1e-12))
        chosen, change = case, float((np.abs(values - previous) / scale).max()) if step else change
        if change <= tolerance:
            break
        previous, case = values, case.with_values({"mesh.size": float(f"{case.size * STEP:.2g}")})
    sides = Term("δ", change, "%"), Term("δ_max", tolerance, "%")
    return chosen, [Check("mesh", "", "δ ≤ δ_max", *sides, (Term("a", chosen.size, "m"),))]
