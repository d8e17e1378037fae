"""Run mypy on the source. It cannot follow the package mapping, so it is shown links laid out like the wheel."""

import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def main() -> int:
    settings = ROOT / "pyproject.toml"
    packages = tomllib.loads(settings.read_text(encoding="utf-8"))["tool"]["setuptools"]["package-dir"]
    with tempfile.TemporaryDirectory() as folder:
        top = Path(folder) / "flatslab"
        top.mkdir()
        for source in [*(ROOT / packages.pop("flatslab")).iterdir(), *(ROOT / name for name in packages.values())]:
            (top / source.name).symlink_to(source)
        options = ["--config-file", str(settings), "--cache-dir", str(ROOT / ".mypy_cache")]
        return subprocess.run([sys.executable, "-m", "mypy", *options, "-p", "flatslab"], cwd=folder).returncode


if __name__ == "__main__":
    sys.exit(main())
