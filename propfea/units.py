"""Numbers with units, as engineers write them."""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from propfea.errors import InputError


@dataclass(frozen=True)
class Dimension:
    """`unit` is what a bare number means. `usual` are others that a bare number may have meant."""

    name: str
    unit: str
    usual: tuple[str, ...]


LENGTH = Dimension("a length", "m", ("mm", "in"))
SPEED = Dimension("a speed", "m/s", ("kn",))
FORCE = Dimension("a force", "N", ("kN", "tf"))
POWER = Dimension("a power", "W", ("kW", "PS", "hp"))
STRESS = Dimension("a stress or pressure", "Pa", ("MPa", "GPa", "kPa", "ksi"))
MODULUS = Dimension("a modulus", "Pa", ("GPa", "MPa"))
DENSITY = Dimension("a density", "kg/m3", ("g/cm3",))
VISCOSITY = Dimension("a kinematic viscosity", "m2/s", ("mm2/s",))
MASS = Dimension("a mass", "kg", ("t", "lb"))
MOMENT = Dimension("a moment", "N m", ("kN m",))
FREQUENCY = Dimension("a frequency", "Hz", ("kHz", "cpm", "rad/s"))
INERTIA = Dimension("a moment of inertia", "kg m2", ("t m2",))
ANGLE = Dimension("an angle", "deg", ("rad",))
SHAFT_SPEED = Dimension("a shaft speed", "rpm", ("rev/s",))
HOURS = Dimension("a time", "h", ("days",))
YEARS = Dimension("a time", "years", ("months",))
RATIO = Dimension("a ratio", "", ("%",))

# pint takes angles and revolutions for plain numbers, so these never reach it.
_PER_MINUTE = [
    "rpm",
    "rev/min",
    "r/min",
    "1/min",
    "/min",
    "cpm",
    "c/min",
    "cycles/min",
    "cycle/min",
]
_PER_SECOND = [
    "rps",
    "rev/s",
    "r/s",
    "1/s",
    "/s",
    "hz",
    "hertz",
    "cps",
    "c/s",
    "cycles/s",
    "cycle/s",
]
_IN_HERTZ = (
    dict.fromkeys(_PER_MINUTE, 1 / 60)
    | dict.fromkeys(_PER_SECOND, 1.0)
    | {"khz": 1e3, "kilohertz": 1e3, "rad/s": 1 / (2 * math.pi)}
)
HOURS_IN_A_YEAR = 8766
_IN_HOURS = (
    dict.fromkeys(["h", "hr", "hrs", "hour", "hours"], 1.0)
    | dict.fromkeys(["min", "minute", "minutes"], 1 / 60)
    | dict.fromkeys(["d", "day", "days"], 24.0)
    | dict.fromkeys(["month", "months"], HOURS_IN_A_YEAR / 12)
    | dict.fromkeys(["a", "y", "yr", "yrs", "year", "years"], float(HOURS_IN_A_YEAR))
)
_OWN_UNITS = {
    ANGLE: dict.fromkeys(["deg", "degree", "degrees", "°", "º", "도"], 1.0)
    | dict.fromkeys(["rad", "radian", "radians"], 180 / math.pi),
    FREQUENCY: _IN_HERTZ,
    SHAFT_SPEED: {unit: 60 * size for unit, size in _IN_HERTZ.items()},
    HOURS: _IN_HOURS,
    YEARS: {unit: size / HOURS_IN_A_YEAR for unit, size in _IN_HOURS.items()},
    RATIO: dict.fromkeys(["", "-", "1", "mm/mm", "m/m", "in/in"], 1.0)
    | dict.fromkeys(["%", "percent"], 0.01)
    | dict.fromkeys(["microstrain", "ue", "με", "µε", "µm/m", "μm/m", "um/m"], 1e-6),
}
# What pint would misread (PS is its petasiemens) or not know.
_SPELLINGS = {
    "ps": "metric_horsepower", "cv": "metric_horsepower", "hp": "hp", "bhp": "hp", "shp": "hp",
    "kw": "kW", "kts": "knot", "knots": "knot", "kpa": "kPa", "gpa": "GPa", "msi": "Mpsi",
    "pa": "Pa",
}  # fmt: skip
_EXACT_SPELLINGS = {"kn": "knot", "KN": "kN", "Mpa": "MPa", "MPA": "MPa", "MM": "mm", "M": "m"}
_AMBIGUOUS = {
    r"(?i:tons?(f|_force)?)": (
        "A ton is 907, 1000 or 1016 kg. Write t, long_ton or short_ton; for a force, tf, "
        "long_ton_force or short_ton_force"
    ),
    r"nm": "It may mean nanometres, nautical miles or newton metres. Write kn for knots, or N m",
    r"mtf?": "It is a thousandth of a tonne. For a metric ton write t, or tf for a force",
    r"gr": "It is grains. For grams write g",
    r"Mm": "It is megametres. For millimetres write mm",
    r"mPa": "It is millipascals. For megapascals write MPa",
}
_RUN_TOGETHER = re.compile(r"^([kKM]?N|kgf?|tf)(m2?|mm|cm)\b")
_NUMBER = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)\s*(.*)", re.DOTALL)
_FACTOR = r"[A-Za-zµμ_]{1,24}(?:\^?-?[1-4])?"
_UNIT = re.compile(rf"{_FACTOR}(?:[/* ·]{_FACTOR}){{0,3}}")


def parse_quantity(text: str, dimension: Dimension) -> float:
    """The value of a text such as "1720 mm", in the dimension's own unit."""
    match = _NUMBER.fullmatch(text.strip().replace("\N{MINUS SIGN}", "-"))
    example = f'as in "1.5 {dimension.usual[0]}"'
    if match is None:
        raise InputError(f"is not {dimension.name}. Write a number and its unit, {example}")
    if re.match(r"[,.']?[0-9]", match[2]) and not match[2].startswith("1/"):
        raise InputError(f"is ambiguous. Write a decimal point and no thousands mark, {example}")
    if cure := _ambiguity(match[2]):
        raise InputError(f"is ambiguous. {cure}")
    factor = unit_factor(match[2], dimension) if match[2] else 1.0
    if factor is None:
        units = ", ".join(unit for unit in (dimension.unit, *dimension.usual) if unit)
        raise InputError(f"is not {dimension.name}. Use a unit such as {units}")
    return float(f"{float(match[1]) * factor:.15g}")


# Most cases need no more than these, and pint takes a third of a second to start.
_PLAIN_SI = "m", "N", "W", "Pa"
_PREFIXES = {"": 1.0, "m": 1e-3, "k": 1e3, "M": 1e6, "G": 1e9}


@cache
def unit_factor(unit: str, dimension: Dimension) -> float | None:
    """What one of `unit` is in the dimension's own unit; None if it is of another kind."""
    unit = re.sub(r"\s*([/*·])\s*", r"\1", unit.strip().replace("**", "^"))
    if dimension in _OWN_UNITS:
        return _OWN_UNITS[dimension].get(unit.lower())
    if dimension in (MOMENT, INERTIA):
        unit = _RUN_TOGETHER.sub(r"\1 \2", re.sub(r"(?<=[A-Za-z])[-.](?=[A-Za-z])", " ", unit))
    unit = unit.translate(str.maketrans("²³", "23"))
    if not _UNIT.fullmatch(unit) or _ambiguity(unit):
        return None
    prefix = unit.removesuffix(dimension.unit)
    if dimension.unit in _PLAIN_SI and prefix != unit and prefix in _PREFIXES:
        return _PREFIXES[prefix]
    import pint

    try:
        return float(_registry().Quantity(1.0, _for_pint(unit)).m_as(_for_pint(dimension.unit)))
    except pint.PintError, ValueError, TypeError, AttributeError, AssertionError:
        return None


def _ambiguity(unit: str) -> str | None:
    """What to write in place of a unit that pint reads in one way, and an engineer in another."""
    words = re.findall(r"[A-Za-z_]+", unit)
    return next(
        (cure for word in words for form, cure in _AMBIGUOUS.items() if re.fullmatch(form, word)),
        None,
    )


def _for_pint(unit: str) -> str:
    def respell(word: re.Match[str]) -> str:
        return _EXACT_SPELLINGS.get(word[0]) or _SPELLINGS.get(word[0].lower(), word[0])

    unit = re.sub(r"[A-Za-z_]+", respell, unit.replace("·", "*"))
    return re.sub(r"\^?(-?[1-4])", r"**\1", unit)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
