"""What the pictures of plies, load cases and quadrants show, against the figures that they draw."""

import re

import numpy as np
import pytest
from support.cases import QUICK, example

import propfea
from propfea.analysis.setup.subjects import subject_of
from propfea.presentation.full_table import full_table
from propfea.report.governing import load_case_sections
from propfea.report.plies import ply_sections
from propfea.report.quadrants import quadrants_report
from propfea.report.rule_sheet import sheets_of

BUILT = {"skin": "CFRP[45/-45/0]", "ply_thickness": "3 mm"}


@pytest.fixture(scope="module")
def solved():
    loads = {"astern": {"rpm": -300, "advance_speed": 0}}
    case = example("reference", QUICK | {"materials.built": BUILT, "loads": loads})
    return subject_of(case).blade, propfea.run(case, "built")


def test_each_ply_is_plotted_once_in_the_colour_of_its_angle(solved):
    result = solved[1]
    (section,) = ply_sections([result])
    traces = [trace for trace in section.charts[0].traces if "legendgroup" in trace]
    drawn = [(trace["name"], number) for trace in traces for number in trace["x"]]
    assert sorted(drawn) == sorted((f"CFRP, {ply.angle:g}°", ply.number) for ply in result.plies)
    assert len({trace["marker"]["color"] for trace in traces}) == 3
    assert max(max(trace["y"]) for trace in traces) == pytest.approx(1 / result.safety_factor)
    assert section.tables[0].groups[""][0].label.endswith(result.governing.place.load_case)


def test_the_map_marks_where_each_load_is_nearest_to_failure(solved):
    blade, result = solved
    (section,) = load_case_sections(blade, [result])
    dots = [trace for trace in section.charts[0].traces if trace["mode"] == "markers"]
    for dot, load in zip(dots, result.load_cases, strict=True):
        place = load.governing.place
        assert dot["name"].startswith(load.load_case)
        assert dot["y"] == pytest.approx([place.radius_ratio * blade.length])
        assert np.sign(dot["x"][0]) == np.sign(place.chord_fraction - 0.5)


def test_each_table_marks_the_figures_of_a_sharp_clamp_and_no_others():
    sharp = {"propeller.fillet_radius": 0, "mesh.resolution": -2, "materials.built": BUILT}
    case = example("ice-class", QUICK | sharp)
    blade, result = subject_of(case).blade, propfea.run(case, "built")

    def marked(texts, places):
        singular = [place.singular for place in places]
        assert ["(singular)" in text for text in texts] == singular
        return set(singular)

    peaks = [load.peaks.von_mises for load in result.load_cases]
    weakest = [load.governing.place for load in result.load_cases]
    rows = [row for row in full_table([result])["Strength"] if row.label.startswith("Load ")]
    _, stresses, factors = zip(*(row.cells[0].split("; ") for row in rows), strict=True)
    assert marked(stresses, peaks) | marked(factors, weakest) == {True, False}

    (section,) = load_case_sections(blade, [result])
    marked([row.cells[-3] for row in section.tables[0].groups["In built"]], peaks)
    marked([row.cells[-1] for row in section.tables[0].groups["In built"]], weakest)
    marked([dot["name"] for dot in section.charts[0].traces if dot["mode"] == "markers"], weakest)

    (sheet,) = sheets_of("", blade, [result], "")
    assert True in marked([row[5] for row in sheet.loads], [x.place for x in result.ice.loads])

    ahead = propfea.run(case.changed({"ice": None}), "built")
    plies = sorted(ahead.plies, key=lambda ply: ply.safety_factor)[:6]
    listed = next(ply_sections([ahead])).tables[0].groups[""]
    assert True in marked([row.cells[1] for row in listed], [ply.place for ply in plies])


def test_the_quadrants_are_named_in_the_order_of_the_advance_angle():
    page = quadrants_report("", propfea.four_quadrants(example("crash-stop"), [0, 90]))
    assert re.findall(r"Ship (\w+),\S+shaft (\w+)", page) == [
        ("ahead", "ahead"),
        ("ahead", "astern"),
        ("astern", "astern"),
        ("astern", "ahead"),
    ]


def test_a_mould_page_marks_the_plies_to_dart_and_repeats_no_colour(tmp_path):
    built = {"skin": "CFRP[0/10/20/30/40/50/60/70/80]", "ply_thickness": "3 mm"}
    book = propfea.plybook(example("reference", {"materials.built": built}), "built", tmp_path)
    page = (tmp_path / "back.html").read_text("utf-8")
    past = [f"{row.shear:.0f}" for row in book.plies if row.side == "back" and row.shear > 30]
    assert past and re.findall(r"Shear (\d+)° at", page) == past
    assert len(set(re.findall(r'<rect [^>]*fill="([^"]+)"', page))) == 9
    assert "Enlarged" in page
