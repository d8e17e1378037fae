"""A slab's joint with a column, under given forces."""

from dataclasses import replace

import numpy as np
import shapely

from flatslab.design.combinations import Combination
from flatslab.design.slab.punching.contours import Seat
from flatslab.design.slab.punching.design import design_joint
from flatslab.design.slab.punching.joint import Joint, JointForces, JointSlab

from ..case.floor import Frame
from ..case.member_schema import PunchingJoint
from ..case.shapes import Shaper, rectangle
from ..errors import Refusal
from .outcome import Context, Outcome

FAR = 100.0  # m to an edge that is not given


def check_joint(entry: PunchingJoint, context: Context) -> Outcome:
    shaper, size = Shaper(Frame(0.0), 0.001), np.array(entry.column or (entry.diameter or 0,) * 2)
    shape = rectangle((0, 0), size) if entry.column else shaper.circle(np.zeros(2), size[0])
    edges = {str(side): distance for side, distance in entry.edges.items()}
    low, high = (size / 2 + [edges.get(f"{axis}_{end}", FAR) for axis in "xy"] for end in ("min", "max"))
    holes = tuple(shaper.polygon(hole.outline, (*context.key, "openings")) for hole in entry.openings)
    if any(hole.intersection(shape).area > 1e-6 for hole in holes):
        raise Refusal(
            (*context.key, "openings"), "an opening cuts the column; its corners are in mm from the column's centre"
        )
    forces = JointForces(np.array([entry.force]), np.array([[entry.mx], [entry.my]]), np.zeros((2, 1)))
    region = shapely.box(*-low, *high).difference(shapely.union_all(holes))
    joint = Joint(
        entry.name,
        Seat(shape, round=not entry.column),
        region,
        holes,
        JointSlab(entry.thickness, entry.depth),
        forces.on_any,
    )
    rules, links = context.code.punching(context.materials), None
    if entry.links:
        least = rules.arrange(entry.depth, entry.links.diameter, entry.links.spacing)
        if (entry.links.rows or least.rows) < least.rows:
            raise Refusal(
                (*context.key, "links"), f"the code's least zone of links takes {least.rows} rows at this depth"
            )
        links = replace(least, rows=entry.links.rows or 0)
    design = design_joint(joint, rules, [Combination.fixed("", np.ones(1), entry.long_term)], links, entry.choose_links)
    return Outcome("punching", design.checks, design.utilisation, design, [design.advice] if design.advice else [])
