"""What one load does to a blade."""

from typing import Annotated

from propfea.results.flow import CrashStop, Hydroelastic, RadialLoading
from propfea.results.record import Place, Record, Vector, json_key
from propfea.results.structure import RootLoads


class Peaks(Record):
    """The points at which the deflection and the stresses peak."""

    deflection: Place
    """The point of `max_deflection_m`."""
    von_mises: Place
    """The point of `max_von_mises_Pa`."""
    max_principal: Place
    """The point of `max_principal_Pa`."""
    min_principal: Place
    """The point of `min_principal_Pa`."""


class Criterion(Record):
    """The factor on the load at which one failure criterion is first met."""

    name: str
    """The criterion: `"von Mises"` or `"largest principal"` in a metal; `"maximum stress"`,
    `"Tsai-Wu"`, `"Hashin"` or `"interlaminar"` in a ply; `"core"` in a foam.
    """
    safety_factor: float
    """The safety factor by this criterion."""
    mode: str
    """The failure mode, such as `"yield"` or `"transverse tension"`."""
    material: str
    """The name of the metal, ply or foam that fails first."""
    ply_angle: Annotated[float | None, json_key("ply_angle_deg")]
    """The angle of the ply that fails first. It is null in a metal or a foam."""
    place: Place
    """The point that fails first."""
    assumed_strengths: Annotated[dict[str, float], json_key("assumed_strengths_Pa")]
    """The strengths on which this factor depends and that were assumed, by their keys."""


class SimpleFactors(Record):
    """One strength divided by one stress. These factors overstate the strength of a laminate."""

    von_mises: float | None
    """The yield strength, or the tensile strength along the fibres, divided by the von Mises
    stress.
    """
    principal: float | None
    """The tensile strength, along the fibres in a ply, divided by the largest principal stress."""


class Resultant(Record):
    """A resultant on one blade at its pitch setting, in the ship's axes: x aft, y to starboard and
    z up.
    """

    force: Annotated[Vector, json_key("force_N")]
    """The x, y and z components of the force."""
    moment: Annotated[Vector, json_key("moment_Nm")]
    """The x, y and z components of the moment about the origin."""


class Response(Record):
    """The response to one load case."""

    load_case: str
    """The name of the load case. That of `[load]` is `"main"`."""
    load_source: str
    """The source of the load: a method, model tests, your table, or the kind of load that you gave.
    """
    rpm: float
    """The shaft speed, negative astern."""
    advance_ratio: float | None
    """The advance ratio J = Va / (n D). It is null for a locked shaft, and for a load that does not
    come from the propeller's flow.
    """
    thrust: Annotated[float, json_key("thrust_N")]
    """The thrust of the whole propeller, with that of its nozzle. It is positive if it drives the
    ship ahead. For an ice load it is that of one blade, and for a rudder it is 0.
    """
    torque: Annotated[float, json_key("torque_Nm")]
    """The torque of the whole propeller, positive if the shaft supplies it in the ahead direction.
    For an ice load it is that of one blade, and for a rudder it is 0.
    """
    power: Annotated[float, json_key("power_W")]
    """The delivered power. It is negative if the water drives the shaft."""
    efficiency: float | None
    """The propeller efficiency: the thrust times the advance speed, divided by the power. It is
    null unless the shaft drives the ship in the direction in which it is going, and it is null if
    the case gives a thrust and a power but no speed.
    """
    max_deflection: Annotated[float, json_key("max_deflection_m")]
    """The largest displacement of any point."""
    pitch_change: Annotated[float, json_key("pitch_change_deg")]
    """The elastic change in the pitch angle of the chord line at 0.7R. A positive change raises the
    pitch.
    """
    max_von_mises: Annotated[float, json_key("max_von_mises_Pa")]
    """The largest von Mises stress. In a laminate it is that of the skin, core or layer as a whole,
    and not that of a ply.
    """
    max_principal: Annotated[float, json_key("max_principal_Pa")]
    """The largest principal stress, which is the greatest tension."""
    min_principal: Annotated[float, json_key("min_principal_Pa")]
    """The smallest principal stress, which is the greatest compression. Compression is negative."""
    peaks: Peaks
    """The points at which the deflection and these stresses peak."""
    safety_factor: float | None
    """The factor on the steady load at which the first point fails. It is the lower of those of the
    body and the root, and does not cover the joint of a laminate. It is null if the material has no
    strengths.
    """
    safety_factor_off_singularities: float | None = None
    """The same factor, with the points at stress singularities left out."""
    criteria: list[Criterion]
    """The safety factor by each failure criterion, the lowest first."""
    body_safety_factor: float | None = None
    """The safety factor of the body, which reaches from half a root thickness above the fillet to
    the tip.
    """
    root_safety_factor: float | None = None
    """The safety factor of the root, which reaches from the body to the hub and through an elastic
    hub. In a laminate it ends at half the height of the fillet.
    """
    body_criterion: Criterion | None = None
    """The criterion that sets the safety factor of the body."""
    root_criterion: Criterion | None = None
    """The criterion that sets the safety factor of the root."""
    clamp_factor: float | None = None
    """The factor that the model's clamp gives in the joint of a laminate, which is the lower half
    of the fillet. It does not converge, and is not the safety factor of a real joint.
    """
    root_loads: RootLoads | None = None
    """The loads on the joint with the hub. In a crash stop, each is the largest in size of the
    points that were solved.
    """
    simple_safety_factors: SimpleFactors
    """The strength divided by the von Mises stress and by the principal stress."""
    surface_load: Resultant
    """The resultant of the load on the surface of one blade."""
    centrifugal_load: Resultant
    """The resultant of the centrifugal force on one blade, with its part of an elastic hub."""
    reactions: Resultant
    """The resultant of the reactions at the supports."""
    radial_load: RadialLoading | None
    """The load along the radius. It is null unless the load comes from the propeller's flow."""
    hydroelastic: Hydroelastic | None
    """The effect of the deflection on the load. It is null unless the load is `flexible`."""
    advance_speed: Annotated[float | None, json_key("advance_speed_m_per_s")] = None
    """The speed of advance Va, negative astern. It is null unless the load comes from the
    propeller's flow.
    """
    advance_angle: Annotated[float | None, json_key("advance_angle_deg")] = None
    """The advance angle β = atan2(Va, 0.7 π n D), from 0 to 360 degrees."""
    pitch_setting: Annotated[float, json_key("pitch_setting_deg")] = 0.0
    """The angle by which the blade is turned from its design pitch. A positive angle raises the
    pitch.
    """
    propeller_thrust: Annotated[float | None, json_key("propeller_thrust_N")] = None
    """The part of the thrust that the blades give. It is null without a nozzle."""
    nozzle_thrust: Annotated[float | None, json_key("nozzle_thrust_N")] = None
    """The part of the thrust that the nozzle gives. It is null without a nozzle."""
    spindle_torque: Annotated[float | None, json_key("spindle_torque_Nm")] = None
    """The torque on one blade about its spindle axis z, positive if it would raise the pitch. It
    does not include the friction of the bearing.
    """
    water_spindle_torque: Annotated[float | None, json_key("water_spindle_torque_Nm")] = None
    """The part of the spindle torque that comes from the load on the surface."""
    centrifugal_spindle_torque: Annotated[
        float | None, json_key("centrifugal_spindle_torque_Nm")
    ] = None
    """The part of the spindle torque that comes from the centrifugal force."""
    crash_stop: CrashStop | None = None
    """The points of the manoeuvre, if the load is a crash stop."""
    kt_uncertainty: float | None = None
    """The uncertainty of KT at this advance ratio, as a fraction of KT. It is meant to cover nine
    errors in ten. It is 0 if the case gives both thrust and power, and null unless the load comes
    from the propeller's flow.
    """
    kq_uncertainty: float | None = None
    """The uncertainty of KQ, as a fraction of KQ, in the same sense."""

    @property
    def governing(self) -> Criterion | None:
        """The criterion that sets `safety_factor`; None if the material has no strengths."""
        return self.criteria[0] if self.criteria else None

    @property
    def largest_spindle_torque(self) -> float | None:
        """The spindle torque (N m), with its sign. In a crash stop it is the largest in size."""
        return (self.crash_stop and self.crash_stop.largest_spindle_torque) or self.spindle_torque
