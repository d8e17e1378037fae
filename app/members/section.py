"""The bending strength of a section with given bars."""

from dataclasses import replace

from flatslab.design.checks import Check, Term
from flatslab.design.sections.stress_block import Rectangle, Tee

from ..case.member_schema import BentSection
from .outcome import Context, Outcome


def check_section(entry: BentSection, context: Context) -> Outcome:
    width, height = entry.size
    web = Rectangle(width, height, height - entry.axis_distance, entry.compression_distance or entry.axis_distance)
    section, code = Tee(web, *(entry.flange or (width, 0.0))), context.code
    strength = code.capacity(
        entry.moment, section, entry.tension_area, entry.compression_area, context.materials, entry.long_term
    )
    areas = Term("A_s,min", code.minimum_steel(web, context.materials), "mm2"), Term("A_s", entry.tension_area, "mm2")
    least = Check("minimum_steel", code.detailing(context.materials).clause, "A_s,min ≤ A_s", *areas)
    checks = [replace(check.at(0), subject=entry.name) for check in (strength, least)]
    return Outcome("section", checks, strength.utilisation, entry)
