"""A sweep's table of designs, in a real browser."""

import numpy as np
import pytest
from support.browser import PHONE, printed
from support.cases import example

from propfea.report.study import sweep_report
from propfea.studies.table import figures_of, table_of

COMMON = "the wake is assumed; give one"


def design(material, angle, mass, factor, *warnings):
    return figures_of("") | {
        "material": material,
        "angle": angle,
        "status": "ok",
        "error": "",
        "blade_mass_kg": mass,
        "least_factor": factor,
        "warnings": "; ".join([*warnings[:1], COMMON, *warnings[1:]]),
    }


def written(rows, folder):
    table = table_of(["angle"], rows)
    table.attrs["warnings"] = [COMMON]
    (folder / "report.html").write_text(sweep_report(example("sweep"), table), "utf-8")
    return folder / "report.html"


@pytest.fixture(scope="module")
def five(tmp_path_factory):
    """The third and the fourth are beaten, and the masses of the first and the third look alike."""
    rows = [
        design("NAB", 5, 100.1, 6.0),
        design("CFRP", -45, 9.5, 2.0, "it flutters", "it <b>bends</b>"),
        design("NAB", -5, 100.4, 5.0),
        design("CFRP", 100, 20.0, 1.5, "it cavitates"),
        figures_of("the mesh is tangled") | {"material": "GFRP", "angle": 30},
    ]
    return written(rows, tmp_path_factory.mktemp("five"))


def listed(page, rows="tr:not(.note)"):
    return [int(n) for n in page.locator(f".listing tbody {rows} td:first-child").all_inner_texts()]


def test_the_table_starts_with_the_front_and_sorts_by_value(five, open_report):
    page = open_report(five)
    assert page.locator("h2").first.inner_text() == "The designs"
    assert listed(page) == [2, 1, 4, 3, 5]
    for heading, rising, falling in (
        ("Blade mass", [2, 4, 1, 3, 5], [3, 1, 4, 2, 5]),
        ("angle", [2, 3, 1, 5, 4], [4, 5, 1, 3, 2]),
        ("Material", [2, 4, 5, 1, 3], [1, 3, 5, 2, 4]),
        ("No.", [1, 2, 3, 4, 5], [5, 4, 3, 2, 1]),
    ):
        for expected in rising, falling:
            page.click(f".listing th button:has-text('{heading}')")
            assert listed(page) == expected


def test_warnings_are_marked_and_shown_and_the_filters_combine(five, open_report):
    page = open_report(five, **PHONE)
    notes = page.locator(".note:visible")
    assert listed(page, ".warned") == [2, 4] and listed(page, ".failed") == [5]
    assert page.inner_text("body").count(COMMON) == 1 and not notes.count()
    page.locator(".warned button").first.click()
    assert notes.all_inner_texts() == ["it flutters; it <b>bends</b>"]
    page.check("[name=notes]")
    assert notes.all_inner_texts()[1:] == ["it cavitates", "the mesh is tangled"]
    assert page.evaluate("document.documentElement.scrollWidth") == 390

    page.fill("[name=words]", "cfrp CAVIT")
    assert listed(page) == [4]
    assert page.inner_text("output") == "Showing 1 of 1 that match the filter, out of 5."
    page.fill("[name=words]", "")
    for label, expected in ("With no result", [5]), ("Without warnings of their own", [1, 3]):
        page.select_option("[name=states]", label=label)
        assert listed(page) == expected
    page.check("[name=front]")
    assert listed(page) == [1]


def test_paper_has_the_warnings_of_each_design(five, open_report):
    text, smallest = printed(open_report(five))
    assert smallest >= 9
    assert [text.count(each) for each in (COMMON, "it cavitates", "is tangled")] == [1, 1, 1]


@pytest.mark.slow
def test_ten_thousand_designs_are_all_there_in_a_small_page(five, tmp_path, open_report):
    values = np.random.default_rng(0).uniform(1, 90, (10_000, 3))
    rows = [
        design("NAB", *row, f"mode 1 is at {row[0]:.1f} Hz" + ", too low" * 20) for row in values
    ]
    path = written(rows, tmp_path)
    assert path.stat().st_size - five.stat().st_size < 2e6
    page = open_report(path)
    assert page.inner_text("output") == "Showing 20 of 10000."
    page.click(".listing th button:has-text('Lowest safety factor')")
    page.click("text=Show more")
    assert listed(page) == (values[:, 2].argsort()[:120] + 1).tolist()


def test_a_sweep_in_which_every_design_failed_gives_the_reasons(tmp_path):
    rows = [figures_of("it is tangled") | {"material": "CFRP", "angle": a} for a in (0, 30)]
    assert "it is tangled" in written(rows, tmp_path).read_text("utf-8")
