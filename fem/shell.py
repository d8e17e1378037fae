"""A flat shell is a plate and a membrane, turned into place."""

from collections.abc import Iterator

import numpy as np

from .membrane import membrane_stiffness
from .model import Shells
from .plate import plate_stiffness

BENDING = np.array([2, 3, 4])
IN_PLANE = np.array([0, 1, 5])


def freedoms(nodes: np.ndarray, which: np.ndarray) -> np.ndarray:
    """Global numbers of some of the freedoms of each element's nodes."""
    return (6 * nodes[:, :, None] + which).reshape(len(nodes), -1)


def shell_matrices(
    points: np.ndarray, shells: Shells
) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]]:
    """Elements' nodes, the freedoms of each node that take part, the distinct matrices, and each element's matrix."""
    for rows, count, models, kind in shells.kinds(points):
        level = not np.ptp(points[shells.cells[rows], 2], axis=1).any()
        runs = [_matrices(points[shells.cells[run, :count]], shells, run, level) for run in models]
        for part, which in enumerate((BENDING, IN_PLANE)[: 1 + shells.membrane] if level else (np.arange(6),)):
            yield shells.cells[rows, :count], which, np.concatenate([run[part] for run in runs]), kind


def _matrices(corners: np.ndarray, shells: Shells, rows: np.ndarray, level: bool) -> list[np.ndarray]:
    """Bending and membrane apart for level elements; else the two together, in global axes."""
    xyz = corners - corners[:, :1]
    axes = None if level else _axes(xyz)
    xy = xyz[..., :2] if axes is None else xyz @ axes[:, :2].transpose(0, 2, 1)
    parts = [plate_stiffness(xy, shells.bending(rows), shells.shear(rows))]
    if shells.membrane:
        parts.append(membrane_stiffness(xy, shells.stretching(rows)))
    if axes is None:
        return parts
    turn, own = block_diagonal(axes, 2 * corners.shape[1]), np.arange(corners.shape[1])[None]
    turns = [turn[:, freedoms(own, which)[0]] for which in (BENDING, IN_PLANE)]
    return [np.sum([t.transpose(0, 2, 1) @ k @ t for t, k in zip(turns, parts, strict=False)], axis=0)]


def block_diagonal(blocks: np.ndarray, count: int) -> np.ndarray:
    """Each 3 x 3 block repeated along a diagonal."""
    return np.einsum("ab,nij->naibj", np.eye(count), blocks).reshape(len(blocks), 3 * count, 3 * count)


def _axes(xyz: np.ndarray) -> np.ndarray:
    normal = np.cross(xyz[:, 1], xyz[:, 2])
    axes = np.stack([xyz[:, 1], np.cross(normal, xyz[:, 1]), normal], axis=1)
    return axes / np.linalg.norm(axes, axis=2, keepdims=True)
