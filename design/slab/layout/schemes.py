"""Ways to cover one patch of need with rectangles of bars.

A gap between background bars has two places for added bars: its middle, and a quarter of the way across. Rectangles in
one place never overlap, and a second level lies in the other.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...bars import bar_area, bar_mass
from ...codes.protocol import Detailing
from .needs import STEP

OFFSETS = (0.0, -0.25)  # of the two places from the gap's middle, in spacings


@dataclass(frozen=True)
class Block:
    """A rectangle of the raster, with half-open ranges."""

    rows: tuple[int, int]
    steps: tuple[int, int]
    diameter: float
    share: float  # of the bars' strength that is needed
    place: int = 0


@dataclass(frozen=True)
class Coverer:
    rules: Detailing
    spacing: float
    stock: float
    zone_price: float
    top: bool
    background: float
    diameters: tuple[float, ...]

    def anchorage(self, diameter: np.ndarray | float, share: np.ndarray | float) -> np.ndarray:
        """Never less than half a lap, since zones that meet end to end are lapped by their two anchorages."""
        return np.maximum(self.rules.anchorage(diameter, share), self.rules.lap(diameter, 1.0, share) / 2)

    def fits(self, first: float, second: float, apart: float) -> bool:
        return apart * self.spacing - (first + second) / 2 >= self.rules.clear_gap(max(first, second), self.top) - 1e-9

    def choices(self, under: float | None = None) -> tuple[float, ...]:
        """The diameters that keep their clear gaps: in the middle, or in the second place beside a first level."""
        if under is None:
            return tuple(d for d in self.diameters if self.fits(d, self.background, 0.5))
        return tuple(d for d in self.diameters if self.fits(d, self.background, 0.25) and self.fits(d, under, 0.25))

    @property
    def greatest(self) -> float:
        """The most steel that can be added."""
        pairs = [bar_area(d) + bar_area(max(self.choices(d), default=0)) for d in self.choices()]
        return float(max(pairs, default=0) / self.spacing)

    def schemes(self, values: np.ndarray) -> list[list[Block]]:
        """One level with the bars stepped, one level of one diameter, and two levels on each lighter diameter."""
        values = np.minimum(values, self.greatest * (1 - 1e-9))
        usable, peak = self.choices(), values.max()
        enough = [d for d in usable if bar_area(d) / self.spacing >= peak]
        found = [self.cover(values, usable[index:]) for index, d in enumerate(usable) if enough and d <= enough[:2][-1]]
        found += [self.cover(values, (d,), whole=True) for d in enough[:2]]
        for first in (d for d in usable if d not in enough):
            level, seconds = bar_area(first) / self.spacing, self.choices(first)
            rest = np.maximum(values - level, 0)
            seconds = tuple(d for d in seconds if bar_area(d) / self.spacing >= rest.max())[:2]
            for whole in (False, True) if seconds else ():
                base = self.cover(np.minimum(values, level), (first,), whole)
                found += [base + [replace(block, place=1) for block in self.cover(rest, (d,), whole)] for d in seconds]
        return [list(scheme) for scheme in dict.fromkeys(map(tuple, found))]

    def cost(self, block: Block) -> float:
        length = np.ptp(block.steps) * STEP + 2 * self.anchorage(block.diameter, block.share)
        return float(np.ptp(block.rows) * bar_mass(block.diameter, length) + self.zone_price)

    def cover(self, values: np.ndarray, diameters: tuple[float, ...], whole: bool = False) -> list[Block]:
        """The cheapest rectangles in one place; or with `whole` the one rectangle around it all."""
        return self._cover(values, 0, 0, np.array(diameters), whole)[1]

    def _cover(
        self, values: np.ndarray, row: int, step: int, diameters: np.ndarray, whole: bool
    ) -> tuple[float, list[Block]]:
        rows, steps = (np.flatnonzero(values.any(axis=axis)) for axis in (1, 0))
        if not len(rows):
            return 0.0, []
        values, row, step = values[rows[0] : rows[-1] + 1, steps[0] : steps[-1] + 1], row + rows[0], step + steps[0]
        best = self._bands(values, row, step, diameters, whole)
        wanted = values > 0
        holes = (
            np.maximum.accumulate(wanted, axis=1) & np.maximum.accumulate(wanted[:, ::-1], axis=1)[:, ::-1] & ~wanted
        )
        if not whole and holes.sum(axis=1).max() * STEP > 2 * self.anchorage(diameters[0], 0.0):
            widest = np.flatnonzero(holes.sum(axis=0) == holes.sum(axis=0).max())
            at = widest[len(widest) // 2]
            before, after = (
                self._cover(values[:, :at], row, step, diameters, whole),
                self._cover(values[:, at:], row, step + at, diameters, whole),
            )
            if before[0] + after[0] < best[0]:
                return before[0] + after[0], before[1] + after[1]
        return best

    def _bands(
        self, values: np.ndarray, row: int, step: int, diameters: np.ndarray, whole: bool
    ) -> tuple[float, list[Block]]:
        """Cut the rows into bands by dynamic programming. Entry [i, j] of each table is for rows i to j."""
        count, wanted = len(values), values > 0
        later = np.triu(np.ones((count, count), dtype=bool)) & wanted.any(axis=1)
        low = np.minimum.accumulate(np.where(later, wanted.argmax(axis=1), values.shape[1]), axis=1)
        high = np.maximum.accumulate(np.where(later, values.shape[1] - wanted[:, ::-1].argmax(axis=1), 0), axis=1)
        peak = np.maximum.accumulate(np.where(later, values.max(axis=1), 0), axis=1)
        diameter = diameters[
            np.searchsorted(bar_area(diameters) / self.spacing, peak * (1 - 1e-12)).clip(0, len(diameters) - 1)
        ]
        share = np.minimum(peak * self.spacing / bar_area(diameter), 1)
        working, ends = (high - low) * STEP, 2 * self.anchorage(diameter, share)
        # Room is kept in the stock length for hooks, which are sized for a bar's full strength.
        pieces = np.ceil(working / np.maximum(self.stock - 2 * self.anchorage(diameter, 1.0) - 0.4, 1)).clip(1)
        bars = np.arange(count) - np.arange(count)[:, None] + 1
        cost = np.where(peak > 0, bars * bar_mass(diameter, working + pieces * ends) + pieces * self.zone_price, 0)
        total, opens = np.zeros(count + 1), np.zeros(count, dtype=int)
        for last in range(count):
            opens[last] = 0 if whole else np.argmin((total[: last + 1] + cost[: last + 1, last]).round(9))
            total[last + 1] = total[opens[last]] + cost[opens[last], last]
        blocks, last = [], count - 1
        while last >= 0:
            band = (opens[last], last)
            cuts = np.linspace(low[band], high[band], int(pieces[band]) + 1).round().astype(int) + step
            for piece in range(int(pieces[band])) if peak[band] else ():
                rows, steps = (int(row + band[0]), int(row + last + 1)), (int(cuts[piece]), int(cuts[piece + 1]))
                blocks.append(Block(rows, steps, float(diameter[band]), float(share[band])))
            last = band[0] - 1
        return float(total[-1]), blocks[::-1]
