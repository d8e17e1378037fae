"""What a sequence of results on finer and finer meshes says of its limit."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

SLOWEST, FASTEST = 0.5, 2.0  # orders: a slower one is not convergence, and a faster one than the elements' is luck
SCATTER = 0.05  # values that stay within this share of each other have settled, even with no order


@dataclass(frozen=True)
class Trend:
    """The error is that of the finest mesh, as a share of the value."""

    status: str  # "converges", "settled", "diverges" or "undecided"
    order: float | None = None
    extrapolated: float | None = None
    error: float | None = None


def trend(sizes: np.ndarray, values: np.ndarray, singular: bool = False) -> Trend:
    """From the three finest meshes, by fitting value = limit + c · size^order.

    A quantity that theory knows may be `singular` is never called settled for changing little.
    """
    (a, b, c), last = sizes[-3:], values[-3:]
    first, second = np.diff(last)
    scale = max(np.abs(last).max(), 1e-12)
    spread, order = float(np.ptp(last) / scale), None
    if first * second > 0 and spread > 1e-9 and min(a / b, b / c) > 1.05:

        def misfit(power: float) -> float:
            return float(np.log((a**power - b**power) / (b**power - c**power) * second / first))

        order = -4.0 if misfit(-4) > 0 else 8.0 if misfit(8) < 0 else round(brentq(misfit, -4, 8.001), 4)
        if order >= SLOWEST and not (singular and spread > SCATTER):
            rest = second / ((b / c) ** min(order, FASTEST) - 1)
            return Trend("converges", order, float(last[-1] + rest), float(abs(rest) / scale))
    if not singular and first * second <= 0 and abs(second) < min(abs(first) / 4, SCATTER * scale / 2):
        return Trend(
            "settled", None, float(last[-1]), float(min(2 * abs(second) / scale, spread))
        )  # a swing that dies out
    if spread > SCATTER:
        return Trend("diverges", order)
    return Trend("undecided", order) if singular else Trend("settled", order, float(last[-1]), spread)
