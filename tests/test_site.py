"""The manual as a site, opened from its folder with no network."""

import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[1]

# What a reader types, and a place that must be among the first three pages found.
SEARCHES = {
    "left hand": "case-keys.html#propeller.hand",
    "left-handed": "case-keys.html#propeller.hand",
    "number of blades": "case-keys.html#propeller.blades",
    "skew angle": "case-keys.html#propeller.skew",
    "pitch ratio": "case-keys.html#propeller.pitch_ratio",
    "expanded area ratio": "case-keys.html#propeller.area_ratio",
    "thickness_scale": "case-keys.html#propeller.thickness_scale",
    "seawater density": "case-keys.html#water.density",
    "rpm": "case-keys.html#operation.rpm",
    "ice class": "rules.html#ice-class",
    "crash stop": "quadrants.html#crash-stop",
    "windmilling": "quadrants.html#four-quadrants",
    "CPP": "terms.html#cpp-variable-pitch",
    "Kort nozzle": "terms.html#kort-nozzle-shroud",
    "eigenfrequency": "terms.html#eigenfrequency-eigenmode-modal-analysis",
}
FOUND = """() => [...document.querySelectorAll(".md-search-result__item")].slice(0, 3)
    .flatMap((item) => [...item.querySelectorAll("a")].slice(0, 2))
    .map((link) => link.pathname.split("/").at(-1) + link.hash)"""

# The equations that have a symbol outside the text's column, or outside anything that clips them.
CUT = """() => [...document.querySelectorAll("math")].filter((math) =>
    [...math.querySelectorAll("mi, mn, mo, mtext")].some((symbol) => {
        const own = symbol.getBoundingClientRect();
        for (let outer = math; !outer.matches(".md-content"); outer = outer.parentElement) {
            const clips = outer.matches("article") || getComputedStyle(outer).overflow != "visible";
            const box = outer.getBoundingClientRect();
            const across = Math.max(box.left - own.left, own.right - box.right);
            const down = Math.max(box.top - own.top, own.bottom - box.bottom);
            if (clips && Math.max(across, down) > 0.5) return true;
        }
    })).map((math) => math.textContent)"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    build = sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", folder
    subprocess.run(build, cwd=ROOT, check=True)
    return folder


@pytest.mark.parametrize("width", [1280, 390])
def test_every_equation_is_drawn_whole(site, open_report, width):
    viewport = {"width": width, "height": 800}
    page = open_report(site / "theory.html", with_its_folder=True, viewport=viewport)
    written = (ROOT / "docs/theory.md").read_text("utf-8").splitlines().count("$$") // 2
    assert page.locator(".equation").count() == written > 20
    assert not {"$", "\\"} & set(page.locator("article").inner_text())
    for path in site.glob("*.html"):
        if "<math" in path.read_text("utf-8"):
            page.goto(path.as_uri())
            assert page.evaluate(CUT) == [], path.name


def test_a_search_finds_what_a_naval_architect_types(site, open_report):
    page = open_report(site / "install.html", with_its_folder=True)
    box = page.get_by_placeholder("Search")
    box.click()

    def found(typed):
        for text, sign in ("", "Type to start searching"), (typed, "matching document"):
            box.fill(text)
            box.press("End")  # the theme listens for keys
            page.get_by_text(sign).wait_for()
        page.locator(".md-search-result__item").first.wait_for()
        return page.evaluate(FOUND)

    assert [typed for typed, place in SEARCHES.items() if place not in found(typed)] == []
    found("left hand")
    page.get_by_text("hand in [propeller]").click()
    row = page.locator("tr:target")
    assert row.locator("td").first.inner_text() == "hand"
    assert 48 < row.bounding_box()["y"] < 800  # under the header, and on the screen
