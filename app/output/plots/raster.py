"""Which element lies under each pixel. One such image serves every map, whatever the number of elements."""

from dataclasses import dataclass

import numpy as np

from flatslab.meshing import Mesh


@dataclass(frozen=True)
class Raster:
    elements: np.ndarray  # (rows, columns) from the lower left; -1 off the slab
    extent: tuple[float, float, float, float]  # left, right, bottom, top

    def paint(self, values: np.ndarray, outside: float | np.ndarray) -> np.ndarray:
        return np.concatenate([values, np.asarray(outside, dtype=values.dtype)[None]])[self.elements]


def rasterise(mesh: Mesh, pixels: int) -> Raster:
    """`pixels` is along the longer side."""
    origin = mesh.points.min(axis=0)
    pitch = np.ptp(mesh.points, axis=0).max() / pixels
    columns, rows = np.maximum(np.ceil(np.ptp(mesh.points, axis=0) / pitch), 1).astype(int)
    start = (mesh.corners - origin) / pitch - 0.5
    first, last = np.ceil(start[..., 1].min(axis=1)).astype(int), np.ceil(start[..., 1].max(axis=1)).astype(int)
    element, row = _ranges(first, last)
    start, end = start[element], np.roll(start, -1, axis=1)[element]
    crossed = (start[..., 1] > row[:, None]) != (end[..., 1] > row[:, None])
    share = (row[:, None] - start[..., 1]) / np.where(crossed, end[..., 1] - start[..., 1], 1)
    x = np.ceil(start[..., 0] + share * (end[..., 0] - start[..., 0])).astype(int)
    run, column = _ranges(np.where(crossed, x, columns).min(axis=1), np.where(crossed, x, 0).max(axis=1))
    image = np.full((rows, columns), -1, dtype=np.int32)
    image[row[run].clip(0, rows - 1), column.clip(0, columns - 1)] = element[run]
    return Raster(image, (origin[0], origin[0] + columns * pitch, origin[1], origin[1] + rows * pitch))


def _ranges(first: np.ndarray, last: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Every whole number of each half-open range, with the range that it belongs to."""
    counts = (last - first).clip(0)
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, first[owner] + np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
