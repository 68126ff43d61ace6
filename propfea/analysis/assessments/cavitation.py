"""The cavitation check of the main load, over a revolution."""

import numpy as np
from scipy.constants import g
from scipy.interpolate import make_interp_spline

from fea.cyclic import over_a_turn
from geometry.blade import FIRST_ORDINATE
from geometry.properties import expanded_area_ratio, gauss_rule
from hydro.cavitation import keller_area_ratio, suction
from hydro.unsteady import HarmonicLoad
from propfea.analysis.dynamic.shaft_loads import ANGLES
from propfea.analysis.static.applied import AppliedLoad
from propfea.case.case import Case
from propfea.results.flow import Cavitation

_OUTERMOST = 0.95  # r/R; beyond, the tip vortex governs and sections say nothing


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
    parts = [2 * at_radii(strips.radius_ratios, strips.glauert) / speed]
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
