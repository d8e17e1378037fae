"""What the user asks of the bars."""

import numpy as np
import shapely

from flatslab.design.slab.layers import LAYERS, axis_of
from flatslab.design.slab.layout.choose import Prices
from flatslab.design.slab.layout.lay_out import SPACINGS, GivenZone, Wishes

from ..errors import Refusal
from . import schema
from .floor import Floor


def read_wishes(table: schema.Reinforcement, floor: Floor) -> Wishes:
    module, zones = table.spacing or SPACINGS[0], []
    for index, entry in enumerate(table.zones):
        key, layer = ("reinforcement", "zones", index), LAYERS.index(entry.layer)
        corners = np.sort(np.reshape(entry.working, (2, 2)), axis=0)
        if shapely.box(*corners.ravel()).intersection(floor.region).area < 0.01:
            raise Refusal((*key, "working"), "the zone is off the slab; give [x0, y0, x1, y1] in m, along the bar axes")
        if round((entry.spacing or module) / module, 6) not in (0.5, 1, 2, 3):
            hint = f"use half, once, twice or three times the background's {module * 1e3:g} mm"
            raise Refusal((*key, "spacing"), f"these bars would not lie between the background bars; {hint}")
        if entry.length is not None and entry.length < np.ptp(corners[:, axis_of(layer)]):
            raise Refusal((*key, "length"), "the bars are shorter than the zone")
        zones.append(GivenZone(layer, entry.diameter, entry.spacing, corners, entry.length))
    return Wishes(
        Prices(table.mark_price, table.zone_price, table.work_limit),
        table.spacing or (module if zones else None),
        {LAYERS.index(name): diameter for name, diameter in table.background.items()},
        table.min_diameter,
        tuple(zones),
        table.automatic,
    )
