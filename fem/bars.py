"""Timoshenko bars on rigid arms."""

import numpy as np

from .model import Bars
from .shell import block_diagonal
from .ties import rigid_arm


def bar_matrices(points: np.ndarray, bars: Bars) -> np.ndarray:
    """Stiffness in global axes, (n, 12, 12)."""
    local, turn = _local(points, bars)
    return turn.transpose(0, 2, 1) @ local @ turn


def bar_forces(points: np.ndarray, bars: Bars, displacements: np.ndarray, local: bool = False) -> np.ndarray:
    """What the nodes apply to each bar's ends, (n, 2, 6, cases).

    In global axes about the nodes, or with `local` in the bar's axes about its own centroid.
    """
    stiffness, turn = _local(points, bars)
    forces = stiffness @ turn @ displacements[bars.nodes].reshape(len(turn), 12, -1)
    return (forces if local else turn.transpose(0, 2, 1) @ forces).reshape(len(turn), 2, 6, -1)


def _local(points: np.ndarray, bars: Bars) -> tuple[np.ndarray, np.ndarray]:
    span = points[bars.nodes[:, 1]] - points[bars.nodes[:, 0]]
    length = np.linalg.norm(span, axis=1)
    normal = np.cross(span, bars.side)
    axes = np.stack([span, np.cross(normal, span), normal], axis=1)
    axes /= np.linalg.norm(axes, axis=2, keepdims=True)
    arms = np.zeros((len(span), 12, 12))
    arms[:, :6, :6] = arms[:, 6:, 6:] = rigid_arm(bars.offset)

    stiffness = np.zeros((len(span), 12, 12))

    def add(rigidity: np.ndarray, mode: dict[int, np.ndarray | float]) -> None:
        vector = np.zeros((len(span), 12))
        for freedom, value in mode.items():
            vector[:, freedom] = value
        stiffness[:] += rigidity[:, None, None] * vector[:, :, None] * vector[:, None]

    add(bars.axial / length, {0: -1, 6: 1})
    add(bars.torsional / length, {3: -1, 9: 1})
    for rigidity, move, spin, sign in ((bars.bending_z, 1, 5, 1), (bars.bending_y, 2, 4, -1)):
        add(rigidity / length, {spin: -1, spin + 6: 1})  # uniform bending
        sway = 12 * rigidity / length**3 / (1 + 12 * rigidity / (bars.shear * length**2))
        add(sway, {move: 1, move + 6: -1, spin: sign * length / 2, spin + 6: sign * length / 2})
    return stiffness, block_diagonal(axes, 4) @ arms
