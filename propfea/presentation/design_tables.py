"""A design as text, for the terminal and the report."""

from propfea.blade_design.result import DesignResult
from propfea.wording.phrases import with_unit

_COLUMNS = {
    "r/R": ("radius_ratio", 1, 3),
    "100 G": ("circulation", 100, 3),
    "CL": ("lift_coefficient", 1, 3),
    "sigma": ("cavitation_number", 1, 3),
    "-Cp": ("suction", 1, 3),
    "c/D": ("chord_ratio", 1, 4),
    "t/D": ("thickness_ratio", 1, 4),
    "f/c": ("camber_over_chord", 1, 4),
    "P/D": ("pitch_ratio", 1, 3),
    "Stress, MPa": ("peak_stress", 1e-6, 1),
}
HEADINGS = list(_COLUMNS)


def section_rows(result: DesignResult) -> list[list[str]]:
    return [
        [f"{scale * getattr(section, key):z.{digits}f}" for key, scale, digits in _COLUMNS.values()]
        for section in result.sections
    ]


def sentences(result: DesignResult) -> list[str]:
    return [
        f"At J = {result.advance_ratio:.3f} it gives {with_unit(result.thrust, 'N')} for "
        f"{with_unit(result.power, 'W')}, an efficiency of {result.efficiency:.3f}.",
        f"Its expanded area ratio is {result.area_ratio:.3f}, "
        f"P/D at 0.7R {result.pitch_ratio:.3f}, and "
        f"t0/D {result.axis_thickness_ratio:.4f}.",
        _analysed(result),
    ]


def _analysed(result: DesignResult) -> str:
    share, power = result.analysed_thrust / result.thrust, result.analysed_power
    text = f"Analysed by the lifting surface, it gives {share:.1%} of that thrust"
    if power is None:
        return f"{text}."
    efficiency = result.efficiency * share * result.power / power
    return f"{text} for {with_unit(power, 'W')}, an efficiency of {efficiency:.3f}."
