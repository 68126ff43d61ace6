"""A solution's figures and warnings, collected into a result."""

from fea.shapes import mode_names
from materials.elastic import Solid
from propfea.analysis.assessments.cavitation import cavitation_of
from propfea.analysis.assessments.class_rules import rule_diagnostics, rule_fields
from propfea.analysis.assessments.hand_checks import disagreements, hand_checks
from propfea.analysis.assessments.laminate import laminate_diagnostics
from propfea.analysis.assessments.life import life_diagnostics
from propfea.analysis.assessments.load_ranges import load_ranges
from propfea.analysis.assessments.ply_results import ply_results
from propfea.analysis.assessments.resonance import Dynamics
from propfea.analysis.assessments.warnings import diagnostics_for
from propfea.analysis.nodal import fields_of
from propfea.analysis.setup.fit import check_fit
from propfea.analysis.setup.subjects import Subject
from propfea.analysis.solution import Solution
from propfea.analysis.static.envelope import root_rows
from propfea.analysis.static.root_loads import largest
from propfea.case.case import Case
from propfea.diagnostics import warning
from propfea.results.accuracy import Discretisation, ErrorEstimates
from propfea.results.factors import factors_of
from propfea.results.result import EntrainedWater, Result


def result_of(
    case: Case,
    subject: Subject,
    solution: Solution,
    dynamics: Dynamics,
    errors: ErrorEstimates,
    hub_solid: Solid,
    entrained_water: EntrainedWater | None,
) -> Result:
    model, wet = solution.model, solution.wet
    blade, meshed = subject.blade, model.meshed
    main = solution.loaded[0]
    others = solution.water if case.modes.other_blades else []
    factors = factors_of([each.response for each in solution.loaded], dynamics.factors, errors)
    harmonics = solution.vibration.forced.loads.source.harmonics if solution.vibration else []
    density = solution.figures.blade_mass / model.assembler.volumes[meshed.in_blade].sum()
    on_root = root_rows([each.response for each in solution.loaded])
    on_root += list(solution.vibration.on_root) if solution.vibration else []
    result = Result(
        **dict(solution.figures.envelope),
        material=model.layup.name,
        blades=subject.blades,
        dofs=model.structure.dofs,
        blade_mass=solution.figures.blade_mass,
        **subject.figures(case, model, solution.figures.blade_mass, hub_solid),
        fillet_radius=blade.fillet_radius,
        dry_frequencies=solution.dry.frequencies.tolist(),
        dry_mode_names=mode_names(meshed, solution.dry.shapes),
        wet_frequencies=wet.frequencies.tolist() if wet else [],
        wet_mode_names=mode_names(meshed, wet.shapes) if wet else [],
        resonance=dynamics.resonance,
        dynamic_amplification=dynamics.amplification,
        least_factor=factors[0].value if factors else None,
        factors=factors,
        nodal_diameter_frequencies=[
            solution.basis.modes(case.modes.count, water).frequencies.tolist() for water in others
        ],
        largest_root_loads=largest(on_root),
        plies=ply_results(solution.loaded),
        knockdowns={s.name: dict(s.knockdowns) for s in model.layup.solids if s.knockdowns},
        entrained_water=entrained_water,
        checks=hand_checks(main, subject.kumai(model.layup, density, case.water.density)),
        wake=solution.vibration.response if solution.vibration else None,
        cavitation=cavitation_of(case, main.load, main.response.thrust, harmonics),
        **rule_fields(case, solution, errors),
        life=solution.damage.life if solution.damage else None,
        error_estimates=errors,
        load_ranges=load_ranges(solution.loaded),
        load_cases=[each.response for each in solution.loaded] if case.loads or case.ice else [],
        mesh=Discretisation(
            level=solution.level,
            elements=len(meshed.mesh.cells),
            layers=meshed.slab.layers,
            least_jacobian_ratio=meshed.jacobian_ratios.min(),
            panels=len(solution.water[0].matrix) if solution.water else 0,
            modal_basis=solution.basis.size,
            solver=model.structure.factorisation.backend,
        ),
        assumptions=[],
        warnings=[],
        fields=fields_of(solution),
    )
    found = [
        *subject.diagnostics,
        *(each for loaded in solution.loaded for each in loaded.load.condition.diagnostics),
        *dynamics.diagnostics,
        *check_fit(case, blade, model.layup),
        *laminate_diagnostics(result, blade, model.layup),
        *diagnostics_for(result, case, subject, model.layup),
        *rule_diagnostics(result, case, solution),
        *life_diagnostics(case, solution),
        *disagreements(result, blade, model.layup),
        *(
            warning("solver-fallback", f"a slower solver took over ({why})")
            for why in model.structure.factorisation.failures
        ),
    ]
    return result.with_diagnostics(found)
