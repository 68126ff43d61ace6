"""The table of all figures, as text that the terminal, the report and a notebook each lay out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from propfea.analysis.assessments.registry import ALL_FIGURES, ASSESSMENTS
from propfea.presentation.load_ranges import range_line, uncertainty_line
from propfea.presentation.requirements import requirement_lines
from propfea.results.factors import check_name
from propfea.results.figures import (
    FIGURES,
    FLOW,
    GROUPS,
    MASS,
    STRENGTH,
    VIBRATION,
    Figure,
    frequency_figure,
)
from propfea.results.result import Result
from propfea.wording.phrases import factors_text, figure, with_unit
from propfea.wording.rows import (
    NONE,
    Line,
    Row,
    detail,
    figure_line,
    rows_of,
    stress_and_factor,
    with_error,
)


def full_table(results: Sequence[Result]) -> dict[str, list[Row]]:
    """Rows under headings: the solution's, the assessments', and any figure that has none yet."""
    groups: dict[str, list[Line]] = {heading: [] for heading in GROUPS} | {
        MASS: [*_mass(results[0])],
        STRENGTH: [*_strength(results[0])],
        VIBRATION: [*_modes(results[0])],
        FLOW: [*_spindle(), *_flexible()],
    }
    for assessment in ASSESSMENTS:
        groups[assessment.group] += assessment.rows(results)
    for name, each in ALL_FIGURES.items():
        if each.group and all(line.figure != name for line in groups[each.group]):
            groups[each.group].append(figure_line(each))
    groups["Requirements"] = [*requirement_lines(results)]
    return {heading: rows_of(results, lines) for heading, lines in groups.items()}


def error_rows(results: Sequence[Result]) -> list[Row]:
    def estimate(each: Figure) -> Line:
        def cell(result: Result) -> str | None:
            assert each.error
            if each.of(result) is None:
                return None
            return "singular" if (error := each.error(result)) is None else f"{error:.2%}"

        return Line(each.label, cell)

    def largest(errors: list[float]) -> str | None:
        return f"{max(errors):.2%}" if errors else None

    lines = [
        Line(FIGURES["blade_mass_kg"].label, lambda r: f"{r.error_estimates.blade_mass:.2%}"),
        *(estimate(each) for each in ALL_FIGURES.values() if each.error),
        Line(
            "Dry natural frequencies, at most", lambda r: largest(r.error_estimates.dry_frequencies)
        ),
        Line(
            "Wet natural frequencies, at most", lambda r: largest(r.error_estimates.wet_frequencies)
        ),
        Line("Elements; layers", lambda r: f"{r.mesh.elements:,}; {r.mesh.layers}"),
        Line("Added-mass panels", lambda r: r.mesh.panels and f"{r.mesh.panels:,}"),
    ]
    return rows_of(results, lines)


def _mass(first: Result) -> Iterator[Line]:
    yield figure_line("blade_mass_kg", first.subject.capitalize())
    yield figure_line("propeller_mass_kg")
    yield figure_line("polar_inertia_kgm2")
    yield Line(
        f"Entrained water{' at design pitch' * bool(first.pitch_setting)}, kg; kg m2",
        lambda r: (w := r.entrained_water) and f"{figure(w.axial_mass)}; {figure(w.polar_inertia)}",
    )


def _strength(first: Result) -> Iterator[Line]:
    # The other rows of this group are the worst of all load cases.
    which = " (main load)" * bool(first.load_cases)
    yield uncertainty_line(which)
    yield figure_line("max_deflection_m")
    yield range_line("max_deflection", 1e3)
    yield figure_line("pitch_change_deg", f"Pitch change at 0.7R{which}")
    yield figure_line("max_von_mises_Pa")
    yield range_line("max_von_mises", 1e-6)
    yield detail("at", lambda r: r.peaks.von_mises)
    yield figure_line("max_principal_Pa")
    yield detail("at", lambda r: r.peaks.max_principal)
    yield figure_line("safety_factor")
    yield range_line("safety_factor")
    yield detail("criterion", _criterion)
    yield detail("failure mode", lambda r: r.governing and r.governing.mode)
    yield detail("at", lambda r: r.governing and r.governing.place)
    yield detail(
        "load case", lambda r: r.load_cases and r.governing and r.governing.place.load_case
    )
    yield detail("simple: von Mises; principal", _simple_factors)
    yield Line("Knock-down of strengths", _knockdowns)
    for region in "body", "root":
        yield figure_line(f"{region}_safety_factor")
        yield detail("failure mode", partial(_of_region, region, "mode"))
        yield detail("at", partial(_of_region, region, "place"))
    least = figure_line("least_factor")
    yield replace(least, cell=lambda r: len(r.factors) > 1 and least.cell(r))
    yield detail("found", lambda r: len(r.factors) > 1 and check_name(r.factors[0], r))
    for k, load in enumerate(first.load_cases):
        yield Line(f"Load {load.load_case}: mm; MPa; factor", partial(_load_case, k))


def _of_region(region: str, name: str, result: Result) -> object:
    return getattr(getattr(result, f"{region}_criterion"), name, None)


def _knockdowns(result: Result) -> str:
    texts = {name: factors_text(factors) for name, factors in result.knockdowns.items()}
    if len(set(texts.values())) == 1:
        return f"{', '.join(texts)}: {next(iter(texts.values()))}"
    return "; ".join(f"{name}: {text}" for name, text in texts.items())


def _criterion(result: Result) -> str | None:
    criterion = result.governing
    if criterion is None or criterion.ply_angle is None:
        return criterion.name if criterion else None
    own = result.material.lower().startswith(criterion.material.lower())
    return (
        f"{criterion.name}, {'' if own else criterion.material + ' '}{criterion.ply_angle:g}° ply"
    )


def _simple_factors(result: Result) -> str | None:
    texts = (figure(factor) if factor else NONE for _, factor in result.simple_safety_factors)
    return "; ".join(texts) if result.governing else None


def _load_case(k: int, result: Result) -> str:
    load = result.load_cases[k]
    return "; ".join([figure(1e3 * load.max_deflection), *stress_and_factor(load)])


def _modes(first: Result) -> Iterator[Line]:
    def mode(medium: str, k: int, result: Result) -> str:
        frequency, error = (
            getattr(part, f"{medium}_frequencies")[k] for part in (result, result.error_estimates)
        )
        return f"{with_error(frequency, error)} {getattr(result, f'{medium}_mode_names')[k]}"

    def first_mode(k: int, result: Result) -> str:
        return figure(result.nodal_diameter_frequencies[k][0], 4)

    for medium in "dry", "wet":
        for k in range(len(getattr(first, f"{medium}_frequencies"))):
            label = frequency_figure(medium, k + 1).heading
            yield Line(label, partial(mode, medium, k))
    for k in range(len(first.nodal_diameter_frequencies)):
        yield detail(f"mode 1, nodal diameter {k}", partial(first_mode, k))


def _spindle() -> Iterator[Line]:
    def parts(result: Result) -> str | None:
        both = result.water_spindle_torque, result.centrifugal_spindle_torque
        return "; ".join(figure(part / 1e3) for part in both if part is not None)

    def largest(result: Result) -> str | None:
        loads = result.load_cases or [result]
        load = max(loads, key=lambda each: abs(each.largest_spindle_torque or 0))
        torque = load.largest_spindle_torque if result.load_cases or result.crash_stop else None
        return f"{figure(torque / 1e3)}, {load.load_case}" if torque else None

    yield figure_line("spindle_torque_Nm")
    yield detail("hydrodynamic; centrifugal", parts)
    yield detail("largest of all loads", largest)


def _flexible() -> Iterator[Line]:
    yield Line("Flexible: J; thrust; power", lambda r: r.hydroelastic and _flexible_point(r))
    yield detail("thrust; torque against rigid", _against_rigid)
    yield detail(
        "efficiency; rigid",
        lambda r: (
            (h := r.hydroelastic)
            and h.rigid_efficiency
            and r.efficiency
            and f"{r.efficiency:.3f}; {h.rigid_efficiency:.3f}"
        ),
    )
    yield detail(
        "divergence speed, rpm",
        lambda r: (h := r.hydroelastic) and h.divergence_rpm and figure(h.divergence_rpm),
    )


def _flexible_point(result: Result) -> str:
    ratio = NONE if result.advance_ratio is None else f"{result.advance_ratio:.3f}"
    return f"{ratio}; {with_unit(result.thrust, 'N')}; {with_unit(result.power, 'W')}"


def _against_rigid(result: Result) -> str | None:
    if (bent := result.hydroelastic) is None:
        return None
    if abs(bent.rigid_thrust) < 0.01 * abs(bent.thrust_change):
        return f"{bent.thrust_change:+.3g} N; {bent.torque_change:+.3g} N m"
    shares = bent.thrust_change / bent.rigid_thrust, bent.torque_change / bent.rigid_torque
    return "; ".join(f"{share:+.1%}" for share in shares)
