"""The least thickness of a cast blade, by two societies' formulas.

RINA's was read in an extract of its 2026 text that had lost the layout of the formulas. Its main
term meets a real calculation sheet, which has no rake. That of CCS was read in one program; the
meaning of its power and pitch, and its clause, are recalled by a language model.
"""

import math
from dataclasses import dataclass

from propfea.rules.rule import Rule

CCS_RADII = 0.25, 0.6
MOST_SKEW = 25
"""In degrees. RINA, Lloyd's Register and ABS hold such formulas to be valid up to it."""

_RINA = {0.25: (3.2, 51), 0.35: (2.7, 41), 0.6: (1.9, 18.4)}
_CCS = {0.25: (634, 250, 1410, 4, 82, 34, 41, 380), 0.6: (207, 151, 635, 34, 23, 12, 65, 330)}


@dataclass(frozen=True, kw_only=True)
class RatedSection:
    """A section of a propeller at its rated power. `rake` (m) is that of the tip, aft."""

    radius_ratio: float
    chord: float
    pitch: float
    mean_pitch: float
    pitch_at_07: float
    rake: float
    diameter: float
    blades: int
    area_ratio: float
    power: float
    rpm: float
    density: float
    tensile_strength: float | None


def rina_thickness(s: RatedSection, factor: float, root_chord: float) -> float:
    """In metres: 2.2.1a at 0.25R, 2.3.1a at 0.35R and 2.2.1b at 0.6R.

    `factor` is the rule's f for the material. `root_chord` is at 0.25R, or at 0.35R if built up.
    """
    assert s.tensile_strength
    a, b = _RINA[s.radius_ratio]
    root, rake, torque = 1e3 * root_chord, 1e3 * s.rake, 9.55 * s.power / 1e3 / s.rpm
    pitch = {0.25: s.mean_pitch, 0.35: s.pitch_at_07, 0.6: s.pitch}[s.radius_ratio]
    of_water = 1.5e6 * s.diameter / pitch * torque
    of_mass = b * s.density / 1e3 * (s.diameter / 100) ** 3 * s.area_ratio * root * s.rpm**2 * rake
    carried = 1e3 * s.chord * s.blades * s.tensile_strength / 1e6
    return 1e-3 * a * math.sqrt(factor * (of_water + of_mass) / carried)


def ccs_thickness(s: RatedSection, factor: float) -> float | None:
    """In metres; None where the formula has no answer. `factor` is the rule's K."""
    k1, k2, k3, k4, k5, k6, k7, k8 = _CCS[s.radius_ratio]
    here, outer = s.diameter / s.pitch, s.diameter / s.pitch_at_07
    rake, width = math.degrees(math.atan(2 * s.rake / s.diameter)), s.blades * s.chord
    a1 = here * (k1 - k2 * outer) + k3 * outer - k4
    a2 = here * (k5 + k6 * rake) + k7 * rake + k8
    of_power = 1.36 * a1 * s.power / 1e3 / (width * s.rpm)
    of_speed = a2 * s.density / 1e3 * s.area_ratio * s.rpm**2 * s.diameter**3 / (1e10 * width)
    if of_speed >= factor or of_power <= 0:
        return None
    return 1e-3 * math.sqrt(of_power / (factor - of_speed))


@dataclass(frozen=True)
class ThicknessRule:
    """Its formula `needs` these keys of a material."""

    rule: Rule
    clause: str
    needs: tuple[str, ...]


RINA = ThicknessRule(
    Rule("RINA", "2026", "own text"), "Pt C Ch 1 Sec 8", ("rina_factor", "tensile_strength")
)
CCS = ThicknessRule(
    Rule("CCS", "edition not known", "second-hand"), "Pt 3 Ch 11 Sec 4", ("ccs_factor",)
)
THICKNESS_RULES = {"RINA": RINA, "CCS": CCS}
