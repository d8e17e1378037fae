"""Beams as bars along the slab's element edges. A bar stands for the rib: the part of the beam outside the slab."""

from dataclasses import dataclass

import numpy as np
import shapely

from flatslab.design.sections.shapes import torsion_constant
from flatslab.fem import Bars
from flatslab.meshing import Mesh

from ...case.floor import Beam, Floor
from .nodes import chains, links


@dataclass(frozen=True)
class Rib:
    bars: Bars
    slab: np.ndarray  # (bars,) the slab's thickness
    volumes: np.ndarray


def make_rib(beam: Beam, floor: Floor, mesh: Mesh, snap: float, modulus: float, poisson: float) -> Rib:
    pairs = links(chains(mesh, beam.line, snap))
    span = np.diff(mesh.points[pairs], axis=1)[:, 0]
    slab = np.full(len(pairs), floor.thickness)
    for zone in floor.zones:
        slab[shapely.contains_xy(zone.shape.buffer(1e-4), *mesh.points[pairs].mean(axis=1).T)] = zone.thickness
    depth = np.maximum(beam.height - slab, 0.001)
    whole, area = slab + depth, beam.width * depth
    rise = {"below": -0.5, "above": 0.5, "centred": 0.0}[beam.position]
    inertia = beam.width * (depth**3 if rise else whole**3 - slab**3) / 12
    torsion = torsion_constant(beam.width, whole) - torsion_constant(beam.width, slab)
    rigidity = modulus / (2 + 2 * poisson)
    bars = Bars(
        pairs,
        np.column_stack([-span[:, 1], span[:, 0], 0 * slab]),
        np.outer(rise * whole, [0, 0, 1]),
        modulus * area,
        rigidity * torsion * beam.torsion_factor,
        modulus * inertia,
        modulus * depth * beam.width**3 / 12,
        rigidity * area * 5 / 6,
    )
    return Rib(bars, slab, area * np.linalg.norm(span, axis=1))
