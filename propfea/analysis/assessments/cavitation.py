"""The cavitation check of each load, over a revolution."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy.constants import g
from scipy.interpolate import make_interp_spline

from fea.cyclic import over_a_turn
from geometry.blade import FIRST_ORDINATE
from geometry.properties import expanded_area_ratio, gauss_rule
from hydro.cavitation import keller_area_ratio, suction
from hydro.unsteady import HarmonicLoad
from propfea.analysis.assessments.base import Assessment, Setup
from propfea.analysis.assessments.wake import loads_left_out
from propfea.analysis.dynamic.shaft_loads import ANGLES
from propfea.analysis.solution import Solution
from propfea.analysis.static.applied import AppliedLoad
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, note, warning
from propfea.results.figures import FLOW
from propfea.results.flow import Cavitation, LoadCavitation
from propfea.results.result import Result
from propfea.wording.rows import Cell, Line, detail

_OUTERMOST = 0.95  # r/R; beyond, the tip vortex governs and sections say nothing


class CavitationInception(Assessment):
    key, group, why_full = "cavitation", FLOW, None

    @staticmethod
    def applies(case: Case) -> bool:
        return case.cavitation is not None

    @staticmethod
    def validate(setup: Setup) -> None:
        case, hub = setup.case, setup.subject.hub
        assert case.cavitation and hub
        if case.cavitation.shaft_depth < hub.blade.radius:
            raise case.error(
                "cavitation.shaft_depth", "leaves the tips in the air. Give more than the radius"
            )

    @staticmethod
    def assess(solution: Solution) -> Cavitation | None:
        harmonics = {
            turn.forced.mean: turn.forced.loads.source.harmonics
            for turn in solution.vibration.revolutions
        }
        each = [
            cavitation_of(solution.case, own.load, own.response.thrust, harmonics.get(own, []))
            for own in solution.loaded
            if own.load.condition.in_smooth_flow
        ]
        if not each:
            return None
        figures = "suction_over_limit", "nose_suction_over_limit", "area_share", "keller_area_ratio"
        worst = {name: getattr(_worst(each, name), name) for name in figures}
        return Cavitation(
            **dict(_worst(each, figures[0])) | worst, load_cases=each * (len(each) > 1)
        )

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        if left_out := loads_left_out(self.solution):
            yield note("cavitation-left-out", f"Cavitation is not checked under {left_out}.")
        if (water := result.cavitation) is None:
            return
        if water.cavitates:
            own = _worst(water.load_cases or [water], "suction_over_limit")
            yield warning(
                "cavitation",
                f"the {own.side} cavitates near {own.radius_ratio:.2f}R"
                f"{_under(result, 'suction_over_limit', ' in load case ')}, over up to "
                f"{own.area_share:.1%} of a side. The load takes no account of that",
            )
        elif (water.nose_suction_over_limit or 0) > 1:
            yield warning(
                "nose-cavitation",
                "cavitation may start at the leading edge"
                f"{_under(result, 'nose_suction_over_limit', ' in load case ')}, in the first "
                f"{FIRST_ORDINATE:.2%} of the chord. Inception there depends on the edge's exact "
                "shape",
            )
        if water.area_ratio < water.keller_area_ratio:
            yield warning(
                "small-area",
                f"the expanded area ratio is below Keller's minimum, {water.keller_area_ratio:.2f}"
                + _under(result, "keller_area_ratio", " in load case "),
            )

    @staticmethod
    def rows(results: Sequence[Result]) -> Iterator[Line]:
        def cell(name: str, form: str) -> Cell:
            def text(result: Result) -> str | None:
                if not (water := result.cavitation) or getattr(water, name) is None:
                    return None
                return form.format(getattr(water, name), c=water) + _under(result, name, ", ")

            return text

        suction = cell("suction_over_limit", "{:.2f}, {c.radius_ratio:.2f}R {c.side}")
        yield Line("Suction / cavitation limit", suction)
        yield detail("at the leading edge", cell("nose_suction_over_limit", "{:.2f}"))
        yield detail("share of area that cavitates", cell("area_share", "{:.1%}"))
        keller = cell("keller_area_ratio", "{c.area_ratio:.2f}; {:.2f}")
        yield detail("AE/A0; Keller's minimum", keller)


def _worst(loads: Sequence[LoadCavitation], name: str) -> LoadCavitation:
    return max(loads, key=lambda each: (getattr(each, name), each.suction_over_limit))


def _under(result: Result, name: str, before: str) -> str:
    """The load that sets a figure, if the case has several."""
    assert result.cavitation
    loads = result.cavitation.load_cases or [result.cavitation]
    return before + _worst(loads, name).load_case if result.load_cases else ""


def cavitation_of(
    case: Case, load: AppliedLoad, thrust: float, harmonics: list[HarmonicLoad]
) -> LoadCavitation:
    given, flow, strips = case.cavitation, load.flow, load.strips
    assert given and flow and strips
    blade = flow.curves.turned.cut
    x = np.linspace(max(0.3, blade.hub_ratio + 0.05), _OUTERMOST, 14)
    on_nose, nose_widths = gauss_rule(0, FIRST_ORDINATE, 12)
    behind, widths = gauss_rule(FIRST_ORDINATE, 1, 48)
    stations, angles = np.append(on_nose, behind), ANGLES[::3]

    def at_radii(radii: np.ndarray, values: np.ndarray) -> np.ndarray:
        return np.asarray(make_interp_spline(radii, values, k=1)(x))

    speed = at_radii(strips.radius_ratios, strips.speed)[:, None]
    parts = [2 * at_radii(strips.radius_ratios, strips.faired_glauert) / speed]
    parts += [at_radii(each.radius_ratios, each.amplitudes) / speed**2 for each in harmonics]
    count = max(part.shape[1] for part in parts)
    amplitudes = np.array([np.pad(part, [(0, 0), (0, count - part.shape[1])]) for part in parts])
    orders = np.array([0, *(each.order for each in harmonics)])
    minus_cp = suction(blade, x, stations, over_a_turn(amplitudes, orders, angles))

    margin = given.pressure_margin(case.water.density)
    heights = x * blade.radius * np.cos(angles[:, None] - blade.skew(x))
    numbers = (margin - case.water.density * g * heights) / (flow.scale * speed[:, 0] ** 2 / 2)
    usage = minus_cp / numbers[:, None, :, None]
    areas = np.outer(blade.chord(x), np.append(nose_widths, widths))
    area_share = ((usage > 1) * areas).sum(axis=(2, 3)).max() / areas.sum()
    of_nose = usage[..., : len(on_nose)].max()
    usage, minus_cp = usage[..., len(on_nose) :], minus_cp[..., len(on_nose) :]
    when, side, strip, station = np.unravel_index(usage.argmax(), usage.shape)
    return LoadCavitation(
        load_case=flow.name,
        cavitates=bool(usage.max() > 1),
        suction_over_limit=usage.max(),
        nose_suction_over_limit=of_nose,
        side=("face", "back")[side],
        radius_ratio=float(x[strip]),
        chord_fraction=float(behind[station]),
        angle=float(np.degrees(angles[when])),
        area_share=area_share,
        radius_ratios=x.tolist(),
        cavitation_numbers=numbers.min(axis=0).tolist(),
        face_suction=minus_cp[:, 0].max(axis=(0, 2)).tolist(),
        back_suction=minus_cp[:, 1].max(axis=(0, 2)).tolist(),
        area_ratio=expanded_area_ratio(blade),
        keller_area_ratio=keller_area_ratio(
            blade.blades,
            thrust - (load.nozzle_thrust or 0),
            blade.diameter,
            margin,
            single_screw=given.single_screw,
        ),
    )
