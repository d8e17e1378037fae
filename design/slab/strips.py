"""Average peaks across the bars over a physical width.

The moment at a column's corner grows without limit as the mesh is refined, while its integral across a strip settles.
So within a strip through each peak, as wide as the support plus one slab thickness on each side, every cell takes the
mean across the strip at its own station. Nothing is averaged along the bars: the means are carried on to the support's
faces, and the greater face governs over the support itself.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse

from .cells import Cells


@dataclass(frozen=True)
class Peak:
    """A column, a wall's end or corner, a concentrated load or a re-entrant corner."""

    shape: shapely.Geometry
    thickness: float  # of the slab there
    punches: bool  # shear around it is a matter for the punching check


@dataclass(frozen=True)
class Strip:
    cells: np.ndarray  # (k,)
    share: np.ndarray  # (k,) of each cell that lies in the strip
    stations: sparse.csr_array  # (stations, k) means across the strip
    station: np.ndarray  # (k,) each cell's own
    faces: np.ndarray  # (2, k) the means carried on to the two faces
    takes_face: np.ndarray  # (2, k) True for the cells at or over each face


def lay_strips(cells: Cells, peaks: list[Peak], axis: int) -> list[Strip]:
    """Strips for the bars along one axis. Parts of different thickness are averaged apart."""
    strips = []
    for peak in peaks:
        low, high = np.reshape(peak.shape.bounds, (2, 2))
        margin = np.full(2, peak.thickness)
        margin[axis] = high[1 - axis] - low[1 - axis] + 2 * peak.thickness
        near, share = cells.overlap(low - margin, high + margin)
        for thickness in np.unique(cells.thickness[near]):
            same = cells.thickness[near] == thickness
            if not cells.covered[near[same]].all():
                strips.append(_strip(cells, near[same], share[same], axis, (low[axis], high[axis])))
    return strips


def average(strips: list[Strip], at_centres: np.ndarray, greatest: np.ndarray) -> np.ndarray:
    """Fields (n, m) with their peaks averaged. `greatest` also counts the values at kinks along each cell's sides.

    Where strips overlap the greater mean is taken, so no strip's integral is ever reduced.
    """
    mean, share = np.zeros_like(greatest), np.zeros((len(greatest), 1))
    for strip in strips:
        across = (strip.stations @ greatest[strip.cells])[strip.station]
        at_faces = (strip.takes_face[:, :, None] * (strip.faces @ at_centres[strip.cells])[:, None]).max(axis=0)
        mean[strip.cells] = np.maximum(mean[strip.cells], np.maximum(across, at_faces))
        share[strip.cells, 0] = np.maximum(share[strip.cells, 0], strip.share)
    return share * mean + (1 - share) * greatest


def _strip(cells: Cells, members: np.ndarray, share: np.ndarray, axis: int, faces: tuple[float, float]) -> Strip:
    start, end, centre = (values[members, axis] for values in (cells.low, cells.high, cells.centres))
    length = end - start
    weight = cells.areas[members] * share * ~cells.covered[members]
    part = np.searchsorted(faces, centre)  # before the support, beside it, or after it

    def means(first: np.ndarray, last: np.ndarray, parts: np.ndarray) -> np.ndarray:
        inside = (np.minimum(last[:, None], end) - np.maximum(first[:, None], start)) / length
        rows = np.where((inside > 1e-4) & (parts[:, None] == part), inside * weight, 0)
        return rows / np.maximum(rows.sum(axis=1, keepdims=True), 1e-30)

    spans, station = np.unique(np.column_stack([start.round(6), end.round(6), part]), axis=0, return_inverse=True)
    at_face, takes = np.zeros((2, len(members))), np.zeros((2, len(members)), dtype=bool)
    for side, (face, outward) in enumerate(zip(faces, (-1, 1), strict=True)):
        distance = outward * (centre - face)
        touches = (part == 2 * side) & (distance < 0.75 * length) & (weight > 0)
        if touches.any():
            step = np.average(length[touches], weights=weight[touches])
            edges = face + outward * step * np.array([0, 1, 2.3])
            rows = means(np.minimum(edges[:-1], edges[1:]), np.maximum(edges[:-1], edges[1:]), np.full(2, 2 * side))
            first, second = rows @ distance
            reach = first / (second - first) if second > first + 0.3 * step else 0
            at_face[side] = rows[0] + reach * (rows[0] - rows[1])
            takes[side] = touches | (part == 1)
    return Strip(members, share, sparse.csr_array(means(*spans.T)), station.ravel(), at_face, takes)
