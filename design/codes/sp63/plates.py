"""Slab elements: SP 63, 8.1.54 to 8.1.58. Forces are per metre of width."""

from typing import Any

import numpy as np

from ...checks import Check, Term, ratio
from ...materials import Materials
from ...sections.stress_block import Rectangle
from .strengths import gamma_b1


def twist(moment: Any, thickness: Any, materials: Materials, long_term: bool) -> Check:
    """Formula 8.104. The steel's limit, 8.105, is always met by Wood–Armer steel."""
    limit = 0.1 * gamma_b1(long_term) * materials.concrete.compressive * thickness**2
    return Check(
        "twist",
        "SP 63, 8.1.54 (8.104)",
        "M_xy ≤ M_bxy,ult; M_bxy,ult = 0.1 · γ_b1 · R_b · h^2",
        Term("M_xy", moment, "kNm/m"),
        Term("M_bxy,ult", limit, "kNm/m"),
        _concrete(thickness, materials, long_term),
    )


def membrane_shear(force: Any, thickness: Any, materials: Materials, long_term: bool) -> Check:
    """Formula 8.114."""
    return Check(
        "membrane_shear",
        "SP 63, 8.1.57 (8.114)",
        "N_xy ≤ N_bxy,ult; N_bxy,ult = 0.3 · γ_b1 · R_b · h",
        Term("N_xy", force, "kN/m"),
        Term("N_bxy,ult", 0.3 * gamma_b1(long_term) * materials.concrete.compressive * thickness, "kN/m"),
        _concrete(thickness, materials, long_term),
    )


def shear_capacity(section: Rectangle, tension: Any, materials: Materials, long_term: bool) -> Any:
    """Formula 8.108, times φn of 8.1.34 under axial tension."""
    strength = gamma_b1(long_term) * materials.concrete.tensile
    phi_n = np.maximum(1 - tension / (section.width * section.height * 2 * strength), 0)
    return phi_n * 0.5 * strength * section.width * section.depth


def shear(forces: tuple[Any, Any], capacities: tuple[Any, Any]) -> Check:
    """Formula 8.106."""
    values = zip(("Q_x", "Q_y", "Q_x,ult", "Q_y,ult"), (*forces, *capacities), strict=True)
    return Check(
        "shear",
        "SP 63, 8.1.55 (8.106, 8.108)",
        "Q_x / Q_x,ult + Q_y / Q_y,ult ≤ 1; Q_ult = 0.5 · φ_n · γ_b1 · R_bt · h_0",
        Term("", ratio(forces[0], capacities[0]) + ratio(forces[1], capacities[1])),
        Term("", 1.0),
        tuple(Term(symbol, value, "kN/m") for symbol, value in values),
    )


def punching_reach(thickness: float) -> float:
    """The distance within which 8.1.46 counts the slab as part of the joint when it treats openings."""
    return 6 * thickness


def _concrete(thickness: Any, materials: Materials, long_term: bool) -> tuple[Term, ...]:
    strength = Term("R_b", materials.concrete.compressive, "MPa")
    return Term("γ_b1", gamma_b1(long_term)), strength, Term("h", thickness, "mm")
