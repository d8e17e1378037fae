"""The plan that every field is drawn on: edges, grid, supports and openings."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from flatslab.meshing import Mesh

from ...case.case import Case
from ...case.floor import Floor
from ..texts import Texts
from .canvas import ACCENT, ALARM, INK, PALE, WIDTH, fill, picture

SCALE_WIDTH = 1.9  # inches kept for a colour scale


def in_plan(floor: Floor, shapes: shapely.Geometry | list) -> shapely.Geometry:
    return shapely.transform(shapes, floor.frame.to_plan)


def plan_limits(floor: Floor) -> tuple[np.ndarray, np.ndarray, float]:
    """The corners of the picture, and how far the grid lines reach beyond the slab."""
    xy = floor.frame.to_plan(np.vstack([floor.region.exterior.coords, *([g.start, g.end] for g in floor.grid)]))
    reach = 0.035 * np.ptp(xy, axis=0).max()
    return xy.min(axis=0) - 1.6 * reach, xy.max(axis=0) + 0.8 * reach, reach


@contextmanager
def plan_picture(path: Path, floor: Floor, title: str, t: Texts, scale: bool = True) -> Iterator[tuple[Axes, Axes]]:
    """Gives axes for a field, over which the plan is then drawn, and axes for its colour scale."""
    low, high, _ = plan_limits(floor)
    room = WIDTH - 0.75 - SCALE_WIDTH * scale
    height = float(np.clip(room * (high - low)[1] / (high - low)[0], 2.8, 9.5)) + 1.15
    if floor.frame.angle:
        title += f" ({t('plot.bar_axes', angle=round(np.degrees(floor.frame.angle), 2))})"
    with picture(path, height) as figure:
        axes = figure.add_axes((0.6 / WIDTH, 0.45 / height, room / WIDTH, 1 - 1.15 / height))
        bar = figure.add_axes(((0.8 + room) / WIDTH, 0.55 / height, 0.22 / WIDTH, 1 - 1.5 / height), visible=scale)
        figure.text(0.6 / WIDTH, 1 - 0.32 / height, title, size=12.5, weight="bold", color=INK)
        yield axes, bar
        draw_plan(axes, floor)


def draw_plan(axes: Axes, floor: Floor, labels: bool = True) -> None:
    low, high, reach = plan_limits(floor)
    lines = []
    for line in floor.grid if labels else ():
        start, end = floor.frame.to_plan([line.start, line.end])
        along = (end - start) / np.linalg.norm(end - start)
        lines.append([start - along * reach, end + along * reach / 3])
        bubble = {"boxstyle": "circle,pad=0.3", "fc": "white", "ec": INK, "lw": 0.6}
        axes.annotate(line.label, tuple(lines[-1][0]), ha="center", va="center", size=9, bbox=bubble, zorder=6)
    axes.add_collection(LineCollection(lines, colors=INK, linewidths=0.35, linestyles=(0, (14, 4, 2, 4)), zorder=3))
    outline = {"fc": "none", "ec": INK, "zorder": 4}
    fill(axes, in_plan(floor, floor.region), lw=1.1, **outline)
    fill(axes, in_plan(floor, [zone.shape for zone in floor.zones]), lw=0.6, ls=(0, (5, 3)), **outline)
    fill(axes, in_plan(floor, [beam.footprint for beam in floor.beams]), lw=0.6, ls=(0, (2, 1.5)), **outline)
    fill(axes, in_plan(floor, floor.openings), fc="none", ec=PALE, lw=0, hatch="////", zorder=3)
    solid = [floor.walls.footprint, *(column.shape for column in floor.columns)]
    fill(axes, in_plan(floor, solid), fc="#3a3f47", ec="none", zorder=5)
    for support in floor.supports:
        xy = floor.frame.to_plan(support.shape.coords)
        axes.plot(
            *xy.T,
            color=INK,
            lw=2.5,
            ls="--" if support.kind == "spring" else "-",
            marker="^" * (len(xy) == 1),
            zorder=5,
        )
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    axes.spines[:].set_visible(False)
    axes.tick_params(colors=PALE, labelsize=8, length=2)


def plot_plan(path: Path, case: Case, t: Texts) -> None:
    floor = case.floor
    with plan_picture(path, floor, f"{t('plot.plan')}: {case.title}", t, scale=False) as (axes, _):

        def write(point: shapely.Point, text: str, colour: str, offset: tuple[int, int]) -> None:
            xy = tuple(floor.frame.to_plan(point.coords[0]))
            axes.annotate(text, xy, offset, textcoords="offset points", size=7.5, color=colour, zorder=7)

        fill(axes, in_plan(floor, floor.region), fc="#eef0f3", ec="none")
        fill(axes, in_plan(floor, [zone.shape for zone in floor.zones]), fc="#d9dee5", ec="none")
        for zone in floor.zones:
            if not zone.drop:
                write(zone.shape.point_on_surface(), f"h = {zone.thickness * 1e3:g}", INK, (-15, -14))
        for column in floor.columns if len(floor.columns) <= 200 else ():
            write(shapely.Point(column.shape.bounds[2:]), column.id, INK, (1, 1))
        for name, leg in {leg.wall: leg for leg in floor.walls.legs}.items():
            write(shapely.Point((leg.start + leg.end) / 2), name, INK, (5, 5))
        for beam in floor.beams:
            write(beam.line.interpolate(0.42, normalized=True), beam.id, INK, (5, 5))
        for load in floor.loads:
            if load.shape is not None:
                fill(axes, in_plan(floor, load.shape), fc=ACCENT, ec=ACCENT, alpha=0.18)
                if not load.shape.area:
                    xy = floor.frame.to_plan(load.shape.coords)
                    axes.plot(*xy.T, color=ACCENT, lw=1.8, marker="o" * (len(xy) == 1), zorder=5)
                line = load.shape.geom_type == "LineString"
                at = load.shape.interpolate(0.55, normalized=True) if line else load.shape.point_on_surface()
                write(at, load.name, ACCENT, (-15 if load.footprint is None and not line else 5, 4))
        for name, ends in case.diagrams.items():
            axes.plot(*floor.frame.to_plan(ends).T, color=ALARM, lw=0.9, marker="|", zorder=5)
            write(shapely.Point(0.8 * ends[0] + 0.2 * ends[1]), name, ALARM, (3, -9))


def plot_mesh(path: Path, floor: Floor, mesh: Mesh, t: Texts) -> None:
    """`mesh` is in plan coordinates."""
    sides = np.column_stack([mesh.cells.ravel(), np.roll(mesh.cells, -1, axis=1).ravel()])
    ends = mesh.points[sides[sides[:, 0] < sides[:, 1]]]
    broken = np.concatenate([ends, np.full((len(ends), 1, 2), np.nan)], axis=1)
    with plan_picture(path, floor, t("plot.mesh"), t, scale=False) as (axes, _):
        for start in range(0, len(broken), 20_000):  # Agg has a limit on the length of one path
            axes.plot(
                *broken[start : start + 20_000].reshape(-1, 2).T,
                color=ACCENT,
                lw=min(0.4, 40 / len(ends) ** 0.5),
                snap=False,
            )
