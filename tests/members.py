"""Member files for tests."""

import json

import flatslab


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(key)} = {toml(item)}" for key, item in value.items()) + "}"
    return "[" + ", ".join(map(toml, value)) + "]" if isinstance(value, list | tuple) else json.dumps(value)


def run_member(folder, kind, materials=None, code="SP63", **entry):
    """Check one member, named "m"."""
    data = {
        "code": code,
        "materials": {"concrete": "B25", "rebar": "A400"} | (materials or {}),
        kind: [{"name": "m"} | entry],
    }
    path = folder / "member.toml"
    path.write_text("\n".join(f"{key} = {toml(value)}" for key, value in data.items()), encoding="utf-8")
    return flatslab.member(path)


def numbers(folder, kind, materials=None, code="SP63", **entry):
    return run_member(folder, kind, materials, code, **entry).to_dict()["members"]["m"]
