"""The results of a member file."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from ..members.outcome import Outcome
from ..members.run import MemberResult
from .bars import joint_numbers
from .console import columns
from .drawings.joints import detail_sheets
from .drawings.sections import bent_section_sheet
from .drawings.sheet import Sheet
from .folder import replacing
from .report.document import Document
from .save import draw_sheets
from .summary import verdict_line
from .texts import Texts
from .values import check_numbers, heading, plain, utilisation, write_json


def member_numbers(result: MemberResult) -> dict[str, Any]:
    members = {}
    for name, member in result.members.items():
        outcome = member.outcome
        checks = [check_numbers(check) for check in outcome.checks]
        members[name] = {
            "kind": outcome.kind,
            "utilisation": outcome.utilisation,
            **_own_numbers(outcome),
            "checks": checks,
        }
    return plain(heading(result.title, result.code.name, result.checks, result.notes) | {"members": members})


def member_summary(result: MemberResult, t: Texts) -> list[str]:
    rows = [[t("head.check"), t("head.utilisation"), ""]]
    rows += [
        [t.check(check), utilisation(check), "" if check.passed else t("verdict.unmet")] for check in result.checks
    ]
    title = f"{result.title} ({t.clause(result.code.title)})"
    return [title, "", *columns(rows), "", *map(t.note, result.notes), verdict_line(result.checks, t)]


def save_members(result: MemberResult, folder: Path, lang: str) -> None:
    t = Texts(lang)
    with replacing(folder) as new:
        write_json(new / "results.json", result.to_dict())
        sheets = [
            replace(_sketch(name, member.outcome, t), name=f"member-{number}")
            for number, (name, member) in enumerate(result.members.items(), 1)
        ]
        failures = draw_sheets(sheets, new, [])
        document = Document(result.title, result.path, new / "plots", t)
        document.verdict(result.checks, result.notes + failures)
        document.chapter(t("report.input"))
        document.materials(result.code, result.materials, [])
        for (name, member), sheet in zip(result.members.items(), sheets, strict=True):
            document.chapter(name)
            if member.materials != result.materials:
                document.materials(result.code, member.materials, [])
            document.picture(sheet.name, small=True)
            for check in member.outcome.checks:
                document.worked(check)
        document.write(new / "report.html")


def _own_numbers(outcome: Outcome) -> dict[str, Any]:
    if outcome.kind == "punching":
        return {"id": outcome.design.joint.name, "x": 0.0, "y": 0.0, **joint_numbers(outcome.design)}
    return {"capacity": outcome.checks[0].capacity.value}


def _sketch(name: str, outcome: Outcome, t: Texts) -> Sheet:
    if outcome.kind == "punching":
        return detail_sheets([(outcome.design, [name[:40]], 0)], t)[0]
    return bent_section_sheet(outcome.design)
