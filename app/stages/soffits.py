"""The levels at which the bottom bars lie."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from flatslab.meshing import Mesh

from ..case.floor import Floor

NARROW = 0.6  # m


@dataclass(frozen=True)
class Soffits:
    """A level is named by the thickness at whose soffit it lies."""

    parts: dict[float, shapely.Geometry]
    levels: np.ndarray  # (elements,)


def find_soffits(floor: Floor, mesh: Mesh) -> Soffits:
    """Bottom bars run straight through a drop panel, and through a thicker part too narrow for a mesh of its own."""
    rest = floor.region.difference(shapely.union_all([zone.shape for zone in floor.zones]))
    pieces = [(floor.thickness, rest)] if rest.area > 1e-6 else []
    levels = np.full(len(mesh.cells), floor.thickness)
    for zone in floor.zones:
        pieces.append((floor.thicknesses(zone.shape)[0] if zone.drop else zone.thickness, zone.shape))
        levels[mesh.inside(zone.shape)] = pieces[-1][0]
    parts = {level: _joined([shape for own, shape in pieces if own == level]) for level in {own for own, _ in pieces}}
    for level, thinner in pairwise(sorted(parts, reverse=True)):
        whole = _joined([shape for own, shape in parts.items() if own >= level])
        wide = whole.buffer(-NARROW / 2, join_style="mitre").buffer(
            NARROW / 2 + 1e-4, join_style="mitre", mitre_limit=2
        )
        narrow = (levels == level) & ~shapely.contains_xy(wide, *mesh.centres.T)
        moved = _joined(list(shapely.polygons(mesh.corners[narrow])))
        levels[narrow] = thinner
        parts[level], parts[thinner] = parts[level].difference(moved.buffer(1e-6)), _joined([parts[thinner], moved])
    return Soffits({level: parts[level] for level in sorted(parts) if (levels == level).any()}, levels)


def _joined(shapes: list[shapely.Geometry]) -> shapely.Geometry:
    return shapely.union_all(shapes, grid_size=1e-7)
