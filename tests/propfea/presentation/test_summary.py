"""The summary against the figures, for each kind of outcome."""

import re
from functools import cache

import pytest
from support.cases import QUICK, compared, example

import propfea
from propfea.analysis.requirements.judging import judged
from propfea.diagnostics import failure
from propfea.presentation.answer.summary import summary
from propfea.presentation.answer.table import short_table
from propfea.wording.phrases import figure
from propfea.wording.rules import years_text

ROUGH = QUICK | {"mesh.resolution": -2, "modes.count": 1}
WAKE = {
    "operation": {"rpm": 393, "advance_ratio": 0.43},
    "wake.harmonics": [{"order": order, "axial": 0.2 / order} for order in range(1, 13)],
}
YIELDS = {"weak": 50, "one": 250, "twin": 250.2, "strong": 400}
METALS = {name: {"base": "NAB", "yield_strength": 1e6 * value} for name, value in YIELDS.items()}


def solved(materials, changes=None):
    return propfea.compare(example("reference", ROUGH | (changes or {})), materials)


@cache
def metals():
    results = solved([*METALS], {"materials": METALS, "mesh.resolution": "coarse"})
    return {result.material: result for result in results}


def requiring(results, *limits):
    return [judged(each, example("reference", {"require.limits": [*limits]})) for each in results]


def said(*results):
    """The summary as one text, once it has been checked against itself and against the results."""
    sentences = summary(results).sentences
    text = " ".join(sentences)
    assert 1 <= len(sentences) <= 6
    for each in sentences:
        assert each.endswith(".") and ". " not in each
        assert not re.search(r"_|=|--", each)

    failed = [r for r in results if any(each.severity == "failure" for each in r.diagnostics)]
    assert [k for k, each in enumerate(sentences) if "FAILS" in each] == [0] * bool(failed)
    passes = next(
        (each for each in sentences if re.search("carries|passes all| meets (all|both|the)", each)),
        "",
    )
    for result in results:
        word = rf"(?<![\w\]]){re.escape(result.material)}(?![\w\[])"
        assert bool(failed and re.search(word, sentences[0])) == (result in failed)
        assert result not in failed or not re.search(word, passes)

    if leader := re.search(r"(\S+) is the strong(er|est)", text):
        best = max(results, key=lambda result: result.least_factor or 0)
        assert leader[1] == best.material and "ranked" not in text
        assert f"{best.material} is weak" not in text
    else:
        assert "turn the ranking" not in text
    most = max(result.dynamic_amplification or 0 for result in results)
    assert "matters little" not in text or most < 1.1
    assert ("Resonance matters in" in text) == (most >= 1.1)
    assert ("cavitates" in " ".join([text, *summary(results).warnings])) == any(
        result.cavitation and result.cavitation.cavitates for result in results
    )
    return text


def test_the_reference_says_which_is_stronger_and_lighter_and_what_could_turn_that():
    bronze, carbon = compared()
    text = said(bronze, carbon)
    assert f"NAB is the stronger, by {bronze.least_factor / carbon.least_factor - 1:.0%}" in text
    assert f"In CFRP the blade is {1 - 1600 / 7640:.0%} lighter than in NAB" in text
    assert f"(the whole propeller {1 - carbon.propeller_mass / bronze.propeller_mass:.0%})" in text
    assert f"deflects {carbon.max_deflection / bronze.max_deflection:.1f} times as far" in text
    most = re.search(r"Resonance matters little: it adds at most (\d+)% .* an assumed wake", text)
    assert 0 <= int(most[1]) - 100 * (bronze.dynamic_amplification - 1) < 1
    assert "CFRP is weak because all its fibres run one way" in text
    assert "CFRP, 40 MPa in transverse tension, which could turn the ranking" in text
    assert text.count("assumed strength") == 1 and not summary([bronze, carbon]).warnings


def test_the_order_of_the_materials_does_not_change_the_answer():
    assert summary(compared()).sentences[1:] == summary(compared()[::-1]).sentences[1:]


def test_an_assumed_strength_is_not_named_where_it_cannot_decide():
    strong = {"materials.strong": {"base": "NAB", "yield_strength": "2000 MPa"}}
    strong["materials.strong"]["tensile_strength"] = "3000 MPa"
    results = solved(["strong", "CFRP"], strong)
    assert results[1].factors[0].assumed_strengths
    assert "is the stronger, by a factor of" in said(*results)
    assert "assumed strength" not in " ".join([said(*results), *summary(results).warnings])
    near = requiring(results, f"least_factor >= {0.7 * results[1].least_factor}")
    assert "which could decide whether it passes" in said(*near)


def test_cross_plies_and_fabrics_are_not_said_to_run_one_way():
    results = solved(["CFRP[0/90]s", "woven-carbon", "CFRP[30]"])
    assert ["one way" in said(result) for result in results] == [False, False, True]
    assert "is weak" not in said(compared()[1]) and "the resin sets" in said(compared()[1])
    assert [result.material_description for result in results] == [
        "laminate of carbon fibre", "laminate of carbon fibre", "unidirectional carbon fibre",
    ]  # fmt: skip


def test_a_failure_comes_first_with_its_factor_and_place():
    weak, one = metals()["weak"], metals()["one"]
    said(one, weak)
    first, second, *_ = summary([one, weak]).sentences
    assert weak.least_factor < 1 < one.least_factor
    assert first == (
        f"FAILS: in weak the blade has a safety factor of only {figure(weak.least_factor)} under "
        f"the mean load, by yield at {weak.governing.place}."
    )
    assert second.startswith("In one the blade carries its steady load")
    assert not summary([one, weak]).warnings


def test_a_failure_that_no_figure_shows_is_told_too():
    one = metals()["one"]
    told = failure("divergence", "the blade would diverge at about 300 rpm. Make it stiffer")
    text = said(one.with_diagnostics([told]))
    assert text.startswith("FAILS") and "diverge at about 300 rpm" in text and "stiffer" not in text


def test_a_factor_within_its_uncertainty_of_one_is_not_said_to_pass():
    just = {"base": "NAB", "yield_strength": 1.03 * metals()["one"].max_von_mises}
    (result,) = solved(["just"], {"materials.just": just, "mesh.resolution": "coarse"})
    assert result.load_ranges.safety_factor[0] < 1 < result.least_factor
    assert "may fail" in said(result) and "carries" not in said(result)


def test_a_tie_gives_no_ranking():
    one, twin, weak = (metals()[name] for name in ("one", "twin", "weak"))
    assert 0 < twin.least_factor / one.least_factor - 1 < one.factors[0].error
    assert "one and twin are not ranked by strength" in said(one, twin)
    assert "twin and one are not ranked by strength" in said(twin, one)
    assert not re.search("stronger|lighter", said(one, twin))
    assert "weigh the same" in said(one, twin)
    assert "; weak is weaker" in said(one, twin, weak)
    assert "strong is the strongest, by 60%" in said(*metals().values())


def test_a_material_with_no_fatigue_factor_is_not_ranked_above_one_that_has_it():
    materials = {
        "tested": {"base": "NAB", "yield_strength": "400 MPa", "fatigue_strength": "20 MPa"},
        "untested": {"base": "NAB", "yield_strength": "300 MPa"},
        "soft": {"base": "NAB", "yield_strength": "30 MPa"},
    }
    tested, untested, soft = solved([*materials], WAKE | {"materials": materials})
    assert soft.least_factor < tested.least_factor < untested.least_factor
    assert "ranked by strength, since untested has no safety factor in fatigue" in said(
        tested, untested
    )
    assert "tested is the stronger" in said(tested, soft)
    (merged,) = (each for each in summary([untested, soft]).warnings if "fatigue factor" in each)
    assert "Give untested and soft a fatigue_strength" in merged


def test_a_factor_on_a_singularity_is_not_ranked_first():
    results = solved(["one", "strong"], {"materials": METALS, "propeller.fillet_radius": 0})
    assert results[1].factors[0].place.singular
    assert "cannot be ranked by strength" in said(*results)


def test_a_resonance_is_said_to_matter_with_its_speed_and_mode():
    def at(rpm):
        keys = {"modes.wet": True, "modes.count": 2, "wake.damping": 0.02, "operation.rpm": rpm}
        return solved(["NAB"], WAKE | keys)[0]

    crossing = next(c for c in at(900).resonance.crossings if (c.mode, c.order) == (1, 6))
    result = at(crossing.rpm)
    assert result.dynamic_amplification > 1.5
    assert (
        f"Resonance matters in NAB: in this wake, vibration adds "
        f"{result.dynamic_amplification - 1:.0%} to the alternating stress at "
        f"{result.resonance.response.worst_rpm:.0f} rpm, where wet mode 1 meets order 6."
    ) in said(result)


def test_resonance_is_not_ruled_out_by_a_wake_with_few_orders_or_by_dry_modes():
    few = {"modes.wet": True, "wake.harmonics": [{"order": 1, "axial": 0.2}]}
    assert "Resonance cannot be ruled out" in said(*solved(["NAB"], WAKE | few))
    assert "Resonance is not assessed" in said(metals()["one"])


def test_a_mode_near_a_named_order_stays_a_warning_though_it_adds_little():
    results = solved(
        ["CFRP"], {"modes.wet": True, "modes.count": 2, "resonance.orders": [4, 8, 12]}
    )
    assert "matters little" in said(*results) and "although a mode is near" in said(*results)
    assert any("of order 12" in each for each in summary(results).warnings)


def test_a_wake_is_said_to_be_carried_only_as_far_as_it_is_checked():
    assert "carries its loads, with fatigue not checked" in said(*solved(["NAB"], WAKE))
    bollard = WAKE | {"operation": {"rpm": 393, "advance_ratio": 0}}
    assert "carries its steady load;" in said(*solved(["NAB"], bollard))


def test_the_shortest_life_is_named_among_any_number_of_materials():
    results = solved(["13Cr4Ni", "CU4", "CU3", "16Cr5Ni"], {"load.occurrences": 1e9})
    shortest = min(results, key=lambda result: result.life.years)
    assert shortest.life.years < 25 and shortest.least_factor > 1
    assert f"life is only {years_text(shortest.life.years)}, in {shortest.material}" in said(
        *results
    )


def test_many_failures_are_told_by_their_kinds_with_their_figures_in_the_warnings():
    results = requiring([*metals().values(), compared()[0]], "least_factor >= 6")
    assert "each of one, twin, strong and NAB it does not meet the required lowest" in said(
        *results
    )
    assert "in weak the blade has a safety factor below 1" in said(*results)
    assert figure(results[0].least_factor) in " ".join(summary(results).warnings)


@cache
def cavitating(air_pressure):
    water = {"cavitation": {"shaft_depth": 1, "air_pressure": air_pressure}, "materials": METALS}
    return solved(["weak", "CFRP"], water)


def test_cavitation_is_told_with_its_place_and_only_if_it_occurs():
    _, carbon = cavitating(2e3)
    water = carbon.cavitation
    assert f"cavitates, worst on the {water.side} near {water.radius_ratio:.2f}R" in said(carbon)
    assert f"{water.area_share:.1%} of a side" in said(carbon)
    assert not any("cavitates" in each for each in summary([carbon]).warnings)
    assert "cavitat" not in said(*cavitating(1e6))


def test_what_finds_no_room_in_six_sentences_is_still_a_warning():
    found = summary(cavitating(2e3))
    assert "cavitates" not in said(*cavitating(2e3)) and len(found.sentences) == 6
    assert sum("cavitates" in each for each in found.warnings) == 1


def test_an_unmet_requirement_fails_in_words_beside_what_was_found():
    bronze, carbon = results = requiring(compared(), "max_deflection <= 8 mm", "least_factor >= 2")
    text = said(*results)
    assert text.startswith(
        "FAILS: in CFRP the blade does not meet the required deflection of at most 8 mm, with "
        f"{figure(1e3 * carbon.max_deflection)} mm. In NAB the blade meets both requirements."
    )
    rows = {row.label: row.cells for row in short_table(results)}
    assert rows["required: at least 2"] == [f"{figure(r.least_factor)}, met" for r in results]
    assert rows["Required: deflection at most 8 mm"][1].endswith("NOT MET")
    assert "required" not in rows and bronze.requirements[0].passed


def test_a_requirement_that_cannot_be_evaluated_is_neither_passed_nor_failed():
    text = said(*requiring(compared(), "life >= 25", "cavitation.suction_over_limit < 1"))
    assert "is not shown to meet the requirements: its fatigue life and cavitation suction" in text


def test_a_required_factor_within_the_loads_uncertainty_is_the_doubt():
    bronze = compared()[0]
    bound = round(0.96 * bronze.least_factor, 2)
    assert bronze.load_ranges.safety_factor[0] < bound
    text = said(*requiring([bronze], f"least_factor >= {bound}"))
    assert "meets the requirement, though that is in doubt" in text
    assert f"either side of the required {bound}" in text


def test_a_laminate_that_may_be_the_stronger_has_its_joint_as_the_doubt():
    weak, carbon = solved(
        ["one", "IM7[0/+-45/0]s"], {"materials": METALS, "mesh.resolution": "coarse"}
    )
    assert "the joint with the hub in IM7[0/+-45/0]s, which is not assessed" in said(weak, carbon)


def test_a_flexible_blade_that_leads_only_by_carrying_less_is_not_ranked():
    one, strong = metals()["one"], metals()["strong"]
    (bent,) = solved(["NAB"], {"load.flexible": True})
    light = strong.model_copy(update={"thrust": one.thrust / 2, "hydroelastic": bent.hydroelastic})
    assert "ranked by strength, since strong leads only by giving 50% less" in said(one, light)
    assert "Thrust, kN" in [row.label for row in short_table([one, light])]


@pytest.mark.parametrize(
    ("scale", "words"),
    [(2, "passes all 8 rule checks"), (0.6, "rule checks, the worst on")],
)
def test_rules_are_in_the_outcome_with_what_they_rest_on(scale, words):
    case = example("ice-class", ROUGH | {"propeller.thickness_scale": scale})
    bronze, carbon = propfea.compare(case, ["CU3", "CFRP[0/+-45/0]s"])
    assert words in said(bronze)
    assert scale < 1 or "recalled by a language model" in said(bronze)
    assert "elongation" in said(bronze, carbon)
