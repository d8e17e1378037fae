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


def shell_matrices(points: np.ndarray, shells: Shells) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Freedom numbers and stiffness matrices, a run of elements at a time."""
    for rows, nodes in shells.chunks():
        xyz = points[nodes] - points[nodes[:, :1]]
        axes = _axes(xyz) if xyz[..., 2].any() else None
        xy = xyz[..., :2] if axes is None else xyz @ axes[:, :2].transpose(0, 2, 1)
        parts = [(BENDING, plate_stiffness(xy, shells.bending(rows), shells.shear(rows)))]
        if shells.membrane:
            parts.append((IN_PLANE, membrane_stiffness(xy, shells.stretching(rows))))
        if axes is None:
            yield from ((freedoms(nodes, which), matrix) for which, matrix in parts)
        else:
            turn = block_diagonal(axes, 2 * nodes.shape[1])
            own = np.arange(nodes.shape[1])[None]
            turned = [(turn[:, freedoms(own, which)[0]], matrix) for which, matrix in parts]
            yield freedoms(nodes, np.arange(6)), np.sum([t.transpose(0, 2, 1) @ k @ t for t, k in turned], axis=0)


def block_diagonal(blocks: np.ndarray, count: int) -> np.ndarray:
    """Each 3 x 3 block repeated along a diagonal."""
    return np.einsum("ab,nij->naibj", np.eye(count), blocks).reshape(len(blocks), 3 * count, 3 * count)


def _axes(xyz: np.ndarray) -> np.ndarray:
    normal = np.cross(xyz[:, 1], xyz[:, 2])
    axes = np.stack([xyz[:, 1], np.cross(normal, xyz[:, 1]), normal], axis=1)
    return axes / np.linalg.norm(axes, axis=2, keepdims=True)
