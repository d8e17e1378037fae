"""Choose a scheme for every patch and a length for every zone, so that steel and marks together cost least."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...bars import round_down, round_up
from .zones import Zone

OFFCUT = 0.05  # surcharge on a length that does not divide the stock bar
SLACK = 1.6  # a bar is never made more than this many times as long as it must be
HANDY = 1.0  # m; the shortest bar, unless the concrete has no room for it
KEPT_SCHEMES = 10
ENOUGH = 0.005  # the search stops at this gap


@dataclass(frozen=True)
class Prices:
    """In kilograms of steel."""

    mark: float
    zone: float
    nodes: int  # the work limit of the search


def lengths(zone: Zone, stock: float) -> dict[float, float]:
    """The whole lengths that a zone may have, each with its cost factor."""
    shortest, longest = zone.shortest - 1e-6, min(zone.longest, stock) + 1e-6
    parts = [float(round_down(stock / count, 0.01)) for count in range(1, int(stock / HANDY) + 1)]
    others = [float(round_up(max(shortest, HANDY) + more, 0.3)) for more in (0, 0.3)]
    found = dict.fromkeys(others, 1 + OFFCUT) | dict.fromkeys(parts, 1.0)
    found = {
        length: cost
        for length, cost in found.items()
        if shortest <= length <= min(longest, SLACK * max(shortest, HANDY))
    }
    return found or {float(round_up(shortest, 0.01)): 1 + OFFCUT}


def choose(patches: list[list[list[Zone]]], stock: float, prices: Prices) -> tuple[list[tuple[Zone, float]], float]:
    """`patches` holds each patch's schemes. Returns the zones with their lengths, and the proven gap to the optimum.

    This is a facility-location problem: a mark is opened once, at its price, and then serves any zone that it fits.
    """
    marks: dict[object, int] = {}

    def offers(zone: Zone) -> tuple[tuple[int, float, float], ...]:
        """(mark, length, cost)"""
        bars = {length: (zone.bar(length), cost) for length, cost in lengths(zone, stock).items()}
        return tuple(
            (
                marks.setdefault(bar.mark, len(marks)),
                length,
                round(len(zone.positions) * bar.mass * cost + prices.zone, 6),
            )
            for length, (bar, cost) in bars.items()
        )

    alike: dict[tuple, list[list[list[Zone]]]] = {}
    for schemes in patches:
        ranked = [sorted(((offers(zone), zone) for zone in scheme), key=lambda pair: pair[0]) for scheme in schemes]
        ranked.sort(key=lambda scheme: round(sum(min(cost for *_, cost in own) for own, _ in scheme), 6))
        ranked = ranked[:KEPT_SCHEMES]
        key = tuple(tuple(own for own, _ in scheme) for scheme in ranked)
        alike.setdefault(key, []).append([[zone for _, zone in scheme] for scheme in ranked])
    if not marks:
        return [], 0.0
    opened, gap = _open_marks({key: len(copies) for key, copies in alike.items()}, len(marks), prices)

    chosen = []
    for key, copies in alike.items():
        picks = [
            [min(((cost if opened[mark] else np.inf, length) for mark, length, cost in own)) for own in scheme]
            for scheme in key
        ]
        best = int(np.argmin([sum(cost for cost, _ in scheme) for scheme in picks]))
        chosen += [(zone, length) for copy in copies for zone, (_, length) in zip(copy[best], picks[best], strict=True)]
    return chosen, gap


def _open_marks(patches: dict[tuple, int], marks: int, prices: Prices) -> tuple[np.ndarray, float]:
    from scipy.optimize import Bounds, LinearConstraint, milp

    costs = [prices.mark] * marks
    entries: list[tuple[int, int, float]] = []
    bounds: list[tuple[float, float]] = []

    def variable(cost: float) -> int:
        costs.append(cost)
        return len(costs) - 1

    def require(terms: dict[int, float], low: float, high: float) -> None:
        entries.extend((len(bounds), column, value) for column, value in terms.items())
        bounds.append((low, high))

    for schemes, copies in patches.items():
        taken = [variable(0) for _ in schemes]
        require(dict.fromkeys(taken, 1), 1, 1)
        users: dict[tuple[int, int], dict[int, float]] = {}
        for scheme, flag in zip(schemes, taken, strict=True):
            seen: dict[int, int] = {}
            for own in scheme:
                columns = [variable(copies * cost) for *_, cost in own]
                require({**dict.fromkeys(columns, 1), flag: -1}, 0, 0)
                for (mark, *_), column in zip(own, columns, strict=True):
                    # Schemes exclude each other, so the n-th uses of a mark in all of them share one bound.
                    seen[mark] = seen.get(mark, 0) + 1
                    users.setdefault((mark, seen[mark]), {mark: -1})[column] = 1
        for terms in users.values():
            require(terms, -np.inf, 0)
    rows, variables, values = zip(*entries, strict=True)
    matrix = sparse.csr_array((values, (rows, variables)), shape=(len(bounds), len(costs)))
    constraints, upper = LinearConstraint(matrix, *np.transpose(bounds)), np.ones(len(costs))
    # The relaxed problem bounds the cost from below, and the marks that it leaves closed are left out of the search.
    relaxed = milp(costs, constraints=constraints, bounds=Bounds(0, upper))
    upper[:marks] = relaxed.x[:marks] > 1e-6
    options = {"node_limit": prices.nodes, "mip_rel_gap": ENOUGH}
    found = milp(
        costs,
        constraints=constraints,
        integrality=np.arange(len(costs)) < marks,
        bounds=Bounds(0, upper),
        options=options,
    )
    if found.x is None:
        return upper[:marks] > 0, 1 - relaxed.fun / (relaxed.fun + prices.mark * (upper - relaxed.x)[:marks].sum())
    return found.x[:marks] > 0.5, max(1 - relaxed.fun / found.fun, 0.0)
