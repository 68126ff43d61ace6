"""The cavitation check of the main load, over a revolution."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from scipy.constants import g
from scipy.interpolate import make_interp_spline

from fea.cyclic import over_a_turn
from geometry.blade import FIRST_ORDINATE
from geometry.properties import expanded_area_ratio, gauss_rule
from hydro.cavitation import keller_area_ratio, suction
from hydro.unsteady import HarmonicLoad
from propfea.analysis.assessments.base import Assessment, Setup
from propfea.analysis.dynamic.shaft_loads import ANGLES
from propfea.analysis.solution import Solution
from propfea.analysis.static.applied import AppliedLoad
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, warning
from propfea.results.figures import FLOW
from propfea.results.flow import Cavitation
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
        if not case.load.flow:
            raise case.error(
                "cavitation", f'needs a load from the flow, not of kind "{case.load.kind}"'
            )
        if case.cavitation.shaft_depth < hub.blade.radius:
            raise case.error(
                "cavitation.shaft_depth", "leaves the tips in the air. Give more than the radius"
            )

    @staticmethod
    def assess(solution: Solution) -> Cavitation | None:
        main, forced = solution.loaded[0], solution.vibration.forced
        harmonics = forced.loads.source.harmonics if forced and solution.case.wake else []
        return cavitation_of(solution.case, main.load, main.response.thrust, harmonics)

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        if (water := result.cavitation) is None:
            return
        if water.cavitates:
            yield warning(
                "cavitation",
                f"the {water.side} cavitates near {water.radius_ratio:.2f}R, over up to "
                f"{water.area_share:.1%} of a side. The load takes no account of that",
            )
        elif (water.nose_suction_over_limit or 0) > 1:
            yield warning(
                "nose-cavitation",
                f"cavitation may start at the leading edge, in the first {FIRST_ORDINATE:.2%} of "
                "the chord. Inception there depends on the edge's exact shape",
            )
        if water.area_ratio < water.keller_area_ratio:
            yield warning(
                "small-area",
                f"the expanded area ratio is below Keller's minimum, {water.keller_area_ratio:.2f}",
            )

    @staticmethod
    def rows(results: Sequence[Result]) -> Iterator[Line]:
        def cell(text: Callable[[Cavitation], object]) -> Cell:
            return lambda r: r.cavitation and text(r.cavitation)

        yield Line(
            "Suction / cavitation limit",
            cell(lambda c: f"{c.suction_over_limit:.2f}, {c.radius_ratio:.2f}R {c.side}"),
            headline=True,
        )
        yield detail(
            "at the leading edge",
            cell(lambda c: (nose := c.nose_suction_over_limit) and f"{nose:.2f}"),
        )
        yield detail("share of area that cavitates", cell(lambda c: f"{c.area_share:.1%}"))
        yield detail(
            "AE/A0; Keller's minimum",
            cell(lambda c: f"{c.area_ratio:.2f}; {c.keller_area_ratio:.2f}"),
        )


def cavitation_of(
    case: Case, load: AppliedLoad, thrust: float, harmonics: list[HarmonicLoad]
) -> Cavitation | None:
    given, flow, strips = case.cavitation, load.flow, load.strips
    if given is None or flow is None or strips is None:
        return None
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
    return Cavitation(
        cavitates=bool(usage.max() > 1),
        suction_over_limit=usage.max(),
        nose_suction_over_limit=of_nose,
        side=("face", "back")[side],
        radius_ratio=float(x[strip]),
        chord_fraction=behind[station],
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
