"""Properties of plain shapes."""

from typing import Any

import numpy as np


def torsion_constant(width: Any, height: Any) -> Any:
    """Saint-Venant's constant for a rectangle, by the usual fit to the series."""
    short, long = np.minimum(width, height), np.maximum(width, height)
    return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
