"""A drawing as lines, text and dimensions. Positions are in metres; sizes of text are in millimetres on paper."""

from dataclasses import dataclass, field

import numpy as np
import shapely
from numpy.typing import ArrayLike

TEXT = 2.0  # height of capitals
LETTER = 0.76  # mean width of a letter, over that height

# kind of line: colour, AutoCAD colour number, width in mm, dashed
PENS = {
    "outline": ("#1b1f24", 7, 0.5, False),
    "hidden": ("#59616b", 8, 0.18, True),
    "grid": ("#8a929c", 8, 0.13, True),
    "support": ("#b4b9c0", 9, 0.13, False),
    "bars": ("#8fb4dc", 151, 0.13, False),
    "second": ("#eaa98a", 31, 0.13, False),
    "typical": ("#123f78", 5, 0.5, False),
    "laps": ("#123f78", 5, 0.25, False),
    "spread": ("#123f78", 5, 0.13, False),
    "links": ("#c62828", 1, 0.35, False),
    "contour": ("#1b7f3b", 3, 0.25, True),
    "dimensions": ("#444b54", 7, 0.13, False),
    "text": ("#1b1f24", 7, 0.13, False),
}


@dataclass(frozen=True)
class Text:
    at: np.ndarray  # its middle, or the middle of its start if it is `left`
    text: str
    size: float = TEXT
    upright: bool = False
    left: bool = False


@dataclass(frozen=True)
class Dimension:
    first: np.ndarray
    second: np.ndarray
    axis: int
    line: float  # the other coordinate of the dimension line
    label: Text


@dataclass
class Sheet:
    name: str  # of its picture, and the start of its DXF layers' names
    scale: int
    lines: list[tuple[str, np.ndarray]] = field(default_factory=list)
    fills: list[np.ndarray] = field(default_factory=list)
    circles: list[tuple[str, np.ndarray, float]] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)

    @property
    def mm(self) -> float:
        """A millimetre of paper, in metres."""
        return self.scale / 1000

    def line(self, pen: str, points: ArrayLike) -> None:
        self.lines.append((pen, np.asarray(points, dtype=float)))

    def shape(self, pen: str, shape: shapely.Geometry) -> None:
        """Lines, or polygons' outlines. Supports are filled as well."""
        for part in shapely.get_parts(shapely.get_parts(shape)):
            for ring in shapely.get_rings(part) if part.area else [part] * (part.length > 0):
                self.line(pen, ring.coords)
            if pen == "support" and part.area:
                pieces = shapely.get_parts(shapely.constrained_delaunay_triangles(part))
                self.fills += [np.array(piece.exterior.coords[:3]) for piece in pieces]

    def write(self, at: ArrayLike, text: str, size: float = TEXT, upright: bool = False, left: bool = False) -> Text:
        self.texts.append(Text(np.asarray(at, dtype=float), text, size, upright, left))
        return self.texts[-1]

    def caption(self, at: ArrayLike, lines: list[str], size: float = 3.5) -> None:
        """A title, and lines below it."""
        for index, text in enumerate(lines):
            drop = 0 if index == 0 else size + 4 * index - 2
            self.write(np.subtract(at, [0, drop * self.mm]), text, 2.2 if index else size, left=True)

    def measured(self, first: ArrayLike, second: ArrayLike, axis: int, line: float, text: str = "") -> Dimension:
        """A dimension, not yet added. Text that does not fit between the ticks stands beyond the second."""
        start, end = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
        span = end[axis] - start[axis]
        text = text or f"{abs(span) * 1e3:.0f}"
        width = (len(text) * LETTER * TEXT + 1) * self.mm
        along = (
            start[axis] + span / 2 if abs(span) >= width else end[axis] + np.sign(span) * (width / 2 + 0.3 * self.mm)
        )
        beside = line + (0.85 * TEXT * self.mm) * (-1 if axis else 1)
        return Dimension(
            start,
            end,
            axis,
            line,
            Text(np.array([beside, along] if axis else [along, beside]), text, upright=bool(axis)),
        )

    def measure(self, first: ArrayLike, second: ArrayLike, axis: int, line: float, text: str = "") -> None:
        self.dimensions.append(self.measured(first, second, axis, line, text))

    def box(self, text: Text) -> np.ndarray:
        """The corners, (2, 2), of the room that a text takes."""
        half = np.array([len(text.text) * LETTER / 2 + 0.1, 0.68]) * text.size * self.mm
        middle = text.at + np.array([half[0] * text.left, 0])
        return middle + np.outer([-1, 1], half[::-1] if text.upright else half)

    @property
    def all_texts(self) -> list[Text]:
        return self.texts + [dimension.label for dimension in self.dimensions]

    @property
    def bounds(self) -> np.ndarray:
        points = [points for _, points in self.lines] + [self.box(text) for text in self.all_texts]
        points += [centre + np.array([[-radius], [radius]]) for _, centre, radius in self.circles]
        stacked = np.vstack(points)
        return np.array([stacked.min(axis=0) - 5 * self.mm, stacked.max(axis=0) + 5 * self.mm])
