"""Slab elements: SP 63, 8.1.54 to 8.1.58. Forces are per metre of width."""

from typing import Any

import numpy as np

from ...checks import Check, Term, ratio
from ...materials import Materials
from ..protocol import ShearStrip
from .strengths import gamma_b1


def twist(moment: Any, thickness: Any, materials: Materials, long_term: bool) -> Check:
    """Formula 8.104. The steel's limit, 8.105, is always met by Wood–Armer steel."""
    limit = 0.1 * gamma_b1(long_term) * materials.concrete.compressive * thickness**2
    return Check(
        "twist",
        "SP 63, 8.1.54 (8.104)",
        "M_bxy,ult = 0.1 · γ_b1 · R_b · h^2; M_xy ≤ M_bxy,ult",
        Term("M_xy", moment, "kNm/m"),
        Term("M_bxy,ult", limit, "kNm/m"),
        _concrete(thickness, materials, long_term),
    )


def membrane_shear(force: Any, thickness: Any, materials: Materials, long_term: bool) -> Check:
    """Formula 8.114."""
    return Check(
        "membrane_shear",
        "SP 63, 8.1.57 (8.114)",
        "N_bxy,ult = 0.3 · γ_b1 · R_b · h; N_xy ≤ N_bxy,ult",
        Term("N_xy", force, "kN/m"),
        Term("N_bxy,ult", 0.3 * gamma_b1(long_term) * materials.concrete.compressive * thickness, "kN/m"),
        _concrete(thickness, materials, long_term),
    )


def shear_capacity(strip: ShearStrip, materials: Materials, long_term: bool) -> Any:
    """Formula 8.108, times φn of 8.1.34 under axial tension."""
    strength = gamma_b1(long_term) * materials.concrete.tensile
    return _phi_n(strip, strength) * 0.5 * strength * strip.depth


def shear(
    forces: tuple[Any, Any], strips: tuple[ShearStrip, ShearStrip], materials: Materials, long_term: bool
) -> Check:
    """Formula 8.106."""
    strength = gamma_b1(long_term) * materials.concrete.tensile
    terms = [Term("γ_b1", gamma_b1(long_term)), Term("R_bt", materials.concrete.tensile, "MPa")]
    total: Any = 0.0
    for axis, force, strip in zip("xy", forces, strips, strict=True):
        capacity = shear_capacity(strip, materials, long_term)
        total += ratio(force, capacity)
        terms += [Term(f"Q_{axis}", force, "kN/m"), Term(f"Q_{axis},ult", capacity, "kN/m")]
        terms += [Term(f"h_0{axis}", strip.depth, "mm"), Term(f"φ_n{axis}", _phi_n(strip, strength))]
    steps = [f"Q_{axis},ult = 0.5 · φ_n{axis} · γ_b1 · R_bt · h_0{axis}" for axis in "xy"]
    formula = "; ".join([*steps, "η = Q_x / Q_x,ult + Q_y / Q_y,ult; η ≤ 1"])
    return Check("shear", "SP 63, 8.1.55 (8.106, 8.108)", formula, Term("η", total), Term("", 1.0), tuple(terms))


def _phi_n(strip: ShearStrip, strength: float) -> Any:
    return np.maximum(1 - strip.tension / (strip.thickness * 2 * strength), 0)


def punching_reach(thickness: float) -> float:
    """The distance within which 8.1.46 counts the slab as part of the joint when it treats openings."""
    return 6 * thickness


def _concrete(thickness: Any, materials: Materials, long_term: bool) -> tuple[Term, ...]:
    strength = Term("R_b", materials.concrete.compressive, "MPa")
    return Term("γ_b1", gamma_b1(long_term)), strength, Term("h", thickness, "mm")
