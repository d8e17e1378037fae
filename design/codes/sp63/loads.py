"""Load factors and combinations of SP 20.13330.2016, and the stiffness factors of SP 430."""

from dataclasses import replace

import numpy as np

from ...combinations import Action, Combination, Kind, Ranking, membership, switches

RELIEVING_WEIGHT = 0.9  # 7.3
PSI_LONG = (1.0, 0.95)  # 6.3
PSI_SHORT = (1.0, 0.9, 0.7)  # 6.4
SHORT: tuple[Kind, ...] = ("live", "snow", "wind")


def reduced_stiffness() -> tuple[float, float]:
    """SP 430, 6.2.7."""
    return 0.3, 0.6


def self_weight_factor() -> float:
    """Table 7.1, reinforced concrete."""
    return 1.1


def load_factor(kind: Kind, pressure: float | None) -> float:
    """Table 7.1, 8.2.7, 10.12 and section 11. A weight of unknown material takes the table's greatest factor."""
    if kind in ("snow", "wind"):
        return 1.4
    return 1.2 if kind == "live" and pressure is not None and pressure >= 2.0 else 1.3


def sustained_share(kind: Kind) -> float:
    """Reduced values, which act as long-term loads (5.4, 8.2.3, 10.11)."""
    return {"permanent": 1.0, "long-term": 1.0, "live": 0.35, "snow": 0.5, "wind": 0.0}[kind]


def combinations(actions: list[Action]) -> list[Combination]:
    """The basic combination (6.2), and the same without short-term loads for the check with γb1 = 0.9."""
    return _basic(actions, np.array([action.factor for action in actions]), RELIEVING_WEIGHT)


def service_combinations(actions: list[Action]) -> list[Combination]:
    """The same two with γf = 1."""
    return _basic(actions, np.ones(len(actions)), 1.0)


def _basic(actions: list[Action], full: np.ndarray, weight: float) -> list[Combination]:
    sustained = full * [action.sustained for action in actions]
    relieving = np.minimum(full, weight) * [action.kind == "permanent" for action in actions]
    together = switches(actions)
    # 6.6: all the live loads on floors count as one temporary load, whatever their names.
    actions = [replace(action, name="") if action.kind == "live" else action for action in actions]
    ranked = (Ranking(membership(actions, ("long-term",)), PSI_LONG), Ranking(membership(actions, SHORT), PSI_SHORT))
    all_long = (Ranking(membership(actions, ("long-term", *SHORT)), PSI_LONG),)
    return [
        Combination("all loads", False, full, relieving, together, ranked),
        Combination("long-term loads", True, sustained, relieving, together, all_long),
    ]
