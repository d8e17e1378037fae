"""The libraries know nothing of each other or of the app, and the public surface is what the docs say."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import flatslab

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize("library", ["meshing", "fem", "design"])
def test_a_library_imports_only_itself_and_only_relatively(library):
    sources = list((ROOT / library).rglob("*.py"))
    assert sources
    for path in sources:
        depth = len(path.relative_to(ROOT).parts) - 1
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                assert node.level <= depth, f"{path}:{node.lineno} reaches out of its library"
            elif isinstance(node, ast.Import | ast.ImportFrom):
                names = [node.module] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names]
                tops = {name.split(".")[0] for name in names}
                assert not tops & {"flatslab", "app", "meshing", "fem", "design"}, f"{path}:{node.lineno}"


def test_every_public_name_exists_and_is_documented():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    for name in flatslab.__all__:
        assert getattr(flatslab, name).__doc__
        assert f"`{name}" in page


def test_the_command_line_starts_without_the_heavy_libraries():
    code = "import sys, flatslab.cli; print(*{'numpy', 'pydantic', 'matplotlib', 'shapely'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "\n"
