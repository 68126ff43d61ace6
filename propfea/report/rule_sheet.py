"""One page for each material, with its rule checks, to print and send with a drawing."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from geometry.forms import cosine_spacing
from geometry.propeller import PropellerBlade
from propfea.diagnostics.codes import Repeat, repeated_in
from propfea.presentation.rules import NO_APPROVAL, life_sentence, rule_outcome
from propfea.report.page import rendered
from propfea.results.result import Result
from propfea.results.rules import Ice, IceLoad, RuleCheck
from propfea.wording.phrases import figure, sentence
from propfea.wording.rows import NONE, found_at
from propfea.wording.rules import nearest_check, outcome, value_text

_SOURCES = {
    "own text": "its own text",
    "second-hand": "second-hand",
    "recalled": "recalled by a language model",
}
_POINTS = 25  # along each side of an outline

_SIZES = 9, 8.5, 8, 7.5, 7, 6.5  # pt
_PAGE = 538, 735  # pt, inside the margins: the width of A4 and the height of Letter
_LETTER = 0.55  # em, the mean width of one
_LEADING = 1.31  # em, the height of a line, with a tenth to spare for cells that wrap
_PATCH_LINES, _GAP_LINES = 4, 4

Pairs = list[tuple[str, str]]


@dataclass(frozen=True)
class Sheet:
    """`loads` has a list of cells for each ice load, and `patches` its outline."""

    title: str
    material: str
    subtitle: str
    outcome: str
    passed: bool
    facts: dict[str, Pairs]
    checks: list[dict[str, str]]
    loads: list[list[str]]
    patches: list[str]
    outline: str
    view: str
    notes: list[str]

    @property
    def points(self) -> float:
        """The largest size of text at which it fits on one page."""
        return next((size for size in _SIZES if self._height(size) <= _PAGE[1]), _SIZES[-1])

    def _height(self, size: float) -> float:
        """In points, as rules.html lays it out. It is an estimate, for a wide font."""

        def lines(*texts: str, scale: float = 1) -> int:
            return sum(math.ceil(len(text) * scale * _LETTER * size / _PAGE[0]) for text in texts)

        remarks = [remark for remark, _ in groupby(check["remark"] for check in self.checks)]
        headings = 1.5 * lines(self.title, scale=1.7) + lines(
            self.subtitle, self.outcome, scale=1.15
        )
        facts = max(
            1 + lines(*map("  ".join, pairs), scale=len(self.facts))
            for pairs in self.facts.values()
        )
        rows = 1 + len(self.checks) + len({check["rule"] for check in self.checks})
        rows += (1 + len(self.loads) + _PATCH_LINES) * bool(self.loads)
        count = headings + facts + rows + lines(*remarks, *self.notes) + _GAP_LINES
        return count * _LEADING * size


def sheets_of(
    title: str, blade: PropellerBlade, results: Sequence[Result], version: str
) -> list[Sheet]:
    return [_sheet(title, blade, result, version) for result in results if result.rule_checks]


def sheets_page(sheets: Sequence[Sheet]) -> str:
    return rendered("rules.html", title=f"{sheets[0].title}: rule checks", sheets=sheets)


def _sheet(title: str, blade: PropellerBlade, result: Result, version: str) -> Sheet:
    ice, loads = result.ice, result.ice.loads if result.ice else []
    facts = {"Propeller": _propeller(result), "Material and model": list(_material(result))}
    if ice:
        facts |= {"Ice": _ice_inputs(ice), "Ice loads": list(_ice_figures(ice))}
    outline = _outline(blade, (blade.hub_ratio, 1), (0, 1))
    corner, size = outline.min(axis=0), np.ptp(outline, axis=0)
    worst = [each for each in result.diagnostics if each.code == "fails"][:1]
    codes = repeated_in(Repeat.RULES | Repeat.LIFE | Repeat.SHEET)
    told = [*worst, *(each for each in result.diagnostics if each.code in codes)]
    nearest = nearest_check(result.rule_checks)
    return Sheet(
        title=title,
        material=result.material,
        subtitle=f"Rule checks of a blade in {result.material}, by propfea {version}".strip(),
        outcome=f"{rule_outcome(result)} {NO_APPROVAL}",
        passed=all(check.passed for check in result.rule_checks),
        facts=facts,
        checks=[_check(check, nearest=check is nearest) for check in result.rule_checks],
        loads=list(map(_load, loads)),
        patches=[_points(_outline(blade, load.radii, load.chord)) for load in loads],
        outline=_points(outline),
        view=" ".join(f"{v:.3f}" for v in (*(corner - 0.02), *(size + 0.04))),
        notes=[*filter(None, [life_sentence(result)]), *(sentence(each.text) for each in told)],
    )


def _propeller(result: Result) -> Pairs:
    given = result.rule_inputs
    assert given
    kind = "fixed pitch" + ", built up" * given.built_up
    kind = "controllable pitch" if given.controllable_pitch else kind
    pairs = [
        ("Kind", f"{'ducted' if given.ducted else 'open'}, {kind}"),
        ("Diameter; hub", f"{1e3 * given.diameter:.0f}; {1e3 * given.hub_diameter:.0f} mm"),
        ("Blades; AE/A0", f"{result.blades}; {given.area_ratio:.3f}"),
        ("Mean pitch", f"{1e3 * given.mean_pitch:.0f} mm"),
        ("Rake; skew", f"{round(1e3 * given.rake)} mm; {given.skew:.1f}°"),
    ]
    if given.power and given.rpm:
        pairs += [("Rating", f"{figure(given.power / 1e3)} kW, {given.rpm:g} rpm")]
    return pairs


def _material(result: Result) -> Iterator[tuple[str, str]]:
    given = result.rule_inputs
    assert given
    if given.density:
        strengths = (given.yield_strength, given.tensile_strength)
        yield (
            "Proof; tensile strength",
            "; ".join(f"{s / 1e6:g}" if s else NONE for s in strengths) + " MPa",
        )
        yield "Density", f"{given.density:g} kg/m³"
    if result.ice and result.ice.mean_fatigue_strength:
        yield "Fatigue, 10⁸ cycles", f"{figure(result.ice.mean_fatigue_strength / 1e6)} MPa"
        yield "Reduction factors", "; ".join(f"{each:g}" for each in result.ice.fatigue_reductions)
    yield "Blade mass", f"{figure(result.blade_mass)} kg"
    yield "Fillet radius", f"{figure(1e3 * result.fillet_radius)} mm"
    if result.ice:
        yield "Elements", f"{result.mesh.elements:,}, quadratic"


def _ice_inputs(ice: Ice) -> Pairs:
    own = ice.loads_of == ice.ice_class
    return [
        ("Class", ice.ice_class if own else f"{ice.ice_class}, loads of {ice.loads_of}"),
        ("Thickness; strength index", f"{ice.ice_thickness:g} m; {ice.strength_index:g}"),
        ("Free running", f"{ice.rpm:g} rpm"),
        ("Shaft depth", f"{ice.shaft_depth:g} m"),
        ("Position", ice.position + ", azimuthing" * ice.azimuthing),
        ("Number of ice loads", f"{figure(ice.impacts / 1e6)} million"),
    ]


def _ice_figures(ice: Ice) -> Iterator[tuple[str, str]]:
    for label, value, size, unit in (
        ("Backward, Fb", ice.backward_force, 1e3, "kN"),
        ("Forward, Ff", ice.forward_force, 1e3, "kN"),
        ("Spindle, Qsmax", ice.spindle_torque, 1e3, "kN m"),
        ("Blade failure, Fex", ice.failure_load, 1e3, "kN"),
        ("Failure spindle, Qsex", ice.failure_spindle_torque, 1e3, "kN m"),
        (f"Estimate at {ice.root_radius_ratio:.2f}R", ice.root_stress, 1e6, "MPa"),
    ):
        if value:
            yield label, f"{figure(value / size, 4)} {unit}"


def _check(check: RuleCheck, *, nearest: bool) -> dict[str, str]:
    remarks = [check.remark, f"At {check.place}." if check.place else ""]
    if check.of_material and check.passed:
        remarks += ["This is the material's, and does not count toward the lowest margin."]
    return {
        "rule": f"{check.rule}, {check.edition}",
        "source": _SOURCES[check.source],
        "clause": check.clause,
        "quantity": check.quantity,
        "required": value_text(check, check.required),
        "found": value_text(check, check.found),
        "margin": NONE if check.margin is None else f"{check.margin:+.1%}",
        "mark": "lowest" if nearest else "",
        "outcome": outcome(check),
        "remark": " ".join(filter(None, remarks)),
    }


def _load(load: IceLoad) -> list[str]:
    return [
        load.load_case,
        load.side,
        figure(load.force / 1e3, 4),
        figure(load.pressure / 1e6),
        figure(load.spindle_torque / 1e3),
        found_at(load.max_von_mises / 1e6, load.place),
        str(load.place),
        figure(load.factor) if load.factor else NONE,
    ]


def _outline(
    blade: PropellerBlade, radii: tuple[float, float], chord: tuple[float, float]
) -> np.ndarray:
    """Of part of the expanded blade (points, 2), in radii, with the leading edge to the left."""
    x = np.interp(cosine_spacing(_POINTS), (0, 1), radii)
    sides = [np.column_stack([(s - 0.5) * blade.chord(x) / blade.radius, -x]) for s in chord]
    return np.vstack([sides[0], sides[1][::-1]])


def _points(outline: np.ndarray) -> str:
    return " ".join(f"{x:.3f},{y:.3f}" for x, y in outline)
