"""The irregular part of a mesh: what the lattice leaves, cut into faces with divided edges."""

from dataclasses import dataclass

import numpy as np
import shapely

from .lattice import Lattice
from .linework import Linework, segments
from .plan import Plan, Sizing, divide, samples


@dataclass(frozen=True)
class Pocket:
    """Every straight piece of the face's outline and of the inner edges is one element edge."""

    face: shapely.Polygon
    edges: np.ndarray  # (n, 2, 2) inside the face
    points: np.ndarray  # (m, 2) inside the face


def find_pockets(plan: Plan, work: Linework, lattice: Lattice, sizing: Sizing) -> list[Pocket]:
    seam = shapely.linestrings(lattice.seam())
    blocks = shapely.get_parts(shapely.polygonize(seam))
    regular = shapely.union_all(blocks[lattice.covers(_within(blocks))])
    free = segments(list(shapely.difference(shapely.linestrings(work.edges), regular)))
    refined = shapely.STRtree(list(plan.refined))
    pieces = shapely.linestrings(np.concatenate([np.empty((0, 2, 2)), *(_divided(e, refined, sizing) for e in free)]))
    faces, cuts, dangles, _ = shapely.polygonize_full([*seam, *pieces])
    faces = shapely.get_parts(faces)
    inner = _within(faces)
    faces = faces[shapely.contains_xy(work.region, *inner.T) & ~lattice.covers(inner)]
    edges = segments([cuts, dangles])
    lone = work.points[~np.isin(work.points @ [1, 1j], work.edges @ [1, 1j])]
    return [
        Pocket(face, edges[shapely.contains_xy(face, *edges.mean(axis=1).T)], lone[shapely.contains_xy(face, *lone.T)])
        for face in faces
    ]


def _within(faces: np.ndarray) -> np.ndarray:
    """A point in each face, clear of its outline."""
    cores = shapely.buffer(faces, -1e-5, join_style="mitre")
    return shapely.get_coordinates(shapely.point_on_surface(np.where(shapely.is_empty(cores), faces, cores)))


def _divided(edge: np.ndarray, refined: shapely.STRtree, sizing: Sizing) -> np.ndarray:
    start, step = edge[0], edge[1] - edge[0]
    length = float(np.linalg.norm(step))
    at = start + samples(length, sizing)[:, None] * step
    distance = np.full(len(at), np.inf)
    if len(refined):
        distance = refined.query_nearest(shapely.points(at), return_distance=True, all_matches=False)[1]
    chain = np.vstack([start, start + divide(sizing.at(distance), length)[:, None] * step, edge[1]])
    return np.stack([chain[:-1], chain[1:]], axis=1)
