"""Design moments for orthogonal bars, enveloped over a combination rule.

Capacities mx + k·|mxy| and my + |mxy|/k satisfy the yield condition (mx* − mx)(my* − my) ≥ mxy² for any k > 0. Wood and
Armer take k = 1, or, where one direction then needs no steel, the k that leaves it at zero. With k held fixed at a
place both forms are linear but for a sign, so their envelopes are exact and serve every choice of loads at once.
"""

import numpy as np

from ..combinations import Combination


def design_moments(moments: np.ndarray, combination: Combination, corrected: bool = True) -> np.ndarray:
    """From Mx, My, Mxy per action, (n, 3, actions), the moments that AS1 to AS4 must carry, (n, 4)."""
    result = np.empty((len(moments), 4))
    twist = moments[:, 2]
    for face, sign in enumerate((1, -1)):
        direct = sign * moments[:, 0], sign * moments[:, 1]
        needs = np.column_stack([combination.greatest_either(m, twist) for m in direct])
        for idle, busy in ((0, 1), (1, 0)) if corrected else ():
            rows = np.flatnonzero((needs[:, idle] < 0) & (needs[:, busy] > 0))
            needs[rows[:, None], [idle, busy]] = _shift(
                direct[idle][rows], direct[busy][rows], twist[rows], combination
            )
        result[:, face::2] = needs
    return np.maximum(result, 0)


def _shift(idle: np.ndarray, busy: np.ndarray, twist: np.ndarray, combination: Combination) -> np.ndarray:
    """Use the idle direction's reserve: k comes from the loads that govern the busy one."""
    plus, minus = combination.greatest(busy + twist), combination.greatest(busy - twist)
    factors = combination.factors(busy + np.where(plus >= minus, 1, -1)[:, None] * twist)
    reserve, torque = -(factors * idle).sum(axis=1), np.abs((factors * twist).sum(axis=1))
    k = np.clip(reserve / np.maximum(torque, 1e-12), 1, 1e6)[:, None]
    shifted = np.column_stack(
        [combination.greatest_either(idle, k * twist), combination.greatest_either(busy, twist / k)]
    )
    basic = np.column_stack([np.zeros(len(k)), np.maximum(plus, minus)])
    return np.where(shifted.clip(0).sum(axis=1, keepdims=True) < basic[:, 1:], shifted, basic)


def turn_tensor(values: np.ndarray, angle: float) -> np.ndarray:
    """Components (n, 3, ...) in the order xx, yy, xy, in axes turned anticlockwise by an angle."""
    c, s = np.cos(angle), np.sin(angle)
    turn = np.array([[c * c, s * s, 2 * c * s], [s * s, c * c, -2 * c * s], [-c * s, c * s, c * c - s * s]])
    return turn @ values if angle else values
