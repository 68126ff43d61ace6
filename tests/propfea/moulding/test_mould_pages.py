"""A ply book's pages in a browser, against its DXF."""

import re
import shutil
import subprocess

import ezdxf
import numpy as np
import pytest
from support.cases import example

import propfea

PLIES = {
    "face": ["CFRP[30]", {"plies": "CFRP[-60]", "radii": [0.3, 0.6], "chord": [0.2, 0.7]}],
    "back": "CFRP[-45/0]",
    "core": "H100",
    "ply_thickness": "2 mm",
}

# Points on a drawn path, in pixels from the datum, with y upward.
DRAWN = """(path) => {
    const dot = path.closest(".drawing").querySelector("circle").getBoundingClientRect();
    return Array.from({ length: 1001 }, (_, k) => {
        const at = path.getPointAtLength(k / 1000 * path.getTotalLength())
            .matrixTransform(path.getScreenCTM());
        return [at.x - dot.x - dot.width / 2, dot.y + dot.height / 2 - at.y];
    });
}"""
SMALLEST_TEXT = """() => Math.min(...[...document.querySelectorAll("body *")]
    .filter((each) => each.checkVisibility())
    .filter((each) => [...each.childNodes].some((node) => node.data?.trim()))
    .map((each) => parseFloat(getComputedStyle(each).fontSize) * (each.getScreenCTM?.().a ?? 1)))"""
OVERFLOW = "document.documentElement.scrollWidth - innerWidth"


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    case = example("reference", {"materials.built": PLIES, "propeller.hand": "left"})
    propfea.plybook(case, "built", folder)
    return folder


def patterns(folder):
    """Each piece's outline in the DXF, in mm from its datum, by its name."""
    space = ezdxf.readfile(folder / "plies.dxf").modelspace()
    words = (text.dxf.text.split()[0] for text in space.query('TEXT[layer=="LABEL"]'))
    names = [word for word in words if re.fullmatch(r"[FB]\d+[a-z]*", word)]
    each = zip(names, space.query('*[layer=="CUT"]'), space.query("CIRCLE"), strict=True)
    return {name: np.array(cut.get_points("xy")) - dot.dxf.center.vec2 for name, cut, dot in each}


def test_each_ply_is_shown_large_as_the_dxf_has_it(book, open_report):
    page, cut = open_report(book / "face.html", with_its_folder=True), patterns(book)
    assert list(cut) == ["F1", "F2", "B1", "B2"]
    shown = page.locator("article:visible")
    assert shown.count() == 0
    ways = "#card-F1", "article:visible >> text=Next", "tbody a >> nth=0", "summary"
    for (name, outline), way in zip(cut.items(), ways, strict=True):
        if name == "B1":
            page.get_by_role("link", name="The back's mould").click()
        page.click(way)
        if way == "summary":
            page.get_by_role("link", name=name, exact=True).click()
        assert shown.locator("h2").inner_text().startswith(f"{name}:")
        assert not page.locator("main").is_visible()

        size, low = np.ptp(outline, axis=0), outline.min(axis=0)
        stated = re.findall(r"([\d.]+) mm (?:along|across|from)", shown.inner_text())
        assert list(map(float, stated)) == pytest.approx([*size, *-low], abs=0.501)
        assert shown.locator("text").all_text_contents()[:2] == [f"{n} mm" for n in stated[:2]]

        drawn = np.array(shown.locator("path.piece").evaluate(DRAWN))
        assert np.ptp(drawn, axis=0).max() > 300
        drawn *= size.max() / np.ptp(drawn, axis=0).max()
        gaps = np.linalg.norm(outline[:, None] - drawn, axis=-1).min(axis=1)
        assert gaps.max() < 0.01 * size.max()


def test_the_links_lead_to_every_other_file_of_the_book(book, open_report):
    files = {path.name for path in book.iterdir() if not path.name.startswith(".")}
    for name in "face.html", "back.html":
        page = open_report(book / name)
        links = page.locator("a[href]").evaluate_all("all => all.map(a => a.getAttribute('href'))")
        assert {link for link in links if link[0] != "#"} == files - {name}
        assert all(page.locator(link).count() == 1 for link in links if link[0] == "#")


@pytest.mark.parametrize(("media", "width"), [("screen", 390), ("print", 680)])
def test_the_book_and_a_ply_fit_a_phone_and_paper(book, open_report, media, width):
    page = open_report(book / "face.html", viewport={"width": width, "height": 800})
    page.emulate_media(media=media)
    for link in "#card-F2", None:
        assert page.evaluate(OVERFLOW) <= 0
        assert page.evaluate(SMALLEST_TEXT) >= 12
        if link:
            page.click(link)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_a_ply_that_is_shown_prints_alone_on_one_sheet(book, open_report, tmp_path, paper):
    def printed():
        page.pdf(path=tmp_path / "a.pdf", format=paper)
        return subprocess.check_output(["pdftotext", tmp_path / "a.pdf", "-"], encoding="utf-8")

    page = open_report(book / "back.html")
    assert "Placing each ply" in (whole := printed()) and "Laid" not in whole
    page.click("#card-B1")
    assert (one := printed()).count("\f") == 1
    assert "B1: CFRP -45°" in one and "B2" not in one
