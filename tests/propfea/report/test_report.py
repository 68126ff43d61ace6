"""The report in a real browser, and the notebook's table."""

import json

from support.browser import unfold
from support.cases import compared

import propfea


def test_the_report_draws_and_tells_what_results_json_does(results_folder, open_report):
    report = results_folder / "report.html"
    page, stored = open_report(report), json.loads((results_folder / "results.json").read_text())
    assert report.stat().st_size < 12e6
    assert page.inner_text("h1") == page.title() == "<script>x</script>"
    assert page.locator(".answer li").all_inner_texts() == stored["summary"]

    unfold(page)
    assert stored["results"][1]["warnings"][0] in page.inner_text("#all-warnings")
    assert all(text in page.inner_text("#sources-and-limits") for text in compared()[1].assumptions)
    for label, figure in {
        "Blade, kg": lambda r: r["blade_mass_kg"],
        "Deflection, mm": lambda r: 1e3 * r["max_deflection_m"],
        "Safety factor": lambda r: r["safety_factor"],
        "von Mises, MPa": lambda r: r["max_von_mises_Pa"] / 1e6,
        "Wet mode 1, Hz": lambda r: r["wet_frequencies_Hz"][0],
    }.items():
        cells = page.locator(f"tr:has(th:text-is('{label}'))").first.locator("td").all_inner_texts()
        assert [float(cell.split()[0]) for cell in cells] == [
            float(f"{figure(result):.3g}") for result in stored["results"]
        ]
    assert page.locator(".chart .scatterlayer").count() == page.locator(".chart").count() >= 5


def test_a_notebook_shows_the_table(results_folder):
    results = propfea.load_results(results_folder)
    assert "<th>NAB</th><th>CFRP</th>" in results._repr_html_()
    renamed = compared()[0].model_copy(update={"material": "<b>"})
    assert "&lt;b&gt;" in renamed._repr_html_()
    assert f"{renamed.blade_mass:.1f}" in renamed._repr_html_()
