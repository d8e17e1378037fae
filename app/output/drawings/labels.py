"""Put labels and dimensions where they overlap no other text, and as few lines as may be."""

from functools import cache

import numpy as np

from .sheet import Sheet, Text

PITCH = 0.5  # mm of paper between the points of the map
MARGIN = 70  # mm around the drawing in which labels may stand


@cache
def _moves(reach: int) -> np.ndarray:
    """Offsets in paper millimetres, nearest first."""
    steps = np.arange(-reach, reach + 1, max(reach // 16, 1))
    moves = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    return moves[np.argsort(np.hypot(*moves.T), kind="stable")]


class Labeller:
    """Keeps a map of the sheet: text and supports forbid a place, and lines only make it less good."""

    def __init__(self, sheet: Sheet, dodge_bars: bool = True) -> None:
        self.sheet = sheet
        self.origin = sheet.bounds[0] - MARGIN * sheet.mm
        shape = self._cell(sheet.bounds[1] + MARGIN * sheet.mm) + 1
        self.taken, self.busy = np.zeros(shape, dtype=bool), np.zeros(shape, dtype=bool)
        for text in sheet.all_texts:
            self._take(sheet.box(text))
        for points in sheet.fills:
            if np.ptp(points, axis=0).min() < 15 * sheet.mm:
                self._take(np.array([points.min(axis=0), points.max(axis=0)]))
        for pen, points in sheet.lines:
            if pen in ("outline", "grid", "hidden", "typical", "spread", "links") or (
                pen in ("bars", "second") and dodge_bars
            ):
                self._stroke(points)

    def label(self, anchor: np.ndarray, text: str, near: np.ndarray | None = None) -> None:
        """Text on a shelf, with a leader to the anchor."""
        sheet = self.sheet
        box = sheet.box(Text(np.zeros(2), text))
        for reach in (24, 64, 200):
            moves = _moves(reach) * sheet.mm
            centres = (anchor if near is None else near) + moves
            free, crossed = self._look(centres[:, None] + box + np.array([[0, -0.5], [0, 0.3]]) * sheet.mm)
            if free.any():
                break
        leader = np.minimum(
            *(np.linalg.norm(centres + corner - anchor, axis=1) for corner in (box[0], box[0] * [-1, 1]))
        )
        centre = centres[np.argmin(np.where(free, leader / sheet.mm + 90 * crossed, np.inf))]
        self._take(sheet.box(sheet.write(centre, text)))
        shelf = sorted(
            (centre + box[0], centre + box[0] * [-1, 1]), key=lambda end: float(np.linalg.norm(end - anchor))
        )
        sheet.line("text", [anchor, *shelf])
        self._stroke(np.array([anchor, *shelf]))

    def dimension(self, first: np.ndarray, second: np.ndarray, axis: int, line: float, outward: float) -> None:
        """Move the dimension line outward from `line` until its text is clear."""
        sheet = self.sheet
        steps = [
            *(outward * 1.1 * np.arange(14)),
            *(-outward * 1.1 * np.arange(1, 40)),
            *(outward * 1.1 * np.arange(14, 60)),
        ]
        tries = [sheet.measured(first, second, axis, line + step * sheet.mm) for step in steps]
        free, crossed = self._look(np.array([sheet.box(one.label) for one in tries]))
        best = tries[int(np.argmin(np.where(free, np.arange(len(tries)) + 150 * crossed, np.inf)))]
        sheet.dimensions.append(best)
        self._take(sheet.box(best.label))
        ends = np.array([first, second])
        ends[:, 1 - axis] = best.line
        self._take(np.sort(ends, axis=0))

    def _cell(self, points: np.ndarray) -> np.ndarray:
        return np.floor((points - self.origin) / (PITCH * self.sheet.mm)).astype(int)

    def _take(self, box: np.ndarray) -> None:
        (x0, y0), (x1, y1) = self._cell(box).clip(0)
        self.taken[x0 : x1 + 1, y0 : y1 + 1] = True

    def _stroke(self, points: np.ndarray) -> None:
        along = np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))
        at = np.arange(0, along[-1], PITCH * self.sheet.mm)
        cells = self._cell(np.column_stack([np.interp(at, along, values) for values in points.T]))
        self.busy[tuple(cells.clip(0, np.subtract(self.busy.shape, 1)).T)] = True

    def _look(self, boxes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each box, whether it is free, and the share of it that lines cross."""
        cells = self._cell(boxes) + np.array([[0], [1]])
        inside = ((cells >= 0) & (cells <= self.taken.shape)).all(axis=(1, 2))
        cells = cells.clip(0, self.taken.shape)
        (left, bottom), (right, top) = cells[:, 0].min(axis=0), cells[:, 1].max(axis=0)
        (x0, y0), (x1, y1) = (cells - (left, bottom)).transpose(1, 2, 0)
        sums = []
        for layer in (self.taken, self.busy):
            table = np.pad(layer[left:right, bottom:top].cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))
            sums.append(table[x1, y1] - table[x0, y1] - table[x1, y0] + table[x0, y0])
        return inside & (sums[0] == 0), sums[1] / np.maximum((x1 - x0) * (y1 - y0), 1)
