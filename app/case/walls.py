"""Join walls into legs that meet at their ends, and find their free ends and corners."""

from collections import Counter, defaultdict
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ..errors import Refusal
from . import schema
from .floor import WallLeg, Walls, WallTip, left_of
from .shapes import Shaper

STRAIGHT = np.sin(np.radians(20))  # legs that turn by less than this run on; they make no corner


def join_walls(entries: list[schema.Wall], shaper: Shaper, region: shapely.Polygon) -> Walls:
    legs, shapes, owners = [], [], []
    for index, entry in enumerate(entries):
        key = ("walls", index, "path")
        line = shaper.line(entry.path, key)
        shapes.append(line.buffer(entry.thickness / 2, cap_style="flat", join_style="mitre", mitre_limit=2))
        for start, end in pairwise(np.array(line.coords)):
            legs.append(WallLeg(entry.name or f"W{index + 1}", start, end, entry.thickness, entry.above))
            owners.append(key)
            if _band(legs[-1]).intersection(region).area < shaper.snap * legs[-1].length:
                place = shaper.frame.name((start + end) / 2)
                raise Refusal(key, f"the wall at {place} is off the slab; an opening should stop at a wall's near face")
    stations = [[leg.start, leg.end] for leg in legs]
    bands = np.array([_band(leg) for leg in legs], dtype=object)
    reach = max((leg.thickness for leg in legs), default=0)
    for i, j in shapely.STRtree(bands).query(bands, "dwithin", reach).T:
        if i >= j:
            continue
        if abs(legs[i].along @ left_of(legs[j].along)) >= STRAIGHT:
            shapes += _meet((legs[i], legs[j]), (stations[i], stations[j]), shaper.snap)
        elif owners[i] != owners[j] and bands[i].intersection(bands[j]).area > 0.25 * reach**2:
            raise Refusal(owners[j], f"the wall runs over {legs[i].wall}")
    joined = _cut(legs, stations, shaper.snap)
    footprint = shapely.union_all(shapes + [_band(leg) for leg in joined], grid_size=1e-6).simplify(shaper.snap / 10)
    return Walls(tuple(joined), tuple(_tips(joined, region)), footprint)


def _band(leg: WallLeg) -> shapely.Polygon:
    return shapely.LineString([leg.start, leg.end]).buffer(leg.thickness / 2, cap_style="flat")


def _meet(legs: tuple[WallLeg, WallLeg], stations: tuple[list, list], snap: float) -> list[shapely.Polygon]:
    """Where two legs cross or touch, bring both to the crossing of their centre lines. Returns the joint's shape."""
    first, second = legs
    sine = abs(first.along @ left_of(second.along))
    distances = np.linalg.solve(np.column_stack([first.along, -second.along]), second.start - first.start)
    reaches = [other.thickness / 2 / sine + snap for other in (second, first)]
    if any(not -reach <= at <= leg.length + reach for leg, at, reach in zip(legs, distances, reaches, strict=True)):
        return []
    point = first.start + distances[0] * first.along
    for leg, own, at, reach in zip(legs, stations, distances, reaches, strict=True):
        if min(at, leg.length - at) <= reach:
            own[int(at > leg.length / 2)] = point
        else:
            own.append(point)
    return [_joint(point, legs)] if sine > 0.7 else []


def _joint(point: np.ndarray, legs: tuple[WallLeg, WallLeg]) -> shapely.Polygon:
    """The parallelogram that two legs share."""
    sine = abs(legs[0].along @ left_of(legs[1].along))
    arms = np.array([legs[0].along * legs[1].thickness, legs[1].along * legs[0].thickness]) / (2 * max(sine, 0.7))
    return shapely.Polygon(point + np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) @ arms)


def _cut(legs: list[WallLeg], stations: list[list[np.ndarray]], snap: float) -> list[WallLeg]:
    known = np.empty((0, 2))
    result = []
    for leg, own in zip(legs, stations, strict=True):
        merged = []
        for point in own:
            near = np.flatnonzero(np.linalg.norm(known - point, axis=1) < 2 * snap)
            merged.append(known[near[0]] if len(near) else point.round(9))
            known = np.vstack([known, merged[-1]])
        ordered = np.array(merged)[np.argsort(np.array(merged) @ leg.along)]
        result += [replace(leg, start=start, end=end) for start, end in pairwise(ordered) if (start != end).any()]
    return result


def _tips(legs: list[WallLeg], region: shapely.Polygon) -> list[WallTip]:
    meeting: dict[tuple[float, ...], list[tuple[int, np.ndarray]]] = defaultdict(list)
    for index, leg in enumerate(legs):
        meeting[tuple(leg.start)].append((index, leg.along))
        meeting[tuple(leg.end)].append((index, -leg.along))
    tips = []
    counts: Counter[str] = Counter()
    for place, ends in meeting.items():
        point, first = np.array(place), legs[ends[0][0]]
        indices, directions = zip(*ends, strict=True)
        if len(ends) == 1:
            shape = _band(replace(first, start=point, end=point + directions[0] * min(first.thickness, first.length)))
        elif len(ends) == 2 and abs(directions[0] @ left_of(directions[1])) >= STRAIGHT:
            shape = _joint(point, (first, legs[indices[1]]))
        else:
            continue
        if shape.intersection(region).area > 0.05 * shape.area:
            counts[first.wall] += 1
            tips.append(WallTip(f"{first.wall}.{counts[first.wall]}", point, indices, directions, shape))
    return tips
