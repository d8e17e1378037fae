"""Write all of a floor's results: the numbers first, then what is drawn from them."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from flatslab.design.checks import Note

from ..result import Progress, Result
from .fields import write_fields
from .folder import replacing
from .texts import Texts
from .values import write_json

if TYPE_CHECKING:
    from .plots.floor import Job


def save_floor(result: Result, folder: Path, lang: str, progress: Progress) -> Result:
    """Returns the result with a note for each picture that could not be drawn."""
    t = Texts(lang)
    with replacing(folder) as new:
        progress("numbers")
        write_json(new / "results.json", result.to_dict())
        write_fields(result, new / "fields.vtu")
        if result.required is None:
            return result
        progress("pictures")
        if failures := _draw_floor(result, new, t):
            result = replace(result, notes=result.notes + failures)
            write_json(new / "results.json", result.to_dict())
        progress("report")
        from .report.floor import floor_report

        floor_report(result, new / "plots", t).write(new / "report.html")
    return result


def draw_all(jobs: Iterable["Job"], folder: Path) -> list[Note]:
    failures = []
    for name, draw in jobs:
        try:
            draw(folder / f"{name}.png")
        except OSError:
            raise
        except Exception as error:  # a picture must never cost the numbers
            failures.append(Note("picture_failed", {"what": f"{name}.png", "cause": repr(error)[:200]}))
    return failures


def _draw_floor(result: Result, folder: Path, t: Texts) -> list[Note]:
    from . import scene

    with scene.start_pictures(folder) as child:
        try:
            from .plots.floor import floor_plots

            failures = draw_all(floor_plots(result, t), folder / "plots")
            cause = scene.finish_pictures(child)
        finally:
            child.kill()
    return failures + ([Note("picture_failed", {"what": "3d.png", "cause": cause})] if cause else [])
