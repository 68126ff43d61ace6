"""From one blade's triangles to the rows of its table."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from geometry.errors import GeometryError
from geometry.forms import SectionForms, forms_from_ordinates
from geometry.recovery import sections as flat
from geometry.recovery.findings import not_a_blade, one_sided
from geometry.recovery.sections import NoSection, Section
from geometry.table import RadialTable, skew_induced_rake

_CUTS = 61  # every second one gives a row
_SPACING = np.sin(np.linspace(0, 1.45, _CUTS)) / np.sin(1.45)
_FAIRING, _SHANK_FAIRING = 2.2, 0.7  # cuts; a shank becomes a blade within a few of them
_WORKING = 0.55, 0.92  # r/R between which sections show what kind they are
_TIP = 0.97  # r/R beyond which a closing section is too short to show its pitch
_ROUND = 0.6  # of the chord: a thicker section is part of a shank
_MOST_CAMBER = 0.199  # of the chord, just within what a table takes
_PITCH_RANGE = 3  # the most that pitch changes from 0.4R to 0.9R, as a factor
_CURVED = [0, 2, 3]  # the columns of chord, angle and x
_SIZES = [0, 1, 4]  # and of chord, pitch and thickness
_LEAST_END = 0.8  # of the chord: a shorter end face is only a part of the tip

Sections = dict[float, Section]
"""By rising r/R."""


@dataclass(frozen=True, eq=False)
class Rows:
    table: RadialTable
    forms: SectionForms
    root_axial: float  # where the root's mid-chord point lies in the model (m)
    root_angle: float  # likewise, against rotation


def sections_at(blade: np.ndarray, radius: float, ratios: np.ndarray) -> Sections:
    """At those r/R of a right-handed blade where it has one."""
    sections = {}
    for ratio in ratios:
        with suppress(NoSection):
            section = flat.section_at(blade, ratio * radius)
            if ratio < _TIP or section.thickness < section.chord / 2:
                sections[float(ratio)] = section
    return sections


def cut_sections(blade: np.ndarray, radius: float, first: float, last: float) -> Sections:
    """Between two r/R, closer together toward the tip."""
    sections = sections_at(blade, radius, first + (last - first) * _SPACING)
    if np.diff([first, *sections, last]).max() > 0.12 or not working(sections):
        raise one_sided("sections")
    if max(each.thickness / each.chord for each in working(sections)) > 0.5:
        raise not_a_blade("its outer sections are over half as thick as they are long")
    return sections


def working(sections: Sections) -> list[Section]:
    return [section for x, section in sections.items() if _WORKING[0] < x < _WORKING[1]]


def is_shank(x: float, section: Section) -> bool:
    """Whether an inner section is too nearly round to show a pitch."""
    return x < _WORKING[0] and section.thickness > _ROUND * section.chord


def on_pitch_lines(sections: Sections, *, face_pitch: bool, closes: bool) -> Sections:
    """Which line is chosen changes the table, but not the blade's shape."""
    placed: Sections = {}
    shank = max((x for x, section in sections.items() if is_shank(x, section)), default=0)
    above = next(x for x in sections if x > shank)
    for x, section in sections.items():
        with suppress(NoSection):
            if x <= shank:
                section = flat.measure(section.outline, sections[above].angle)
                section = replace(section, level=float(section.mean_line.mean()))
            elif closes and x > _TIP:
                ratios = np.array(list(placed))
                leads = ratios * np.tan([each.angle for each in placed.values()])
                lead = _carried(ratios[::-1], leads[::-1], x)
                section = flat.measure(section.outline, float(np.arctan2(lead, x)))
                level = section.face[len(section.face) // 2]
                level = level if face_pitch else section.mean_line[[1, -2]].mean()
                section = replace(section, level=float(level))
            elif face_pitch:
                section = flat.on_face_line(section)
            placed[x] = section
    return placed


def tabulate(sections: Sections, radius: float, hub_ratio: float, tip_chord: float | None) -> Rows:
    """The sections, carried on to the hub and to r/R = 1.

    `tip_chord` is None where the chord closes. Else it is used if the trend gives a little more.
    """
    x, columns, heights = _faired_rows(sections, radius)
    kept = (x > hub_ratio + 1e-3) & (x < 0.999)
    # A trend longer than the way to the hub does not magnify the facets' error in the first row.
    window = max(0.05, 1.5 * (x[0] - hub_ratio))
    root, tip = (
        _carried(x, columns, hub_ratio, window),
        _carried(x[::-1], columns[::-1], 1, window=0),
    )
    root[_CURVED] = _curved_to(x, columns[:, _CURVED], hub_ratio)
    root[_SIZES] = np.maximum(root[_SIZES], columns[0, _SIZES] / 4)
    root_heights = heights[0] * root[-1] / columns[0, -1]
    tip[_SIZES] = np.maximum(tip[_SIZES], columns[-1, _SIZES] / 2)
    if tip_chord is None or _LEAST_END * tip[0] < tip_chord < tip[0]:
        tip[0] = tip_chord or 0
    tip_heights = heights[-1] * min(tip[-1] / columns[-1, -1], 1)
    x = np.concatenate([[hub_ratio], x[kept], [1]])
    chord, pitch, angle, axial, _ = np.vstack([root, columns[kept], tip]).T
    heights = np.concatenate([[root_heights], heights[kept], [tip_heights]])
    heights = _tamed(x, heights, chord)

    # A table limits camber, which a thick root on its face exceeds: there the line is moved.
    mean, most = heights.mean(axis=1), np.where(chord > 0, _MOST_CAMBER * chord, np.inf)
    lift = np.maximum(mean.max(axis=1) - most, 0) + np.minimum(mean.min(axis=1) + most, 0)
    slope = np.arctan2(pitch, 2 * np.pi * x * radius)
    angle, axial = angle + lift * np.sin(slope) / (x * radius), axial - lift * np.cos(slope)
    heights += (np.clip(mean.T - lift, -most, most).T - mean)[:, None]
    back, face = np.moveaxis(heights, 1, 0)

    forms, thickness, camber = forms_from_ordinates(x, back, face)
    skew, diameter = angle - angle[0], 2 * radius
    rake = axial - axial[0] - skew_induced_rake(skew, pitch)
    chord, pitch, rake, thickness, camber = np.divide(
        [chord, pitch, rake, thickness, camber], diameter
    )
    try:
        table = RadialTable(x, chord, pitch, skew, rake, thickness, camber)
    except GeometryError as error:  # whose cure is for one who has a table
        raise not_a_blade(f"it would have {str(error).partition(':')[0]}") from None
    return Rows(table, forms, float(axial[0]), float(angle[0]))


def _faired_rows(sections: Sections, radius: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """r/R, columns (rows, 5) of chord, pitch, angle, x and thickness, and heights (rows, 2, n)."""
    x, each = np.array(list(sections)), list(sections.values())
    heights = np.array([[one.back - one.level, one.face - one.level] for one in each])
    around, axial = np.transpose([one.middle for one in each])
    pitch = 2 * np.pi * x * radius * np.tan([one.angle for one in each])
    _check_pitch(x, pitch)
    chord, angle = np.array([one.chord for one in each]), np.unwrap(around / (x * radius))
    places = np.interp((x - x[0]) / np.ptp(x), _SPACING, np.arange(_CUTS))
    rows = np.unique(np.append(np.arange(0, len(x) - 2, 2), len(x) - 1))
    near_shank = (x[rows] < _WORKING[0]) & any(map(is_shank, x, each, strict=True))
    where = places[rows], np.where(near_shank, _SHANK_FAIRING, _FAIRING)
    columns = _faired(places, np.column_stack([chord, pitch, angle, axial]), *where)
    mean = _faired(places, heights.mean(axis=1), *where)
    half = np.maximum(_faired(places, heights[:, 0] - heights[:, 1], *where), 0) / 2
    columns = np.column_stack([columns, 2 * half.max(axis=1)])
    return x[rows], columns, np.stack([mean + half, mean - half], axis=1)


def _tamed(x: np.ndarray, heights: np.ndarray, chord: np.ndarray) -> np.ndarray:
    """No section is thicker than it is long, and the last few keep the form of the one before.

    Those are cut through the tip's own edge, and their forms change too fast to interpolate.
    """
    mean, thickness = heights.mean(axis=1), heights[:, 0] - heights[:, 1]
    greatest = thickness.max(axis=1)
    forms = thickness / greatest[:, None]
    forms[x > _TIP] = forms[x <= _TIP][-1]
    half = forms * np.where(chord > 0, np.minimum(greatest, 0.999 * chord), greatest)[:, None] / 2
    return np.stack([mean + half, mean - half], axis=1)


def _carried(x: np.ndarray, values: np.ndarray, to: float, window: float = 0.05) -> np.ndarray:
    """From the first row along the trend of those within `window`, or as far as it has to go."""
    near = max(int((np.abs(x - x[0]) <= max(window, abs(to - x[0]))).sum()), 2)
    return np.asarray(values[0] + np.polyfit(x[:near], values[:near], 1)[0] * (to - x[0]))


def _curved_to(x: np.ndarray, values: np.ndarray, to: float) -> np.ndarray:
    """Likewise along a parabola: outline and skew curve far more than pitch or thickness does."""
    near = max(int((x - x[0] <= 0.2).sum()), 3)
    second, first, _ = np.polyfit(x[:near] - x[0], values[:near], 2)
    return np.asarray(values[0] + first * (to - x[0]) + second * (to - x[0]) ** 2)


def _check_pitch(x: np.ndarray, pitch: np.ndarray) -> None:
    """A blade seen about the wrong axis still has sections, but they twist the wrong way."""
    middle = pitch[(x > 0.4) & (x < 0.9)]
    if pitch.min() <= 0 or middle.max() > _PITCH_RANGE * middle.min():
        raise not_a_blade("its sections do not lie on anything like one helix")


def _faired(
    places: np.ndarray, values: np.ndarray, at: np.ndarray, width: np.ndarray
) -> np.ndarray:
    """Values (cuts, ...) at numbered cuts, from a parabola fitted round each place in `at`.

    `width` is the standard deviation of the weights there, in cuts. This smoothing along the span
    takes out what facets add.
    """
    offsets = (places - at[:, None]) / width[:, None]
    weights = np.exp(-(offsets**2) / 4)
    powers = offsets[..., None] ** np.arange(3) * weights[..., None]
    return np.tensordot(np.linalg.pinv(powers)[:, 0] * weights, values, axes=1)
