"""The slab as a set of convex cells, each with one value of every field."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely


@dataclass(frozen=True)
class Cells:
    corners: np.ndarray  # (n, 4, 2); a triangle repeats a corner
    centres: np.ndarray
    areas: np.ndarray
    thickness: np.ndarray
    covered: np.ndarray  # True inside a column or a wall

    @cached_property
    def low(self) -> np.ndarray:
        return self.corners.min(axis=1)

    @cached_property
    def high(self) -> np.ndarray:
        return self.corners.max(axis=1)

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.polygons(self.corners))

    def overlap(self, low: np.ndarray, high: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The cells that a rectangle meets, and the share of each that lies in it."""
        near = np.sort(self.tree.query(shapely.box(*low, *high)))
        share = np.ones(len(near))
        cut = ((self.low[near] < low) | (self.high[near] > high)).any(axis=1)
        clipped = shapely.intersection(self.tree.geometries[near[cut]], shapely.box(*low, *high))
        share[cut] = shapely.area(clipped) / self.areas[near[cut]]
        return near[share > 1e-4], share[share > 1e-4]

    def cut(self, starts: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """Every crossing of a cell by a straight line: the line, the cell, and the distances in and out.

        A line that runs along a side crosses the cell on its left.
        """
        step = ends - starts
        length = np.linalg.norm(step, axis=1)
        unit = step / length[:, None]
        left = unit[:, ::-1] * [-1, 1]
        starts = starts + 1e-6 * left
        line, cell = self.tree.query(shapely.linestrings(np.stack([starts, starts + step], axis=1)))
        arms = self.corners[cell] - starts[line, None]
        along, off = (np.einsum("nkd,nd->nk", arms, axis[line]) for axis in (unit, left))
        along_next, off_next = np.roll(along, -1, axis=1), np.roll(off, -1, axis=1)
        crossed = (off > 0) != (off_next > 0)
        at = along + (along_next - along) * off / np.where(crossed, off - off_next, 1)
        enter = np.where(crossed, at, np.inf).min(axis=1).clip(0)
        leave = np.minimum(np.where(crossed, at, -np.inf).max(axis=1), length[line])
        keep = leave > enter + 1e-9
        return line[keep], cell[keep], enter[keep], leave[keep]
