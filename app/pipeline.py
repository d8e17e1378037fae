"""Run the stages in order."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Literal

from flatslab.design.checks import Note
from flatslab.meshing import quality

from .case.case import Case
from .result import Progress, Result
from .stages.analyse import analyse
from .stages.diagrams import cut_diagram
from .stages.lay_out import lay_out
from .stages.loads import apply_loads
from .stages.mesh import make_mesh
from .stages.punch import link_groups, punch
from .stages.require import find_demands
from .stages.structure.build import build_structure
from .stages.transfer import find_transfers


@dataclass(frozen=True)
class Clock:
    progress: Progress | None
    timings: dict[str, float] = field(default_factory=dict)

    @contextmanager
    def step(self, name: str) -> Iterator[None]:
        if self.progress:
            self.progress(name)
        start = time.perf_counter()
        yield
        self.timings[name] = self.timings.get(name, 0.0) + time.perf_counter() - start


def run(case: Case, *, until: Literal["analysis"] | None = None, progress: Progress | None = None) -> Result:
    """Analyse and design a floor. `progress` is called with the name of each step. Raises InputError."""
    if not isinstance(case, Case):
        raise TypeError("run() takes a case: run(load(path))")
    if until not in (None, "analysis"):
        raise ValueError(f'until must be "analysis" or None, not {until!r}')
    clock = Clock(progress)
    with case.source.blamed():
        result = find_forces(case, clock)
        if until:
            return replace(result, notes=[*result.notes, Note("unchecked.design")])
        return design(result, clock)


def find_forces(case: Case, clock: Clock) -> Result:
    with clock.step("mesh"):
        mesh = make_mesh(case)
        shapes = quality(mesh)
    with clock.step("analysis"):
        structure = build_structure(case, mesh)
        analysis = analyse(structure, apply_loads(case, structure))
    diagrams = {name: cut_diagram(analysis, ends) for name, ends in case.diagrams.items()}
    notes = list(case.notes)
    if shapes.poor:
        notes.append(Note("poor_elements", {"count": shapes.poor}))
    if any(column.joint == "node" for column in case.floor.columns):
        notes.append(Note("node_joints"))
    if not any(rule.long_term for rule in analysis.loading.combinations):
        notes.append(Note("unchecked.long_term"))
    return Result(case, analysis, shapes, diagrams, [analysis.equilibrium()], notes, clock.timings)


def design(result: Result, clock: Clock) -> Result:
    case, analysis = result.case, result.analysis
    with clock.step("required"):
        transfers = find_transfers(case, analysis)
        needs = find_demands(case, analysis, transfers)
    with clock.step("bars"):
        required, bars = lay_out(case, analysis, needs)
    with clock.step("punching"):
        joints, notes = punch(case, analysis, required, bars)
        bars = bars.with_groups(link_groups(joints))
    checks = result.checks + required.checks + bars.checks + [check for joint in joints for check in joint.checks]
    checks += [transfer.check(case, analysis, required, bars.placed) for transfer in transfers]
    notes = result.notes + bars.notes + notes + [Note(f"unchecked.{key}") for key in ("service", "members")]
    return replace(result, required=required, bars=bars, joints=joints, checks=checks, notes=notes)
