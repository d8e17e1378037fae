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


class Solver:
    """A factorised model. Forces and displacements are (6 · nodes, cases); forces may be sparse."""

    def __init__(self, model: Model) -> None:
        stiffness = assemble(model)
        self._springs = sparse.diags_array(
            np.zeros(stiffness.shape[0]) if model.springs is None else model.springs.ravel()
        ).tocsr()
        self._springs.eliminate_zeros()
        stiffness = stiffness + self._springs if self._springs.nnz else stiffness
        tie = tie_matrix(model.points, model.ties)
        fixed, tied = model.fixed.copy(), np.zeros_like(model.fixed)
        if model.ties is not None:
            fixed[model.ties.nodes], tied[model.ties.nodes] = False, True
        free, held = np.flatnonzero(~(fixed | tied)), np.flatnonzero(fixed)
        carry = tie[:, held].T.tocsr()
        holding = carry @ stiffness
        loaded = (np.diff(holding.indptr) > 0) | (held % 6 == 2)  # the rest only stand in for a missing membrane
        self._held, self._carry, self._holding = held[loaded], carry[loaded], holding[loaded]
        self._expand = tie[:, free]
        self._gather = self._expand.T.tocsr()
        stiffness = self._gather @ stiffness @ self._expand
        try:
            self._back_substitute = factorise(stiffness, free // 6, model.points)
        except ArithmeticError as error:
            raise SolveError("the stiffness matrix is singular") from error
        self._bracing = None
        if model.bracing is not None:
            modes = _sway_modes(model.points, model.bracing)
            response = self.displacements(modes)
            self._bracing = response, np.linalg.solve(modes.T @ response, modes.T)

    def displacements(self, forces: np.ndarray | sparse.sparray) -> np.ndarray:
        moves = self._expand @ self._back_substitute(_dense(self._gather @ forces))
        if self._bracing is not None:
            moves -= self._bracing[0] @ (self._bracing[1] @ moves)
        return moves

    def solve(self, forces: np.ndarray | sparse.sparray) -> Solution:
        moves = self.displacements(forces)
        reactions = -self._springs @ moves
        reactions[self._held] += self._holding @ moves - _dense(self._carry @ forces)
        return Solution(*(values.reshape(-1, 6, moves.shape[1]) for values in (moves, reactions)))


def solve(model: Model, loads: np.ndarray) -> Solution:
    """Solve for nodal loads (nodes, 6, cases)."""
    return Solver(model).solve(loads.reshape(6 * len(loads), -1))


def _dense(values: np.ndarray | sparse.sparray) -> np.ndarray:
    return values if isinstance(values, np.ndarray) else values.toarray()


def _sway_modes(points: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Bracing forces along x, along y and about z, spread over the nodes so that none is loaded locally."""
    x, y = (points[:, :2] - np.average(points[:, :2], axis=0, weights=weights)).T
    modes = np.zeros((len(points), 6, 3))
    modes[:, 0, 0] = modes[:, 1, 1] = weights
    modes[:, 0, 2], modes[:, 1, 2] = -y * weights, x * weights
    return modes.reshape(-1, 3)
