"""Every comparison with an outside answer, as one table.

    python benchmarks/verification.py      rewrites docs/verification.md

The tests assert the same rows, each within its tolerance.
"""

import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import peers

import flatslab

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))

from floors import box, floor, forces, shipped  # noqa: E402
from members import numbers  # noqa: E402
from plates import Loaded, grid_mesh, supports  # noqa: E402


@dataclass(frozen=True)
class Row:
    case: str
    theirs: float
    ours: float
    tolerance: float  # per cent

    @property
    def difference(self) -> float:
        return 100 * (self.ours / self.theirs - 1)


def plates() -> Iterator[Row]:
    """Timoshenko and Woinowsky-Krieger, with w in qa⁴/D and M in qa²; span over thickness 1000."""
    for name, b, kind, count, wanted in (
        ("Simply supported square", 1, "soft", 32, (0.004062, 0.04789)),
        ("Simply supported 2:1", 2, "soft", 32, (0.01013, 0.1017)),
        ("Clamped square", 1, "clamped", 64, (0.00126, 0.0231)),
    ):
        for style, distort in (("regular", 0.0), ("distorted", 0.2)):
            mesh, sides = grid_mesh(count, count * b, 1, b, distort=distort)
            plate = Loaded(mesh, supports(sides, kind), 0.001, 0.3)
            yield Row(f"{name}, {style}: deflection", wanted[0], plate.deflection((0.5, b / 2)) * plate.rigidity, 1)
            yield Row(f"{name}, {style}: centre moment", wanted[1], plate.at((0.5, b / 2))[0], 1)


def grid_floor() -> Iterator[Row]:
    """Published fine-mesh values from OpenSees 3.7 for `grid-elastic`, run here at its own size of 0.3 m."""
    load = forces(flatslab.load(shipped("grid-elastic")))["all"]
    for key, name, value in (
        ("deflection", "Deflection, mm", 5.96),
        ("mx_max", "Span Mx, kNm/m", 26.6),
        ("my_max", "Span My, kNm/m", 28.3),
    ):
        yield Row(name, value, load[key], 2)
    columns = {column["id"]: column for column in load["columns"]}
    for name, key, value in (
        ("1/A", "n", 146.1),
        ("1/A", "mx", 84.7),
        ("2/A", "my", 147.9),
        ("1/B", "mx", 137.9),
        ("2/B", "n", 492.3),
    ):
        yield Row(f"Column {name}: {key}", value, columns[name][key], 1)


PEER_BASE = {
    "grid": {"x": [0, 5, 10], "y": [0, 4.4]},
    "slab": {"outline": box(-0.6, -0.6, 10.6, 5.0), "thickness": 200, "self_weight": False},
    "storey": {"height": 3},
    "columns": [{"at": "grid", "size": [400, 400]}],
    "loads": [{"name": "q", "kind": "permanent", "pressure": 10}],
    "mesh": {"size": 0.125},
}
PEER_FLOORS: dict[str, dict[str, Any]] = {
    "Plain": {},
    "Drop panels": {"columns": [{"at": "grid", "size": [400, 400], "drop": {"size": [1600, 1600], "thickness": 320}}]},
    "Wall": {"walls": [{"path": [[3.4, 1.2], [3.4, 3.2]], "thickness": 200}]},
    "Offset beams": {"beams": [{"path": [[0, y], [10, y]], "size": [300, 550]} for y in (0, 4.4)]},
}


def opensees() -> Iterator[Row]:
    """OpenSeesPy, run here on its own mesh of 0.1 m: ShellMITC4, rigid links, Timoshenko bars. Two bays by one."""
    for name, more in PEER_FLOORS.items():
        data = PEER_BASE | more
        theirs, ours = peers.opensees(data, peers.mesh_lines(data, 0.1)), forces(floor(**data))["q"]
        columns = {(column["x"], column["y"]): column for column in ours["columns"]}
        yield Row(f"{name}: deflection, mm", theirs["deflection"], ours["deflection"], 2)
        for key in ("mx_max", "my_max"):
            yield Row(f"{name}: span {key[:2].capitalize()}, kNm/m", theirs[key], ours[key], 3)
        for place, index, key in (((5, 0), 0, "n"), ((10, 0), 1, "mx"), ((5, 0), 2, "my")):
            yield Row(f"{name}: column {place} {key}", theirs["columns"][place][index], columns[place][key], 2)
        for force, wall in zip(theirs["walls"], ours["walls"], strict=True):
            yield Row(f"{name}: force in the wall, kN", force, wall["n"], 1)


def design() -> Iterator[Row]:
    """Worked examples to SP 63: a teaching text (recomputed), the OpenCS spreadsheet, and Krakovsky's examples."""
    with tempfile.TemporaryDirectory() as name:
        folder, links = Path(name), {"diameter": 6, "spacing": 50}
        found = numbers(
            folder, "punching", column=[400, 400], thickness=200, depth=160, force=243.7, mx=172, my=2.1, links=links
        )
        yield Row("Inner column, concrete alone", 0.971, found["utilisation_concrete"], 0.2)
        yield Row("The same with links", 0.507, found["links"]["utilisation"], 0.2)
        yield Row("Its outer contour", 0.490, found["outer"]["utilisation"], 0.2)
        blade = {"column": [250, 800], "thickness": 200, "depth": 165, "force": 600}
        yield Row(
            "OpenCS, with links",
            0.92726,
            numbers(folder, "punching", **blade, mx=40, my=60, links=links)["links"]["utilisation"],
            0.1,
        )
        yield Row(
            "OpenCS, flush corner: Wb, mm²",
            185_580,
            numbers(folder, "punching", **blade, edges={"x_min": 0, "y_min": 0})["moduli"][1],
            0.1,
        )
        section = {"size": [300, 600], "axis_distance": 40, "tension_area": 1236}
        yield Row(
            "Krakovsky IV.Б.4.1: Mult, kNm",
            201.5,
            numbers(folder, "sections", {"Rb": 7.65, "Rs": 350}, **section)["capacity"],
            0.2,
        )


GROUPS: dict[str, Callable[[], Iterator[Row]]] = {
    "Thin plates": plates,
    "The grid floor": grid_floor,
    "Floors in OpenSees": opensees,
    "Design": design,
}
COMMERCIAL = {
    "Deflection": (7.8, 2.1, 0.4),
    "Centre moment": (20.2, 6.4, 3.1),
    "Edge moment": (8.1, 1.1, 0.8),
    "Edge shear": (40, 21, 10),
}


def clamped_errors(count: int) -> np.ndarray:
    """Per cent, for ν = 0. The series values: w = 0.00126532, M = 0.0229051 / 1.3 and −0.0513338, Q = 0.4413."""
    mesh, sides = grid_mesh(count, count)
    plate = Loaded(mesh, supports(sides, "clamped"), 0.001, 0.0)
    middle = np.argsort(np.linalg.norm(mesh.centres[plate.recovery.kink_elements] - [0, 0.5], axis=1))[:2]
    edge, shear = (plate.recovery.to_kinks @ plate.moments[:, 0, 0])[middle].mean(), plate.recovery.shear(plate.moments)
    found = (
        plate.deflection((0.5, 0.5)) * plate.rigidity,
        plate.at((0.5, 0.5))[0],
        edge,
        plate.at((0.0, 0.5), shear)[0],
    )
    return 100 * (np.divide(found, (0.00126532, 0.0229051 / 1.3, -0.0513338, 0.4413)) - 1)


def lessons() -> dict[str, tuple[float, float, float]]:
    """For each shipped model: the raw hogging peak, the edge column's moment, and the top steel along x there."""
    found = {}
    for name in ("model-both-columns", "model-node-joint", "model-columns-below", "model-fixed-supports"):
        result = flatslab.run(flatslab.load(shipped(name)))
        load = result.to_dict()["loads"]["all"]
        edge = np.linalg.norm(result.analysis.cells.centres - [0, 6], axis=1) < 1
        moment = next(column["mx"] for column in load["columns"] if column["id"] == "1/B")
        found[name] = (-load["mx_min"], moment, result.designed.required.strength.areas[edge, 1].max() * 1e4)
    return found


def page() -> str:
    lines = [
        "# Verification",
        "",
        "`python benchmarks/verification.py` writes this page. It needs the `peers` extra.",
        "The tests assert the same rows.",
    ]
    for title, group in GROUPS.items():
        lines += [
            "",
            f"## {title}",
            "",
            f"Source: {group.__doc__}",
            "",
            "| Case | Source's value | flatslab | Difference, % |",
            "|---|---|---|---|",
        ]
        lines += [
            f"| {row.case} | {row.theirs:.6g} | {row.ours:.{6 if row.ours > 1e4 else 5}g} | {row.difference:+.2f} |"
            for row in group()
        ]
    errors = np.array([clamped_errors(count) for count in (4, 8, 16)]).T
    lines += [
        "",
        "## Clamped square plate on coarse meshes",
        "",
        "Errors in per cent against the series solution, with ν = 0.",
        "In brackets are the sizes of the errors that a teaching text on SP 63 prints for a commercial program.",
        "",
    ]
    lines += ["| Quantity | 4 × 4 | 8 × 8 | 16 × 16 |", "|---|---|---|---|"]
    for (name, theirs), ours in zip(COMMERCIAL.items(), errors, strict=True):
        lines.append(
            f"| {name} | "
            + " | ".join(f"{own:+.1f} ({other:g})" for own, other in zip(ours, theirs, strict=True))
            + " |"
        )
    lines += [
        "",
        "## What the support model changes",
        "",
        "The four shipped `model-*` cases are one floor with four kinds of support.",
        "",
    ]
    lines += [
        "| Case | Raw hogging Mx, kNm/m | Edge column's moment, kNm | Top steel there, cm²/m |",
        "|---|---|---|---|",
    ]
    lines += [
        f"| `{name}` | {raw:.0f} | {moment:.1f} | {steel:.1f} |" for name, (raw, moment, steel) in lessons().items()
    ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    (ROOT / "docs" / "verification.md").write_text(page(), encoding="utf-8")
