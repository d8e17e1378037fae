"""Numbers that may carry a unit, in Latin or Cyrillic letters."""

import math
import re

GRAVITY = 9.80665
_FORCES = {"kn": 1, "mn": 1e3, "n": 1e-3, "kgf": GRAVITY / 1e3, "kg": GRAVITY / 1e3, "tf": GRAVITY, "t": GRAVITY}
_LENGTHS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0}
_NAMED = {"pa": "n/m2", "kpa": "kn/m2", "mpa": "n/mm2", "gpa": "kn/mm2"}
_LATIN = str.maketrans("кнмгтпаc²³", "knmgtpac23", " ·*^.×")
_LENGTH = f"(?:({'|'.join(_LENGTHS)})([234])?)?"
_UNIT = re.compile(f"({'|'.join(_FORCES)})?{_LENGTH}(?:/{_LENGTH})?")
_NUMBER = re.compile(r"\s*([-+]?(?:\d{1,3}(?: \d{3})+|\d+)?(?:[.,]\d*)?(?:[eE][-+]?\d+)?)\s*(.*?)\s*", re.S)
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


def measure(unit: str) -> tuple[float, tuple[int, int]]:
    """A unit's size in kN and m, and its powers of force and of length."""
    plain = re.sub("(?<=[гт])с", "f", unit.lower()).replace("с", "c").translate(_LATIN)
    if plain in ("deg", "°", "gрaд"):
        return math.pi / 180, (0, 9)
    if plain == "%":
        return 0.01, (0, 0)
    match = _UNIT.fullmatch(_NAMED.get(plain, plain))
    if not match or plain.endswith("/"):
        raise ValueError(f"unknown unit {unit!r}")
    force, above, up, below, down = match.groups()
    powers = (int(up or 1) if above else 0), (int(down or 1) if below else 0)
    size = _FORCES.get(force, 1) * _LENGTHS.get(above, 1) ** powers[0] / _LENGTHS.get(below, 1) ** powers[1]
    return size, (int(bool(force)), powers[0] - powers[1])


def quantity(value: object, unit: str, decimal_comma: bool = False) -> float:
    """A bare number in `unit`, or text with a unit of the same kind, in kN and m.

    `decimal_comma` says that the source is known to write 1,500 for one and a half.
    """
    size, kind = measure(unit)
    if isinstance(value, str):
        value, own = _split(value, decimal_comma)
        if own:
            size, own_kind = measure(own)
            if own_kind != kind:
                raise ValueError(
                    f"{own!r} is the wrong kind of unit; expected {'one like ' + unit if unit else 'none'}"
                )
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError("expected a number" + (f" in {unit}" if unit else ""))
    if not abs(value) < 1e30:
        raise ValueError("expected a finite number")
    return float(f"{value * size:.15g}")  # so that "0.22 m" and 220 mm are the same number


def _split(text: str, decimal_comma: bool) -> tuple[float, str]:
    match = _NUMBER.fullmatch(re.sub(r"\s", " ", text[:200]).replace("−", "-").replace("–", "-"))
    digits, unit = match.groups() if match else ("", "")
    if _THOUSANDS.fullmatch(digits) and not decimal_comma:
        raise ValueError(
            f"{digits} could be {digits.replace(',', '.')} or {digits.replace(',', '')}; write one of those"
        )
    try:
        return float(digits.replace(",", ".").replace(" ", "")), unit
    except ValueError:
        raise ValueError(f"{text[:40]!r} is not a number") from None
