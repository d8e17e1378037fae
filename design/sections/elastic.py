"""Elastic rectangular sections with steel, whole and cracked."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .stress_block import Rectangle


@dataclass(frozen=True)
class Reinforced:
    """Each field is a number or an array."""

    shape: Rectangle
    tension: Any  # areas of steel
    compression: Any
    diameter: Any  # of the tension bars

    def whole(self, ratio: Any) -> tuple[Any, Any, Any]:
        """Area, distance from the tension face to the centroid, and second moment, with steel counted `ratio` times."""
        shape = self.shape
        areas = (shape.width * shape.height, ratio * self.tension, ratio * self.compression)
        heights = (shape.height / 2, shape.height - shape.depth, shape.height - shape.top_bars)
        area = sum(areas)
        centroid = sum(part * height for part, height in zip(areas, heights, strict=True)) / area
        shifted = sum(part * (height - centroid) ** 2 for part, height in zip(areas, heights, strict=True))
        return area, centroid, shape.width * shape.height**3 / 12 + shifted

    def cracked(self, tension_ratio: Any, compression_ratio: Any) -> tuple[Any, Any]:
        """Depth of the compressed zone and second moment in pure bending, with no concrete in tension."""
        shape = self.shape
        below, above = tension_ratio * self.tension, compression_ratio * self.compression
        half = (below + above) / shape.width
        depth = np.sqrt(half**2 + 2 * (below * shape.depth + above * shape.top_bars) / shape.width) - half
        return depth, shape.width * depth**3 / 3 + below * (shape.depth - depth) ** 2 + above * (
            depth - shape.top_bars
        ) ** 2


@dataclass(frozen=True)
class ServiceForces:
    """Characteristic moments, not negative, and axial forces, positive in tension."""

    full: Any
    long: Any
    full_tension: Any = 0.0
    long_tension: Any = 0.0
