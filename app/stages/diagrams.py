"""Forces along section lines."""

from dataclasses import dataclass

import numpy as np

from flatslab.design.slab.wood_armer import turn_tensor

from .analyse import Analysis


@dataclass(frozen=True)
class Diagram:
    """One value for each element that the line crosses."""

    ends: np.ndarray
    enter: np.ndarray  # distances along the line
    leave: np.ndarray
    covered: np.ndarray  # True within a column or a wall, where the slab has no forces of its own
    moments: np.ndarray  # (k, 3, actions): carried by bars along the line, by bars across it, and the twist

    @property
    def across(self) -> np.ndarray:
        """The whole moment on the section, per action."""
        return ((self.leave - self.enter) * ~self.covered) @ self.moments[:, 1]


def cut_diagram(analysis: Analysis, ends: np.ndarray) -> Diagram:
    _, cells, enter, leave = analysis.cells.cut(ends[:1], ends[1:])
    order = np.argsort(enter)
    cells, enter, leave = cells[order], enter[order], leave[order]
    along = (ends[1] - ends[0]) / np.linalg.norm(ends[1] - ends[0])
    carry = analysis.recovery.at(cells, ends[0] + np.outer((enter + leave) / 2, along))
    moments = np.stack([carry @ analysis.moments[:, component] for component in range(3)], axis=1)
    return Diagram(ends, enter, leave, analysis.cells.covered[cells], turn_tensor(moments, np.arctan2(*along[::-1])))
