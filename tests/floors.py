"""Small floors for tests, written as the tables of a case file."""

import copy
from importlib.resources import files
from pathlib import Path

import numpy as np

import flatslab
from flatslab.case.case import from_source
from flatslab.case.source import Source

BASE = {
    "materials": {"concrete": "B25", "rebar": "A500"},
    "slab": {"outline": [[-0.5, -0.5], [10.5, -0.5], [10.5, 5.5], [-0.5, 5.5]], "thickness": 200},
    "storey": {"height": 3},
    "grid": {"x": [0, 5, 10], "y": [0, 5]},
    "columns": [{"at": "grid", "size": [400, 400]}],
    "loads": [{"name": "live", "kind": "live", "pressure": 2}],
    "mesh": {"size": 0.5},
}


def shipped(name):
    return Path(str(files("flatslab.cases") / f"{name}.toml"))


def box(x0, y0, x1, y1):
    return [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]


def floor(**tables):
    """BASE with tables merged in and lists replaced. None removes a table."""
    data = copy.deepcopy(BASE)
    for key, value in tables.items():
        data[key] = {**data.get(key, {}), **value} if isinstance(value, dict) else value
    return from_source(Source(Path("test.toml"), "", {key: value for key, value in data.items() if value is not None}))


def strip(span=6.0, width=1.0, kinds=("pinned", "pinned"), pressure=10.0, size=0.1, **tables):
    """A one-way slab with no self-weight and ν = 0, which is a beam. Its load, "q", has a factor of 1."""
    supports = [{"path": [[x, 0], [x, width]], "kind": kind} for x, kind in zip((0, span), kinds, strict=True) if kind]
    defaults = {
        "materials": {"poisson": 0},
        "slab": {"outline": box(0, 0, span, width), "self_weight": False},
        "grid": None,
        "columns": None,
        "supports": supports,
        "loads": [{"name": "q", "kind": "permanent", "pressure": pressure, "factor": 1}],
        "mesh": {"size": size},
    }
    for key, value in tables.items():
        defaults[key] = {**(defaults.get(key) or {}), **value} if isinstance(value, dict) else value
    return floor(**defaults)


def forces(case):
    return flatslab.run(case, until="analysis").to_dict()["loads"]


def turned(points, degrees, shift=(0, 0)):
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return (np.array(points, dtype=float) @ [[c, s], [-s, c]] + shift).tolist()


def random_floor(seed, **tables):
    """Uneven bays with a random overhang, a cut corner, openings, and by chance walls, drop panels and a beam."""
    rng = np.random.default_rng(seed)
    x, y = (np.cumsum([0, *rng.uniform(3.5, 5.5, count)]).round(2) for count in (rng.integers(2, 4), 2))
    side = int(rng.choice([300, 400, 500]))
    over = float(rng.choice([side / 2000, 0.45, 1.1]))
    x0, y0, x1, y1 = -over, -over, x[-1] + over, y[-1] + over
    outline, skip = box(x0, y0, x1, y1), []
    if rng.random() < 0.5:
        outline[2:3], skip = [[x1, y[-2] + over], [x[-2] + over, y1]], [[x[-1], y[-1]]]
    corner = np.array([x[0], y[0]]) + rng.uniform(0.8, 1.8, 2).round(2)
    data = {
        "grid": {"x": x.tolist(), "y": y.tolist()},
        "slab": {"outline": np.array(outline).tolist(), "thickness": int(rng.choice([200, 220, 250]))},
        "columns": [{"at": "grid", "skip": np.array(skip).tolist()}],
        "openings": [
            {"outline": np.array(box(*corner, *(corner + rng.uniform(0.2, 1.3, 2).round(2)))).tolist()},
            {"centre": [float(x[1] + 1.7), float(y[0] + 2)], "diameter": int(rng.integers(150, 900))},
        ],
        "loads": [{"name": "live", "kind": "live", "pressure": float(rng.uniform(1.5, 4))}],
        "reinforcement": {"angle": float(rng.choice([0, 0, 20])), "outer": str(rng.choice(["x", "y"]))},
    }
    data["columns"][0] |= {"diameter": side} if rng.random() < 0.25 else {"size": [side, side]}
    if rng.random() < 0.3:
        data["columns"][0]["drop"] = {"size": [1400, 1400], "thickness": 330}
    if rng.random() < 0.5:
        at = float(y[1] + 1.2)
        data["walls"] = [{"path": [[1.0, at + 1.3], [1.0, at], [2.9, at]], "thickness": 180}]
    if rng.random() < 0.3:
        data["beams"] = [{"path": [[0, 0], [float(x[-1]), 0]], "size": [300, 500]}]
    return floor(**data | tables)
