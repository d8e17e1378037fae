"""Find a mechanism from the supports alone: a load that does not excite it would solve without complaint."""

from typing import Literal

import numpy as np

IN_LINE = 0.02  # m; supports within this distance of one line are on it


def free_motion(supports: np.ndarray, clamped: bool) -> Literal["falls", "tips"] | None:
    """How a plate in one piece can move as a rigid body on vertical supports at points (n, 2), if it can.

    `clamped` says that some support also holds both rotations.
    """
    if not len(supports):
        return "falls"
    if clamped:
        return None
    arms = supports - supports.mean(axis=0)
    across = np.linalg.eigh(arms.T @ arms)[1][:, 0]
    return "tips" if np.abs(arms @ across).max() < IN_LINE else None
