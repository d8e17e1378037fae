"""Sketches of cross-sections."""

import numpy as np
import shapely

from ...case.member_schema import BentSection
from .sheet import Sheet


def fitting_scale(size: float, paper: float = 70.0) -> int:
    """The first usual scale at which a size, in m, fits a length of paper, in mm."""
    return next((scale for scale in (2, 5, 10, 20, 25, 50, 100) if size * 1e3 <= paper * scale), 200)


def bent_section_sheet(entry: BentSection) -> Sheet:
    (width, height), (flange, thickness) = entry.size, entry.flange or (entry.size[0], 0.0)
    sheet = Sheet("section", fitting_scale(max(height, flange)))
    mm, half = sheet.mm, width / 2
    shape = shapely.box(-half, 0, half, height)
    sheet.shape(
        "outline", shape.union(shapely.box(-flange / 2, height - thickness, flange / 2, height)) if thickness else shape
    )
    top = height - (entry.compression_distance or entry.axis_distance)
    for level, area, symbol in ((entry.axis_distance, entry.tension_area, "As"), (top, entry.compression_area, "A′s")):
        if area:
            sheet.line("typical", [[-0.7 * half, level], [0.7 * half, level]])
            sheet.write(
                [max(flange / 2 * (level == top), half) + 12 * mm, level], f"{symbol} = {area * 1e6:g}", left=True
            )
    sheet.measure([-half, 0], [half, 0], 0, -6 * mm)
    sheet.measure([-half, 0], [-flange / 2, height], 1, -flange / 2 - 6 * mm)
    sheet.measure([half, 0], [half, entry.axis_distance], 1, half + 6 * mm)
    if thickness:
        sheet.measure([-flange / 2, height], [flange / 2, height], 0, height + 4 * mm)
        sheet.measure([flange / 2, height], [flange / 2, height - thickness], 1, flange / 2 + 6 * mm)
    sheet.caption(np.array([-flange / 2, height + 14 * mm]), [f"{entry.name[:40]}, 1:{sheet.scale}"], 3)
    return sheet
