"""The `[ice]` and `[rules]` sections."""

from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import BeforeValidator, StrictBool, create_model, model_validator

from propfea.keys.facts import left_out, needed
from propfea.keys.values import KeyProblem, Section, choice, listed, quantity, ratio
from propfea.loads.operation import Rpm
from propfea.rules import ice
from propfea.rules.thickness import THICKNESS_RULES
from propfea.units import LENGTH, POWER

_SPELLINGS = (
    {name.lower().replace("i", "1"): name for name in ("IA Super", "IA", "IB", "IC")}
    | dict.fromkeys(("ias", "1as", "ia-super", "1a-super"), "IA Super")
    | {f"pc-{number}": f"PC{number}" for number in range(1, 8)}
)
_REDUCTIONS = "size_factor", "variable_amplitude_factor", "mean_stress_factor"
_POLAR_KEYS = "ice_thickness", "strength_index", "impacts", "safety_factor", "fatigue_safety_factor"
_RINA_KEYS = "wide_tip", "constant_stress_fillet", "stress_analysis"
_CLASS: dict[str, Any] = {
    "class": (
        Annotated[str, choice(*ice.CLASSES, **_SPELLINGS)] | None,
        needed(description="The Finnish-Swedish ice class, or the IACS Polar class."),
    )
}

if TYPE_CHECKING:
    _WithClass = Section
else:  # a class statement cannot have a field of that name
    _WithClass = create_model("_WithClass", __base__=Section, **_CLASS)


class IceSettings(_WithClass):
    shaft_depth: Annotated[float, quantity(LENGTH, 0.05, 40)] | None = needed()
    """The depth of the shaft's centreline under the lower ice waterline."""
    controllable_pitch: StrictBool | None = left_out(
        words="`true` if the case has a `pitch_setting`, or else `false`"
    )
    """If true, the rule's loads are those of a controllable-pitch propeller."""
    rpm: Rpm | None = left_out(words="`operation.rpm`")
    """The shaft speed when running free at full power."""
    position: Annotated[str, choice(*ice.POSITIONS, center="centre")] = "centre"
    """The position of the propeller on the ship. It changes the number of ice loads."""
    azimuthing: StrictBool = False
    """If true, the propeller is on an azimuthing thruster, which raises the number of ice loads."""
    size_factor: Annotated[float, ratio(0.1, 1)] = ice.SIZE_FACTOR
    """The factor on the fatigue strength for the size of the casting."""
    variable_amplitude_factor: Annotated[float, ratio(0.1, 1)] = ice.AMPLITUDE_FACTOR
    """The factor on the fatigue strength for a load of variable amplitude."""
    mean_stress_factor: Annotated[float, ratio(0.1, 1)] = ice.MEAN_STRESS_FACTOR
    """The factor on the fatigue strength for the mean stress."""
    ice_thickness: Annotated[float, quantity(LENGTH, 0.1, 10)] | None = left_out(
        words="that of the class"
    )
    """The design ice thickness Hice. Only a Polar class takes this key."""
    strength_index: Annotated[float, ratio(0.5, 3)] | None = left_out(words="that of the class")
    """The ice strength index Sice. Only a Polar class takes this key."""
    impacts: Annotated[float, ratio(1e5, 1e9)] | None = left_out(words="that of the class")
    """The reference number of ice loads, Nclass. Only a Polar class takes this key."""
    safety_factor: Annotated[float, ratio(1, 5)] | None = left_out(ice.STRENGTH_FACTOR)
    """The safety factor that the strength check requires. Only a Polar class takes this key.
    Revision 1 of that rule had 1.5, as recalled by a language model.
    """
    fatigue_safety_factor: Annotated[float, ratio(1, 5)] | None = left_out(ice.FATIGUE_FACTOR)
    """The safety factor that the fatigue check requires. Only a Polar class takes this key."""

    @property
    def ice_class(self) -> str:
        """The value of its key `class`."""
        return str(getattr(self, "class"))

    @property
    def own_constants(self) -> list[str]:
        """The keys of the rule's constants that the case replaces."""
        fields = type(self).model_fields
        changed = [key for key in _REDUCTIONS if getattr(self, key) != fields[key].default]
        return self.given(*_POLAR_KEYS) + changed

    @property
    def fatigue_reductions(self) -> list[float]:
        return [getattr(self, key) for key in _REDUCTIONS]

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.need("class", because=f"Write one of: {', '.join(ice.CLASSES)}")
        self.need(
            "shaft_depth", because="Give the depth of the shaft under the lower ice waterline"
        )
        if ice.CLASSES[self.ice_class].rule is ice.BALTIC:
            self.refuse(*_POLAR_KEYS, because=f"to class {self.ice_class}, whose rule fixes it")
        return self


class RuleSettings(Section):
    thickness: Annotated[
        tuple[Annotated[str, choice(*THICKNESS_RULES)], ...], BeforeValidator(listed)
    ] = needed(stored=())
    """The societies whose rules are checked. Each rule gives the minimum thickness at the root
    and at 0.6R. RINA also gives the minimum radius of the fillet.
    """
    power: Annotated[float, quantity(POWER, 1e-3, 2e8)] | None = left_out(
        words="`operation.power`, or else the power of the main load"
    )
    """The maximum continuous power of the engine. It is needed if `rpm` differs from
    `operation.rpm`.
    """
    rpm: Rpm | None = left_out(words="`operation.rpm`")
    """The speed of the propeller at that power."""
    built_up: StrictBool | None = left_out(words="`true` for controllable pitch, or else `false`")
    """If true, the blades are bolted to the hub, and RINA checks the root at 0.35R."""
    wide_tip: StrictBool | None = left_out(words="`true` in a `[duct]`")
    """If true, RINA asks 10 % more thickness of the blade in its nozzle."""
    constant_stress_fillet: StrictBool | None = left_out(value=False)
    """If true, the real blade has a constant-stress fillet, whose radius RINA does not limit. The
    model's fillet is still of one radius.
    """
    stress_analysis: StrictBool | None = left_out(value=False)
    """If true, a safety factor on the tensile strength takes the place of RINA's formulas. Past 50°
    of skew it always does.
    """

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.thickness:
            raise KeyProblem("thickness", 'names no rule. Write thickness = ["RINA", "CCS"]')
        if "RINA" not in self.thickness:
            self.refuse(*_RINA_KEYS, because='without "RINA" in rules.thickness')
        return self
