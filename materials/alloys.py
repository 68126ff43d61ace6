"""The cast propeller alloys of the class societies.

The proof and tensile strengths and the elongations were read in RINA's Rules for the Classification
of Ships (2026), Pt D Ch 4 Sec 2, Tab 2 and Tab 9, and the factor f in its Pt C Ch 1 Sec 8, Tab 3.
Every other constant is recalled by a language model. The fatigue strengths are the least sure.
"""

from materials.elastic import Isotropic
from materials.sn_curve import SNCurve

_RECALLED = "density", "fatigue_strength", "sn_curve", "ccs_factor"  # or, for the knee, inferred

# The slopes, and the two factors for a casting's size and for a varying amplitude, are those of the
# Finnish-Swedish ice rule. The knee is inferred from that rule's formula for two slopes: Miner's
# sum is near it with the knee at the rule's reference of 1e8 cycles, and far from it at 1e7.
_CURVE = SNCurve(cycles=1e8, slopes=(4.5, 10), knee=1e8, strength_factor=0.67 * 0.75)

_SOURCE = (
    "Its static strengths and elongation are the least of RINA's rules (2026). Its density, "
    "stiffness and fatigue strength are recalled by a language model"
)
_OF_COUPONS = ". The strengths are those of separately cast coupons: a casting may be 30 % weaker"


def _alloy(name: str, kind: str, *constants: float) -> Isotropic:
    """Strengths are the least that the grade allows. That in fatigue is a mean, in sea water."""
    density, modulus, poisson, proof, tensile, fatigue, elongation, rina, ccs = constants
    return Isotropic(
        name,
        density,
        modulus * 1e9,
        poisson,
        yield_strength=proof * 1e6,
        tensile_strength=tensile * 1e6,
        fatigue_strength=fatigue * 1e6,
        sn_curve=_CURVE,
        elongation=elongation / 100,
        rina_factor=rina,
        ccs_factor=ccs,
        recalled=_RECALLED,
        made_of=kind,
        source=f"Cast {kind}. {_SOURCE}" + _OF_COUPONS * ("bronze" in kind),
    )


# kg/m3; E, GPa; Poisson's ratio; proof, tensile and fatigue strength, MPa; elongation, %; f; K
ALLOYS = {
    alloy.name: alloy
    for alloy in (
        _alloy("CU1", "manganese bronze", 8300, 105, 0.33, 175, 440, 84, 20, 7.6, 1.04),
        _alloy("CU2", "nickel-manganese bronze", 8000, 110, 0.33, 175, 440, 84, 20, 7.9, 1.04),
        _alloy("CU3", "nickel-aluminium bronze", 7600, 120, 0.32, 245, 590, 120, 16, 8.3, 1.38),
        _alloy("CU4", "manganese-aluminium bronze", 7500, 120, 0.32, 275, 630, 113, 18, 8.3, 1.17),
        _alloy("13Cr4Ni", "martensitic steel", 7700, 200, 0.3, 550, 750, 156, 15, 9.0, 1.04),
        _alloy("16Cr5Ni", "martensitic steel", 7700, 200, 0.3, 540, 760, 168, 15, 9.0, 1.04),
        _alloy("19Cr11Ni", "austenitic steel", 7900, 195, 0.3, 180, 440, 132, 30, 9.0, 1.04),
    )
}
