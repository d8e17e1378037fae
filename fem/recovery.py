"""From element means to slopes, values at element edges, and shear forces.

A field is smooth within a zone and has a kink along supports, beams and changes of thickness. Slopes are fitted on one
side of a kink only, so a value carried to a kink is the peak there and not a blur of both sides.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

AMPLIFICATION = 5.0  # a parabola whose weights sum to more than this rests on too few rows; even rows give 3.5


@dataclass(frozen=True)
class Recovery:
    centres: np.ndarray
    slopes: tuple[sparse.csr_array, sparse.csr_array]  # d/dx and d/dy of element values
    divergence: tuple[sparse.csr_array, sparse.csr_array]  # the same by Gauss's theorem, with nothing on free edges
    kink_elements: np.ndarray  # an element for each element side that lies on a kink
    to_kinks: sparse.csr_array  # takes element values to the middles of those sides

    def at(self, elements: np.ndarray, points: np.ndarray) -> sparse.csr_array:
        """The matrix that takes element values to values at points within the given elements."""
        return _carry(self.slopes, elements, points - self.centres[elements])

    def shear(self, moments: np.ndarray) -> np.ndarray:
        """Qx = ∂Mx/∂x + ∂Mxy/∂y and Qy likewise, (n, 2, cases).

        The twisting moment's drop to zero at a free edge is a real shear force, confined to a strip narrower than the
        slab is thick. Taking the edge as unloaded puts that force into the edge element on every mesh.
        """
        dx, dy = self.divergence
        mx, my, mxy = moments.transpose(1, 0, 2)
        return np.stack([dx @ mx + dy @ mxy, dx @ mxy + dy @ my], axis=1)


def build_recovery(
    corners: np.ndarray, cells: np.ndarray, centres: np.ndarray, zone: np.ndarray, creases: np.ndarray, held: np.ndarray
) -> Recovery:
    """`zone` numbers the smooth parts, with -1 for elements inside supports.

    `creases` and `held` are node pairs along lines that apply force alone, and force with moment.
    """
    count = len(cells)
    ahead = np.roll(cells, -1, axis=1)
    owner, corner = np.nonzero(cells != ahead)
    keys = _keys(np.column_stack([cells[owner, corner], ahead[owner, corner]]))
    order = np.argsort(keys, kind="stable")
    pair = np.flatnonzero(keys[order[1:]] == keys[order[:-1]])
    other = np.full(len(keys), -1)
    other[order[pair]], other[order[pair + 1]] = owner[order[pair + 1]], owner[order[pair]]
    inner, live = other >= 0, zone[owner] >= 0
    kink = live & (np.isin(keys, _keys(held)) | inner & ((zone[owner] != zone[other]) | np.isin(keys, _keys(creases))))
    smooth = live & inner & ~kink

    near = sparse.csr_array((np.ones(smooth.sum()), (owner[smooth], other[smooth])), shape=(count, count))
    slopes = _fit_slopes(centres, near)
    start, end = corners[owner, corner], corners[owner, (corner + 1) % 4]
    middle, normal = (start + end) / 2, (end - start)[:, ::-1] * [1, -1]
    areas = np.bincount(owner, ((middle - centres[owner]) * normal).sum(axis=1), count) / 2
    curved = _fit_kinks(centres, near, owner[kink], middle[kink], normal[kink])
    straight = _carry(slopes, owner[kink], middle[kink] - centres[owner[kink]])
    sound = abs(curved).sum(axis=1) <= AMPLIFICATION
    to_kinks = sparse.diags_array(1.0 * sound) @ curved + sparse.diags_array(1.0 * ~sound) @ straight

    # A smooth side takes half its value from each of its elements, and a kink all of it from its own.
    rows, source = np.tile(np.flatnonzero(smooth), 2), np.concatenate([owner[smooth], other[smooth]])
    flux, arm = normal / areas[owner, None], middle[rows] - centres[source]

    def spread(values: np.ndarray) -> sparse.csr_array:
        return sparse.csr_array((values / 2, (owner[rows], source)), shape=(count, count))

    def derivative(flux: np.ndarray) -> sparse.csr_array:
        at_kinks = sparse.csr_array((flux[kink], (owner[kink], np.arange(kink.sum()))), shape=(count, kink.sum()))
        along = spread(flux[rows] * arm[:, 0]) @ slopes[0] + spread(flux[rows] * arm[:, 1]) @ slopes[1]
        return spread(flux[rows]) + along + at_kinks @ to_kinks

    return Recovery(centres, slopes, (derivative(flux[:, 0]), derivative(flux[:, 1])), owner[kink], to_kinks)


def _keys(pairs: np.ndarray) -> np.ndarray:
    pairs = pairs.astype(np.int64)
    return np.minimum(pairs[:, 0], pairs[:, 1]) << 32 | np.maximum(pairs[:, 0], pairs[:, 1])


def _fit_slopes(centres: np.ndarray, near: sparse.csr_array) -> tuple[sparse.csr_array, sparse.csr_array]:
    """Least-squares slopes over the neighbours; an element with few of them uses theirs too."""
    count = len(centres)
    pairs = (near + sparse.diags_array(1.0 * (np.diff(near.indptr) < 3)) @ near @ near).tocoo()
    own, other = (index[pairs.row != pairs.col] for index in (pairs.row, pairs.col))
    step = centres[other] - centres[own]
    weighted = step / (step**2).sum(axis=1, keepdims=True)
    xx, xy, yy = (np.bincount(own, weighted[:, i] * step[:, j], count) for i, j in ((0, 0), (0, 1), (1, 1)))
    det, trace = xx * yy - xy**2, xx + yy
    flat = det <= 0.005 * trace**2  # neighbours in one line give the slope along that line alone
    inverse = np.where(flat, [xx, xy, yy], [yy, -xy, xx]) / np.where(flat, np.maximum(trace, 1) ** 2, det)
    rows = []
    for axis in (0, 1):
        factor = inverse[axis, own] * weighted[:, 0] + inverse[axis + 1, own] * weighted[:, 1]
        matrix = sparse.csr_array((factor, (own, other)), shape=(count, count))
        rows.append(matrix - sparse.diags_array(matrix.sum(axis=1)))
    return rows[0], rows[1]


def _fit_kinks(
    centres: np.ndarray, near: sparse.csr_array, elements: np.ndarray, points: np.ndarray, normals: np.ndarray
) -> sparse.csr_array:
    """A parabola towards each kink, through its element's value and fitted to two rings of neighbours.

    A straight line would miss the peak of a loaded span by a third of the load times the element's length squared.
    """
    rings = (near[elements] + near[elements] @ near).tocoo()
    side, other = (index[rings.col != elements[rings.row]] for index in (rings.row, rings.col))
    scale = (
        np.linalg.norm(points - centres[elements], axis=1)[:, None] * normals / np.linalg.norm(normals, axis=1)[:, None]
    )

    def basis(rows: np.ndarray, at: np.ndarray) -> np.ndarray:
        local = ((at - centres[elements[rows]]) @ [1, 1j]) / (scale[rows] @ [1, 1j])
        return np.column_stack([local.real, local.imag, local.real**2])

    terms = basis(side, centres[other])
    weighted = terms / (terms[:, :2] ** 2).sum(axis=1, keepdims=True) ** 1.5
    normal = np.tile(np.diag([1e-6, 1e-3, 0.02]), (len(elements), 1, 1))  # holds at zero what the rings cannot tell
    np.add.at(normal, side, weighted[:, :, None] * terms[:, None])
    sides = np.arange(len(elements))
    weights = (np.linalg.solve(normal, basis(sides, points)[:, :, None])[side, :, 0] * weighted).sum(axis=1)
    values = np.concatenate([weights, 1 - np.bincount(side, weights, len(sides))])
    where = (np.concatenate([side, sides]), np.concatenate([other, elements]))
    return sparse.csr_array((values, where), shape=(len(sides), len(centres)))


def _carry(
    slopes: tuple[sparse.csr_array, sparse.csr_array], elements: np.ndarray, arm: np.ndarray
) -> sparse.csr_array:
    shape = (len(elements), slopes[0].shape[0])
    where = (np.arange(len(elements)), elements)
    pick, along_x, along_y = (sparse.csr_array((v, where), shape=shape) for v in (np.ones(len(elements)), *arm.T))
    return pick + along_x @ slopes[0] + along_y @ slopes[1]
