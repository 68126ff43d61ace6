"""What a design finds."""

from typing import Annotated

import numpy as np

from hydro.design import Design
from propfea.results.record import Record, json_key


class DesignSection(Record):
    """Lengths are over the diameter. The circulation is over pi D times the ship's speed.

    Stresses are the beam's: on face and back from the water's load, and the peak with spin.
    """

    radius_ratio: float
    circulation: float
    goldstein_factor: float
    flow_angle: Annotated[float, json_key("flow_angle_deg")]
    lift_coefficient: float
    cavitation_number: float
    suction: float
    chord_ratio: float
    thickness_ratio: float
    camber_over_chord: float
    pitch_ratio: float
    thrust_moment: Annotated[float, json_key("thrust_moment_Nm")]
    torque_moment: Annotated[float, json_key("torque_moment_Nm")]
    face_stress: Annotated[float, json_key("face_stress_Pa")]
    back_stress: Annotated[float, json_key("back_stress_Pa")]
    peak_stress: Annotated[float, json_key("peak_stress_Pa")]


class DesignResult(Record):
    """The `analysed_` figures are those of the finished blade, by the lifting surface."""

    name: str
    advance_ratio: float
    thrust: Annotated[float, json_key("thrust_N")]
    analysed_thrust: Annotated[float, json_key("analysed_thrust_N")]
    torque: Annotated[float, json_key("torque_Nm")]
    power: Annotated[float, json_key("power_W")]
    analysed_power: Annotated[float | None, json_key("analysed_power_W")] = None
    efficiency: float
    thrust_loading: float
    area_ratio: float
    pitch_ratio: float
    axis_thickness_ratio: float
    sections: list[DesignSection]
    warnings: list[str]


def result_of(name: str, design: Design) -> DesignResult:
    flow, table, beam = design.sections, design.table, design.stresses
    columns = {
        "radius_ratio": flow.radius_ratio,
        "circulation": flow.circulation,
        "goldstein_factor": flow.goldstein_factor,
        "flow_angle": np.degrees(flow.flow_angle),
        "lift_coefficient": flow.lift_coefficient,
        "cavitation_number": flow.cavitation_number,
        "suction": flow.suction,
        "chord_ratio": table.chord,
        "thickness_ratio": table.thickness,
        "camber_over_chord": flow.camber_ratio,
        "pitch_ratio": table.pitch,
        "thrust_moment": beam.thrust_moment,
        "torque_moment": beam.torque_moment,
        "face_stress": beam.face,
        "back_stress": beam.back,
        "peak_stress": beam.peak,
    }
    sections = [dict(zip(columns, row, strict=True)) for row in np.transpose([*columns.values()])]
    totals = {key: getattr(design, key) for key in DesignResult.model_fields if key != "name"}
    return DesignResult.model_validate(totals | {"name": name, "sections": sections})
