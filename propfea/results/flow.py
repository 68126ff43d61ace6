"""The parts of a result that tell of the water's load."""

from typing import Annotated

from pydantic import Field

from propfea.results.record import Place, Record, json_key


class RadialLoading(Record):
    """The hydrodynamic load along the radius of one blade."""

    radius_ratios: list[float]
    """The radii r/R at which the load is given."""
    thrust: Annotated[list[float], json_key("thrust_N_per_m")]
    """The thrust of one blade per metre of radius."""
    lift_coefficients: list[float]
    """The lift coefficient of the section at each radius."""


class LoadRanges(Record):
    """The lowest and the highest value that a figure may have, from the uncertainty of the steady
    loads. Each covers all the load cases. A load that does not come from the flow is taken as
    exact. The mesh error is not included.
    """

    max_deflection: Annotated[tuple[float, float], json_key("max_deflection_m")]
    """The range of the largest deflection."""
    max_von_mises: Annotated[tuple[float, float], json_key("max_von_mises_Pa")]
    """The range of the largest von Mises stress."""
    safety_factor: tuple[float, float] | None
    """The range of the safety factor. It is null if the material has no strengths."""


class CrashStop(Record):
    """The points of a crash stop, in the order in which they occur. The lists have mean loads,
    without the peak factor.
    """

    peak_factor: float
    """The factor by which the hydrodynamic load was multiplied for the stresses."""
    advance_angles: Annotated[list[float], json_key("advance_angles_deg")]
    """The advance angle β at each point."""
    rpms: Annotated[list[float], json_key("speeds_rpm")]
    """The shaft speed at each point, negative astern."""
    advance_speeds: Annotated[list[float], json_key("advance_speeds_m_per_s")]
    """The speed of advance at each point."""
    thrusts: Annotated[list[float], json_key("thrusts_N")]
    """The thrust of the whole propeller at each point."""
    torques: Annotated[list[float], json_key("torques_Nm")]
    """The torque of the whole propeller at each point."""
    root_moments: Annotated[list[float], json_key("root_moments_Nm")]
    """The size of the hydrodynamic moment on the root section of one blade, at each point."""
    largest_spindle_torque: Annotated[float | None, json_key("largest_spindle_torque_Nm")] = None
    """The spindle torque of the largest size, with its sign. It includes the peak factor and the
    centrifugal part.
    """


class Hydroelastic(Record):
    """The flexible blade compared with a rigid one, at the flexible blade's own advance speed and
    rpm.
    """

    rigid_thrust: Annotated[float, json_key("rigid_thrust_N")]
    """The thrust of the propeller with rigid blades."""
    rigid_torque: Annotated[float, json_key("rigid_torque_Nm")]
    """The torque of the propeller with rigid blades."""
    rigid_efficiency: float | None
    """The efficiency of the propeller with rigid blades."""
    thrust_change: Annotated[float, json_key("thrust_change_N")]
    """The thrust with flexible blades, less that with rigid ones."""
    torque_change: Annotated[float, json_key("torque_change_Nm")]
    """The torque with flexible blades, less that with rigid ones."""
    radius_ratios: list[float]
    """The radii r/R at which the change of pitch is given."""
    pitch_changes: Annotated[list[float], json_key("pitch_changes_deg")]
    """The elastic change in the pitch angle at each radius. A positive change raises the pitch."""
    iterations: int
    """The number of iterations until the load and the deflection agreed."""
    divergence_rpm: float | None
    """The estimated shaft speed of static divergence, at the same advance ratio. It is null if none
    was found under ten times the shaft speed.
    """
    demand_missed_by: float | None = None
    """The thrust or the power of the flexible blade, divided by the one that the case gives, less
    one. It is null if the case gives neither.
    """


class Oscillation(Record):
    """One harmonic of a load: amplitude × cos(order × angle + phase). The angle is that of the
    first blade, from the top with the rotation.
    """

    order: int
    """The number of cycles in one revolution."""
    amplitude: float
    """The amplitude, in N for a force and in N m for a moment."""
    phase: Annotated[float, json_key("phase_deg")]
    """The phase."""


class ShaftLoad(Record):
    """One force or moment over a revolution."""

    mean: float
    """The mean value, in N for a force and in N m for a moment."""
    harmonics: list[Oscillation]
    """The harmonics that are not zero."""


class BladeMoment(ShaftLoad):
    """The bending moment of one blade about the chord of a section, over a revolution. It comes
    from the hydrodynamic load and the blade's vibration, without the centrifugal force. It is
    positive if it bends the blade toward its back.
    """

    radius_ratio: float
    """The radius r/R of the section: 0.25, or that of the hub if it is larger."""
    angles: Annotated[list[float], json_key("angles_deg")]
    """The angles of the blade, from the top with the rotation."""
    moments: Annotated[list[float], json_key("moments_Nm")]
    """The bending moment at each angle."""


class LoadInWake(Record):
    """The response to the wake under one load, at its own speed."""

    load_case: str = "main"
    """The name of the load."""
    shaft_loads: dict[str, ShaftLoad]
    """The forces and moments of all the blades on the shaft, from the hydrodynamic load and the
    vibration. They are in the ship's axes, about the origin. The keys are `force_x_N`, `force_y_N`,
    `force_z_N`, `moment_x_Nm`, `moment_y_Nm` and `moment_z_Nm`.
    """
    blade_moment: BladeMoment
    """The bending moment near the root of one blade."""
    damping: float
    """The total damping, as a fraction of critical damping: the case's `wake.damping`, or else that
    of the first mode.
    """
    modal_damping: list[float] = Field(default_factory=list)
    """The damping of each mode from the flow alone, as a fraction of critical damping."""
    max_alternating_stress: Annotated[float, json_key("max_alternating_stress_Pa")]
    """The largest von Mises stress amplitude."""
    mean_stress_there: Annotated[float, json_key("mean_stress_there_Pa")]
    """The von Mises stress at the middle of the cycle, at the same point."""
    alternating_place: Place
    """The point of the largest stress amplitude."""
    least_safety_factor: float | None
    """The safety factor at the worst instant of a revolution in the wake."""
    least_safety_place: Place | None = None
    """The point that sets that factor."""
    fatigue_factor: float | None
    """The safety factor in fatigue: `goodman_factor`, or the blade's factor at the worst instant if
    that is lower. It is null unless each material of the blade has a `fatigue_strength`.
    """
    fatigue_place: Place | None
    """The point that sets the fatigue factor."""
    goodman_factor: float | None = None
    """The safety factor by Goodman's line alone, which does not look at yield."""


class WakeResponse(LoadInWake):
    """The response to the wake. Its stresses and factors are the worst of all the loads, and each
    place names its load. The shaft loads, the blade's moment and the damping are those of
    `load_case`: the main load, or the first that goes ahead with attached flow.
    """

    load_cases: list[LoadInWake] = Field(default_factory=list)
    """The response under each load that the method covers. It is empty if there is only one."""


class LoadCavitation(Record):
    """The check for cavitation inception over a revolution, from 0.3R to 0.95R. With a large hub it
    starts 0.05R outside the hub. Unless a key says otherwise, the first 1.25 % of the chord is left
    out.
    """

    load_case: str = "main"
    """The name of the load."""
    cavitates: bool
    """True if the pressure falls below the vapour pressure anywhere."""
    suction_over_limit: float
    """The largest ratio of the suction -Cp to the local cavitation number. Cavitation starts above
    1.
    """
    nose_suction_over_limit: float | None = None
    """The same ratio in the first 1.25 % of the chord, where it depends on the exact shape of the
    leading edge.
    """
    side: str
    """The side of the worst point: `"face"` or `"back"`."""
    radius_ratio: float
    """The radius r/R of the worst point."""
    chord_fraction: float
    """The distance of the worst point from the leading edge, as a fraction of the chord."""
    angle: Annotated[float, json_key("angle_deg")]
    """The angle of the blade at the worst instant, from the top with the rotation."""
    area_share: float
    """The largest fraction of the checked area of one side that is below the vapour pressure at one
    instant. It includes the leading edge, and is not the extent of a cavity.
    """
    radius_ratios: list[float]
    """The radii r/R of the next three lists."""
    cavitation_numbers: list[float]
    """The lowest local cavitation number at each radius, based on the speed past the section."""
    face_suction: list[float]
    """The largest -Cp on the face at each radius."""
    back_suction: list[float]
    """The largest -Cp on the back at each radius."""
    area_ratio: float
    """The expanded area ratio AE/A0 that the chords give."""
    keller_area_ratio: float
    """The minimum expanded area ratio by Keller's formula, for the thrust of the blades."""


class Cavitation(LoadCavitation):
    """The check for cavitation inception, under the load with the largest `suction_over_limit`. The
    suction at the nose, the share of the area and Keller's ratio are the largest of any load.
    """

    load_cases: list[LoadCavitation] = Field(default_factory=list)
    """The check under each load that it covers. It is empty if there is only one."""


class Helm(Record):
    """A rudder at one angle."""

    angle: Annotated[float, json_key("angle_deg")]
    """The rudder angle."""
    normal_force: Annotated[float, json_key("normal_force_N")]
    """The normal force, by the case's formula."""
    stock_torque: Annotated[float, json_key("stock_torque_Nm")]
    """The torque on the stock, by the case's formulas. A positive torque turns the rudder back to
    midships.
    """
    stock_bending: Annotated[float, json_key("stock_bending_Nm")]
    """The bending moment at the root of the rudder, by the case's formula."""
    force_coefficients: dict[str, float]
    """The normal force coefficient by each formula that holds at this angle."""
    normal_forces: Annotated[dict[str, float], json_key("normal_forces_N")]
    """The normal force by each of those formulas."""
    pressure_centres: dict[str, float]
    """The centre of pressure by each formula, as a fraction of the chord from the leading edge."""
    stock_torques: Annotated[dict[str, float], json_key("stock_torques_Nm")]
    """The torque on the stock for each of those centres, with the normal force of the case's
    formula.
    """


class Steering(Record):
    """The forces on a rudder."""

    speed: Annotated[float, json_key("speed_m_per_s")]
    """The speed of the water that meets the rudder."""
    area: Annotated[float, json_key("area_m2")]
    """The area of the rudder, seen from the side."""
    aspect_ratio: float
    """The square of the span, divided by the area."""
    force_formula: str
    """The case's formula for the normal force."""
    centre_formula: str
    """The case's formula for the centre of pressure."""
    helm: list[Helm]
    """The forces at each rudder angle. The largest normal force loads the finite-element model."""

    @property
    def loading(self) -> Helm:
        """The angle of the largest force, which loads the finite-element model."""
        return max(self.helm, key=lambda helm: helm.normal_force)
