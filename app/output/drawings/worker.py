"""Draw sheets in a second process, while the first draws the maps."""

import pickle
import sys
from pathlib import Path

from .sheet import Sheet


def render(sheets: list[Sheet], more: list[Sheet], folder: Path) -> None:
    from .dxf import write_dxf
    from .png import draw_sheet

    write_dxf(folder / "drawings.dxf", sheets + more)
    for sheet in sheets:
        draw_sheet(folder / "plots" / f"{sheet.name}.png", sheet)


if __name__ == "__main__":
    render(*pickle.load(sys.stdin.buffer))
