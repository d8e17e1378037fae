"""Steel for a rectangular section from a rectangular stress block."""

from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Rectangle:
    """Each field is a number or an array."""

    width: Any
    height: Any
    depth: Any  # compressed face to the tension bars
    top_bars: Any  # compressed face to the compression bars


@dataclass(frozen=True)
class Tee:
    """A web with a compressed flange. A rectangle has a flange of no thickness."""

    web: Rectangle
    flange_width: Any
    flange_thickness: Any

    def compressed(self, depth: Any) -> tuple[Any, Any]:
        """The area down to a depth, and the depth of its centroid."""
        wing = np.minimum(depth, self.flange_thickness)
        web, wings = self.web.width * depth, (self.flange_width - self.web.width) * wing
        return web + wings, (web * depth + wings * wing) / 2 / np.maximum(web + wings, 1e-12)

    def depth_for(self, area: Any) -> Any:
        wings = (self.flange_width - self.web.width) * self.flange_thickness
        return np.maximum(area / self.flange_width, (area - wings) / self.web.width)


@dataclass(frozen=True)
class Block:
    concrete: float  # stress over the block
    steel: float
    steel_compressed: float
    limit: float  # greatest block depth, over the effective depth, at which the tension bars yield
    depth_ratio: float  # block depth over neutral-axis depth
    crushing_stress: float  # steel modulus times the concrete's ultimate strain

    @property
    def limit_moment(self) -> float:
        return self.limit * (1 - self.limit / 2)


@dataclass(frozen=True)
class SteelAreas:
    tension: np.ndarray
    compression: np.ndarray
    relative_moment: np.ndarray  # moment about the tension bars over fc·b·d²
    relative_depth: np.ndarray  # of the stress block, over d
    couple: np.ndarray  # force in the bars at the other face, positive in compression


@dataclass(frozen=True)
class Strength:
    moment: Any
    depth: Any  # of the stress block
    area: Any  # of the stress block
    centroid: Any
    couple: Any  # force in the compression bars


def bending_strength(section: Tee, tension: Any, compression: Any, block: Block) -> Strength:
    """For given areas of steel. Tension steel beyond what the block can balance at its limit is not counted."""
    web, pull = section.web, tension * block.steel
    # Compression bars take no more force than leaves the block at twice their depth.
    alone = section.compressed(2 * web.top_bars)[0] * block.concrete
    couple = np.clip(pull - alone, 0, compression * _compression_stress(web, block))
    depth = np.minimum(section.depth_for((pull - couple) / block.concrete), block.limit * web.depth)
    area, centroid = section.compressed(depth)
    moment = block.concrete * area * (web.depth - centroid) + couple * (web.depth - web.top_bars)
    return Strength(moment, depth, area, centroid, couple)


def _compression_stress(section: Rectangle, block: Block) -> Any:
    """Bars near the neutral axis do not reach their strength. The floor keeps a hopeless section's figure finite."""
    strained = block.crushing_stress * (1 - section.top_bars * block.depth_ratio / (block.limit * section.depth))
    return np.clip(strained, 0.05 * block.steel_compressed, block.steel_compressed)


def required_steel(moment: Any, tension: Any, section: Rectangle, block: Block) -> SteelAreas:
    """Steel for a moment (not negative) and an axial force at mid-height (positive in tension)."""
    depth, lever = section.depth, section.depth - section.top_bars
    unit = block.concrete * section.width * depth
    about_bars = moment - tension * (depth - section.height / 2)
    relative = np.maximum(about_bars, 0) / (unit * depth)
    carried = np.minimum(relative, block.limit_moment)
    # What the concrete cannot carry goes to a steel couple. With the force between the two layers that couple is
    # negative, and both layers are in tension.
    couple = (about_bars - carried * unit * depth) / lever
    block_depth = 1 - np.sqrt(1 - 2 * carried)
    couple = np.where((about_bars < 0) | (relative > carried), couple, 0)
    pull = block_depth * unit + couple + tension
    compression = np.where(relative > block.limit_moment, couple, 0) / _compression_stress(section, block)
    return SteelAreas(np.maximum(pull, 0) / block.steel, compression, relative, block_depth, couple)
