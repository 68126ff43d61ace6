"""The report in a real browser, and the notebook's table."""

import io
import json

import numpy as np
import pytest
from PIL import Image
from support.cases import compared

import propfea

PLOT = "document.getElementById('propellers')"


def picture(page):
    return np.asarray(Image.open(io.BytesIO(page.locator("#propellers").screenshot())), int)[:450]


def test_the_report_draws_and_tells_what_results_json_does(results_folder, open_report):
    report = results_folder / "report.html"
    page, stored = open_report(report), json.loads((results_folder / "results.json").read_text())
    assert report.stat().st_size < 12e6
    assert page.inner_text("h1") == page.title() == "<script>x</script>"
    warnings, verdict = page.locator("section").all_inner_texts()[:2]
    assert warnings.startswith("Warnings")
    assert stored["results"][1]["warnings"][0] in warnings
    assert stored["verdict"][0] in verdict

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

    page.wait_for_selector("#printed[src]", state="attached")
    stress = picture(page)
    assert 0.1 < np.mean(np.ptp(stress[..., :3], axis=-1) > 30) < 0.6
    peaks = page.evaluate(
        f"{PLOT}.data.slice(0, 2).map(t => t.intensity.reduce((a, b) => a > b ? a : b))"
    )
    assert peaks == pytest.approx([r["max_von_mises_Pa"] / 1e6 for r in stored["results"]], 1e-4)
    assert page.evaluate(f"{PLOT}.layout.coloraxis.cmax") == pytest.approx(max(peaks), 1e-4)

    page.select_option("#quantity", "deflection_m")
    page.wait_for_function(f"() => {PLOT}.layout.coloraxis.cmax < 20")
    assert np.abs(picture(page) - stress).mean() > 3

    page.select_option("#quantity", "wet_mode_2")
    assert "torsion 1, 135 Hz" in page.inner_text("#captions")
    tip = f"{PLOT}.data[0].x.reduce((a, b) => a + b)"
    page.wait_for_function(f"before => {tip} !== before", arg=page.evaluate(tip))
    page.click("#play")

    count = page.evaluate(f"{PLOT}.data[0].x.length")
    page.uncheck("#all-blades")
    page.wait_for_function(f"() => {PLOT}.data[0].x.length === {count // 4}")


@pytest.mark.slow
def test_turning_one_propeller_turns_the_other(results_folder, open_report):
    page = open_report(results_folder / "report.html")
    page.wait_for_selector("#printed[src]", state="attached")
    page.locator("#propellers").scroll_into_view_if_needed()
    box = page.locator("#propellers").bounding_box()
    page.mouse.move(box["x"] + 200, box["y"] + 200)
    page.mouse.down()
    page.mouse.move(box["x"] + 350, box["y"] + 220, steps=4)
    page.wait_for_timeout(1000)
    page.mouse.up()
    page.wait_for_function(f"() => {PLOT}.layout.scene2.camera.eye.x < 1")
    first, second = (page.evaluate(f"{PLOT}.layout.{s}.camera.eye") for s in ("scene", "scene2"))
    assert first == pytest.approx(second)


def test_a_notebook_shows_the_table(results_folder):
    results = propfea.load_results(results_folder)
    assert "<th>NAB</th><th>CFRP</th>" in results._repr_html_()
    renamed = compared()[0].model_copy(update={"material": "<b>"})
    assert "&lt;b&gt;" in renamed._repr_html_()
    assert f"{renamed.blade_mass:.1f}" in renamed._repr_html_()
