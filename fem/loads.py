"""Spread distributed loads to nodes."""

import numpy as np

from .shapes import SHAPES, jacobians


def pressure_shares(points: np.ndarray, cells: np.ndarray) -> np.ndarray:
    """The area that each corner of each level element carries, (n, 4). A triangle's repeated node takes none."""
    shares = np.zeros(cells.shape)
    triangle = cells[:, 2] == cells[:, 3]
    for rows, count in ((~triangle, 4), (triangle, 3)):
        shares[rows, :count] = jacobians(points[cells[rows, :count], :2])[1] @ SHAPES[count].values
    return shares


def line_shares(points: np.ndarray) -> np.ndarray:
    """The length that each of a row of points carries."""
    halves = np.linalg.norm(np.diff(points, axis=0), axis=1) / 2
    return np.append(halves, 0) + np.append(0, halves)
