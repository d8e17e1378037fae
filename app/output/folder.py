"""Replace the results in a folder all at once, and touch nothing else in it."""

import contextlib
import json
import os
import shutil
import uuid
from collections.abc import Iterator
from pathlib import Path

from ..errors import InputError

MANIFEST = ".flatslab-files.json"
_STAGING = ".flatslab-staging-"
_UNDO = "undo.json"


@contextlib.contextmanager
def replacing(folder: Path, owner: str = "results") -> Iterator[Path]:
    """Gives an empty folder to write in. Its files take the place of the owner's earlier ones if nothing goes wrong."""
    check_folder(folder)
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    staging = folder / f"{_STAGING}{uuid.uuid4().hex[:8]}"
    try:
        for abandoned in folder.glob(f"{_STAGING}*"):
            _undo(abandoned, folder)
        (staging / "new").mkdir(parents=True)
        yield staging / "new"
        _swap(staging, folder, owner)
    except OSError as error:
        name = (
            folder / Path(error.filename).name if error.filename and _STAGING in str(error.filename) else error.filename
        )
        hint = "; if it is open in Excel, AutoCAD or a viewer, close it" if isinstance(error, PermissionError) else ""
        raise InputError(f"{name or folder}: cannot be written: {error.strerror}{hint}. Nothing was changed.") from None
    finally:
        with contextlib.suppress(OSError):
            _undo(staging, folder)
            for path in made:
                path.rmdir()  # stops at the first folder that holds anything


def check_folder(folder: Path) -> None:
    """Refuse, before any long work, a place that cannot take results."""
    nearest = next(path for path in (folder.absolute(), *folder.absolute().parents) if os.path.lexists(path))
    if not nearest.is_dir():
        raise InputError(f"{nearest}: not a folder, so results cannot be saved in it")
    if not os.access(nearest, os.W_OK):
        raise InputError(f"{nearest}: no permission to write in this folder")


def write_new(path: Path, text: str) -> None:
    """Write one file that the user will go on to edit, and so never over another."""
    try:
        if path.exists() and path.read_bytes() == text.encode():
            return
        with path.open("x", encoding="utf-8", newline="\n") as file:
            file.write(text)
    except FileExistsError:
        raise InputError(f"{path}: exists already and is left as it is; move it first") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def _swap(staging: Path, folder: Path, owner: str) -> None:
    new = staging / "new"
    names = sorted(path.relative_to(new).as_posix() for path in new.rglob("*") if path.is_file())
    manifest = _read_manifest(folder)
    ours = {name for listed in manifest.values() for name in listed}
    for name in names:
        if (folder / name).is_dir() or ((folder / name).exists() and name not in ours):
            raise InputError(f"{folder / name}: was not written by flatslab; move it, or choose another folder")
    others = {key: [name for name in listed if name not in names] for key, listed in manifest.items() if key != owner}
    (new / MANIFEST).write_text(json.dumps({**others, owner: names}, indent=1), encoding="utf-8")
    added = [*names, MANIFEST]
    old = [name for name in dict.fromkeys([*manifest.get(owner, []), *added]) if (folder / name).is_file()]
    (staging / _UNDO).write_text(json.dumps([name for name in added if name not in old]), encoding="utf-8")
    for name in old:
        _move(folder / name, staging / "old" / name)
    for name in added:
        _move(new / name, folder / name)
    (staging / _UNDO).unlink()
    for parent in {(folder / name).parent for name in old} - {folder}:
        with contextlib.suppress(OSError):
            parent.rmdir()


def _undo(staging: Path, folder: Path) -> None:
    """Remove a staging folder. If its swap was cut short, put the earlier files back first."""
    if (staging / _UNDO).is_file():
        with contextlib.suppress(ValueError):
            for name in filter(_is_inside, json.loads((staging / _UNDO).read_text(encoding="utf-8"))):
                (folder / name).unlink(missing_ok=True)
        for path in [path for path in (staging / "old").rglob("*") if path.is_file()]:
            _move(path, folder / path.relative_to(staging / "old"))
    shutil.rmtree(staging, ignore_errors=True)


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _read_manifest(folder: Path) -> dict[str, list[str]]:
    try:
        listed = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
        return {owner: list(filter(_is_inside, names)) for owner, names in listed.items()}
    except (OSError, ValueError, AttributeError, TypeError):
        return {}


def _is_inside(name: object) -> bool:
    return isinstance(name, str) and not Path(name).anchor and ".." not in Path(name).parts
