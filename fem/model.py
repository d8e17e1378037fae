"""A structure as arrays."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

CHUNK = 2048  # elements worked on at once; keeps the temporary arrays in cache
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
    rigidity: np.ndarray | None = None  # (n, 3, 3) moments per curvature, in place of the elastic ones

    def chunks(self) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Runs of elements of one shape: their rows and their nodes."""
        triangle = self.cells[:, 2] == self.cells[:, 3]
        for rows, count in ((np.flatnonzero(~triangle), 4), (np.flatnonzero(triangle), 3)):
            for start in range(0, len(rows), CHUNK):
                yield rows[start : start + CHUNK], self.cells[rows[start : start + CHUNK], :count]

    def stretching(self, rows: np.ndarray) -> np.ndarray:
        """Membrane forces per strain, (n, 3, 3)."""
        nu = self.poisson
        plane = self.modulus / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
        return self.thickness[rows, None, None] * plane

    def bending(self, rows: np.ndarray) -> np.ndarray:
        if self.rigidity is not None:
            return self.rigidity[rows]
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
