"""The parts of a result that tell of class rules and of fatigue life."""

from typing import Annotated

from propfea.results.record import Place, Record, json_key

WAKE, OCCURRENCES = "wake", "occurrences"


class RuleCheck(Record):
    """One requirement of a rule. It is met if `found` is at least `required`."""

    rule: str
    """The name of the rule, with any ice class."""
    edition: str
    """The edition of the rule."""
    clause: str
    """The clause that states the requirement."""
    source: str
    """How the rule is known: `"own text"` (read in its own text), `"second-hand"`, or `"recalled"`
    (by a language model).
    """
    quantity: str
    """The quantity that is checked."""
    unit: str = ""
    """The unit of `required` and `found`. It is empty for a factor or a fraction."""
    required: float | None
    """The minimum that the rule requires. It is null if it could not be computed."""
    found: float | None
    """The value that the blade has. It is null if it could not be computed."""
    passed: bool
    """True if the requirement is met. A check that could not be made has not passed."""
    applicable: bool = True
    """False if the requirement is not meant for the blade's material, as for a laminate. Such a
    check has no `required` value, and has not passed.
    """
    of_material: bool = False
    """True if the check is on the material, so that no change of shape can alter it."""
    place: Place | None = None
    """The point that governs a check of stress."""
    error: float | None = None
    """The estimate of the mesh error, as a fraction of `found`."""
    remark: str = ""
    """The values behind the check, or the reason why it could not be made."""
    needs: str | None = None
    """The case key that is missing, if the check could not be made without it."""

    @property
    def margin(self) -> float | None:
        """What is found over what is required, less one."""
        return self.found / self.required - 1 if self.required and self.found is not None else None


class RuleInputs(Record):
    """The values that the rules were given. The constants of the material are null unless it is one
    metal.
    """

    diameter: Annotated[float, json_key("diameter_m")]
    """The diameter of the propeller."""
    hub_diameter: Annotated[float, json_key("hub_diameter_m")]
    """The diameter of the hub."""
    area_ratio: float
    """The expanded area ratio: the `area_ratio` of a series, or else that of the chords outside the
    hub.
    """
    mean_pitch: Annotated[float, json_key("mean_pitch_m")]
    """The mean pitch, weighted by the radius."""
    rake: Annotated[float, json_key("rake_m")]
    """The rake of the generator line at the tip, positive aft. The thickness rules take a forward
    rake as 0.
    """
    skew: Annotated[float, json_key("skew_deg")]
    """The angle between the ray to the tip and the ray that touches the mid-chord line."""
    ducted: bool
    """True if the propeller is in a nozzle."""
    controllable_pitch: bool
    """True if the propeller was taken to have controllable pitch."""
    built_up: bool = False
    """True if its blades were taken to be bolted to the hub, as with controllable pitch."""
    power: Annotated[float | None, json_key("power_W")] = None
    """The power for the thickness rules. It is null without `[rules]`."""
    rpm: float | None = None
    """The shaft speed for the thickness rules. It is null without `[rules]`."""
    density: Annotated[float | None, json_key("density_kg_per_m3")] = None
    """The density of the metal."""
    yield_strength: Annotated[float | None, json_key("yield_strength_Pa")] = None
    """Its yield strength, before any knock-down."""
    tensile_strength: Annotated[float | None, json_key("tensile_strength_Pa")] = None
    """Its tensile strength, before any knock-down."""
    recalled: list[str]
    """The keys of the material's constants that a check used, and that were recalled by a language
    model.
    """


class IceLoad(Record):
    """One load case of the ice rule. It is a uniform pressure on one blade, with no centrifugal
    force.
    """

    load_case: str
    """Its name, from `"ice-1"` to `"ice-5"`."""
    side: str
    """The side on which it acts: `"face"` or `"back"`."""
    radii: tuple[float, float]
    """The range of r/R that it covers."""
    chord: tuple[float, float]
    """The part of the chord that it covers, as two fractions from the leading edge."""
    force: Annotated[float, json_key("force_N")]
    """The force that the rule gives."""
    resultant: Annotated[float, json_key("resultant_N")]
    """The resultant on the mesh, normal to the chord at 0.7R."""
    pressure: Annotated[float, json_key("pressure_Pa")]
    """The pressure that gives this resultant."""
    spindle_torque: Annotated[float, json_key("spindle_torque_Nm")]
    """The torque about the spindle axis, positive if it would raise the pitch."""
    max_von_mises: Annotated[float, json_key("max_von_mises_Pa")]
    """The largest von Mises stress in the blade, without the hub."""
    place: Place
    """The point of that stress."""
    factor: float | None
    """The rule's reference stress divided by that stress. For a blade that is not of one metal, it
    is the safety factor to first failure.
    """


class Ice(Record):
    """The loads and the stresses of an ice rule. A stress or a strength is null if the blade is not
    of one metal, or if that metal lacks a constant.
    """

    ice_class: str
    """The ice class of the case."""
    loads_of: str
    """The class whose loads apply. It is `"IA"` for a blade of class IB or IC with a shallow tip.
    """
    ice_thickness: Annotated[float, json_key("ice_thickness_m")]
    """The design ice thickness Hice."""
    strength_index: float
    """The ice strength index Sice."""
    rpm: float
    """The shaft speed when running free at full power."""
    shaft_depth: Annotated[float, json_key("shaft_depth_m")]
    """The depth of the shaft under the lower ice waterline."""
    position: str
    """The position of the propeller on the ship."""
    azimuthing: bool
    """True for an azimuthing thruster."""
    backward_force: Annotated[float, json_key("backward_force_N")]
    """The maximum backward blade force Fb."""
    forward_force: Annotated[float, json_key("forward_force_N")]
    """The maximum forward blade force Ff."""
    force_direction: tuple[float, float, float]
    """The unit vector normal to the chord at 0.7R, toward the back."""
    impacts: float
    """The number of ice loads on one blade in the life of the ship, Nice."""
    fatigue_reductions: list[float]
    """The factors on the fatigue strength for size, variable amplitude and mean stress, in that
    order.
    """
    loads: list[IceLoad]
    """The load cases of the rule."""
    required_factor: float
    """The safety factor that the strength check requires."""
    spindle_torque: Annotated[float, json_key("spindle_torque_Nm")]
    """The maximum spindle torque Qsmax. It is the largest in size of the ice load cases, and at
    least a quarter of the chord at 0.7R times the larger of Fb and Ff.
    """
    root_radius_ratio: float
    """The radius r/R of the weakest section from the end of the fillet to 0.5R."""
    root_stress: Annotated[float | None, json_key("root_stress_Pa")] = None
    """The rule's simple estimate of the stress in that section. No check uses it."""
    reference_stress: Annotated[float | None, json_key("reference_stress_Pa")] = None
    """The reference stress of the strength check: the lower of 0.7 times the tensile strength, and
    0.6 times the proof stress plus 0.4 times the tensile strength.
    """
    failure_load: Annotated[float | None, json_key("blade_failure_load_N")] = None
    """The blade failure load Fex, for the weakest section."""
    failure_spindle_torque: Annotated[float | None, json_key("failure_spindle_torque_Nm")] = None
    """The spindle torque Qsex that goes with the blade failure load."""
    stress_amplitude: Annotated[float | None, json_key("stress_amplitude_Pa")] = None
    """The largest stress amplitude between a forward and a backward ice load."""
    equivalent_amplitude: Annotated[float | None, json_key("equivalent_amplitude_Pa")] = None
    """The constant amplitude that does the same damage in 1e8 cycles as the rule's spectrum of ice
    loads.
    """
    fatigue_strength: Annotated[float | None, json_key("fatigue_strength_Pa")] = None
    """The strength that the fatigue check uses: the mean fatigue strength times the three
    reductions.
    """
    mean_fatigue_strength: Annotated[float | None, json_key("mean_fatigue_strength_Pa")] = None
    """The mean fatigue strength at 1e8 cycles, after any knock-down."""


class LifeShare(Record):
    """The part of the fatigue damage that one load does in one way."""

    load_case: str
    """The name of the load case."""
    cause: str
    """`"wake"` for the cycles of each revolution, or `"occurrences"` for those of applying and
    removing the load.
    """
    count: Annotated[float, json_key("count_per_year")]
    """The number of revolutions or occurrences in one year."""
    share: float
    """The fraction of the damage at the point with the shortest life."""


class Life(Record):
    """The fatigue life by Miner's rule. It has no safety factor, and does not cover the hub, the
    joint of a laminate, or ice loads.
    """

    years: float
    """The time until Miner's sum reaches 1, under the `hours` and `occurrences` of the loads."""
    years_at_higher_stress: Annotated[float, json_key("years_at_10_percent_more_stress")]
    """The life if every stress is 10 % higher. It shows how sensitive the life is."""
    place: Place
    """The point with the shortest life."""
    material: str
    """The name of the metal, ply or foam at that point."""
    shares: list[LifeShare]
    """The causes of the damage at that point, the largest first."""
