"""Nested dissection by the nodes' places: halve each part across x or y, whichever cuts fewer nodes."""

import numpy as np

LEAF = 36  # nodes in a part that is not cut further


def dissect(points: np.ndarray, first: np.ndarray, second: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For a graph with edges first–second, an order of the nodes, and the front of each node in that order.

    Fronts are numbered like a heap: 1 is the first separator, and the halves of k lie under 2k and 2k + 1. The order
    has each front after those under it, and runs along each separator.
    """
    count = len(points)
    degree = np.bincount(np.concatenate([first, second]), minlength=count)
    hub = np.sign(
        degree[first] // (2 * degree[second]) - degree[second] // (2 * degree[first])
    )  # +1: the first end is one
    front, along, places = np.ones(count, dtype=np.int64), np.zeros(count), points[:, :2].round(6)
    ranked, part, parts = (
        [np.argsort(places[:, axis], kind="stable") for axis in (0, 1)],
        np.zeros(count, dtype=np.int32),
        1,
    )
    for _ in range(50):
        live, sizes, trials = ranked[0], np.bincount(part[ranked[0]], minlength=parts), []
        if not len(live):
            break
        for axis in (0, 1):
            ranked[axis] = ranked[axis][np.argsort(part[ranked[axis]], kind="stable")]
            middle = places[ranked[axis][np.minimum(np.cumsum(sizes) - sizes // 2 - 1, len(live) - 1)], axis]
            high, cut = places[:, axis] > middle[part], np.zeros(count, dtype=bool)
            crossing = np.flatnonzero(high[first] != high[second])
            take_first = np.where(hub[crossing], hub[crossing] > 0, high[second[crossing]])
            cut[np.where(take_first, first[crossing], second[crossing])] = True
            above, cuts = (np.bincount(part[live], flags[live], parts) for flags in (high, cut))
            trials.append((high, cut, np.where(above > 0, (cuts + 1) / np.maximum(above * (sizes - above), 1), np.inf)))
        across_y = (trials[1][2] < trials[0][2])[part]
        high, cut = (np.where(across_y, trials[1][index], trials[0][index]) for index in (0, 1))
        whole = (sizes <= LEAF) | np.isinf(np.minimum(trials[0][2], trials[1][2]))
        along[live] = np.where(across_y, places[:, 0], places[:, 1])[live]
        goes = np.zeros(count, dtype=bool)
        goes[live] = ~(cut | whole[part])[live]
        front[goes] = 2 * front[goes] + high[goes]
        halves = np.cumsum(np.bincount((2 * part + high)[goes], minlength=2 * parts) > 0) - 1
        part, parts = np.where(goes, halves[2 * part + high], 0).astype(np.int32), max(int(halves[-1]) + 1, 1)
        ranked, kept = [nodes[goes[nodes]] for nodes in ranked], goes[first] & goes[second]
        first, second, hub = first[kept], second[kept], hub[kept]
    depth = np.log2(front).astype(np.int64)
    order = np.lexsort([along, -depth, (front + 1) << (depth.max() - depth)])
    return order, front[order]
