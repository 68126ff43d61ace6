"""The report's 3D view in a real browser."""

import io
from functools import cache

import numpy as np
import pytest
from PIL import Image
from support.browser import LAPTOP
from support.cases import QUICK, compared, example

import propfea
from propfea.report.opening import Opening
from propfea.report.page import Section, Table, page
from propfea.report.scene import scene_of
from propfea.wording.phrases import figure

PLOTS = "[...document.querySelectorAll('#propellers .plot')]"
PHONE = {"viewport": {"width": 390, "height": 700}, "has_touch": True, "is_mobile": True}
COARSE = QUICK | {"mesh.resolution": -2, "modes.count": 1}
CASES = {
    "left": (
        "reference",
        {
            "propeller.hand": "left",
            "operation": {"rpm": 393, "advance_speed": "9.5 kn", "pitch_setting": 8},
            "loads.astern": {"rpm": -250, "advance_speed": 0, "pitch_setting": 0},
        },
    ),
    "elastic hub": ("reference", {"hub.elastic": True, "hub.material": "NAB"}),
    "rudder": ("rudder", {}),
}


@cache
def solved(name):
    shipped, changes = CASES[name]
    return propfea.compare(example(shipped, COARSE | changes), ["NAB", "CFRP"])


@pytest.fixture
def open_scene(open_report, tmp_path):
    """The view of some results, on a page that is long enough to scroll."""

    def opened(results, **options):
        opening = Opening("", [], Table([], {}), [], scene_of(results))
        text = page("A", "B", [Section("More", ["Text"] * 80)], opening=opening)
        (tmp_path / "a.html").write_text(text, encoding="utf-8")
        return settled(open_report(tmp_path / "a.html", **options))

    return opened


def settled(tab):
    tab.wait_for_selector("#scene[aria-busy=false]")
    for _ in range(3):
        tab.evaluate("new Promise(requestAnimationFrame)")
    return tab


def cameras(tab):
    """The eye, the centre and the zoom that WebGL has for each pane."""
    return np.array(
        settled(tab).evaluate(
            f"""{PLOTS}.map(plot => plot._fullLayout.scene2._scene.glplot)
                .map(gl => [...gl.camera.eye, ...gl.camera.center, gl.getAspectratio().x])"""
        )
    )


def moved_together(tab, before):
    now = cameras(tab)
    assert now[1] == pytest.approx(now[0], abs=1e-6)
    assert np.abs(now - before).max() > 0.1
    return now


def stage(tab, number=0):
    return tab.locator("#propellers .stage").nth(number)


def middle(locator):
    box = locator.bounding_box()
    return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])


def picture(locator):
    shot = locator.screenshot(style="#scene .peak { opacity: 0; }")
    return np.asarray(Image.open(io.BytesIO(shot)).convert("RGB"), int)


def coloured(image):
    return np.ptp(image, axis=-1) > 30


def drag(tab, start, way):
    tab.mouse.move(*start)
    tab.mouse.down()
    tab.mouse.move(*(start + way), steps=2)
    tab.mouse.up()


def swipe(tab, start, way):
    session = tab.context.new_cdp_session(tab)
    for k, kind in enumerate(["touchStart", *["touchMove"] * 4]):
        x, y = start + np.multiply(way, k / 4)
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def texts(tab, selector):
    return settled(tab).locator(f"#scene {selector}").all_inner_texts()


def drawn_peaks(tab):
    return settled(tab).evaluate(
        f"{PLOTS}.map(plot => plot.data[0].intensity.reduce((a, b) => Math.max(a, b)))"
    )


def marks_the_top_colour(tab, number):
    """The top of the scale is yellow, and all below nine tenths of it is greener or bluer."""
    box = stage(settled(tab), number).bounding_box()
    x, y = (middle(tab.locator(".peak").nth(number)) - [box["x"], box["y"]]).round().astype(int)
    red, green, blue = picture(stage(tab, number))[y - 2 : y + 3, x - 2 : x + 3].reshape(-1, 3).T
    return bool(((red > 0.85 * green) & (green > 130) & (blue < 90)).any())


@pytest.mark.slow
def test_the_report_draws_the_fields_and_the_modes(results_folder, open_report):
    assert (results_folder / "report.html").stat().st_size < 12e6
    tab = settled(open_report(results_folder / "report.html", **LAPTOP))
    peaks, stress = drawn_peaks(tab), picture(tab.locator("#propellers"))
    assert 0.1 < coloured(stress).mean() < 0.6
    assert peaks == pytest.approx([result.max_von_mises / 1e6 for result in compared()], 1e-4)
    tops = f"{PLOTS}.map(plot => plot.data[0].cmax)"
    assert tab.evaluate(tops) == pytest.approx([max(peaks)] * 2, 1e-4)
    assert texts(tab, "#scale .label") == ["von Mises stress, MPa, main load"]

    tab.select_option("#quantity", "deflection_m")
    assert max(settled(tab).evaluate(tops)) < 20
    assert np.abs(picture(tab.locator("#propellers")) - stress).mean() > 3

    count = tab.evaluate(f"{PLOTS}[0].data[0].x.length")
    tab.uncheck("#all-blades")
    assert settled(tab).evaluate(f"{PLOTS}[0].data[0].x.length") == count // 4
    tab.select_option("#quantity", "wet_mode_2")
    assert "torsion 1, 135 Hz" in tab.inner_text("#propellers")


def test_the_panes_keep_one_view_whatever_the_mouse_or_the_menus_do(open_scene):
    tab = open_scene(solved("left"))
    opening, first, second = cameras(tab), middle(stage(tab)), middle(stage(tab, 1))
    drag(tab, first, [60, 20])
    view = moved_together(tab, opening)
    drag(tab, second, [-40, 5 - second[1]])  # released above the plot
    view = moved_together(tab, view)
    tab.mouse.move(*first)
    assert cameras(tab) == pytest.approx(view)

    tab.keyboard.down("Control")
    tab.mouse.wheel(0, -100)
    tab.keyboard.up("Control")
    tab.wait_for_function(f"{PLOTS}[0].layout.scene2.aspectratio.x > {view[0, -1] + 0.1}")
    view = moved_together(tab, view)
    tab.click("#zoom-in")
    view = moved_together(tab, view)

    tab.select_option("#quantity", "deflection_m")
    tab.select_option("#load", "load astern")
    tab.uncheck("#all-blades")
    tab.locator(".caption select").first.select_option("CFRP")
    assert cameras(tab) == pytest.approx(view, abs=1e-6)

    tab.mouse.move(*first)
    tab.mouse.wheel(0, 200)
    tab.wait_for_function("scrollY > 100")
    assert cameras(tab) == pytest.approx(view, abs=1e-6)


def test_a_phone_shows_whole_propellers_that_a_finger_turns_or_scrolls_past(open_scene):
    tab = open_scene(solved("left"), **PHONE)
    assert tab.evaluate("document.documentElement.scrollWidth") == 390
    opening = cameras(tab)
    drawn = coloured(picture(stage(tab)))
    assert np.ptp(drawn.any(axis=0).nonzero()) > 280
    assert not (drawn[[0, -1]].any() or drawn[:, [0, -1]].any())

    swipe(tab, middle(stage(tab)), [80, 10])
    view, top = moved_together(tab, opening), tab.evaluate("scrollY")
    swipe(tab, middle(stage(tab)), [5, -160])
    tab.wait_for_function(f"scrollY > {top} + 50")
    assert cameras(tab) == pytest.approx(view, abs=1e-6)


def test_a_paused_mode_stays_paused_where_it_was(open_scene):
    tab = open_scene(solved("left")[:1])
    tab.select_option("#quantity", "dry_mode_1")
    pose = f"{PLOTS}[0].data[0].x.slice(0, 500).reduce((a, b) => a + b)"
    tab.wait_for_function(f"before => {pose} !== before", arg=tab.evaluate(pose))
    tab.click("#play")
    paused = tab.evaluate(pose)
    tab.uncheck("#all-blades")
    settled(tab).wait_for_timeout(300)
    assert (tab.inner_text("#play"), tab.evaluate(pose)) == ("Play", paused)
    tab.click("#play")
    tab.wait_for_function(f"before => {pose} !== before", arg=paused)


def test_each_load_is_shown_with_the_peak_that_the_result_gives(open_scene):
    results = solved("left")
    tab = open_scene(results)
    for load, responses in {
        "load astern": [result.load_cases[1] for result in results],
        "main load": [result.load_cases[0] for result in results],
        "worst of all loads": results,
    }.items():
        tab.select_option("#load", load)
        stresses = [each.max_von_mises / 1e6 for each in responses]
        assert drawn_peaks(tab) == pytest.approx(stresses, 1e-4)
        assert texts(tab, "#scale .label")[0].startswith(f"von Mises stress, MPa, {load}")
        for caption, stress, each in zip(
            texts(tab, ".caption div"), stresses, responses, strict=True
        ):
            assert caption.startswith(f"Peak {figure(stress)} MPa at {each.peaks.von_mises}")
    tab.select_option("#load", "load astern")
    tab.select_option("#quantity", "pressure_Pa")
    assert texts(tab, "#scale .label")[0].endswith("load astern, drawn at the main load's pitch")


@pytest.mark.parametrize(
    ("name", "back", "face", "axis", "sign"),
    [
        ("left", "Back, seen from ahead", "Face, seen from aft", 0, -1),
        ("rudder", "Starboard side (back)", "Port side (face)", 1, 1),
    ],
)
def test_the_view_opens_on_the_peak_and_names_the_side(open_scene, name, back, face, axis, sign):
    """By the conventions, a back looks forward (-x), or on a rudder to starboard (+y)."""
    result = solved(name)[0]
    tab, amount = open_scene([result]), f"{figure(result.max_von_mises / 1e6)} MPa"
    near, far, sign = {"back": (back, face, sign), "face": (face, back, -sign)}[
        result.peaks.von_mises.side
    ]
    assert sign * cameras(tab)[0, axis] > 2
    assert texts(tab, ":is(.peak, #side)") == [amount, near]
    assert marks_the_top_colour(tab, 0)
    tab.mouse.move(*middle(tab.locator(".peak")), steps=3)
    hovered = float(tab.locator("#scene .hovertext").text_content())
    assert 0.8 * result.max_von_mises < 1e6 * hovered < 1.01 * result.max_von_mises
    tab.click("#zoom-in")
    drag(tab, middle(stage(tab)), [10, 10])
    assert marks_the_top_colour(tab, 0)

    drag(tab, middle(stage(tab)), [314, 0])
    assert texts(tab, ":is(.peak, #side)") == [f"{amount} (hidden)", far]
    if not result.rudder:
        drag(tab, middle(stage(tab)), [-150, 0])
        assert texts(tab, "#side")[0].startswith("Face and back")

    tab.select_option("#quantity", "max_principal_Pa")
    tab.click("#reset-view")
    assert texts(tab, "#side") == [{"face": face, "back": back}[result.peaks.max_principal.side]]


def with_peak(result, where, stress):
    """As if the von Mises stress peaked at the first of these points."""
    fields = result.nodal_fields()
    values = fields["von_mises_Pa"].copy()
    values[where.argmax()] = stress
    arrays = dict(fields) | {"von_mises_Pa": values}
    changed = type(fields)(fields.points, fields.cells, arrays, fields.origins)
    return result.model_copy(update={"fields": changed})


def test_peaks_out_of_sight_say_so_and_the_highest_chooses_the_side(open_scene):
    result = solved("elastic hub")[0]
    s, x, depth = (
        result.fields[name] for name in ("chord_fraction", "radius_ratio", "thickness_fraction")
    )
    central = (abs(s - 0.5) < 0.2) & (abs(x - 0.7) < 0.1)
    peaks = [(central & (depth > 0.5) & (depth < 1), 300e6), (s < 0, 400e6)]
    peaks += [(central & (depth == 0), 500e6)]
    tab = open_scene([with_peak(result, *each) for each in peaks])
    assert texts(tab, ".peak") == ["300 MPa (inside)", "400 MPa (in the hub)", "500 MPa"]
    assert [text.split()[-1] for text in texts(tab, ".caption div")] == ["inside", "hub", "face"]
    assert texts(tab, "#side") == ["Face, seen from aft"]


@pytest.mark.parametrize("count", [1, 2, 3])
def test_the_figure_follows_its_container_and_fits_a_column(open_scene, count):
    tab = open_scene((solved("left") * 2)[:count])
    for width in 340, 620:
        tab.evaluate(f"document.querySelector('#scene').style.width = '{width}px'")
        canvas = settled(tab).locator(".gl-container canvas").last.bounding_box()
        assert canvas == pytest.approx(stage(tab, count - 1).bounding_box(), abs=1)
        whole = tab.locator("#scene").bounding_box()
        assert canvas["x"] + canvas["width"] == pytest.approx(whole["x"] + width, abs=1)
    assert whole["height"] <= 620


def test_paper_gets_a_copy_of_the_view(open_scene):
    tab = open_scene(solved("rudder"))
    tab.evaluate("dispatchEvent(new Event('beforeprint'))")
    tab.emulate_media(media="print")
    assert not tab.locator("#propellers .plot").first.is_visible()
    assert 0.1 < coloured(picture(tab.locator("#propellers"))).mean() < 0.6
    sizes = tab.locator("#scene *:visible").evaluate_all(
        "all => all.map(each => parseFloat(getComputedStyle(each).fontSize))"
    )
    assert min(sizes) >= 12
