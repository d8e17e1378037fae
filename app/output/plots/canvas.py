"""Figures, and shapes drawn on them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline

Job = tuple[str, Callable[[Path], None]]  # a picture's name, and what draws it

WIDTH = 11.0  # inches
DPI = 140
INK, PALE, ACCENT, ALARM = "#1b1f24", "#8a929c", "#1f5fa8", "#c62828"
_STYLE: dict[Any, Any] = {
    "text.parse_math": False,
    "font.size": 10,
    "axes.titlesize": 12,
    "axes.formatter.useoffset": False,
}


@contextmanager
def picture(path: Path, height: float, width: float = WIDTH, dpi: float = DPI, **options: Any) -> Iterator[Figure]:
    """A figure that is saved when the block ends."""
    with matplotlib.rc_context(_STYLE):
        figure = Figure(figsize=(width, height), dpi=dpi, **options)
        yield figure
        path.parent.mkdir(parents=True, exist_ok=True)
        figure.savefig(path, pil_kwargs={"compress_level": 3}, metadata={"Software": None})


def fill(axes: Axes, shapes: Any, **style: Any) -> None:
    """Polygons with their holes, as one patch."""
    parts = [part for part in shapely.get_parts(shapely.get_parts(shapes)) if part.area]
    rings = shapely.get_rings(shapely.orient_polygons(parts)) if parts else []
    outlines = [Outline(np.array(ring.coords), closed=True) for ring in rings]
    if outlines:
        axes.add_artist(PathPatch(Outline.make_compound_path(*outlines), **style))


def chart(axes: Axes, x: str, y: str) -> None:
    axes.set(xlabel=x, ylabel=y)
    axes.grid(color="#dde1e6", linewidth=0.6)
    axes.spines[["top", "right"]].set_visible(False)
