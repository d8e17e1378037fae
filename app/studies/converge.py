"""Run a case on several meshes, and say how far each result can be trusted."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from flatslab.design.slab.layers import LAYERS
from flatslab.meshing import Mesh

from ..case.case import Case
from ..errors import InputError
from ..pipeline import run
from ..result import Progress, Result
from ..stages.mesh import check_mesh_size, plan_mesh, sizing_of
from ..stages.refine import key_moments
from .richardson import Trend, trend

MOST_SIZES = 8
RAW = "raw_peak"  # shown as a warning; no design rests on it


@dataclass(frozen=True)
class Quantity:
    unit: str
    values: np.ndarray
    trend: Trend


@dataclass(frozen=True)
class Fields:
    """What is kept of one run for the pictures."""

    mesh: Mesh
    hogging: np.ndarray
    steel: np.ndarray


@dataclass(frozen=True, repr=False)
class Convergence:
    """A study of one case on several meshes. Only `status`, `to_dict` and `save` are public."""

    case: Case
    sizes: list[float]
    quantities: dict[str, Quantity]
    fields: list[Fields]

    @property
    def recommended(self) -> float | None:
        """The coarsest size from which on every quantity is within the case's tolerance of its limit."""
        good = np.ones(len(self.sizes), dtype=bool)
        for name, quantity in self.quantities.items():
            if name != RAW:
                limit = quantity.trend.extrapolated
                good &= (
                    limit is not None
                    and np.abs(quantity.values - limit) <= self.case.spec.mesh.tolerance * abs(limit) + 1e-9
                )
        return next((size for index, size in enumerate(self.sizes) if good[index:].all()), None)

    @property
    def status(self) -> str:
        """Gives "pass" if every quantity but the raw peak has a limit, and else "fail"."""
        return (
            "fail"
            if any(one.trend.extrapolated is None for name, one in self.quantities.items() if name != RAW)
            else "pass"
        )

    def to_dict(self) -> dict[str, Any]:
        """What convergence.json holds."""
        from ..output.convergence import convergence_numbers

        return convergence_numbers(self)

    def save(self, folder: str | PathLike[str], lang: str = "en") -> Path:
        from ..output.convergence import save_convergence

        save_convergence(self, Path(folder), lang)
        return Path(folder)


def converge(
    case: Case, sizes: Sequence[float | str] | None = None, *, progress: Progress | None = None
) -> Convergence:
    """Run a case at three or more element sizes; by default at its own, a coarser and a finer. Raises InputError."""
    if case.spec.mesh.file:
        raise InputError(case.source.describe(("mesh", "file"), "a mesh from a file cannot be refined"))
    wanted = [round(case.size * factor, 4) for factor in (5 / 3, 1, 0.6)] if sizes is None else sizes
    cases = {one.size: one for one in (case.with_values({"mesh.size": size}) for size in wanted[: MOST_SIZES + 1])}
    if not 3 <= len(cases) <= MOST_SIZES or any(one.spec.mesh.size is None for one in cases.values()):
        raise InputError(f"sizes: give 3 to {MOST_SIZES} different sizes in m, such as 0.6,0.4,0.2")
    ordered = sorted(cases, reverse=True)
    with cases[ordered[-1]].source.blamed():
        check_mesh_size(cases[ordered[-1]])
    rows, fields = [], []
    for size in ordered:
        if progress:
            progress(f"size {size:g}")
        result = run(cases[size])
        rows.append(_measure(result))
        hogging = -np.minimum(result.analysis.moments[:, 0] @ result.analysis.loading.full, 0)
        fields.append(
            Fields(
                plan_mesh(result.analysis.structure.mesh, case.floor),
                hogging,
                result.designed.required.areas[:, 1] * 1e4,
            )
        )
    fine, quantities = np.array([sizing_of(cases[size]).fine for size in ordered]), {}
    for name, (unit, _) in rows[0].items():
        values = np.array([row[name][1] for row in rows])
        singular = name == RAW and bool(case.floor.columns or case.floor.walls.tips)
        quantities[name] = Quantity(unit, values, trend(fine if singular else np.array(ordered), values, singular))
    return Convergence(case, ordered, quantities, fields)


def _measure(result: Result) -> dict[str, tuple[str, float]]:
    """In the units shown."""
    analysis, design = result.analysis, result.designed
    moments, areas = key_moments(design.needs), design.required.areas.max(axis=0) * 1e4
    raw = analysis.moments[~analysis.cells.covered, :2] @ analysis.loading.full
    found = {
        "deflection": ("mm", np.abs(analysis.deflection.sum(axis=1)).max() * 1e3),
        "long_term_deflection": ("mm", design.service.deflection.max() * 1e3),
        **{
            name: ("kNm/m", moments[layer])
            for name, layer in (("span_mx", 0), ("span_my", 2), ("support_mx", 1), ("support_my", 3))
        },
        RAW: ("kNm/m", max(-raw.min(), 0.0)),
        **{name: ("cm2/m", area) for name, area in zip(LAYERS, areas, strict=True)},
        "mass": ("kg", design.required.mass.sum()),
    }
    if design.joints:
        found["punching"] = ("", max(joint.design.concrete.check.utilisation for joint in design.joints))
    if ends := [joint.design.concrete.check.term("F") for joint in design.joints if joint.place.kind == "wall end"]:
        found["wall_end_force"] = ("kN", max(ends))
    return found
