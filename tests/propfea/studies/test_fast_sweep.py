"""Studies on a reduced basis. The reference for every figure is a full run."""

import shutil

import numpy as np
import pandas as pd
import pytest
from support import claims
from support.browser import unfold
from support.cases import example, told

import propfea
from fea.reduced import basis
from propfea.analysis.requirements.limits import figure_named, limit_from
from propfea.presentation.study_tables import tally
from propfea.report.maps import maps
from propfea.studies import worker
from propfea.studies.goal import Goal
from propfea.studies.search import Search
from propfea.studies.table import figures_of, table_of
from propfea.studies.trials import REVISION, trial_of
from propfea.studies.variables import Variable

ROUGH = {"mesh.resolution": -2}
ANGLES = {name: {"from": -90, "to": 90} for name in "abc"}
VARY = {"material": ["CFRP[{a}/{b}/{c}]s", "NAB"]} | ANGLES
PLIES = {"skin": "CFRP[{a}/{b}/0]3", "core": "GFRP[{c}/0]", "ply_thickness": "1 mm"}
OF_STATICS = (
    *("max_deflection", "max_von_mises", "max_principal", "min_principal"),
    *("safety_factor", "body_safety_factor", "root_safety_factor"),
)


def layers(*each):
    return {"materials.own.layers": [{"material": name, "share": share} for name, share in each]}


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    folder, case = tmp_path_factory.mktemp("fast"), example("reference", ROUGH)
    return propfea.sweep(case, VARY, samples=24, out=folder, fast=True), folder


def on_basis(table):
    return table[table["solution"] == "reduced basis"]


def figures(result):
    """All that the stated error covers."""
    loads = [getattr(load, name) for load in (result, *result.load_cases) for name in OF_STATICS]
    spinning = np.array(result.resonance.campbell_frequencies)[-1, :6] if result.resonance else []
    return [*loads, *result.dry_frequencies, *result.wet_frequencies, *spinning]


def assert_honest(fast, full, stated, of_amplification):
    assert 0 < stated <= 0.01
    assert figures(fast) == pytest.approx(figures(full), rel=2 * stated)
    claims.agree("fast-figures", figures(fast), figures(full))
    claims.within("fast-over-stated", (np.divide(figures(fast), figures(full)) - 1) / stated)
    if full.dynamic_amplification:
        assert fast.dynamic_amplification == pytest.approx(
            full.dynamic_amplification, rel=2 * of_amplification
        )
        error = fast.dynamic_amplification / full.dynamic_amplification - 1
        claims.within("fast-amplification", error)
        claims.within("fast-over-stated", error / of_amplification)
    twist = np.degrees(stated * full.max_deflection / 0.5)  # over a chord of about 0.5 m
    assert fast.pitch_change == pytest.approx(full.pitch_change, abs=twist)
    for name in "blade_mass", "polar_inertia", "thrust", "spindle_torque":
        assert getattr(fast, name) == pytest.approx(getattr(full, name), rel=1e-9)
    assert fast.reactions.moment == pytest.approx(full.reactions.moment, rel=1e-5, abs=0.1)


def test_rows_are_within_twice_their_stated_error_of_a_run(swept):
    table, folder = swept
    assert len(on_basis(table)) == 21
    for _, row in on_basis(table).nlargest(4, "basis_error").iterrows():
        (fast,) = propfea.load_results(folder / "designs" / f"{row['design']}.json")
        assert fast.basis_error == pytest.approx(row["basis_error"])
        full = propfea.run(example("reference", ROUGH), row["material"])
        assert_honest(fast, full, row["basis_error"], row["basis_error_of_amplification"])
        assert fast.safety_factor == row["safety_factor"] and "reduced-basis" in told(fast)
        assert fast.governing.mode == full.governing.mode
        assert fast.wet_mode_names[:2] == full.wet_mode_names[:2]
        # A figure that a run gains must be given on the basis too, or be named in the manual.
        lacking = {name for name, value in full if value and not getattr(fast, name)}
        assert lacking == {"fields", "load_ranges"}


def test_a_design_in_full_says_why_and_alone_has_a_mesh_error(swept):
    table, _ = swept
    full = table[table["solution"] == "full"]
    assert list(full["basis_error"]) == [0] * 4 and full["error_estimate"].notna().all()
    assert on_basis(table)["error_estimate"].isna().all()
    assert "no plies" in full.set_index("material")["why_full"]["NAB"]
    assert "21 are solved on a reduced basis" in tally(table)
    assert "1 is solved in full, because the material has no plies" in tally(table)


def test_a_fast_sweep_resumes_and_a_plain_one_takes_only_its_full_rows(swept, tmp_path):
    table, folder = swept
    shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    case, steps = example("reference", ROUGH), []
    again = propfea.sweep(case, VARY, samples=24, out=tmp_path, fast=True, progress=steps.append)
    assert steps == ["0 of 25 designs to compute"]
    pd.testing.assert_frame_equal(again.drop(columns="why_full"), table.drop(columns="why_full"))
    names = ["NAB", on_basis(table)["material"].iloc[0]]
    plain = propfea.sweep(case, {"material": names}, out=tmp_path, workers=1, progress=steps.append)
    assert steps[1] == "1 of 2 designs to compute" and "solution" not in plain
    assert plain["safety_factor"][1] == pytest.approx(propfea.run(case, names[1]).safety_factor)
    few = propfea.sweep(case, {"material": names}, out=tmp_path, fast=True)
    assert few["why_full"][1] == "fewer than 8 lay-ups share the shape"


@pytest.mark.parametrize(
    ("name", "changes", "reason"),
    [
        ("reference", {"load.flexible": True}, "flexible"),
        ("reference", {"loads.slow": {"rpm": 300, "thrust": 4e4, "flexible": True}}, "flexible"),
        ("reference", {"loads.slow": {"rpm": 300, "occurrences": 100}}, "life"),
        ("reference", {"mesh.tolerance": 0.05}, "tolerance"),
        ("reference", {"modes.other_blades": True}, "other blades"),
        ("reference-wake", {"load.flexible": False}, "wake"),
        ("ice-class", {}, "ice class"),
    ],
)
def test_what_the_basis_does_not_cover_is_solved_in_full(name, changes, reason):
    trial = trial_of(example(name, changes), "CFRP[0/30]", {}).on_basis(None)
    assert not trial.fast and reason in trial.why_full


def solved(case, materials, count, speeds=None):
    """Random designs, in this process."""
    random, trials, outcomes = np.random.default_rng(0), [], []
    for k in range(count):
        values = dict(zip("abc", random.uniform(-90, 90, 3).round(1), strict=True))
        values |= {"operation.rpm": speeds[len(speeds) * k // count]} if speeds else {}
        trials.append(trial_of(case, materials[k % len(materials)], values).on_basis(None))
    worker._series.clear()
    while len(outcomes) < count:
        outcomes += worker.evaluate(trials[len(outcomes) :], REVISION)
    worker._series.clear()
    return list(zip(trials, outcomes, strict=True))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "changes", "materials", "speeds"),
    [
        ("reference", {}, ["GFRP[{a}/{b}]", "T300[{c}]"], [393, 420]),
        ("reference", layers(("CFRP[{a}/{b}]", 0.3), ("GFRP[{c}]", 0.7)), ["own"], None),
        ("reference", {"materials.own": PLIES}, ["own"], None),
        ("reference", {"hub.elastic": True, "modes.wet": False}, ["CFRP[{a}/{b}]"], None),
        ("crash-stop", {}, ["CFRP[{a}/{b}/{c}]"], None),
    ],
    ids=["densities and speeds", "layers", "real plies", "elastic hub", "load cases"],
)
def test_other_kinds_of_design_state_their_error_honestly(name, changes, materials, speeds):
    designs = solved(example(name, ROUGH | changes), materials, 10, speeds)
    assert [fast.mesh.solver for _, fast in designs[3:]] == ["reduced basis"] * 7
    for trial, fast in designs[-2:]:
        full = propfea.run(trial.case, trial.material)
        assert_honest(fast, full, fast.basis_error, fast.basis_error_of_amplification)


def test_a_design_that_a_full_basis_cannot_reach_is_solved_in_full(monkeypatch):
    monkeypatch.setattr(basis, "MOST_VECTORS", basis.PROBES + 12)
    case = example("reference", ROUGH | {"modes.wet": False, "modes.count": 2})
    trial, last = solved(case, ["CFRP[{a}/{b}]"], 4)[-1]
    assert last.mesh.solver != "reduced basis"
    assert last.safety_factor == pytest.approx(propfea.run(case, trial.material).safety_factor)


def test_a_search_on_figures_that_are_out_ends_on_an_exact_design_within_the_limit():
    """Exact: 4 t^2 = 2. The search is told of 1 % more strength than there is."""

    def strength(share):
        return lambda points: [np.array([p["p.t"], share * 4 * p["p.t"] ** 2]) for p in points]

    goal = Goal(figure_named("blade_mass"), False, (limit_from("safety_factor >= 2"),))
    search = Search(goal, [Variable("p.t", (), (0.3, 3.0))], strength(1.01))
    assert search.best(0, None).settings["p.t"] < 0.5**0.5
    best = search.confirmed(strength(1))
    assert 0.5**0.5 <= best.settings["p.t"] <= 1.005 * 0.5**0.5
    assert best.values[1] == 4 * best.settings["p.t"] ** 2


@pytest.mark.slow
def test_an_optimum_found_on_the_basis_is_a_full_runs(tmp_path):
    case = example("reference", ROUGH | {"optimize.evaluations": 30})
    vary = {"material": ["CFRP[{a}/{b}/0]s"], "a": ANGLES["a"], "b": ANGLES["b"]}
    limits = ["pitch_change <= -0.1 deg"]
    (optimum,) = propfea.optimize(case, vary, limits=limits, maximize="safety_factor", out=tmp_path)
    tried = pd.read_csv(tmp_path / "tried.csv")
    assert len(on_basis(tried)) > 0.6 * len(tried)
    assert tried.set_index("material")["solution"][optimum.material] == "full"
    alone = propfea.run(propfea.load_case(optimum.case_file))
    assert optimum.feasible and alone.pitch_change <= -0.1
    assert optimum.value == pytest.approx(alone.safety_factor)
    assert optimum.value > 0.98 * tried["safety_factor"][tried["pitch_change_deg"] < -0.101].max()


def test_a_map_shows_the_strongest_design_of_each_cell_in_all_its_figures():
    rows = [
        figures_of("")
        | {"material": "own", "status": "ok", "a": a, "b": b, "c": c}
        | {"least_factor": 9 - abs(c - a) + b, "pitch_change_deg": c, "dynamic_amplification": 1}
        for a in (0, 1, 2)
        for b in (0, 5)
        for c in (0, 1, 2)
    ]
    sections = list(maps(table_of("abc", rows), ""))
    assert [each.title[-7:] for each in sections] == ["a and b", "a and c", "b and c"]
    strength, pitch, _ = (chart.traces[0] for chart in sections[0].charts)
    assert (strength["x"], strength["y"]) == ([0, 1, 2], [0, 5])
    assert strength["z"] == [[9, 9, 9], [14, 14, 14]] and pitch["z"] == [[0, 1, 2]] * 2
    assert "a = 1, b = 5, c = 1" in pitch["text"][1][1]
    assert "highest safety factor" in sections[0].sentences[0]


@pytest.mark.slow
def test_the_report_draws_the_maps(swept, open_report):
    page = open_report(swept[1] / "report.html")
    unfold(page)
    assert page.locator(".heatmaplayer image").count() == 9
    assert "Maps over a and c, in CFRP" in page.locator("h2").all_inner_texts()
