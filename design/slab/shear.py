"""One-way shear outside the punching zones."""

import numpy as np
import shapely
from scipy import sparse

from ..checks import Check
from ..codes import Code
from ..materials import Materials
from .cells import Cells
from .demand import Demand
from .layers import strip_section
from .required import governing
from .strips import Peak

WIDTH = 3.0  # slab thicknesses over which a concentrated shear force is spread


def design_shear(cells: Cells, region: shapely.Polygon, shear: np.ndarray, peaks: list[Peak], code: Code) -> np.ndarray:
    """Qx and Qy, (n, 2, actions): zero in the punching zones, and spread sideways near edges and corners."""
    checked = ~cells.covered
    for peak in peaks:
        if peak.punches:
            checked[_near(cells, peak.shape, code.punching_reach(peak.thickness))] = False
    rough = np.zeros(len(checked), dtype=bool)
    for shape in (region.boundary, *(peak.shape for peak in peaks if not peak.punches)):
        rough[_near(cells, shape, WIDTH * cells.thickness.max())] = True
    rows = np.flatnonzero(rough & checked)
    result = shear * checked[:, None, None]
    for axis in (0, 1):
        result[rows, axis] = _spread(cells, rows, 1 - axis) @ shear[:, axis]
    return result


def check_shear(
    cells: Cells, shear: np.ndarray, demands: list[Demand], distances: np.ndarray, code: Code, materials: Materials
) -> tuple[np.ndarray, Check]:
    """The utilisation of every cell, and the governing check. Each direction takes its shallower layer's depth."""
    shallower = np.repeat(distances.reshape(*distances.shape[:-1], 2, 2).max(axis=-1), 2, axis=-1)
    sections = [strip_section(cells.thickness, shallower, layer) for layer in (0, 2)]
    utilisation, found = np.zeros(len(shear)), []
    for demand in demands:
        rule = demand.combination
        x, y = (code.slab_shear_capacity(sections[i], demand.tension[:, i], materials, rule.long_term) for i in (0, 1))
        qx, qy = shear[:, 0] / np.maximum(x, 1e-3)[:, None], shear[:, 1] / np.maximum(y, 1e-3)[:, None]
        for effect in (qx + qy, qx - qy, qy - qx, -qx - qy):
            together = np.abs(np.einsum("nac,nc->an", shear, rule.factors(effect)))
            check = code.slab_shear((together[0], together[1]), (x, y))
            utilisation = np.maximum(utilisation, check.utilisations)
            found.append(governing(cells, check, combination=rule.name))
    return utilisation, max(found, key=lambda check: check.utilisation)


def _near(cells: Cells, shape: shapely.Geometry, distance: float) -> np.ndarray:
    zone = shape.buffer(distance)
    near = cells.tree.query(zone)
    return near[shapely.contains_xy(zone, *cells.centres[near].T)]


def _spread(cells: Cells, rows: np.ndarray, axis: int) -> sparse.csr_array:
    """Means along short lines through some cells' centres. At an edge the line moves inward and keeps its length."""
    width = WIDTH * cells.thickness[rows]
    arm = width[:, None] * np.eye(2)[axis]
    line, cell, enter, leave = cells.cut(cells.centres[rows] - arm, cells.centres[rows] + arm)
    keep = ~cells.covered[cell] & (cells.thickness[cell] == cells.thickness[rows[line]])
    line, cell, enter, leave = line[keep], cell[keep], enter[keep], leave[keep]
    first, last = width.copy(), width.copy()
    np.minimum.at(first, line, enter)
    np.maximum.at(last, line, leave)
    start = np.maximum(first, np.minimum(width / 2, last - width))
    lengths = (np.minimum(leave, (start + width)[line]) - np.maximum(enter, start[line])).clip(0)
    weights = lengths / np.bincount(line, lengths, len(rows))[line]
    return sparse.csr_array((weights, (line, cell)), shape=(len(rows), len(cells.areas)))
