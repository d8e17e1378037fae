"""Divide a floor into panels and cantilevers, from its supports alone."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import KDTree

from flatslab.meshing import Mesh

from ..case.floor import Floor
from ..case.shapes import polygons

SEEN = np.cos(np.radians(80))  # a line between supports that a third sees at a wider angle is a diagonal
SLIVER = 1.0  # m; a narrower panel joins its neighbour
NEIGHBOURS = 16


@dataclass(frozen=True)
class Panel:
    span: float  # between its supports; for a cantilever, along its root
    supports: np.ndarray  # (k, 2) from which its deflection is measured
    root: shapely.Geometry | None = None  # of a cantilever
    limit: float | None = None  # the user's own


@dataclass(frozen=True)
class Panels:
    """Each element has four samples, one towards each corner, so that a border may run through its middle."""

    panels: list[Panel]
    of_samples: np.ndarray  # (elements, 4)
    patches: np.ndarray  # (elements, 4) the parts that are loaded on their own: panels, cut further by beams


def find_panels(floor: Floor, mesh: Mesh) -> Panels:
    points, bearings = _supports(floor)
    spans = _spans(floor, points, bearings)
    points = np.unique(np.vstack([points, spans.reshape(-1, 2)]), axis=0)
    free, lines = shapely.linestrings(spans), shapely.linestrings(np.concatenate([spans, bearings]))
    samples = ((mesh.corners + mesh.centres[:, None]) / 2).reshape(-1, 2)
    labels = np.full(len(samples), -1)
    panels: list[Panel] = []

    def near(shape: shapely.Geometry) -> np.ndarray:
        distances = shapely.distance(shape, shapely.points(points))
        return points[distances <= distances.min() + 0.3]

    drawn = [
        (one.shape, Panel(one.span or _width(one.shape), near(one.shape), limit=one.limit)) for one in floor.panels
    ]
    faces = [(face, Panel(_span(face, free, bearings), near(face))) for face in _faces(lines)]
    index = _Index(samples)
    for shape, panel in drawn + faces:
        inside = index.within(shape)
        if len(inside := inside[labels[inside] < 0]):
            labels[inside] = len(panels)
            panels.append(panel)

    # What is left hangs from the nearest line between supports. Lines are shortened, so that a corner is shared.
    left = np.flatnonzero(labels < 0)
    ends = np.concatenate([spans, bearings]) if len(lines) else np.stack([points, points], axis=1)
    roots = shapely.linestrings(ends * 0.999 + ends[:, ::-1] * 0.001) if len(lines) else shapely.points(points)
    (sample, root), reach = shapely.STRtree(roots).query_nearest(
        shapely.points(samples[left]), return_distance=True, all_matches=False
    )
    step, arm = (ends[:, 1] - ends[:, 0])[root], samples[left[sample]] - ends[root, 0]
    piece = 2 * root + (step[:, 0] * arm[:, 1] > step[:, 1] * arm[:, 0])
    for one in np.unique(piece):
        own, line = left[sample[piece == one]], roots[one // 2]
        beside = next((i for i, (face, _) in enumerate(faces) if face.distance(line.centroid) < 0.01), None)
        known = [i for i, panel in enumerate(panels) if beside is not None and panel is faces[beside][1]]
        if known and reach[piece == one].max() < 2 * floor.thickness:
            labels[own] = known[0]
        else:
            labels[own] = len(panels)
            panels.append(Panel(line.length * bool(one // 2 < len(spans)), ends[one // 2], line))
    return Panels(panels, labels.reshape(-1, 4), _cut_by_beams(floor, lines, index, labels).reshape(-1, 4))


class _Index:
    def __init__(self, points: np.ndarray) -> None:
        self.points, self.order = points, np.argsort(points[:, 0])
        self.x = points[self.order, 0]

    def within(self, shape: shapely.Geometry) -> np.ndarray:
        left, bottom, right, top = shape.bounds
        near = self.order[np.searchsorted(self.x, left) : np.searchsorted(self.x, right, "right")]
        near = near[(self.points[near, 1] >= bottom) & (self.points[near, 1] <= top)]
        return near[shapely.intersects_xy(shape, *self.points[near].T)]


def _supports(floor: Floor) -> tuple[np.ndarray, np.ndarray]:
    """Points, and the straight pieces of walls and line supports."""
    pieces = [(leg.start, leg.end) for leg in floor.walls.legs]
    pieces += [pair for support in floor.supports for pair in pairwise(np.array(support.shape.coords))]
    bearings = np.reshape(pieces, (-1, 2, 2))
    lone = shapely.get_coordinates([support.shape for support in floor.supports])
    points = np.vstack([lone, bearings.reshape(-1, 2), *(column.centre for column in floor.columns)])
    return np.unique(points.round(6), axis=0), bearings


def _spans(floor: Floor, points: np.ndarray, bearings: np.ndarray) -> np.ndarray:
    """Lines from each support to its neighbours, and square to the walls that it faces."""
    tree, walls = KDTree(points), shapely.linestrings(bearings)
    near = tree.query(points, list(range(1, min(NEIGHBOURS, len(points)) + 1)))[1]
    pairs = np.unique(np.sort([(i, j) for i, row in enumerate(near) for j in row], axis=1), axis=0)
    lines = [points[pairs]]
    for start, end in bearings:
        share = (points - start) @ (end - start) / ((end - start) @ (end - start))
        facing = np.minimum(share, 1 - share) * np.linalg.norm(end - start) > SLIVER
        lines.append(np.stack([points[facing], start + share[facing, None] * (end - start)], axis=1))
    ends = np.concatenate(lines).round(6)
    length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    ends, length = ends[length > 0.02], length[length > 0.02]
    others = points[tree.query(ends.mean(axis=1), list(range(1, min(NEIGHBOURS, len(points)) + 1)))[1]]
    arms = ends[:, None] - others[:, :, None]
    sizes = np.linalg.norm(arms, axis=3)
    cosine = (arms[:, :, 0] * arms[:, :, 1]).sum(axis=2) / np.maximum(sizes.prod(axis=2), 1e-12)
    beside_an_end = (sizes.min(axis=2) < 0.2 * length[:, None]) & (cosine > 0.02) | (sizes.min(axis=2) < 0.02)
    ends = ends[((cosine > SEEN) | beside_an_end).all(axis=1)]
    middles = shapely.linestrings(ends * 0.99 + ends[:, ::-1] * 0.01)
    on_slab = shapely.covers(floor.outline.buffer(0.3, join_style="mitre"), middles)
    return ends[on_slab & ~shapely.dwithin(shapely.union_all(walls), middles, 1e-4)]


def _faces(lines: np.ndarray) -> list[shapely.Polygon]:
    faces = polygons(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=1e-5))))
    wide = [face for face in faces if _width(face) >= SLIVER]
    narrow = [face for face in faces if _width(face) < SLIVER]
    for face in narrow:
        shared = [other.intersection(face).length for other in wide]
        if max(shared, default=0) > 0:
            wide[int(np.argmax(shared))] |= face
        else:
            wide.append(face)
    return wide


def _width(shape: shapely.Geometry) -> float:
    return 2 * float(shapely.maximum_inscribed_circle(shape, 0.002).length)


def _span(face: shapely.Polygon, free: np.ndarray, bearings: np.ndarray) -> float:
    """The longest side between two supports. A panel with a wall along a long side spans at most twice its width."""
    border, width = face.buffer(1e-3), _width(face)
    longest = shapely.length(free[shapely.covers(border, free)]).max(initial=width)
    walled = shapely.length(shapely.intersection(border, shapely.linestrings(bearings))).max(initial=0) > 0.6 * longest
    return float(min(longest, 2 * width) if walled else longest)


def _cut_by_beams(floor: Floor, lines: np.ndarray, index: _Index, labels: np.ndarray) -> np.ndarray:
    if not floor.beams:
        return labels
    parts = np.zeros_like(labels)
    for number, face in enumerate(_faces(np.concatenate([lines, [beam.line for beam in floor.beams]])), 1):
        parts[index.within(face)] = number
    whole = np.bincount(labels, parts == 0) > 0.5 * np.bincount(labels)  # cantilevers are not cut
    for label in np.flatnonzero(~whole):
        own = labels == label
        parts[own & (parts == 0)] = np.bincount(parts[own])[1:].argmax() + 1
    return np.unique(labels * (parts.max() + 1) + parts * ~whole[labels], return_inverse=True)[1]
