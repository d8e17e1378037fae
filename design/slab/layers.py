"""The four layers of bars: AS1 bottom along x, AS2 top along x, AS3 bottom along y, AS4 top along y."""

from dataclasses import dataclass

import numpy as np

from ..sections.stress_block import Rectangle

LAYERS = ("AS1", "AS2", "AS3", "AS4")


def axis_of(layer: int) -> int:
    return layer // 2


def is_top(layer: int) -> bool:
    return layer % 2 == 1


def opposite(layer: int) -> int:
    """The layer that runs the same way on the other face."""
    return layer ^ 1


def crossing(layer: int) -> int:
    """The layer that runs the other way on the same face."""
    return layer ^ 2


@dataclass(frozen=True)
class Stacking:
    bottom_cover: float
    top_cover: float
    outer: int  # the axis of the bars nearer to the faces

    def axis_distances(self, diameters: np.ndarray) -> np.ndarray:
        """From each layer's face to its bars' axis, for bar diameters (..., 4)."""
        inner = np.array([axis_of(layer) != self.outer for layer in range(4)])
        beneath = diameters[..., [crossing(layer) for layer in range(4)]] * inner
        return np.tile([self.bottom_cover, self.top_cover], 2) + beneath + diameters / 2


def strip_section(thickness: np.ndarray, distances: np.ndarray, layer: int) -> Rectangle:
    """One metre of slab with the given layer in tension."""
    return Rectangle(1.0, thickness, thickness - distances[..., layer], distances[..., opposite(layer)])
