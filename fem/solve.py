"""Displacements and reactions for all load cases from one factorisation."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from .assembly import assemble
from .factor import factorise
from .model import Model
from .ties import tie_matrix


class SolveError(Exception):
    """The structure is a mechanism."""


@dataclass(frozen=True)
class Solution:
    displacements: np.ndarray  # (nodes, 6, cases)
    reactions: np.ndarray  # (nodes, 6, cases) what fixed freedoms and springs apply to the structure


def solve(model: Model, loads: np.ndarray) -> Solution:
    """Solve for nodal loads (nodes, 6, cases)."""
    stiffness = assemble(model)
    springs = np.zeros(stiffness.shape[0]) if model.springs is None else model.springs.ravel()
    if springs.any():
        stiffness = stiffness + sparse.diags_array(springs)
    tie = tie_matrix(model.points, model.ties)
    fixed, tied = model.fixed.copy(), np.zeros_like(model.fixed)
    if model.ties is not None:
        fixed[model.ties.nodes], tied[model.ties.nodes] = False, True
    free = np.flatnonzero(~(fixed | tied))
    expand = tie[:, free]
    gather = expand.T.tocsr()
    try:
        back_substitute = factorise(gather @ stiffness @ expand, free // 6)
    except RuntimeError as error:
        raise SolveError("the stiffness matrix is singular") from error

    forces = loads.reshape(len(springs), -1)
    moves = expand @ back_substitute(gather @ forces)
    if model.bracing is not None:
        modes = _sway_modes(model.points, model.bracing)
        response = expand @ back_substitute(gather @ modes)
        holding = np.linalg.solve(modes.T @ response, modes.T @ moves)
        moves -= response @ holding
    if not np.isfinite(moves).all():
        raise SolveError("the displacements are not finite")
    reactions = -springs[:, None] * moves
    held = np.flatnonzero(fixed)
    carry = tie[:, held].T.tocsr()
    reactions[held] += (carry @ stiffness) @ moves - carry @ forces
    return Solution(moves.reshape(loads.shape), reactions.reshape(loads.shape))


def _sway_modes(points: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Bracing forces along x, along y and about z, spread over the nodes so that none is loaded locally."""
    x, y = (points[:, :2] - np.average(points[:, :2], axis=0, weights=weights)).T
    modes = np.zeros((len(points), 6, 3))
    modes[:, 0, 0] = modes[:, 1, 1] = weights
    modes[:, 0, 2], modes[:, 1, 2] = -y * weights, x * weights
    return modes.reshape(-1, 3)
