"""The clauses that stand round RINA's formula for thickness.

They are those of its Rules for the Classification of Ships (2026), Pt C Ch 1 Sec 8. Angles of skew
are in degrees.
"""

from typing import NamedTuple

from propfea.rules.thickness import MOST_SKEW

SOLID_ROOT, BUILT_UP_ROOT, OUTER, NEAR_TIP = 0.25, 0.35, 0.6, 0.9
"""The r/R of the sections that it checks."""

NOZZLE_FACTOR = 1.1
"""On the thickness of a wide-tipped blade in a nozzle, 2.5.1."""

FILLET_SHARE = 0.75
"""The least radius of the fillet, over the thickness required of the root, 2.2.1c and 2.3.1c."""

MOST_SKEW_BY_FORMULA = 50
"""Past it the rule has only the stress analysis, 2.4.3."""

_SKEW_POLYNOMIALS = {
    SOLID_ROOT: (0.92, 0.0032, 0),
    BUILT_UP_ROOT: (0.9, 0.004, 0),
    OUTER: (0.74, 0.0129, -0.0001),
    NEAR_TIP: (0.35, 0.0015, 0),
}
_ROUND_OFF = 0.05  # degrees


class Grade(NamedTuple):
    """A row of Tab 3, the materials that are normally used. `factor` is the rule's f."""

    name: str
    tensile_strength: float
    density: float
    factor: float


GRADES = (
    Grade("common brass", 400e6, 8300, 7.6),
    Grade("Cu1", 440e6, 8300, 7.6),
    Grade("Cu2", 440e6, 8300, 7.9),
    Grade("Cu3 and Cu4", 590e6, 7600, 8.3),
    Grade("steel", 440e6, 7900, 9.0),
)


def grade_of(factor: float, tensile_strength: float) -> Grade | None:
    """The row with this f. Of two, it is the nearer in strength."""
    rows = (grade for grade in GRADES if grade.factor == factor)
    return min(rows, key=lambda row: abs(row.tensile_strength - tensile_strength), default=None)


def is_past(skew: float, limit: float = MOST_SKEW) -> bool:
    """A blade that is drawn to the limit is not past it."""
    return skew > limit + _ROUND_OFF


def skew_factor(radius_ratio: float, skew: float) -> float:
    """On the formula's thickness, for 25 to 50 degrees, 2.4.2. At 0.9R it is on that of 0.6R."""
    constant, linear, square = _SKEW_POLYNOMIALS[radius_ratio]
    return constant + linear * skew + square * skew**2


def analysis_factor(skew: float) -> tuple[str, float]:
    """The clause of a stress analysis, and the least factor on the tensile strength.

    That 2.4.3 serves from 25 degrees too, and not 2.2.1d, is recalled by a language model. It is
    the stricter of the two.
    """
    return ("2.4.3", 9) if is_past(skew) else ("2.2.1d", 8)
