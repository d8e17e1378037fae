"""Reinforcing bars as they are sold."""

from typing import Any

import numpy as np

DIAMETERS = tuple(mm / 1000 for mm in (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40))
DENSITY = 7850.0  # kg/m³


def bar_area(diameter: Any) -> Any:
    return np.pi * diameter**2 / 4


def bar_mass(diameter: Any, length: Any = 1.0) -> Any:
    return DENSITY * bar_area(diameter) * length


def round_up(value: Any, step: float) -> Any:
    return np.round(np.ceil(np.divide(value, step) - 1e-6) * step, 9)


def round_down(value: Any, step: float) -> Any:
    return np.round(np.floor(np.divide(value, step) + 1e-6) * step, 9)
