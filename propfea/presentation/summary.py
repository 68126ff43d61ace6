"""The side-by-side table, as text that the terminal, the report and a notebook each lay out."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from propfea.presentation.load_ranges import range_line, uncertainty_line
from propfea.presentation.rules import life_lines, rule_lines
from propfea.results.factors import check_name
from propfea.results.figures import (
    FIGURES,
    FLOW,
    MASS,
    RULES,
    STRENGTH,
    VIBRATION,
    Figure,
    frequency_figure,
)
from propfea.results.flow import Cavitation
from propfea.results.resonance import Resonance, SpeedResponse
from propfea.results.result import Result
from propfea.wording.phrases import factors_text, figure, order_name, with_unit
from propfea.wording.rows import (
    NONE,
    Cell,
    Line,
    Row,
    detail,
    figure_line,
    rows_of,
    stress_and_factor,
    with_error,
)

_HEADLINE_MODES = {"dry": 1, "wet": 3}


def summary(results: Sequence[Result]) -> dict[str, list[Row]]:
    """Rows under headings. A figure that is not placed here ends its group."""
    groups = {
        MASS: [*_mass(results[0])],
        STRENGTH: [*_strength(results[0])],
        "Largest loads on the root joint": [*_root_loads()],
        VIBRATION: [*_modes(results[0]), *_resonance(results[0])],
        FLOW: [*_spindle(), *_flexible(), *_wake(), *_cavitation()],
        RULES: [*rule_lines(results), *life_lines()],
        "Hand checks": [*_checks(results[0])],
    }
    for name, each in FIGURES.items():
        if each.group and all(line.figure != name for line in groups[each.group]):
            groups[each.group].append(figure_line(name))
    return {heading: rows_of(results, lines) for heading, lines in groups.items()}


def headline(results: Sequence[Result]) -> list[Row]:
    """The few rows on which a verdict rests."""
    return [row for group in summary(results).values() for row in group if row.headline]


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
        *(estimate(each) for each in FIGURES.values() if each.error),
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
    yield range_line("max_deflection", 1e3, headline=False)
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
    yield detail("simple: von Mises; principal", _simple_factors, headline=False)
    yield Line("Knock-down of strengths", _knockdowns, headline=True)
    for region in "body", "root":
        yield figure_line(f"{region}_safety_factor")
        yield detail("failure mode", partial(_of_region, region, "mode"), headline=False)
        yield detail("at", partial(_of_region, region, "place"), headline=False)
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


def _root_loads() -> Iterator[Line]:
    def cell(name: str, result: Result) -> object:
        loads = result.largest_root_loads
        return loads and figure(getattr(loads, name) / 1e3)

    for label, name in {
        "Root tension, kN": "pull",
        "Root shear, flapwise, kN": "flapwise_shear",
        "Root shear, edgewise, kN": "edgewise_shear",
        "Root bending, flapwise, kN m": "flapwise_moment",
        "Root bending, edgewise, kN m": "edgewise_moment",
        "Root torsion, kN m": "torsion",
    }.items():
        yield Line(label, partial(cell, name))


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

    for medium, headlines in _HEADLINE_MODES.items():
        for k in range(len(getattr(first, f"{medium}_frequencies"))):
            label = frequency_figure(medium, k + 1).heading
            yield Line(label, partial(mode, medium, k), headline=k < headlines)
    for k in range(len(first.nodal_diameter_frequencies)):
        yield detail(f"mode 1, nodal diameter {k}", partial(first_mode, k))


def _resonance(first: Result) -> Iterator[Line]:
    def of_response(text: Callable[[SpeedResponse], object]) -> Cell:
        return lambda r: r.resonance and r.resonance.response and text(r.resonance.response)

    line = figure_line("dynamic_amplification")
    yield line if first.wake else replace(line, label=f"{line.label}, assumed wake")
    yield detail("worst speed, rpm", of_response(lambda response: f"{response.worst_rpm:.0f}"))
    yield detail("damping of mode 1", of_response(_damping))
    yield Line(
        _margin_label(first.resonance),
        lambda r: (n := r.resonance and r.resonance.nearest) and f"{n.margin:+.1%}, mode {n.mode}",
    )
    yield detail(
        "nearest order",
        lambda r: r.resonance and order_name(r.resonance.nearest.nearest_order, r.blades),
    )
    yield Line(
        "Mode 1 / shaft rate (3 needed)",
        lambda r: r.resonance and figure(r.resonance.first_mode_over_shaft_rate),
    )


def _margin_label(resonance: Resonance | None) -> str:
    """It names the orders if the blade feels others too."""
    if resonance and resonance.response and set(resonance.response.orders) - set(resonance.orders):
        return f"Margin to orders {', '.join(map(str, resonance.orders))}"
    return "Resonance margin at running speed"


def _damping(response: SpeedResponse) -> str:
    of_flow = f"{response.modal_damping[0]:.1%}"
    if response.given_damping:
        return f"{response.given_damping:.1%} given; flow {of_flow}"
    return f"flow {of_flow}, structure {response.structural_damping:.1%}"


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
    yield Line(
        "Flexible: J; thrust; power", lambda r: r.hydroelastic and _flexible_point(r), headline=True
    )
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


def _wake() -> Iterator[Line]:
    yield Line("Thrust at blade rate", _blade_rate_thrust)
    yield Line(
        "Alternating; mean stress, MPa",
        lambda r: (
            (w := r.wake)
            and f"{figure(w.max_alternating_stress / 1e6)}; {figure(w.mean_stress_there / 1e6)}"
        ),
    )
    yield detail("at", lambda r: r.wake and r.wake.alternating_place)
    yield figure_line("wake.least_safety_factor")
    yield figure_line("fatigue_factor")
    yield detail("at", lambda r: r.wake and r.wake.fatigue_place)


def _blade_rate_thrust(result: Result) -> str | None:
    if result.wake is None:
        return None
    harmonics = result.wake.shaft_loads["force_x_N"].harmonics
    return "±" + with_unit(sum(h.amplitude for h in harmonics if h.order == result.blades), "N")


def _cavitation() -> Iterator[Line]:
    def cell(text: Callable[[Cavitation], object]) -> Cell:
        return lambda r: r.cavitation and text(r.cavitation)

    yield Line(
        "Suction / cavitation limit",
        cell(lambda c: f"{c.suction_over_limit:.2f}, {c.radius_ratio:.2f}R {c.side}"),
        headline=True,
    )
    yield detail(
        "at the leading edge", cell(lambda c: (nose := c.nose_suction_over_limit) and f"{nose:.2f}")
    )
    yield detail("share of area that cavitates", cell(lambda c: f"{c.area_share:.1%}"))
    yield detail(
        "AE/A0; Keller's minimum",
        cell(lambda c: f"{c.area_ratio:.2f}; {c.keller_area_ratio:.2f}"),
    )


def _checks(first: Result) -> Iterator[Line]:
    def pair(k: int, result: Result) -> str:
        section = result.checks.taylor[k]
        return f"{figure(section.beam / 1e6)}; {figure(section.fe / 1e6)}"

    yield Line(
        "Mode 1 by Kumai: dry; wet, Hz",
        lambda r: (k := r.checks.kumai) and f"{figure(k.dry)}; {figure(k.wet)}",
    )
    sections = first.checks.taylor
    clear = [k for k, section in enumerate(sections) if not section.in_fillet]
    for k in sorted({*clear[:2], *clear[-2:-1]}):
        yield Line(f"{first.beam_name}; FE at {sections[k].radius_ratio:g}R, MPa", partial(pair, k))
    yield Line("Degrees of freedom", lambda r: f"{r.dofs:,}")
