"""Crack widths and deflection, from the bars really laid."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree

from flatslab.design.bars import round_up
from flatslab.design.checks import Check, Note, Term
from flatslab.design.slab.cracks import Cracking
from flatslab.design.slab.stiffness import Softening

from ..case.case import Case
from .analyse import Analysis
from .deflection import TOLERANCE, cracked_deflection, quick_deflection
from .lay_out import Bars
from .panels import Panels
from .require import Required


@dataclass(frozen=True)
class Serviceability:
    widths: np.ndarray  # (elements, 4, 2) long-term and short-term
    cracked: np.ndarray  # (elements, 4) the share that the full load cracks
    deflection: np.ndarray  # (nodes,) long-term, with cracks, under the worst pattern for each node
    quick: np.ndarray  # (nodes,) from reduced moduli
    rounds: int
    convergence: Check
    cracks: list[Check]
    panels: list[Check]
    notes: list[Note]

    @property
    def checks(self) -> list[Check]:
        return [*self.cracks, *self.panels, self.convergence]


def check_service(
    case: Case, analysis: Analysis, cracking: Cracking, required: Required, bars: Bars, panels: Panels
) -> Serviceability:
    widths, cracks = cracking.widths(bars.placed.areas, required.distances, bars.placed.diameters)
    full, long = cracking.full.combination, cracking.long.combination
    factors, signed = long.adverse, [sign * analysis.moments[:, axis] for axis in (0, 1) for sign in (1, -1)]
    surplus = np.column_stack([np.maximum(full.greatest(moments) - moments @ factors, 0) for moments in signed])
    softening = Softening(
        analysis.cells, bars.placed.areas, required.distances, surplus, cracking.full.tension, cracking.rules
    )
    sag = cracked_deflection(case, analysis, softening, factors)
    # What patterns add is found elastically, and magnified as cracks and creep magnify the rest.
    elastic = analysis.deflection @ factors
    growth = max(np.abs(sag.deflection).max() / max(np.abs(elastic).max(), 1e-12), 1.0)
    deflection = sag.deflection + growth * np.maximum(long.greatest(analysis.deflection) - elastic, 0)
    checks = _check_panels(case, analysis, panels, cracking, deflection, sag.deflection)
    residual = Term("r", sag.residual), Term("r_max", TOLERANCE)
    convergence = Check("convergence", "", "r ≤ r_max", *residual, (Term("n", float(sag.rounds)),))
    quick = quick_deflection(case, analysis, cracking.rules, factors)
    return Serviceability(
        widths,
        softening.cracked(sag.moments),
        deflection,
        quick,
        sag.rounds,
        convergence,
        cracks,
        checks,
        _advise(case, checks),
    )


def _check_panels(
    case: Case, analysis: Analysis, panels: Panels, cracking: Cracking, worst: np.ndarray, mean: np.ndarray
) -> list[Check]:
    """A panel is measured from its supports. A cantilever is too, and also from the line that it hangs from."""
    mesh, rules, checks = analysis.structure.mesh, cracking.rules, []
    tree, divisor = KDTree(mesh.points), case.spec.serviceability.span_ratio
    labels = panels.of_samples.ravel()
    rows = np.split(mesh.cells.ravel()[np.argsort(labels, kind="stable")], np.cumsum(np.bincount(labels))[:-1])
    for number, (panel, row) in enumerate(zip(panels.panels, rows, strict=True), 1):
        nodes = np.unique(row)
        settled = np.full(len(nodes), mean[tree.query(panel.supports)[1]].mean())
        bases, tip, found = [(panel.span, settled)], worst[nodes], []
        if panel.root is not None:
            reach = shapely.shortest_line(shapely.points(mesh.points[nodes]), panel.root)
            span, root = 2 * float(shapely.length(reach).max()), tree.query(shapely.get_coordinates(reach)[1::2])[1]
            bases = [(span, mean[root])] + [(max(span, panel.span), settled)] * bool(panel.span)
        for span, base in bases:
            limit = panel.limit or (span / divisor if divisor else rules.deflection_limit(span, case.floor.height))
            index = int((tip - base).argmax())
            terms = Term("l", span, "m"), Term("w", tip[index], "mm"), Term("w_0", base[index], "mm")
            sides = Term("f", max(tip[index] - base[index], 0.0), "mm"), Term("f_ult", limit, "mm")
            x, y = mesh.points[nodes[index]]
            key = "deflection" if panel.root is None else "cantilever"
            found.append(
                Check(
                    key,
                    rules.clause,
                    "f = max(w − w_0, 0); f ≤ f_ult",
                    *sides,
                    terms,
                    f"#{number}",
                    cracking.long.combination.name,
                    (x, y),
                )
            )
        checks.append(max(found, key=lambda check: check.utilisation))
    return checks


def _advise(case: Case, checks: list[Check]) -> list[Note]:
    """Stiffness grows with about the cube of the thickness, and self-weight with the thickness."""
    worst = max(checks, key=lambda check: check.utilisation)
    if worst.passed or worst.place is None:
        return []
    thickness = case.floor.thicknesses(shapely.Point(worst.place))[0] * worst.utilisation ** (1 / 2.6)
    camber = round_up(worst.demand.value - worst.capacity.value, 0.005)
    return [
        Note(
            "deflection_advice",
            {"name": worst.subject, "thickness": round_up(thickness, 0.01) * 1e3, "camber": camber * 1e3},
        )
    ]
