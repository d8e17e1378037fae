"""A sheet as a picture."""

from pathlib import Path

import numpy as np
from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
from matplotlib.patches import Circle

from ..plots.canvas import picture
from .sheet import PENS, Dimension, Sheet

PIXELS_PER_MM = 6.0
MOST_PIXELS = 4200
POINT = 72 / 25.4  # per millimetre


def draw_sheet(path: Path, sheet: Sheet) -> None:
    low, high = sheet.bounds
    width, height = (high - low) / sheet.mm
    strokes = sheet.lines + [("dimensions", line) for one in sheet.dimensions for line in _strokes(one, sheet.mm)]
    with picture(
        path, height / 25.4, width / 25.4, 25.4 * min(PIXELS_PER_MM, MOST_PIXELS / max(width, height))
    ) as figure:
        axes = figure.add_axes((0, 0, 1, 1), xlim=(low[0], high[0]), ylim=(low[1], high[1]))
        axes.set_axis_off()
        axes.add_collection(PolyCollection(sheet.fills, color=PENS["support"][0], linewidths=0.2), autolim=False)
        for pen, (colour, _, weight, dashed) in PENS.items():
            style = (0, (10, 4)) if dashed else "solid"
            lines = [points for own, points in strokes if own == pen]
            axes.add_collection(
                LineCollection(lines, colors=colour, linewidths=weight * POINT, linestyles=style), autolim=False
            )
            circles = [Circle(tuple(centre), radius) for own, centre, radius in sheet.circles if own == pen]
            face = "none" if pen == "text" else colour
            axes.add_collection(
                PatchCollection(circles, fc=face, ec=colour, lw=weight * POINT, zorder=3), autolim=False
            )
        for text in sheet.all_texts:
            align = "left" if text.left else "center"
            size, turn = 1.16 * text.size * POINT, 90 * text.upright
            axes.text(
                text.at[0],
                text.at[1],
                text.text,
                size=size,
                rotation=turn,
                rotation_mode="anchor",
                ha=align,
                va="center_baseline",
            )


def _strokes(dimension: Dimension, mm: float) -> list[np.ndarray]:
    points = np.array([dimension.first, dimension.second])
    feet = points.copy()
    feet[:, 1 - dimension.axis] = dimension.line
    ticks = [foot + np.array([[-0.6], [0.6]]) * mm for foot in feet]
    return [
        feet,
        *ticks,
        *(np.array([point, foot + np.sign(foot - point) * 0.8 * mm]) for point, foot in zip(points, feet, strict=True)),
    ]
