"""A floor's fields.vtu."""

import re
from pathlib import Path

import numpy as np

from flatslab.design.slab.layers import LAYERS
from flatslab.meshing import write_mesh

from ..result import Result
from ..stages.mesh import plan_mesh


def write_fields(result: Result, path: Path) -> None:
    """Plain names hold factored forces. A load case's own fields end in its number and its name's plain letters."""
    analysis, loading = result.analysis, result.analysis.loading
    cells = {"thickness": analysis.cells.thickness * 1e3, "covered": analysis.cells.covered.astype(np.uint8)}
    cells |= _forces(result, loading.full, "")
    points = {"deflection": analysis.deflection.sum(axis=1) * 1e3}
    for number, name in enumerate(loading.names, 1):
        suffix = f"_{number}_" + re.sub(r"[^A-Za-z0-9-]", "", name)
        cells |= _forces(result, loading.weights(name), suffix)
        points["deflection" + suffix] = analysis.deflection @ loading.weights(name) * 1e3
    if design := result.design:
        required, service = design.required, design.service
        layered = {
            "{}": required.areas * 1e4,
            "{}_strength": required.strength.areas * 1e4,
            "{}_provided": design.bars.placed.areas * 1e4,
            "crack_long_{}": (service.widths[..., 0] * 1e3).astype(np.float32),
            "crack_short_{}": (service.widths[..., 1] * 1e3).astype(np.float32),
            "cracked_{}": (service.cracked > 0.5).astype(np.uint8),
        }
        cells |= {form.format(name): values[:, i] for form, values in layered.items() for i, name in enumerate(LAYERS)}
        cells["too_thin"] = required.strength.too_thin.any(axis=1).astype(np.uint8)
        cells |= {"shear_utilisation": design.shear, "panel": design.panels.of_samples.min(axis=1) + 1}
        points |= {"deflection_long_term": service.deflection * 1e3, "deflection_quick": service.quick * 1e3}
    write_mesh(path, plan_mesh(analysis.structure.mesh, result.case.floor), cells, points)


def _forces(result: Result, factors: np.ndarray, suffix: str) -> dict[str, np.ndarray]:
    analysis = result.analysis
    groups = (
        (("Mx", "My", "Mxy"), analysis.moments),
        (("Qx", "Qy"), analysis.shear),
        (("Nx", "Ny", "Nxy"), analysis.membrane),
    )
    return {
        name + suffix: field.astype(np.float32)
        for names, values in groups
        if values is not None
        for name, field in zip(names, (values @ factors).T, strict=True)
    }
