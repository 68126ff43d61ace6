"""The figures and the checks of an ice rule."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from geometry.propeller import PropellerBlade
from materials.elastic import Isotropic
from materials.failure import strengths_of
from materials.layup import Layup
from materials.sn_curve import SNCurve
from propfea.analysis.assessments.ice_stress import IceStress
from propfea.analysis.assessments.rule_check import (
    cast_metal,
    lacking,
    not_cast,
    rule_check,
    stress_text,
)
from propfea.analysis.setup.rule_basis import ice_screw, loads_class
from propfea.case.case import Case
from propfea.case.rules import IceSettings
from propfea.loads.ice import IceCondition, force_direction
from propfea.results.accuracy import ErrorEstimates
from propfea.results.rules import Ice, IceLoad, RuleCheck
from propfea.rules import ice as rule

_STRENGTH, _FATIGUE = "Strength factor under ice", "Fatigue factor under ice"
_POLAR_CLAUSES = {"6.4.1": "3", "6.6.2.2": "6.3", "6.6.2.4": "6.3"}  # recalled
_ROOT_SECTIONS, _LAST_ROOT_SECTION = 61, 0.5


@dataclass(frozen=True, eq=False)
class IceChecks:
    case: Case
    given: IceSettings
    blade: PropellerBlade
    layup: Layup
    stress: IceStress
    errors: ErrorEstimates

    def figures(self) -> Ice:
        screw, given, blade = self._screw, self.given, self.blade
        loads = [self._load(number) for number in self.stress.loaded]
        least_torque = screw.least_spindle_torque(float(blade.chord(0.7)))
        assert given.shaft_depth
        return Ice(
            ice_class=given.ice_class,
            loads_of=loads_class(self.case, blade),
            ice_thickness=screw.ice.thickness,
            strength_index=screw.ice.strength_index,
            rpm=screw.rpm,
            shaft_depth=given.shaft_depth,
            position=given.position,
            azimuthing=given.azimuthing,
            backward_force=screw.backward_force,
            forward_force=screw.forward_force,
            force_direction=tuple(force_direction(blade)),
            impacts=self._impacts,
            fatigue_reductions=given.fatigue_reductions,
            loads=loads,
            required_factor=self._required_factor,
            spindle_torque=max(least_torque, *(abs(load.spindle_torque) for load in loads)),
            **self._root(),
            **self._fatigue_stresses,
        )

    def checks(self) -> Iterator[RuleCheck]:
        yield from self._material_check()
        yield self._strength_check()
        yield self._fatigue_check()

    @cached_property
    def _screw(self) -> rule.IceScrew:
        return ice_screw(self.case, self.blade)

    @cached_property
    def _impacts(self) -> float:
        given = self.given
        assert given.shaft_depth
        return self._screw.impacts(given.shaft_depth, given.position, azimuthing=given.azimuthing)

    @property
    def _required_factor(self) -> float:
        return self.given.safety_factor or rule.STRENGTH_FACTOR

    @cached_property
    def _metal(self) -> Isotropic | None:
        return cast_metal(self.layup)

    @cached_property
    def _reference(self) -> tuple[float, float] | None:
        """The rule's two reference stresses, if the material has the strengths for them."""
        known = strengths_of(self._metal) if self._metal else {}
        if len(known) < 2:
            return None
        return rule.reference_stresses(known["yield_strength"], known["tensile_strength"])

    def _check(self, clause: str, quantity: str, required: float | None, **more: Any) -> RuleCheck:
        if self._screw.ice.rule is rule.POLAR:
            clause = _POLAR_CLAUSES[clause]
        return rule_check(
            self._screw.ice.rule, clause, quantity, required, suffix=self.given.ice_class, **more
        )

    def _load(self, number: int) -> IceLoad:
        loaded, (peak, place) = self.stress.loaded[number], self.stress.peak(number)
        condition, factor = loaded.load.condition, loaded.response.safety_factor
        assert isinstance(condition, IceCondition) and loaded.response.spindle_torque is not None
        if self._metal:
            factor = self._reference[1] / peak if self._reference else None
        return IceLoad(
            load_case=condition.name,
            side=condition.patch.side,
            radii=(condition.patch.inner, 1),
            chord=condition.patch.chord,
            force=condition.patch.force,
            resultant=abs(loaded.load.forces.sum(axis=0) @ force_direction(self.blade)),
            pressure=loaded.load.pressure.max(),
            spindle_torque=loaded.response.spindle_torque,
            max_von_mises=peak,
            place=place,
            factor=factor,
        )

    def _root(self) -> dict[str, Any]:
        blade, screw = self.blade, self._screw
        last = max(_LAST_ROOT_SECTION, blade.fillet_ratio)
        x = np.linspace(blade.fillet_ratio, last, _ROOT_SECTIONS)
        sections = np.column_stack([x * blade.radius, blade.chord(x), blade.thickness(x)]).tolist()
        loads = [screw.failure_load(r, c, t, stress=1) for r, c, t in sections]
        radius, chord, thickness = sections[int(np.argmin(loads))]
        found: dict[str, Any] = {"root_radius_ratio": radius / blade.radius}
        if self._metal and blade.fillet_ratio < _LAST_ROOT_SECTION:
            found["root_stress"] = screw.root_stress(radius, chord, thickness)
        if self._reference is None:
            return found
        load = screw.failure_load(radius, chord, thickness, self._reference[0])
        spindle = float(blade.unwrap(np.array([0, 0, 0.8 * blade.radius]))[0])
        half = float(blade.chord(0.8)) / 2
        return found | {
            "reference_stress": self._reference[1],
            "failure_load": load,
            "failure_spindle_torque": screw.failure_spindle_torque(
                load, half + spindle, half - spindle
            ),
        }

    def _material_check(self) -> Iterator[RuleCheck]:
        check = partial(self._check, "6.4.1", "Elongation", rule.LEAST_ELONGATION, of_material=True)
        if not all(isinstance(solid, Isotropic) for solid in self.layup.solids):
            yield check(found=0, remark="The rule needs a ductile metal, which no laminate is.")
        elif self._metal and self._metal.elongation:
            yield check(found=self._metal.elongation)

    def _strength_check(self) -> RuleCheck:
        if self._metal is None:
            known = (each.response.governing for each in self.stress.loaded.values())
            least = min(filter(None, known), key=lambda each: each.safety_factor, default=None)
            fields = not_cast()
            if least:
                fields |= {"found": least.safety_factor, "place": least.place}
                fields["remark"] += f" The factor shown is to first failure, by {least.mode}."
            return self._check("6.6.2.2", _STRENGTH, None, **fields)
        check = partial(self._check, "6.6.2.2", _STRENGTH, self._required_factor)
        if self._reference is None:
            key = "tensile_strength" if self._metal.yield_strength else "yield_strength"
            return check(**lacking(self._metal, key))
        peak, place = self.stress.peak()
        return check(
            found=self._reference[1] / peak,
            place=place,
            error=self.errors.ice_stress,
            remark=f"Reference stress {stress_text(self._reference[1])} over von Mises stress "
            f"{stress_text(peak, self.errors.ice_stress)}, in {place.load_case}.",
        )

    @cached_property
    def _mean_strength(self) -> float | None:
        """In fatigue, at the rule's number of cycles."""
        metal = self._metal
        if metal is None or metal.fatigue_strength is None:
            return None
        along_curve = metal.sn_curve.strength(rule.REFERENCE_CYCLES) if metal.sn_curve else 1
        return metal.fatigue_strength * metal.knockdown * along_curve

    @cached_property
    def _fatigue_stresses(self) -> dict[str, Any]:
        amplitude, given = self.stress.largest_amplitude()[0], self.given
        if self._mean_strength is None:
            return {"stress_amplitude": amplitude} if self._metal else {}
        strength = math.prod(given.fatigue_reductions) * self._mean_strength
        if (curve := own_curve(self._metal)) and len(curve.slopes) == 1:
            factor = self._screw.one_slope_factor(curve.slopes[0], self._impacts)
        elif curve:
            factor = self._screw.summed_factor(curve, self._impacts)
        else:
            impacts = max(self._impacts, rule.TWO_SLOPE_IMPACTS[0])
            factor = self._screw.two_slope_factor(amplitude, strength, impacts)
        return {
            "stress_amplitude": amplitude,
            "equivalent_amplitude": factor * amplitude,
            "fatigue_strength": strength,
            "mean_fatigue_strength": self._mean_strength,
        }

    def _fatigue_check(self) -> RuleCheck:
        required = self.given.fatigue_safety_factor or rule.FATIGUE_FACTOR
        check = partial(self._check, "6.6.2.4", _FATIGUE, required)
        if self._metal is None:
            return self._check("6.6.2.4", _FATIGUE, None, **not_cast())
        if self._mean_strength is None:
            return check(**lacking(self._metal, "fatigue_strength"))
        amplitude, place, pair = self.stress.largest_amplitude()
        strength, equivalent = (
            self._fatigue_stresses[key] for key in ("fatigue_strength", "equivalent_amplitude")
        )
        remark = (
            f"Fatigue strength {stress_text(strength)} over equivalent amplitude "
            f"{stress_text(equivalent)}, from ±{stress_text(amplitude, self.errors.ice_amplitude)} "
            f"between ice-{pair[0]} and ice-{pair[1]}."
        )
        return check(
            found=strength / equivalent,
            place=place,
            error=self.errors.ice_amplitude,
            remark=" ".join([remark, *self._about_curve(self._mean_strength)]),
        )

    def _about_curve(self, mean_strength: float) -> Iterator[str]:
        assert self._metal
        if self._metal.sn_curve is None:
            yield "The fatigue_strength is taken to be the mean at 1e8 cycles, in sea water."
        if curve := own_curve(self._metal):
            slopes = " and ".join(f"{slope:g}" for slope in curve.slopes)
            if len(curve.slopes) == 1:
                yield f"One S-N slope, of {slopes}."
            else:
                yield f"The rule has no formula for slopes of {slopes}: this is Miner's sum."
            return
        yield "The rule's two S-N slopes."
        fewest, most = rule.TWO_SLOPE_IMPACTS
        if self._impacts < fewest:
            yield "Their formula starts at 5 million ice loads, so that many are taken."
        elif self._impacts > most:
            yield "Their formula ends at 100 million ice loads, and is extrapolated."
        elif self._reference and not self.given.own_constants:
            exempting = self._screw.exempting_strength(self._reference[1], self._impacts)
            if mean_strength >= exempting and self._strength_check().passed:
                least = stress_text(exempting)
                yield f"The rule waives this check from a mean strength of {least}."


def own_curve(metal: Isotropic | None) -> SNCurve | None:
    """Its S-N curve, unless that has the rule's usual slopes."""
    curve = metal.sn_curve if metal else None
    return curve if curve and curve.slopes != rule.TWO_SLOPES else None
