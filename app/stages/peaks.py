"""The places where elastic moments peak without limit."""

import numpy as np
import shapely

from flatslab.design.slab.strips import Peak

from ..case.floor import Floor, WallTip

SHARP = np.radians(30)  # an edge that turns inward by more than this makes a re-entrant corner


def find_peaks(floor: Floor) -> list[Peak]:
    def peak(shape: shapely.Geometry, punches: bool, kind: str = "") -> Peak:
        return Peak(shape, floor.thicknesses(shape)[0], punches, kind)

    peaks = [peak(column.shape, True, "column") for column in floor.columns]
    peaks += [peak(tip.shape, _wrapped(tip, floor)) for tip in floor.walls.tips]
    peaks += [peak(support.shape, True) for support in floor.supports if support.shape.length == 0]
    peaks += [peak(load.footprint, True, "load") for load in floor.loads if load.footprint is not None]
    lines = [beam.line for beam in floor.beams] + [support.shape for support in floor.supports if support.shape.length]
    points = [*shapely.get_coordinates(lines), *corners(floor.region, inward=True), *_flanks(floor)]
    for zone in floor.zones:
        points += [point for part in shapely.get_parts(zone.shape) for point in corners(part, inward=None)]
    others = shapely.points(np.unique(np.reshape(points, (-1, 2)), axis=0))
    taken = shapely.union_all([known.shape for known in peaks]).buffer(0.02)
    return peaks + [peak(point, False) for point in others[~shapely.intersects(taken, others)]]


def bearings(floor: Floor) -> shapely.Geometry:
    """The walls and the line supports."""
    return shapely.union_all([floor.walls.footprint, *(s.shape for s in floor.supports if s.shape.length)])


def _flanks(floor: Floor) -> list[np.ndarray]:
    """Where the bars graze a small round opening. Its peak is finite, but narrower than the slab is thick."""
    found = []
    for ring in floor.region.interiors:
        hole, xy = shapely.Polygon(ring), np.array(ring.coords)
        if not len(corners(hole, inward=None)) and np.ptp(xy, axis=0).max() < 10 * floor.thickness:
            low, high, middle = xy.min(axis=0), xy.max(axis=0), np.array(hole.centroid.coords[0])
            found += [np.where(np.arange(2) == axis, end, middle) for axis in (0, 1) for end in (low, high)]
    return found


def _wrapped(tip: WallTip, floor: Floor) -> bool:
    """Whether the slab runs on around a wall's tip. If not, it spans one way and its shear is checked as such."""
    outward = -np.sum(tip.directions, axis=0)
    beyond = tip.point + outward * (2 * floor.thickness + floor.walls.legs[tip.legs[0]].thickness / 2)
    return bool(shapely.contains_xy(floor.region, *beyond))


def corners(polygon: shapely.Polygon, inward: bool | None) -> np.ndarray:
    """The sharp corners of a polygon: the re-entrant ones, or with None all."""
    found = [np.empty((0, 2))]
    for ring in shapely.get_rings(shapely.orient_polygons(polygon)):
        xy = shapely.get_coordinates(ring)
        sides = np.diff(xy, axis=0) @ [1, 1j]
        turn = np.angle(sides * np.roll(sides, 1).conj())
        found.append(xy[:-1][(-turn if inward else np.abs(turn)) > SHARP])
    return np.concatenate(found)
