"""The Pareto front of a fast sweep. The reference is the front of exact figures."""

import pytest
from support.cases import PRESSURE, example

import propfea
from propfea.studies.front import ALIKE
from propfea.studies.table import figures_of, table_of
from propfea.studies.trials import trial_of

FACTOR, DEFLECTION, AMPLIFICATION = "least_factor", "max_deflection_m", "dynamic_amplification"


def front(*designs):
    """Each has its factor, deflection and amplification, and the name of its structure."""
    rows = [
        figures_of("")
        | {"material": "m", "status": "ok", "blade_mass_kg": 20}
        | dict(zip((FACTOR, DEFLECTION, AMPLIFICATION), figures, strict=True))
        | {"basis_error": 0.005, "basis_error_of_amplification": 0.02}
        | {ALIKE: dict.fromkeys((DEFLECTION, AMPLIFICATION), structure)}
        for *figures, structure in designs
    ]
    table = table_of([], rows)
    assert ALIKE not in table
    return list(table["pareto"])


def test_noise_does_not_break_a_tie():
    assert front((3, 4.99, 1.1, "a"), (6, 5, 1.1, "a")) == [False, True]
    assert front((3, 5, 1.08, "a"), (6, 5, 1.1, "a")) == [False, True]


def test_a_small_lead_of_another_structure_may_be_real():
    assert front((3, 6, 1.09, "a"), (6, 5, 1.1, "b")) == [True, True]


def test_only_a_lead_beyond_the_errors_beats_a_design():
    assert front((6, 5.01, 1.13, "a"), (6.01, 5, 1.1, "b")) == [True, True]
    assert front((6, 5.01, 1.16, "a"), (6.01, 5, 1.1, "b")) == [False, True]
    assert front((6, 5.1, 1.13, "a"), (6.01, 5, 1.1, "b")) == [False, True]


@pytest.mark.parametrize(
    ("given", "change", "tied"),
    [
        ({}, {"materials.t.knockdown.water": 0.5}, {DEFLECTION, AMPLIFICATION}),
        ({}, {"materials.t.xc": "900 MPa"}, {DEFLECTION, AMPLIFICATION}),
        ({}, {"resonance.structural_damping": 0.03}, {FACTOR, DEFLECTION}),
        ({}, {"materials.t.density": 2500}, set()),
        (PRESSURE, {"materials.t.density": 2500}, {FACTOR, DEFLECTION}),
        ({}, {"materials.t.e1": "100 GPa"}, set()),
        ({}, {"operation.rpm": 400}, set()),
        ({}, {"materials.NAB.young_modulus": "90 GPa"}, {FACTOR, DEFLECTION, AMPLIFICATION}),
        ({"hub.elastic": True}, {"materials.NAB.young_modulus": "90 GPa"}, set()),
    ],
)
def test_designs_tie_only_in_what_their_difference_cannot_affect(given, change, tied):
    case = example("reference", {"materials.t.base": "IM7"} | given)
    one, other = (trial_of(case, "t[0/45]s", values).alike for values in ({}, change))
    assert {aim for aim in one if one[aim] == other[aim]} == tied


def test_a_fast_sweep_has_the_front_of_a_full_one():
    """A full sweep has each angle on its front, at full strength and the lower density."""
    propeller = {"series": "B", "diameter": 2, "blades": 4, "pitch_ratio": 0.9, "area_ratio": 0.6}
    plies = {"skin": "t[{a}/0]4", "core": "t[0/90]", "ply_thickness": 4e-4, "draped": True}
    case = propfea.Case.from_dict(
        {
            "propeller": propeller,
            "operation": {"rpm": 250, "advance_ratio": 0.5},
            "mesh": {"resolution": -2},
            "modes": {"count": 3},
            "materials": {"t": {"base": "IM7"}, "m": plies},
        }
    )
    water, density = "materials.t.knockdown.water", "materials.t.density"
    vary = {"material": ["m"], "a": [-30, 20, 50], water: [0.5, 1], density: [1500, 2500]}
    table = propfea.sweep(case, vary, fast=True)
    assert (table["solution"] == "reduced basis").sum() > 6
    found = table[table["pareto"]][["a", water, density]].to_numpy().tolist()
    assert found == [[-30, 1, 1500], [20, 1, 1500], [50, 1, 1500]]
