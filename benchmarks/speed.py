"""Time flatslab beside OpenSeesPy and PyNite. Each measurement has its own process, and the tables are Markdown.

python benchmarks/speed.py [peers] [stages] [loads] [run]
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
import tomllib
from pathlib import Path
from typing import Any

CASES = Path(__file__).resolve().parents[1] / "cases"
SIZES = {"8,000": 0.3, "60,000": 0.102, "250,000": 0.05}  # of uniform meshes of the grid floor
PATIENCE = {"opensees": 600, "pynite": 60}  # seconds


def measure(what: str, size: float, extra: int) -> dict[str, Any]:
    """Runs in the child."""
    import numpy as np
    import peers

    import flatslab
    from flatslab import pipeline  # noqa: F401  so that importing is not timed
    from flatslab.stages.mesh import make_mesh

    path = CASES / ("grid-floor.toml" if what == "design" else "grid-elastic.toml")
    data, case = (
        tomllib.loads(path.read_text(encoding="utf-8")),
        flatslab.load(path).with_values({"mesh.size": size, "mesh.refine": 1}),
    )
    if what in PATIENCE:
        lines = [np.unique(values.round(6)) for values in make_mesh(case).points.T]
        start = time.perf_counter()
        found = peers.opensees(data, lines, "Mumps") if what == "opensees" else peers.pynite(data, lines)
        numbers = {
            "elements": found["elements"],
            "deflection": found["deflection"],
            "analysis": time.perf_counter() - start,
        }
    else:
        more = [data["loads"][0] | {"name": f"load {i}"} for i in range(extra)]
        case = case.with_values({"loads": data["loads"] + more})
        results = [
            flatslab.run(case, until=None if what == "design" else "analysis").to_dict()
            for _ in range(1 if what == "design" else 3)
        ]
        result = min(results, key=lambda one: one["timings"]["analysis"])
        numbers = {
            "elements": result["mesh"]["elements"],
            "deflection": next(iter(result["loads"].values()))["deflection"],
            **result["timings"],
        }
    return numbers | {"memory": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20}


def in_child(what: str, size: float, extra: int = 0) -> dict[str, Any] | None:
    command = [sys.executable, __file__, "--one", what, str(size), str(extra)]
    try:
        done = subprocess.run(
            command,
            capture_output=True,
            text=True,
            timeout=PATIENCE.get(what),
        )
    except subprocess.TimeoutExpired:
        return None
    return next((json.loads(line) for line in done.stdout.splitlines() if line.startswith("{")), None)


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def head(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def compare_peers() -> None:
    head("Elements", "Program", "Seconds", "Peak memory, GB", "Deflection, mm", "OpenSees over this")
    stopped = set()
    for size in SIZES.values():
        base = None
        for name, what in (("OpenSeesPy, MUMPS", "opensees"), ("PyNite", "pynite"), ("flatslab", "forces")):
            found = None if what in stopped else in_child(what, size)
            base = found if what == "opensees" else base
            if found is None:
                row("", name, "not tried" if what in stopped else f"no answer in {PATIENCE.get(what)}", "", "", "")
                stopped.add(what)
            else:
                ratio = f"{base['analysis'] / found['analysis']:.1f}" if base else ""
                row(
                    f"{found['elements']:,}",
                    name,
                    f"{found['analysis']:.2f}",
                    f"{found['memory']:.2f}",
                    f"{found['deflection']:.3f}",
                    ratio,
                )


def compare_stages() -> None:
    stages = ("mesh", "analysis", "required", "bars", "punching", "service")
    head("Elements", *stages, "Peak memory, GB")
    for size in (0.163, 0.05):
        found = in_child("design", size) or {}
        row(f"{found['elements']:,}", *(f"{found[stage]:.2f}" for stage in stages), f"{found['memory']:.2f}")


def compare_loads() -> None:
    head("1 load case, s", "41 load cases, s", "Each further one, % of the first")
    one, many = ((in_child("forces", SIZES["60,000"], extra) or {})["analysis"] for extra in (0, 40))
    row(f"{one:.2f}", f"{many:.2f}", f"{(many - one) / 40 / one * 100:.1f}")


def time_run() -> None:
    head("`flatslab run cases/grid-floor.toml`, s")
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        command = [sys.executable, "-m", "flatslab", "run", str(CASES / "grid-floor.toml"), "-o", folder]
        subprocess.run(command, capture_output=True, check=True)
        row(f"{time.perf_counter() - start:.1f}")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--one"]:
        print(json.dumps(measure(sys.argv[2], float(sys.argv[3]), int(sys.argv[4]))))
    else:
        parts = {"peers": compare_peers, "stages": compare_stages, "loads": compare_loads, "run": time_run}
        for name in sys.argv[1:] or parts:
            parts[name]()
