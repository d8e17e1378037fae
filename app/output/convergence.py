"""The results of a study of mesh convergence."""

from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ..case.fields import FORMAT
from ..studies.converge import Convergence
from .console import columns
from .folder import replacing
from .plots.canvas import ACCENT, ALARM, PALE, chart, picture
from .plots.maps import Mapper, even_scale
from .plots.plan import draw_plan, plan_limits
from .report.document import Document
from .save import draw_all
from .texts import Texts
from .values import figure, fixed, plain, write_json


def convergence_numbers(study: Convergence) -> dict[str, Any]:
    quantities = {
        name: {"unit": one.unit, "values": one.values, **asdict(one.trend)} for name, one in study.quantities.items()
    }
    elements = [len(fields.mesh.cells) for fields in study.fields]
    return plain(
        {
            "format": FORMAT,
            "status": study.status,
            "sizes": study.sizes,
            "elements": elements,
            "recommended": study.recommended,
            "quantities": quantities,
        }
    )


def convergence_summary(study: Convergence, t: Texts) -> list[str]:
    return [study.case.title, "", *columns(_rows(study, t)), "", _advice(study, t)]


def save_convergence(study: Convergence, folder: Path, lang: str) -> None:
    t = Texts(lang)
    with replacing(folder, "converge") as new:
        write_json(new / "convergence.json", study.to_dict())
        jobs = [
            ("convergence", partial(_plot_values, study=study, t=t)),
            ("convergence-fields", partial(_plot_fields, study=study, t=t)),
        ]
        failures = draw_all(jobs, new / "plots")
        document = Document(study.case.title, study.case.source.path, new / "plots", t)
        document.chapter(t("study.convergence"))
        document.add("verdict", text=_advice(study, t), status=study.status)
        document.table(_rows(study, t))
        document.bullets([t("study.method"), *map(t.note, failures)])
        for name, _ in jobs:
            document.picture(name)
        document.write(new / "convergence.html")


def _name(name: str, unit: str, t: Texts) -> str:
    label = name if name.startswith("AS") else t(f"quantity.{name}")
    return t.head(label, unit) if unit else label


def _rows(study: Convergence, t: Texts) -> list[list[str]]:
    rows = [
        [
            t.head(t("study.size"), "m"),
            *(f"{size:g}" for size in study.sizes),
            t("study.order"),
            t("study.limit"),
            t.head(t("study.error"), "%"),
            "",
        ]
    ]
    rows.append([t("study.elements"), *(str(len(fields.mesh.cells)) for fields in study.fields), "", "", "", ""])
    for name, quantity in study.quantities.items():
        found = quantity.trend
        order = fixed(found.order) if found.order is not None and found.status != "settled" else ""
        limit = (
            [figure(found.extrapolated), fixed(100 * (found.error or 0))]
            if found.extrapolated is not None
            else ["", ""]
        )
        rows.append(
            [_name(name, quantity.unit, t), *map(figure, quantity.values), order, *limit, t(f"trend.{found.status}")]
        )
    return rows


def _advice(study: Convergence, t: Texts) -> str:
    key = "study.finer" if study.recommended is None else "study.recommended"
    return t(key, size=study.recommended or study.sizes[-1], tolerance=study.case.spec.mesh.tolerance * 100)


def _plot_values(path: Path, study: Convergence, t: Texts) -> None:
    rows = -(-len(study.quantities) // 4)
    with picture(path, 2.3 * rows, layout="constrained") as canvas:
        for index, (name, quantity) in enumerate(study.quantities.items(), 1):
            axes, limit = canvas.add_subplot(rows, 4, index), quantity.trend.extrapolated
            axes.plot(study.sizes, quantity.values, "o-", color=ALARM if limit is None else ACCENT)
            if limit is not None:
                margin = study.case.spec.mesh.tolerance * abs(limit)
                axes.axhspan(limit - margin, limit + margin, color=PALE, alpha=0.18, lw=0)
                axes.axhline(limit, color=PALE, lw=0.8)
            axes.set_title(f"{_name(name, quantity.unit, t)}\n{t(f'trend.{quantity.trend.status}')}", size=8.5)
            axes.set_xlim(1.1 * study.sizes[0], 0)
            axes.tick_params(labelsize=8)
            chart(axes, t.head(t("study.size"), "m") * (index > len(study.quantities) - 4), "")


def _plot_fields(path: Path, study: Convergence, t: Texts) -> None:
    """The raw moment and the design steel, each on one scale: over the whole floor, and around the peak."""
    floor, finest, count = study.case.floor, study.fields[-1], len(study.sizes)
    low, high, _ = plan_limits(floor)
    peak, shape = (
        finest.mesh.centres[finest.steel.argmax()],
        float(np.clip((high - low)[1] / (high - low)[0], 0.4, 1.2)),
    )
    mappers = [Mapper(floor, fields.mesh, t, 2400) for fields in study.fields]
    views = (
        ("steel", "AS2", "cm2/m", False),
        ("steel", "AS2", "cm2/m", True),
        ("hogging", t("quantity.raw_mx"), "kNm/m", True),
    )
    with picture(path, 9.5 / count * (shape + 2) + 1.2, layout="constrained") as canvas:
        grid = canvas.add_gridspec(3, count + 1, width_ratios=[*[1] * count, 0.06], height_ratios=[shape, 1, 1])
        for row, (key, title, unit, close) in enumerate(views):
            top = max(getattr(fields, key).max() for fields in study.fields)
            scale, bar = (
                even_scale(list(np.linspace(0, max(top, 1e-6), 9)[1:]), unit),
                canvas.add_subplot(grid[row, -1]),
            )
            for column, (mapper, fields) in enumerate(zip(mappers, study.fields, strict=True)):
                axes, values = canvas.add_subplot(grid[row, column]), getattr(fields, key)
                mapper.paint(axes, None if column else bar, values, scale)
                draw_plan(axes, floor, labels=False)
                axes.set(
                    xticks=[],
                    yticks=[],
                    **(
                        {"xlim": peak[0] + np.array([-1.6, 1.6]), "ylim": peak[1] + np.array([-1.6, 1.6])}
                        if close
                        else {}
                    ),
                )
                axes.set_title(
                    f"{title}, {study.sizes[column]:g} {t.unit('m')}: {values.max():.1f} {t.unit(unit)}", size=9
                )
