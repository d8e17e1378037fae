"""Mesh, stiffness and loads in; forces out. Units are kN and m, and z points up.

Every node has six freedoms in this order: ux, uy, uz, rx, ry, rz.
"""

from .bars import bar_forces
from .loads import line_shares, pressure_shares
from .model import Bars, Model, Shells, Ties
from .recovery import Recovery, build_recovery
from .resultants import curvature_matrix, nodal_forces, resultants
from .solve import Solution, SolveError, Solver, solve
from .stability import free_motion

__all__ = [
    "Bars",
    "Model",
    "Recovery",
    "Shells",
    "Solution",
    "SolveError",
    "Solver",
    "Ties",
    "bar_forces",
    "build_recovery",
    "curvature_matrix",
    "free_motion",
    "line_shares",
    "nodal_forces",
    "pressure_shares",
    "resultants",
    "solve",
]
