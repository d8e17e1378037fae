"""The same floors in OpenSeesPy and PyNite, built from a case file's tables with none of flatslab's code.

They take rectangular slabs on a grid of columns, with drop panels, and with walls and beams along x or y.
"""

from itertools import count, pairwise, product
from typing import Any

import numpy as np

MODULUS, POISSON = 30e6, 0.2  # B25


def mesh_lines(data: dict[str, Any], size: float) -> list[np.ndarray]:
    """Along x and along y: through every feature, and at most `size` apart."""
    lines = []
    for axis, name in enumerate("xy"):
        column = data["columns"][0]
        halves = [0, column["size"][axis] / 2e3] + ([column["drop"]["size"][axis] / 2e3] if "drop" in column else [])
        marks = [at + side * half for at in data["grid"][name] for half in halves for side in (-1, 1)]
        marks += [point[axis] for beam in data.get("beams", []) for point in beam["path"]]
        for wall in data.get("walls", []):
            ends = [point[axis] for point in wall["path"]]
            marks += ends + [ends[0] + side * wall["thickness"] / 2e3 for side in (-1, 1) if ends[0] == ends[1]]
        edges = [point[axis] for point in data["slab"]["outline"]]
        marks = np.unique(np.clip(marks + edges, min(edges), max(edges)).round(6))
        parts = [np.linspace(a, b, int(np.ceil((b - a) / size - 1e-6)) + 1) for a, b in pairwise(marks)]
        lines.append(np.unique(np.concatenate(parts).round(6)))
    return lines


def opensees(data: dict[str, Any], lines: list[np.ndarray], system: str = "UmfPack") -> dict[str, Any]:
    """ShellMITC4 with rigid links and Timoshenko bars, under the first load's pressure."""
    import openseespy.opensees as ops

    x, y = lines
    height, slab, column = data["storey"]["height"], data["slab"]["thickness"] / 1e3, data["columns"][0]
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    tags, masters, level = count(1), {}, []

    def node(*xyz: float, fixed: tuple[int, ...] | None = None) -> int:
        ops.node(tag := next(tags), *map(float, xyz))
        if fixed:
            ops.fix(tag, *fixed)
        return tag

    def section(thickness: float) -> int:
        ops.section("ElasticMembranePlateSection", tag := next(tags), MODULUS, POISSON, thickness, 0.0)
        return tag

    def bar(
        ends: tuple[int, int], b: float, h: float, turn: int, axial: float = 1.0, twist: float | None = None
    ) -> int:
        """b is along the bar's own y."""
        figures = (axial * b * h, twist or _torsion(b, h), b * h**3 / 12, h * b**3 / 12, b * h * 5 / 6, b * h * 5 / 6)
        ops.element(
            "ElasticTimoshenkoBeam", tag := next(tags), *ends, MODULUS, MODULUS / (2 + 2 * POISSON), *figures, turn
        )
        return tag

    def within(low: np.ndarray, high: np.ndarray) -> np.ndarray:
        return grid[np.ix_((x > low[0] - 1e-6) & (x < high[0] + 1e-6), (y > low[1] - 1e-6) & (y < high[1] + 1e-6))]

    grid = np.array([[node(a, b, 0) for b in y] for a in x])
    level += grid.ravel().tolist()
    ops.geomTransf("Linear", 1, 0.0, 1.0, 0.0)
    ops.geomTransf("Linear", 2, 0.0, 0.0, 1.0)
    centres, half = (
        np.array(list(product(data["grid"]["x"], data["grid"]["y"])), dtype=float),
        np.array(column["size"]) / 2e3,
    )
    columns = {}
    for centre in centres:
        level.append(head := node(*centre, 0))
        masters |= dict.fromkeys(within(centre - half, centre + half).ravel().tolist(), head)
        ends = [node(*centre, z, fixed=(1,) * 6) for z in (-height, height)]
        columns[tuple(centre)] = [
            bar((head, end), *2 * half, 1, axial) for end, axial in zip(ends, (1, 1e-9), strict=True)
        ]
    feet = []
    for wall in data.get("walls", []):
        low, high = np.sort(np.array(wall["path"], dtype=float), axis=0)
        across, kind = (low == high) * wall["thickness"] / 2e3, section(wall["thickness"] / 1e3)
        band, spine = within(low - across, high + across), within(low, high).ravel().tolist()
        for row, master in zip(band if across[1] else band.T, spine, strict=True):
            masters |= {int(tag): master for tag in row if tag != master}
        rises = height * np.linspace(0, 1, 13)[1:] ** 1.6
        sheets = [[[node(*ops.nodeCoord(tag)[:2], z) for z in sense * rises] for tag in spine] for sense in (-1, 1)]
        for sheet in sheets:
            for first, second in pairwise([[tag, *row] for tag, row in zip(spine, sheet, strict=True)]):
                for k in range(len(rises)):
                    ops.element("ShellMITC4", next(tags), first[k], second[k], second[k + 1], first[k + 1], kind)
        feet.append([row[-1] for row in sheets[0]])
        for tag in feet[-1]:
            ops.fix(tag, *(1,) * 6)
        masters |= dict.fromkeys(
            (row[-1] for row in sheets[1]), node(*(low + high) / 2, height, fixed=(1, 1, 0, 1, 1, 1))
        )
    for beam in data.get("beams", []):
        width, depth = np.array(beam["size"]) / 1e3
        spine = within(*np.sort(np.array(beam["path"], dtype=float), axis=0)).ravel().tolist()
        axis = [node(*ops.nodeCoord(tag)[:2], -depth / 2) for tag in spine]
        masters |= {tag: masters.get(above, above) for tag, above in zip(axis, spine, strict=True)}
        for pair in pairwise(axis):
            bar(pair, width, depth - slab, 2, twist=_torsion(width, depth) - _torsion(width, slab))
    for tag, master in masters.items():
        ops.rigidLink("beam", master, tag)

    middles = np.stack(np.meshgrid((x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2, indexing="ij"), axis=-1)
    kinds = np.full(middles.shape[:2], section(slab))
    if drop := column.get("drop"):
        kinds[(np.abs(middles[:, :, None] - centres) < np.array(drop["size"]) / 2e3).all(axis=3).any(axis=2)] = section(
            drop["thickness"] / 1e3
        )
    quads = (
        np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:], kinds], axis=-1).reshape(-1, 5).tolist()
    )
    shells = [next(tags) for _ in quads]
    for tag, quad in zip(shells, quads, strict=True):
        ops.element("ShellMITC4", tag, *quad)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for tag, force in zip(grid.ravel().tolist(), _nodal_loads(data, lines).ravel().tolist(), strict=True):
        ops.load(tag, 0.0, 0.0, -force, 0.0, 0.0, 0.0)
    # `fix` takes time that grows with the square of the nodes; a zero displacement in the pattern does not.
    for tag, freedom in product(() if data.get("beams") else set(level) - set(masters), (1, 2, 6)):
        ops.sp(tag, freedom, 0.0)
    ops.constraints("Transformation")
    ops.numberer("Plain" if system == "Mumps" else "RCM")
    ops.system(system)
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1):
        raise RuntimeError("OpenSees did not solve")
    ops.reactions()  # which also brings the elements' stresses up to date
    moments = np.array([ops.eleResponse(tag, "stresses") for tag in shells]).reshape(-1, 4, 8).mean(axis=1)[:, 3:5]
    forces = {place: sum(np.array(ops.eleForce(tag)[:6]) for tag in pair) for place, pair in columns.items()}
    return {
        "elements": len(shells),
        "deflection": -min(ops.nodeDisp(tag, 3) for tag in grid.ravel().tolist()) * 1e3,
        "mx_max": -moments[:, 0].min(),
        "my_max": -moments[:, 1].min(),
        "columns": {place: (-force[2], force[4], -force[3]) for place, force in forces.items()},
        "walls": [sum(ops.nodeReaction(tag, 3) for tag in foot) for foot in feet],
    }


def pynite(data: dict[str, Any], lines: list[np.ndarray]) -> dict[str, Any]:
    """For timing only: PyNite has no rigid links, so each column meets the slab at one node."""
    from Pynite import FEModel3D

    x, y = lines
    model, (b, h) = FEModel3D(), np.array(data["columns"][0]["size"]) / 1e3
    model.add_material("c", MODULUS, MODULUS / (2 + 2 * POISSON), POISSON, 0)
    model.add_section(
        "s", b * h, b * h**3 / 6, h * b**3 / 6, _torsion(b, h)
    )  # twice the inertia stands for two columns
    for (i, j), force in np.ndenumerate(_nodal_loads(data, lines)):
        model.add_node(f"{i} {j}", x[i], y[j], 0)
        model.add_node_load(f"{i} {j}", "FZ", -force)
    for i, j in product(range(len(x) - 1), range(len(y) - 1)):
        model.add_quad(
            f"q{i} {j}",
            f"{i} {j}",
            f"{i + 1} {j}",
            f"{i + 1} {j + 1}",
            f"{i} {j + 1}",
            data["slab"]["thickness"] / 1e3,
            "c",
        )
    for a, c in product(data["grid"]["x"], data["grid"]["y"]):
        i, j = np.abs(x - a).argmin(), np.abs(y - c).argmin()
        model.add_node(f"foot {i} {j}", x[i], y[j], -data["storey"]["height"])
        model.def_support(f"foot {i} {j}", *(True,) * 6)
        model.add_member(f"column {i} {j}", f"foot {i} {j}", f"{i} {j}", "c", "s")
    model.analyze_linear(check_stability=False)
    moments = np.array([quad.moment(0, 0).ravel() for quad in model.quads.values()])
    return {"elements": len(moments), "deflection": -min(node.DZ["Combo 1"] for node in model.nodes.values()) * 1e3}


def _nodal_loads(data: dict[str, Any], lines: list[np.ndarray]) -> np.ndarray:
    widths = [np.convolve(np.diff(line), [0.5, 0.5]) for line in lines]
    return data["loads"][0]["pressure"] * np.outer(*widths)


def _torsion(b: float, h: float) -> float:
    """Saint-Venant's series."""
    short, long, odd = min(b, h), max(b, h), np.arange(1, 20, 2)
    return (
        long
        * short**3
        / 3
        * (1 - 192 * short / (np.pi**5 * long) * (np.tanh(odd * np.pi * long / (2 * short)) / odd**5).sum())
    )
