"""Plan polygons in, mesh arrays out. Lengths are in metres."""

from .exchange import read_mesh, write_mesh
from .generate import generate
from .mesh import Mesh, MeshError
from .plan import ELEMENT_LIMIT, Plan, Sizing, check_size, divide, samples
from .quality import Quality, quality

__all__ = [
    "ELEMENT_LIMIT",
    "Mesh",
    "MeshError",
    "Plan",
    "Quality",
    "Sizing",
    "check_size",
    "divide",
    "generate",
    "quality",
    "read_mesh",
    "samples",
    "write_mesh",
]
