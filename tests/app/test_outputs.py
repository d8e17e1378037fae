"""One whole run, and what its files must agree on."""

import csv
import json
import re
from collections import Counter
from itertools import combinations

import ezdxf
import meshio
import numpy as np
import openpyxl
import pytest
import shapely
from floors import shipped

import flatslab
from flatslab.output.drawings.dxf import literal
from flatslab.output.save import floor_sheets
from flatslab.output.texts import LANGUAGES, Texts, catalogue

pytestmark = pytest.mark.xdist_group("outputs")
HOSTILE = "=1+1 <b>$x_$ \\P %%c"


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    values = {"title": HOSTILE, "loads[1].name": '<i>"&ж', "mesh.size": 0.6, "loads[4].pressure": 4}
    result = flatslab.run(flatslab.load(shipped("irregular-floor")).with_values(values))
    folder = result.save(tmp_path_factory.mktemp("run") / "итог 1", lang="ru")

    def refuse(constant):
        raise AssertionError(constant)

    return result, folder, json.loads((folder / "results.json").read_text(encoding="ascii"), parse_constant=refuse)


def test_the_fields_hold_the_required_steel(run):
    _, folder, data = run
    fields = meshio.read(folder / "fields.vtu")
    assert sum(len(block) for block in fields.cells) == data["mesh"]["elements"]
    areas = np.concatenate([shapely.area(shapely.polygons(fields.points[block.data, :2])) for block in fields.cells])
    for layer, numbers in data["required"].items():
        values = np.concatenate(fields.cell_data[layer])
        assert (values.max(), values @ areas * 0.785) == pytest.approx((numbers["max"], numbers["mass"]), rel=1e-5)
        assert (np.concatenate(fields.cell_data[f"{layer}_provided"]) >= values * (1 - 1e-6)).all()


def test_drawing_schedule_and_json_agree_on_every_count_and_mass(run):
    _, folder, data = run
    marks = {mark["mark"]: mark for mark in data["reinforcement"]["marks"]}
    counts = {number: mark["count"] for number, mark in marks.items()}
    with (folder / "schedule.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    book = openpyxl.load_workbook(folder / "schedule.xlsx")
    sheet = list(book.worksheets[0].values)[1:]
    assert {int(row["mark"]): int(row["count"]) for row in rows} == {row[0]: row[6] for row in sheet} == counts
    weighed = sum(
        7850e-9 * np.pi / 4 * float(r["diameter_mm"]) ** 2 * float(r["length_mm"]) * int(r["count"]) for r in rows
    )
    mass = data["reinforcement"]["mass"]
    totals = [sum(float(row["mass_kg"]) for row in rows), list(book.worksheets[1].values)[-1][3], mass["total"]]
    assert [*totals, sum(mass.values()) - mass["total"]] == pytest.approx([weighed] * 4, abs=0.1)
    assert mass["links"] > 0

    drawing, labelled, drawn = ezdxf.readfile(folder / "drawings.dxf"), Counter(), 0
    for entity in drawing.modelspace():
        sheet_name, _, pen = entity.dxf.layer.rpartition("-")
        drawn += pen in ("bars", "second") or (sheet_name, pen) == ("edges", "links")
        if (
            entity.dxftype() == "TEXT"
            and not sheet_name.startswith("joints")
            and (label := re.match(r"(\d+): (\d+)Ø(\d+)", entity.dxf.text))
        ):
            labelled[int(label[1])] += int(label[2])
            assert int(label[3]) == marks[int(label[1])]["diameter"]
    assert labelled == counts
    assert drawn == sum(counts.values())
    report = drawing.audit()
    assert not report.errors
    assert not report.fixes


def test_no_two_labels_overlap(run):
    for sheet in floor_sheets(run[0], Texts("uk")):
        boxes = [(shapely.box(*sheet.box(text).ravel()), text.text) for text in sheet.all_texts]
        assert [(a[1], b[1]) for a, b in combinations(boxes, 2) if a[0].intersection(b[0]).area > 1e-9] == [], (
            sheet.name
        )


def test_the_report_stands_alone_and_keeps_text_as_text(run):
    _, folder, data = run
    page = (folder / "report.html").read_text(encoding="utf-8")
    assert [note for note in data["notes"] if note["key"] == "picture_failed" and "3d" not in note["text"]] == []
    assert page.count("<img ") == len(list((folder / "plots").glob("*.png"))) > 20
    assert not re.search(r"(src|href)=\"(?!data:|#)|https?://", page)
    assert "&lt;b&gt;$x_$" in page
    assert "<b>" not in page
    assert "<i>" not in page
    assert "np.float" not in page
    texts = [entity.plain_text() for entity in ezdxf.readfile(folder / "drawings.dxf").modelspace().query("TEXT")]
    assert any(text.startswith("=1+1 <b>$x_$ \\P") for text in texts)
    assert literal("%%c \\U+0041") == "%%%%%%c \\\u200bU+0041"


def test_every_text_has_all_languages_with_the_same_blanks():
    for key, texts in catalogue().items():
        assert len(texts) == len(LANGUAGES), key
        assert all(texts), key
        assert len({frozenset(re.findall(r"\{(\w+)", text)) for text in texts}) == 1, key
