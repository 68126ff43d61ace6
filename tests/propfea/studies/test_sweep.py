"""Sweeps. The reference for every row is a separate run."""

import json
import shutil

import numpy as np
import pandas as pd
import pytest
from support.cases import PRESSURE, QUICK, example
from support.cli import propfea as command
from support.cli import refusal

import propfea
from materials.layup import Layering
from propfea.analysis.prepared import PreparedCase
from propfea.api.examples import FOLDER
from propfea.presentation.study_tables import tally
from propfea.studies.placeholders import filled
from propfea.studies.table import figures_of, table_of
from propfea.studies.trials import trial_of
from propfea.studies.variables import space_of
from propfea.writers.tables import write_table

ROUGH = {"mesh.resolution": -2}
VARY = {
    "material": ["NAB", "CFRP[0/+-{a}]s"],
    "a": [20, 45],
    "rpm": [400, "7 rev/s"],
    "thickness_scale": [1.0, 9.0],
}


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sweep")
    return propfea.sweep(example("reference", ROUGH), VARY, out=folder, workers=1), folder


def stored(folder):
    return {path.name: path.stat().st_mtime_ns for path in (folder / "designs").glob("*.json")}


def test_a_row_equals_a_separate_run(swept):
    table, _ = swept
    good = table[table["status"] == "ok"]
    assert len(good) == 6
    for _, row in good.iloc[[0, -1]].iterrows():
        case = example("reference", ROUGH | {"operation.rpm": row["operation.rpm"]})
        alone = propfea.run(case, row["material"])
        assert [
            *row[["blade_mass_kg", "safety_factor", "max_deflection_m", "thrust_N"]],
            *row[["wet_frequency_1_Hz", "dry_frequency_6_Hz", "resonance_margin"]],
        ] == pytest.approx(
            [
                *(alone.blade_mass, alone.safety_factor, alone.max_deflection, alone.thrust),
                *(alone.wet_frequencies[0], alone.dry_frequencies[5]),
                abs(alone.resonance.nearest.margin),
            ],
            rel=1e-6,
        )


def test_a_design_that_fails_is_a_row_with_its_reason(swept):
    table, folder = swept
    failed = table[table["status"] == "failed"]
    assert len(failed) == 6 and not failed["pareto"].any()
    assert all("thickness_scale = 9 is out of range" in reason for reason in failed["error"])
    assert list(pd.read_csv(folder / "sweep.csv")) == list(table)


def test_a_rerun_computes_only_what_is_new_or_damaged(swept, tmp_path):
    table, folder = swept
    shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    damaged = tmp_path / "designs" / f"{table['design'][0]}.json"
    damaged.write_text(damaged.read_text()[:500])
    before = stored(tmp_path)
    case = example("reference", ROUGH | {"name": "another name"})
    again = propfea.sweep(case, VARY | {"a": [20, 45, 60], "rpm": [400]}, out=tmp_path, workers=1)
    after = stored(tmp_path)
    assert len({name for name in after if after[name] != before.get(name)} - {damaged.name}) == 1
    assert again["safety_factor"][0] == pytest.approx(table["safety_factor"][0])
    assert propfea.load_results(damaged)[0].material == "NAB"


def test_the_report_draws_the_front_and_the_trends(swept, open_report):
    page = open_report(swept[1] / "report.html")
    page.wait_for_selector(".chart .main-svg")
    titles = page.locator("h2").all_inner_texts()
    assert {"Trade-offs", "Trends with a", "Trends with operation.rpm"} <= set(titles)
    assert titles[0] == "The designs"
    page.check("[name=notes]")
    assert page.locator(".note:visible", has_text="= 9 is out of range").count() == 6
    warned = swept[0]["warnings"] != "; ".join(swept[0].attrs["warnings"])
    assert page.locator("tr.warned").count() == (warned & swept[0]["status"].eq("ok")).sum() > 0


def test_a_fingerprint_follows_what_the_result_depends_on(tmp_path):
    def fingerprint(changes=None, material="own", name="dtmb4119"):
        own = {"materials.own.base": "NAB", "materials.other.base": "CFRP"}
        return trial_of(example(name, own | (changes or {})), material, {}).fingerprint

    edited = tmp_path / "dtmb4119.csv"
    edited.write_text((FOLDER / edited.name).read_text().replace("0.46220", "0.46230"))
    shutil.copy(FOLDER / "dtmb4119.toml", tmp_path)
    for idle in {"name": "x"}, {"materials.other.density": 1700}, {"modes.count": 6}:
        assert fingerprint(idle) == fingerprint()
    for active in {"materials.own.density": 7000}, {"water.density": 1000}, {"hub.bore": 0.02}:
        assert fingerprint(active) != fingerprint()
    assert fingerprint(name=str(tmp_path / "dtmb4119")) != fingerprint()


def test_an_edited_open_water_table_makes_another_design_with_other_loads(tmp_path):
    def trial(thrust):
        rows = f"J,KT,10KQ\n0.5,0.285,0.477\n0.7,0.2,0.36\n0.833,{thrust},0.28\n0.9,0.12,0.239\n"
        (tmp_path / "tank.csv").write_text(rows)
        case = example("dtmb4119", {"propeller.open_water": tmp_path / "tank.csv"})
        return trial_of(case, "NAB", {})

    first, same, edited = map(trial, (0.146, 0.146, 0.15))
    assert first.fingerprint == same.fingerprint != edited.fingerprint
    assert first.family == same.family != edited.family  # a basis keeps its family's loads


def test_meshes_and_loads_are_made_once():
    first = PreparedCase(example("reference", ROUGH))
    denser = PreparedCase(first.case.changed({"materials.NAB.density": 8000}), first)
    slower = PreparedCase(first.case.changed({"operation.rpm": 400}), first)
    thinner = PreparedCase(first.case.changed({"propeller.thickness_scale": 0.9}), first)
    meshes, loads, water = [], [], []
    for each in first, denser, slower, thinner:
        meshes.append(each.mesh(blade := each.loft(), -2, Layering()))
        loads.append(each.load(meshes[-1], each.find_loads(blade)))
        water.append(each.immerse(blade, meshes[-1], -2))
    assert [mesh is meshes[0] for mesh in meshes] == [True, True, True, False]
    assert [load is loads[0] for load in loads] == [True, True, False, False]
    assert water[0] and water[2] is water[0]


@pytest.mark.slow
def test_a_latin_hypercube_has_one_sample_in_each_band(tmp_path):
    case = propfea.init("reference", tmp_path)[0]
    case.write_text(case.read_text() + "[modes]\nwet = false\n")
    flags = "--vary", "rpm=400:450", "--vary", "a=0:50", "-m", "CFRP[0/{a}]", "--samples", 5
    done = command("sweep", case, *flags, "--resolution=-2", "--json", "--workers=1", cwd=tmp_path)
    rows = json.loads(done.stdout)["designs"]
    assert sorted((row["operation.rpm"] - 400) // 10 for row in rows) == [0, 1, 2, 3, 4]
    assert sorted(row["a"] // 10 for row in rows) == [0, 1, 2, 3, 4]
    logged = [line for line in done.stderr.splitlines() if line.startswith("progress")]
    assert logged == ["progress: 5 of 5 designs to compute", "progress: 5 of 5 designs done"]
    assert (tmp_path / "reference-sweep" / "sweep.csv").exists()


def test_a_rudders_sweep_has_its_loads_and_one_unit_serves_a_whole_range(tmp_path):
    flags = "--vary", "speed=10:20 kn:2", "-m", "NAB", "--resolution=-2", "--workers=1", "--json"
    slow, fast = json.loads(command("sweep", FOLDER / "rudder.toml", *flags, cwd=tmp_path).stdout)[
        "designs"
    ]
    assert slow["rudder.speed"] == pytest.approx(10 * 1852 / 3600, rel=1e-5)
    assert fast["stock_torque_Nm"] == pytest.approx(4 * slow["stock_torque_Nm"], rel=1e-4)


def test_other_materials_leave_the_files_angles_idle(tmp_path):
    flags = "-m", "NAB", "--samples", 1, "--resolution=-2", "--json"
    (row,) = json.loads(command("sweep", FOLDER / "sweep.toml", *flags, cwd=tmp_path).stdout)[
        "designs"
    ]
    assert row["status"] == "ok" and "angle" not in row


def test_a_range_of_a_count_takes_each_whole_number():
    ranges = {"blades": {"from": 3, "to": 6}, "skew": {"from": 0, "to": 2}}
    blades, skew = space_of(example(), "sweep", ranges).variables
    assert (blades.values, skew.values) == ((3, 4, 5, 6), (0, 0.5, 1, 1.5, 2))


def test_a_blank_in_a_layer_is_filled():
    def sandwich(skin):
        layers = [{"material": "skin", "share": 0.3}, {"material": "GFRP", "share": 0.7}]
        return example(
            "reference", {"materials": {"skin": {"base": skin}, "two": {"layers": layers}}}
        )

    case = sandwich("CFRP[+-{a}]")
    space = space_of(case, "sweep", {"material": ["two", "NAB"], "a": [30]})
    assert space.materials == {"two": {"a"}, "NAB": set()}
    typed = trial_of(sandwich("CFRP[+-30]"), "two", {})
    assert trial_of(case, "two", {"a": 30}).fingerprint == typed.fingerprint
    assert trial_of(case, "NAB", {}).fingerprint == trial_of(example(), "NAB", {}).fingerprint


def test_the_front_holds_the_designs_that_nothing_beats(tmp_path):
    aims = [(10, 2, 5, 1.5), (20, 3, 5, 1.5), (20, 2, 5, 1.6), (10, None, 5, 1.5), (30, 0.9, 5, 1)]
    names = "blade_mass_kg", "least_factor", "max_deflection_m", "dynamic_amplification"
    rows = [
        figures_of("") | {"material": "=1+1", "status": "ok"} | dict(zip(names, aim, strict=True))
        for aim in aims
    ]
    table = table_of([], rows)
    assert list(table["pareto"]) == [True, True, False, False, True]
    assert "In 1 the blade fails" in tally(table)
    write_table(table, tmp_path / "table.csv")
    assert pd.read_csv(tmp_path / "table.csv")["material"][0] == "'=1+1"


def test_a_sign_before_a_blank_takes_any_angle():
    assert (
        filled("CFRP[{a}/-{a}/+-{a}/±{b}]s", {"a": -15.5, "b": 0}) == "CFRP[-15.5/15.5/+-15.5/±0]s"
    )


@pytest.mark.parametrize(
    ("vary", "cause"),
    [
        (None, "sweep.vary is missing"),
        ({"propeller.skw": [0, 10]}, "Did you mean skew"),
        ({"thicknes_scale": [1]}, "Did you mean propeller.thickness_scale"),
        ({"material": ["CFRP[{a}]"]}, "no angles for {a}"),
        ({"b": [10, 20]}, "no material has {b}"),
        ({"material": ["brnze"]}, "not a known material"),
        ({"material": ["CFRP[{a}]"], "a": [200]}, "not a ply angle"),
        ({"rpm": []}, "no list of values"),
        ({"rpm": [np.nan]}, "no list of values"),
        ({"rpm": [300], "operation.rpm": [350]}, "varied twice"),
        ({"rpm": {"from": 300}}, "not a range"),
        ({"rpm": {"from": 300, "to": 300}}, "empty range"),
        ({"rpm": {"from": "300 rpm", "to": "3 m"}}, "not a shaft speed"),
        ({"rpm": {"from": 5, "to": "7 rev/s"}}, "unit at one end only"),
        ({"rpm": {"from": 300, "to": 400, "steps": 1}}, "whole number of steps"),
        ({"hand": {"from": "left", "to": "right"}}, "List its values"),
        ({"rpm": range(100, 400), "skew": range(40)}, "24,000 designs"),
    ],
)
def test_a_sweep_that_cannot_start_says_why(vary, cause):
    with pytest.raises(propfea.InputError, match=cause):
        propfea.sweep(example("reference", QUICK | PRESSURE), vary)


def test_flags_that_cannot_be_read_are_refused(tmp_path):
    case = FOLDER / "reference.toml"
    assert "has no values" in refusal("sweep", case, "--vary", "rpm", cwd=tmp_path)
    assert "not a range" in refusal("sweep", case, "--vary", "rpm=1:2:3:4", cwd=tmp_path)
    assert "on some values" in refusal("sweep", case, "--vary", "rpm=7 rps,400", cwd=tmp_path)
    assert not list(tmp_path.iterdir())
