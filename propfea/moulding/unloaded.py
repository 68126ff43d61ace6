"""The shape to build, so that the blade has its design shape under its load."""

from dataclasses import replace

import numpy as np

from fea.model import BladeModel
from fea.shapes import mean_line_motion
from geometry.forms import STATIONS, cosine_spacing, forms_from_ordinates
from geometry.propeller import PropellerBlade
from geometry.radial import RadialCurve
from propfea.analysis.static.applied import AppliedLoad


def unloaded_blade(blade: PropellerBlade, model: BladeModel, load: AppliedLoad) -> PropellerBlade:
    """The design blade less its deflection under the design shape's own main load.

    That is exact in linear theory. Chord, thickness and radius are kept.
    """
    meshed, displacement = model.meshed, load.solve(model.structure).displacement

    x = blade.hub_ratio + (min(blade.tip_ratio, 0.985) - blade.hub_ratio) * cosine_spacing(33)
    bend = mean_line_motion(meshed, STATIONS, x)(displacement)
    tail = blade.section_axes(blade.point(0.5, x, 0.5))[:, 0]
    slide = ((meshed.sampler(0.5, x, 0.5) @ displacement) * tail).sum(axis=1)
    rise, chord_line = (
        (bend[:, 0] + bend[:, -1]) / 2,
        bend[:, :1] * (1 - STATIONS) + bend[:, -1:] * STATIONS,
    )
    angle = blade.pitch_angle(x)
    sine, cosine = np.sin(angle), np.cos(angle)
    angle = angle - (bend[:, 0] - bend[:, -1]) / blade.chord(x)

    middle = blade.mean_line(STATIONS, x[:, None]) - (bend - chord_line)
    half = blade.forms.thickness(STATIONS, x[:, None]) * blade.thickness(x)[:, None] / 2
    forms, _, camber = forms_from_ordinates(x, middle + half, middle - half)
    return replace(
        blade,
        pitch=RadialCurve(x, np.pi * blade.diameter * x * np.tan(angle)),
        rake=RadialCurve(x, blade.total_rake(x) - slide * sine + rise * cosine),
        rake_is_total=True,
        skew=RadialCurve(x, blade.skew(x) - (slide * cosine + rise * sine) / (x * blade.radius)),
        camber=RadialCurve(x, camber),
        forms=forms,
    )
