"""What all reports share, in a real browser: folds, print, scrolling, toolbars and a phone."""

import re
from itertools import combinations

import pytest
from support.browser import PHONE, printed, unfold
from support.cases import QUICK, example

import propfea
from propfea.report.page import Section, Table, chart, line, page
from propfea.report.quadrants import quadrants_report

FITS = "all => all.map(c => c.querySelector('.main-svg')?.clientWidth === c.clientWidth)"
BOXES = "all => all.map(each => each.getBoundingClientRect().toJSON())"
HEADINGS = [f"Heading{k}x" for k in range(20)]


@pytest.fixture(scope="module")
def ice_report(tmp_path_factory):
    """It has load cases, maps, detail rows and rule sheets."""
    case, folder = (
        example("ice-class", QUICK | {"mesh.resolution": -2}),
        tmp_path_factory.mktemp("i"),
    )
    propfea.save_results(case, propfea.compare(case), folder)
    return folder / "report.html"


@pytest.fixture(scope="module")
def plain_report(tmp_path_factory):
    curves = [line(f"Curve with a long name {k}", [0, 1], [k, 2 * k], k) for k in range(16)]
    charts = [chart("Crowded", "x", "y", curves), chart("Wide", "x", "y", curves[:3], wide=True)]
    wide = Table.of(["", *HEADINGS], [["Label", *(f"Cell{k}x" for k in range(20))]])
    sections = [
        Section("Answer", ["Filler."] * 8, charts=charts),
        Section("Evidence", ["Filler."] * 40, [wide], charts=charts, folded=True),
    ]
    path = tmp_path_factory.mktemp("plain") / "report.html"
    link = '<a href="#evidence">Why</a></h1>'
    path.write_text(page("Title", "", sections).replace("</h1>", link, 1), "utf-8")
    return path


def overlap(one, other):
    return all(
        min(one[far], other[far]) - max(one[near], other[near]) > 1
        for near, far in (("left", "right"), ("top", "bottom"))
    )


def test_a_link_opens_a_fold_and_its_charts_fill_their_places(plain_report, open_report):
    report = open_report(plain_report)
    table, charts = report.locator("#evidence table"), report.locator("#evidence .chart")
    for _ in range(2):  # the second click changes no address
        assert table.is_hidden()
        report.click("text=Why")
        assert table.is_visible() and charts.evaluate_all(FITS) == [True, True]
        report.click("#evidence summary")
    report.reload()
    assert table.is_visible() and charts.evaluate_all(FITS) == [True, True]


@pytest.mark.slow
def test_an_analysis_is_folded_on_screen_and_whole_on_paper(ice_report, open_report):
    report = open_report(ice_report)
    titles = report.locator("details:not([open]) h2").all_inner_texts()
    assert {"Load cases", "All figures", "Inputs", "Rule checks in CU3"} <= set(titles)
    assert not report.locator("section:has(> details) ~ section:not(:has(> details))").count()
    text, smallest = printed(report)
    assert smallest >= 9
    for words in *titles, "propeller.diameter", "Blade failure, Fex":
        assert words in text
    assert text.count("ice-5: factor") == 2 and "13Cr4Ni, Taylor" in text  # in legends
    assert report.locator("details:not([open]) h2").all_inner_texts() == titles


def test_the_shipped_ice_case_has_a_sheet_of_one_page_at_full_size(ice_report, open_report):
    sheets = open_report(ice_report.with_name("rules.html"))
    assert printed(sheets)[1] >= 9
    assert len(re.findall(rb"/Type\s*/Page\b", sheets.pdf(format="Letter"))) == 2


@pytest.mark.parametrize("screen", [{}, PHONE], ids=["desk", "phone"])
def test_paper_has_every_column_and_every_curve(plain_report, open_report, screen):
    report = open_report(plain_report, **screen)
    text, smallest = printed(report)
    assert smallest >= 9
    assert all(each in text and each.replace("Heading", "Cell") in text for each in HEADINGS)
    assert text.count("long name 15") == 2
    assert report.locator("table").count() == 1
    assert report.locator("#answer .chart").evaluate_all(FITS) == [True, True]


def test_the_wheel_and_a_swipe_over_a_chart_scroll_the_page(plain_report, open_report):
    report = open_report(plain_report, **PHONE)
    unfold(report)
    plot, touch = report.locator(".nsewdrag").first, report.context.new_cdp_session(report)

    def middle():
        plot.evaluate("plot => plot.scrollIntoView({block: 'center'})")
        box = plot.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, report.evaluate("scrollY")

    x, y, start = middle()
    report.mouse.move(x, y)
    report.mouse.wheel(0, 200)
    report.wait_for_function(f"() => scrollY > {start + 199}", timeout=30_000)

    x, y, start = middle()
    for step, kind in enumerate(["touchStart", *["touchMove"] * 6]):
        points = [{"x": x, "y": y - 25 * step}]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    report.wait_for_function(f"() => scrollY > {start + 100}", timeout=30_000)
    assert report.locator(".chart").first.evaluate("chart => chart.layout.yaxis.autorange")


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["ice", "campbell", "quadrants"])
def test_charts_are_clear_on_a_desk_and_a_phone(kind, request, tmp_path, open_report):
    if kind == "quadrants":
        points = propfea.four_quadrants(example("crash-stop"), [0, 100, 200, 300])
        (path := tmp_path / "page.html").write_text(quadrants_report("", points), "utf-8")
    elif kind == "ice":
        path = request.getfixturevalue("ice_report")
    else:
        path = request.getfixturevalue("results_folder") / "report.html"
    report = open_report(path)
    report.add_style_tag(content="#scene { display: none; }")  # which has its own tests
    unfold(report)
    for width in 1280, 390:
        report.set_viewport_size({"width": width, "height": 800})
        report.wait_for_function(
            f"() => ({FITS})([...document.querySelectorAll('.chart')]).every(Boolean)"
        )
        assert report.evaluate("document.documentElement.scrollWidth") == width
        figures = report.locator(".charts figure").all()
        assert figures
        for figure in figures:
            (bar,), (plot,), labels, others = (
                figure.locator(selector).evaluate_all(BOXES)
                for selector in (".modebar", ".nsewdrag", ".annotation-text", "figcaption, text")
            )
            assert bar["height"] and not any(overlap(bar, each) for each in [plot, *others])
            assert not any(overlap(one, other) for one, other in combinations(labels, 2))
            assert min(plot["width"], plot["height"]) > 180
