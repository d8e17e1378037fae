"""A structure as arrays."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

CHUNK = 2048  # elements worked on at once; keeps the temporary arrays in cache
SAME = 1e-11  # m; sizes that differ by less are equal
SHEAR_FACTOR = 5 / 6


@dataclass(frozen=True)
class Shells:
    """Flat shell elements. A triangle repeats its third node.

    Local axes are x, y, z for level elements, which must be anticlockwise; otherwise local x runs along the first side.
    """

    cells: np.ndarray  # (n, 4)
    thickness: np.ndarray  # (n,)
    modulus: float
    poisson: float
    membrane: bool = True  # False leaves bending alone, for a slab whose in-plane freedoms are fixed

    def kinds(self, points: np.ndarray) -> Iterator[tuple[np.ndarray, int, list[np.ndarray], np.ndarray]]:
        """For quadrilaterals and for triangles: their rows, their number of nodes, the models, and each one's model.

        Elements that differ only in place share a model, which is worked once. The models' rows come in runs.
        """
        triangle = self.cells[:, 2] == self.cells[:, 3]
        for rows, count in ((np.flatnonzero(~triangle), 4), (np.flatnonzero(triangle), 3)):
            if len(rows):
                arms = (points[self.cells[rows, 1:count]] - points[self.cells[rows, :1]]).reshape(len(rows), -1)
                sizes = np.rint(np.column_stack([arms, self.thickness[rows]]) / SAME).astype(np.int64)
                mixers = np.random.default_rng(0).integers(1, 2**62, sizes.shape[1])
                _, first, kind = np.unique(sizes @ mixers, return_index=True, return_inverse=True)
                if (sizes[first][kind] != sizes).any():  # two shapes with one hash
                    first = kind = np.arange(len(rows))
                yield rows, count, np.split(rows[first], np.arange(CHUNK, len(first), CHUNK)), kind

    def stretching(self, rows: np.ndarray) -> np.ndarray:
        """Membrane forces per strain, (n, 3, 3)."""
        nu = self.poisson
        plane = self.modulus / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
        return self.thickness[rows, None, None] * plane

    def bending(self, rows: np.ndarray) -> np.ndarray:
        return self.stretching(rows) * self.thickness[rows, None, None] ** 2 / 12

    def shear(self, rows: np.ndarray) -> np.ndarray:
        return SHEAR_FACTOR * self.modulus / (2 + 2 * self.poisson) * self.thickness[rows]


@dataclass(frozen=True)
class Bars:
    """Timoshenko bars. Local x runs from the first node to the second and local y along `side`."""

    nodes: np.ndarray  # (n, 2)
    side: np.ndarray  # (n, 3)
    offset: np.ndarray  # (n, 3) rigid arm from the nodes to the bar's axis
    axial: np.ndarray  # EA
    torsional: np.ndarray  # GJ
    bending_y: np.ndarray  # EI about local y
    bending_z: np.ndarray
    shear: np.ndarray  # G times the shear area


@dataclass(frozen=True)
class Ties:
    """Each tied node moves as if fixed by a rigid arm to a point between two masters. Masters may be tied in turn."""

    nodes: np.ndarray  # (n,)
    masters: np.ndarray  # (n, 2)
    share: np.ndarray  # (n,) 0 at the first master, 1 at the second


@dataclass(frozen=True)
class Model:
    points: np.ndarray  # (nodes, 3)
    fixed: np.ndarray  # (nodes, 6) bool; ignored at tied nodes
    shells: tuple[Shells, ...] = ()
    bars: tuple[Bars, ...] = ()
    springs: np.ndarray | None = None  # (nodes, 6) stiffness to the ground
    ties: Ties | None = None
    bracing: np.ndarray | None = None  # (nodes,) weights: the weighted mean sway and turn in plan are held at zero
