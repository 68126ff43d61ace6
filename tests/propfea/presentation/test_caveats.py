"""One warning serves all its materials, and each source or limit stands once."""

import pytest
from support.cases import compared

from propfea.diagnostics import failure, warning
from propfea.presentation.caveats import sources_and_limits, warning_lines, without_advice


def lines(**texts):
    """Of materials that each have these warnings, all of one code."""
    return warning_lines(
        [
            compared()[0]
            .model_copy(update={"material": name})
            .with_diagnostics(warning("resonance", text) for text in own)
            for name, own in texts.items()
        ]
    )


@pytest.mark.parametrize(
    ("texts", "merged"),
    [
        ({"A": ["it is near"], "B": ["it is near"]}, ["it is near"]),
        ({"A": ["it is near"], "B": ["it is near"], "C": []}, ["A, B: it is near"]),
        (
            {"A": ["it is 11%. Mend it"], "B": ["it is 12%. Mend it"], "C": ["it is 11%. Mend it"]},
            ["it is 11% (A, C) and 12% (B). Mend it"],
        ),
        ({"A": ["give A a key"], "B[0/90]": ["give B a key"]}, ["give A and B a key"]),
        (
            {"A": ["the back is near. Mend it"], "B": ["the face is near. Mend it"]},
            ["A: the back is near. B: the face is near. Mend it"],
        ),
        (
            {"A": ["all", "mode 1. Mend it", "mode 2. Mend it"], "B": ["all", "mode 3. Mend it"]},
            ["all", "A: mode 1; mode 2. B: mode 3. Mend it"],
        ),
    ],
)
def test_warnings_of_one_kind_make_one_line_that_keeps_every_figure(texts, merged):
    assert lines(**texts) == merged


@pytest.mark.parametrize(
    ("text", "fact"),
    [
        (
            "it is a mean load. Its peaks are higher: give a peak_factor",
            "it is a mean load. Its peaks are higher",
        ),
        ("it is 12%. Use a finer resolution, or --tolerance", "it is 12%"),
        ("it brakes the ship. If that is not meant, check the speed", "it brakes the ship"),
        (
            "it is computed. For Ka 4-70 that is 20 % high",
            "it is computed. For Ka 4-70 that is 20 % high",
        ),
    ],
)
def test_a_warning_without_its_advice_keeps_every_fact(text, fact):
    assert without_advice(text) == fact


def test_a_failure_of_the_last_material_comes_before_a_warning_of_the_first():
    bronze, carbon = compared()
    results = [
        bronze.with_diagnostics([warning("resonance", "near")]),
        carbon.with_diagnostics([failure("fails", "broken")]),
    ]
    assert warning_lines(results) == ["CFRP: broken", "NAB: near"]


def test_every_note_is_in_the_table_once_with_its_materials():
    bronze, carbon = compared()
    table = sources_and_limits([bronze, carbon])
    whose = {text: names for _, text, names in table}
    assert len(whose) == len(table)
    for text in {*bronze.assumptions, *carbon.assumptions}:
        owners = [each.material for each in (bronze, carbon) if text in each.assumptions]
        assert whose[text] == ("all" if owners[1:] else owners[0])
    assert any("the fatigue from it are not assessed" in text for text in whose)
