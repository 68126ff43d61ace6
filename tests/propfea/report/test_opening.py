"""The report's first screen, in a real browser."""

import pytest
from support.browser import LAPTOP, PHONE
from support.cases import compared, example

import propfea
from propfea.analysis.requirements.judging import judged
from propfea.diagnostics import warning


@pytest.fixture(scope="module")
def crowded(tmp_path_factory):
    """Three materials, with requirements, a failure, and a warning that ends in advice."""
    case = example("reference", {"require.limits": ["least_factor >= 4", "max_deflection < 20 mm"]})
    bronze, carbon = compared()
    advice = warning("tolerance-not-met", "the tolerance is not met. Use --tolerance")
    third = carbon.model_copy(update={"material": "CFRP[0/+-45/0]s"}).with_diagnostics([advice])
    folder = tmp_path_factory.mktemp("crowded")
    propfea.save_results(case, [judged(each, case) for each in (bronze, carbon, third)], folder)
    return folder


def assert_on_first_screen(page):
    for part in ".answer ul", ".answer table", "#propellers", ".cautions":
        box = page.locator(part).bounding_box()
        assert box["height"] > 15 and box["y"] + box["height"] <= 800, part
        assert box["x"] >= 0 and box["x"] + box["width"] <= 1280, part


def test_the_first_screen_has_the_summary_the_short_table_and_the_picture(
    results_folder, open_report
):
    page = open_report(results_folder / "report.html", **LAPTOP)
    page.wait_for_selector("#scene[aria-busy=false]")
    assert_on_first_screen(page)
    words = "nickel-aluminium bronze (NAB); unidirectional carbon fibre (CFRP)"
    assert words in page.inner_text(".answer")
    assert not page.locator("li.fails, details[open]").count()

    page.click(".cautions a")
    assert page.locator("#sources-and-limits table").is_visible()


def test_a_failure_leads_and_looks_like_one_and_no_advice_is_given(crowded, open_report):
    page = open_report(crowded / "report.html", **LAPTOP)
    page.wait_for_selector("#scene[aria-busy=false]")
    assert_on_first_screen(page)
    first, second = (page.locator(".answer li").nth(k) for k in range(2))
    assert first.inner_text().startswith("FAILS")
    colour = "each => getComputedStyle(each).backgroundColor"
    assert first.evaluate(colour) != second.evaluate(colour)
    assert "the tolerance is not met" in page.inner_text("#summary")
    assert "--" not in page.inner_text("#summary")
    assert "--tolerance" in page.text_content("#all-warnings")


def test_on_a_phone_the_warnings_follow_the_table_and_the_picture_has_the_whole_width(
    crowded, open_report
):
    page = open_report(crowded / "report.html", **PHONE)
    answer, cautions, scene = (
        page.locator(part).bounding_box() for part in (".answer", ".cautions", "#scene")
    )
    assert answer["y"] < cautions["y"] < scene["y"] and scene["width"] > 350
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
