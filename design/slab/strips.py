"""Average peaks across the bars over a physical width.

The moment at a column's corner grows without limit as the mesh is refined, while its integral across a strip settles.
So within a strip through each peak, as wide as the support plus one slab thickness on each side, every cell takes the
mean across the strip at its own station. Bending moments are not averaged along the bars: the means are carried on to
the support's faces, and the greater face governs over the support itself.

Twist is different. It is a flow of shear around the slab's depth, which cannot change within a length less than that
depth, so what twist adds to the design moment is taken over one slab thickness along the strip as well.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse

from .cells import Cells

BANDS = np.array([0, 1, 2.3, 4.1])  # edges of the rows from which a face's value is found, in lengths of the first


@dataclass(frozen=True)
class Peak:
    """A column, a wall's end or corner, a concentrated load or a re-entrant corner."""

    shape: shapely.Geometry
    thickness: float  # of the slab there
    punches: bool  # shear around it is a matter for the punching check
    kind: str = ""  # "column" or "load", where it is one


@dataclass(frozen=True)
class Face:
    takers: np.ndarray  # (k,) True for the cells at the face or over the support
    carried: np.ndarray  # (fits, k) the means across the strip, carried on to the face by a line and by a parabola
    window: np.ndarray  # (k,) the mean over one thickness before the face


@dataclass(frozen=True)
class Strip:
    cells: np.ndarray  # (k,)
    share: np.ndarray  # (k,) of each cell that lies in the strip
    stations: sparse.csr_array  # (stations, k) means across the strip
    windows: sparse.csr_array  # the same over one thickness along it
    station: np.ndarray  # (k,) each cell's own
    faces: list[Face]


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
                strips.append(_strip(cells, near[same], share[same], axis, (low[axis], high[axis]), peak.thickness))
    return strips


def average(strips: list[Strip], direct: np.ndarray, twist: np.ndarray, owners: np.ndarray) -> np.ndarray:
    """The sum of a direct field and what twist adds to it, (n, m), with the peaks averaged.

    Both are given at the cells' centres, and then at further points on the sides of the cells `owners`. Where strips
    overlap the greater mean is taken, so no strip's integral is ever reduced.
    """
    count = len(direct) - len(owners)

    def greatest(field: np.ndarray) -> np.ndarray:
        result = field[:count].copy()
        np.maximum.at(result, owners, field[count:])
        return result

    peak = greatest(direct)
    mean, share = np.zeros_like(peak), np.zeros((count, 1))
    for strip in strips:
        added = twist[strip.cells]
        values = (strip.stations @ peak[strip.cells] + strip.windows @ added)[strip.station]
        for face in strip.faces:
            at_face = (face.carried @ direct[strip.cells]).max(axis=0) + face.window @ added
            values[face.takers] = np.maximum(values[face.takers], at_face)
        mean[strip.cells] = np.maximum(mean[strip.cells], values)
        share[strip.cells, 0] = np.maximum(share[strip.cells, 0], strip.share)
    return share * mean + (1 - share) * greatest(direct + twist)


def _strip(
    cells: Cells, members: np.ndarray, share: np.ndarray, axis: int, faces: tuple[float, float], thickness: float
) -> Strip:
    start, end, centre = (values[members, axis] for values in (cells.low, cells.high, cells.centres))
    length = end - start
    weight = cells.areas[members] * share * ~cells.covered[members]
    part = np.searchsorted(faces, centre)  # before the support, beside it, or after it

    def means(first: np.ndarray, last: np.ndarray, parts: np.ndarray | int) -> np.ndarray:
        first, last = np.minimum(first, last)[:, None], np.maximum(first, last)[:, None]
        inside = (np.minimum(last, end) - np.maximum(first, start)) / length
        rows = np.where((inside > 1e-4) & (np.reshape(parts, (-1, 1)) == part), inside * weight, 0)
        return rows / np.maximum(rows.sum(axis=1, keepdims=True), 1e-30)

    spans, station = np.unique(np.column_stack([start.round(6), end.round(6), part]), axis=0, return_inverse=True)
    first, last, parts = spans[:, 0], spans[:, 1], spans[:, 2].astype(int)
    reach, limits = np.maximum(last - first, thickness), np.array([-np.inf, *faces, np.inf])
    opens = np.maximum(np.minimum((first + last - reach) / 2, limits[parts + 1] - reach), limits[parts])
    found = []
    for side, face, outward in ((0, faces[0], -1), (2, faces[1], 1)):
        distance = outward * (centre - face)
        touches = (part == side) & (distance < 0.75 * length) & (weight > 0)
        if touches.any():
            step = np.average(length[touches], weights=weight[touches])
            edges = face + outward * step * BANDS
            rows = means(edges[:-1], edges[1:], side)
            window = means(edges[:1], edges[:1] + outward * thickness, side)[0]
            found.append(Face(touches | (part == 1), _fits(rows @ distance / step) @ rows, window))
    stations, windows = (sparse.csr_array(means(a, b, parts)) for a, b in ((first, last), (opens, opens + reach)))
    return Strip(members, share, stations, windows, station.ravel(), found)


def _fits(distances: np.ndarray) -> np.ndarray:
    """Weights that carry three rows' values to distance zero: as they are, by a line, and by a parabola."""
    weights = np.tile([1.0, 0, 0], (3, 1))
    for count in (2, 3):
        if (np.diff(distances[:count]) > 0.3).all():
            weights[count - 1, :count] = np.linalg.inv(np.vander(distances[:count], increasing=True))[0]
    return weights
