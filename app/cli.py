"""The command line. Heavy libraries are imported inside the commands, so that help is quick."""

import os
import re
import sys
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from .errors import InputError
from .output.console import columns, prepare_streams, progress

if TYPE_CHECKING:
    from .case.case import Case

BAD_INPUT, CHECK_FAILS = 2, 3
app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="The case file (TOML).")]
Folder = Annotated[Path | None, typer.Option("-o", "--output", metavar="DIR", help="Folder for the results.")]
MeshSize = Annotated[
    str | None, typer.Option("--mesh", metavar="SIZE", help="Element size in m, in place of the case's.")
]
CodeName = Annotated[str | None, typer.Option("--code", metavar="CODE", help="Design code, in place of the file's.")]
Language = Annotated[
    Literal["en", "ru", "uk"], typer.Option("--lang", case_sensitive=False, help="Language of the output.")
]


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"flatslab {version('flatslab')}")
        raise typer.Exit


@app.callback()
def flatslab(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Reinforced-concrete flat slabs, from the plan to the bars.

    Exit status: 0 all checks pass; 2 bad input, nothing written; 3 done, but some check fails.
    """


@app.command()
def run(
    case: CaseFile,
    output: Folder = None,
    mesh: MeshSize = None,
    code: CodeName = None,
    lang: Language = "en",
    until: Annotated[Literal["analysis"] | None, typer.Option(help="Stop after the forces.")] = None,
) -> None:
    """Analyse and design a floor. Results go to CASE-results unless -o is given."""
    from . import pipeline
    from .output.save import save_floor
    from .output.summary import floor_summary
    from .output.texts import Texts

    t, floor, folder = Texts(lang), _load(case, mesh, code), _folder(output, case, "results")
    with progress(t) as step:
        result = save_floor(pipeline.run(floor, until=until, progress=step), folder, lang, step)
    _finish([*floor_summary(result, t), t("summary.saved", folder=folder)], result.status)


@app.command()
def converge(
    case: CaseFile,
    output: Folder = None,
    sizes: Annotated[str | None, typer.Option(metavar="0.6,0.4,0.2", help="Three or more element sizes in m.")] = None,
    code: CodeName = None,
    lang: Language = "en",
) -> None:
    """Run a case on several meshes and estimate the errors. Results go to CASE-convergence unless -o is given."""
    from .output.convergence import convergence_summary
    from .output.texts import Texts
    from .studies import converge as studies

    t, loaded, folder = Texts(lang), _load(case, None, code), _folder(output, case, "convergence")
    with progress(t) as step:
        study = studies.converge(loaded, None if sizes is None else _listed(sizes), progress=step)
        study.save(folder, lang)
    _finish([*convergence_summary(study, t), t("summary.saved", folder=folder)], study.status)


@app.command()
def sweep(
    case: CaseFile,
    vary: Annotated[
        list[str], typer.Option(metavar="KEY=A,B,...", help="A key and its values; give it once for each key.")
    ],
    output: Folder = None,
    jobs: Annotated[
        int | None, typer.Option(min=1, max=60, help="Variants to run at once; one for each core by default.")
    ] = None,
    mesh: MeshSize = None,
    code: CodeName = None,
    lang: Language = "en",
) -> None:
    """Run a case with other values, and mark the cheapest that passes. Results go to CASE-sweep unless -o is given."""
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    from .output.sweep import sweep_summary
    from .output.texts import Texts
    from .studies import sweep as studies

    t, loaded, folder = Texts(lang), _load(case, mesh, code), _folder(output, case, "sweep")
    values = {key.strip(): _listed(text) for key, _, text in (one.partition("=") for one in vary)}
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # for the workers, which share the cores
    with progress(t) as step, ProcessPoolExecutor(jobs, get_context("spawn")) as pool:
        study = studies.sweep(loaded, values, executor=pool, progress=step)
    study.save(folder, lang)
    _finish([*sweep_summary(study, t), t("summary.saved", folder=folder)], study.status)


@app.command()
def member(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The member file (TOML).")],
    output: Folder = None,
    code: CodeName = None,
    lang: Language = "en",
) -> None:
    """Check members on their own. Results go to FILE-results unless -o is given."""
    from .members import run as members
    from .output.members import member_summary
    from .output.texts import Texts

    t, folder = Texts(lang), _folder(output, file, "results")
    result = members.member(file, code=code)
    result.save(folder, lang)
    _finish([*member_summary(result, t), t("summary.saved", folder=folder)], result.status)


@app.command()
def check(
    case: CaseFile, output: Folder = None, mesh: MeshSize = None, code: CodeName = None, lang: Language = "en"
) -> None:
    """Validate a case and draw its plan, without solving. The picture goes to CASE-check unless -o is given."""
    from .output.folder import replacing
    from .output.plots.plan import plot_plan
    from .output.texts import Texts
    from .stages.mesh import check_mesh_size

    t, loaded, folder = Texts(lang), _load(case, mesh, code), _folder(output, case, "check")
    with loaded.source.blamed():
        check_mesh_size(loaded)
    with replacing(folder, "check") as new:
        plot_plan(new / "plan.png", loaded, t)
    floor = loaded.floor
    counts = {
        "columns": len(floor.columns),
        "loads": len({load.name for load in floor.loads}) + loaded.spec.slab.self_weight,
    }
    valid = t("summary.valid", title=loaded.title, area=floor.region.area, picture=folder / "plan.png", **counts)
    _finish([*map(t.note, loaded.notes), valid])


@app.command("mesh")
def export_mesh(
    case: CaseFile,
    output: Folder = None,
    mesh: MeshSize = None,
    kind: Annotated[Literal["msh", "vtu", "vtk"], typer.Option("--format")] = "msh",
) -> None:
    """Write a case's mesh for other programs. It goes to CASE-mesh unless -o is given."""
    from flatslab.meshing import write_mesh

    from .output.folder import replacing
    from .stages.mesh import make_mesh, plan_mesh

    loaded, folder = _load(case, mesh, None), _folder(output, case, "mesh")
    with loaded.source.blamed():
        made = make_mesh(loaded)
    with replacing(folder, "mesh") as new:
        write_mesh(new / f"mesh.{kind}", plan_mesh(made, loaded.floor))
    print(f"{len(made.cells)} elements: {folder / f'mesh.{kind}'}")


@app.command()
def example(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="The case to write here.")] = None,
) -> None:
    """List the shipped cases, or write one to NAME.toml in this folder."""
    from .output.folder import write_new

    shipped = {
        file.name.removesuffix(".toml"): file
        for file in files("flatslab.cases").iterdir()
        if file.name.endswith(".toml")
    }
    texts = {key: shipped[key].read_text(encoding="utf-8") for key in sorted(shipped)}
    if name is None:
        _finish(
            [line.strip() for line in columns([[key, text.split("\n")[0].lstrip("# ")] for key, text in texts.items()])]
        )
    elif (key := name.removesuffix(".toml").lower()) in texts:
        write_new(Path(f"{key}.toml"), texts[key])
        print(f"{key}.toml")
    else:
        from .case.fields import nearest

        raise InputError(f"no example is named {name!r}; {nearest(key, texts)}")


@app.command()
def view(folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder of results.")]) -> None:
    """Show a floor's results in a 3D window."""
    from .output.scene import open_window, read_results

    read_results(folder)
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        raise InputError(f"there is no display to open a window on; see the pictures in {folder / 'plots'}")
    open_window(folder)


def _load(path: Path, mesh: str | None, code: str | None) -> "Case":
    from .case.case import from_source
    from .case.source import read_source

    values: dict[str, Any] = {key: value for key, value in (("mesh.size", mesh), ("code", code)) if value is not None}
    return from_source(read_source(path).with_values(values))


def _listed(text: str) -> list[Any]:
    """Values parted by commas, or by semicolons if they hold decimal commas. Each is TOML, or else plain text."""
    import tomllib

    def value(item: str) -> Any:
        try:
            parsed = tomllib.loads(f"v = {item}")["v"]
        except (ValueError, RecursionError):
            return item
        return parsed if isinstance(parsed, int | float | str | list) else item

    items = text.split(";") if ";" in text else re.split(r",(?![^\[]*\])", text)
    return [value(item.strip()) for item in items if item.strip()]


def _folder(given: Path | None, source: Path, suffix: str) -> Path:
    from .output.folder import check_folder

    folder = given or Path(f"{source.stem}-{suffix}")
    check_folder(folder)
    return folder


def _finish(lines: list[str], status: str = "pass") -> None:
    print("\n".join(lines))
    if status != "pass":
        raise typer.Exit(CHECK_FAILS)


def main(args: list[str] | None = None) -> None:
    prepare_streams()
    try:
        app(args, prog_name="flatslab")
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except MemoryError:
        print("error: out of memory; use a coarser mesh", file=sys.stderr)
        sys.exit(BAD_INPUT)
