"""Element shape: measuring it, and mending the worst."""

from dataclasses import dataclass

import numpy as np

from .mesh import Mesh

FLAT = 160.0  # a quadrilateral with a wider corner, in degrees, is better as two triangles
POOR_ANGLE = 15.0
POOR_ASPECT = 15.0


@dataclass(frozen=True)
class Quality:
    quad_share: float
    min_angle: float  # degrees
    max_angle: float
    max_aspect: float  # longest side over shortest
    poor: int  # elements beyond POOR_ANGLE or POOR_ASPECT


def quality(mesh: Mesh) -> Quality:
    angles, aspects = [], []
    for corners in (mesh.corners[~mesh.triangles], mesh.corners[mesh.triangles, :3]):
        inner = corner_angles(corners)
        sides = np.linalg.norm(np.roll(corners, -1, axis=1) - corners, axis=2)
        angles.append(np.column_stack([inner.min(axis=1), inner.max(axis=1)]))
        aspects.append(sides.max(axis=1) / sides.min(axis=1))
    angle, aspect = np.concatenate(angles), np.concatenate(aspects)
    poor = (angle[:, 0] < POOR_ANGLE) | (aspect > POOR_ASPECT)
    share = float(1 - mesh.triangles.mean())
    return Quality(share, float(angle.min()), float(angle.max()), float(aspect.max()), int(poor.sum()))


def corner_angles(corners: np.ndarray) -> np.ndarray:
    """Inner angles, in degrees, of polygons (n, k, 2) of either winding."""
    z = (corners - corners[:, :1]) @ [1, 1j]
    after, before = np.roll(z, -1, axis=1) - z, np.roll(z, 1, axis=1) - z
    winding = np.sign((z.conj() * after).imag.sum(axis=1, keepdims=True))
    return np.degrees(np.angle(before * after.conj()) * winding) % 360


def split_flat_quads(corners: np.ndarray) -> np.ndarray:
    """Cut each quadrilateral that has a flat or re-entrant corner into two triangles at that corner."""
    angles = corner_angles(corners)
    flat = (corners[:, 2] != corners[:, 3]).any(axis=1) & (angles.max(axis=1) > FLAT)
    rows, widest = np.flatnonzero(flat)[:, None], angles[flat].argmax(axis=1)[:, None]
    halves = [corners[rows, (widest + order) % 4] for order in ([0, 1, 2, 2], [0, 2, 3, 3])]
    return np.concatenate([corners[~flat], *halves])
