"""No command replaces a file of the user's own, and no stale result lingers."""

import shutil
from pathlib import Path

import pytest
from support.cases import compared, example
from support.cli import propfea as command
from support.cli import refusal

import propfea

ROUGH = {"mesh.resolution": -2, "modes.wet": False, "modes.count": 1}
SECTION = "section", "NACA0012", "--reynolds", "1e6"
STORED = Path(__file__).parents[2] / "promises" / "format-1"


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("words", "name"),
    [
        ("design design.toml --out .", "blade.csv"),
        ("design design.toml --out .", "case.toml"),
        ("run reference.toml --out .", "results.json"),
        ("compare reference.toml --out .", "CFRP.vtu"),
        ("inspect reference.toml --out .", "inspect.html"),
        ("sweep reference.toml --vary skew=10,20 --out .", "sweep.csv"),
        ("sweep reference.toml --vary skew=10,20 --out .", "report.html"),
        ("optimize reference.toml --limit safety_factor>3 --out .", "NAB/case.toml"),
        ("export reference.toml --to a.csv", "a-offsets.csv"),
        ("export reference.toml --to a.stl", "a.stl"),
        ("section NACA0012 --reynolds 1e6 --out .", "section.json"),
        ("section NACA0012 --reynolds 1e6 --redesign --lift 0.2 --sigma 1 --to a.dat", "a.dat"),
        (f"view {STORED / 'results'} --screenshot a.png", "a.png"),
        (f"paraview {STORED / 'results'} --to a.pvd --mode dry1", "a-03.vtu"),
    ],
)
def test_a_users_own_file_is_left_as_it_is(words, name, tmp_path):
    propfea.init("reference", tmp_path), propfea.init("design", tmp_path)
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    before = contents(tmp_path)
    line = refusal(*words.split(), cwd=tmp_path)
    assert f"{name} may be your own file" in line
    assert "--force" in line
    assert contents(tmp_path) == before


@pytest.mark.parametrize("name", ["a.csv", "a.dat", "a.inp"])
def test_an_export_is_replaced_until_it_is_edited(name, tmp_path):
    path, cases = (
        tmp_path / name,
        [example("reference", ROUGH | {"propeller.skew": s}) for s in (5, 9)],
    )
    propfea.export(cases[0], path)
    first = path.read_text()
    propfea.export(cases[1], path)
    assert path.read_text() != first
    path.write_text(edited := path.read_text().replace("1", "2", 1))
    with pytest.raises(propfea.InputError, match="has been edited"):
        propfea.export(cases[0], path)
    assert path.read_text() == edited
    propfea.export(cases[0], path, force=True)
    assert path.read_text() == first


def test_force_replaces_a_file_but_never_an_input_of_the_same_command(tmp_path):
    command("init", "dtmb4119", cwd=tmp_path)
    (tmp_path / "a.csv").write_text("mine")
    command("export", "dtmb4119.toml", "--to", "a.csv", "--force", cwd=tmp_path)
    assert (tmp_path / "a.csv").read_text().startswith("r/R")
    assert "is an input" in refusal(
        "export", "dtmb4119.toml", "--to", "dtmb4119.csv", "--force", cwd=tmp_path
    )
    assert "may be your own" in refusal(
        "export", propfea.init("reference", tmp_path)[0], "--to", "dtmb4119.csv", cwd=tmp_path
    )


def test_results_are_replaced_whichever_release_wrote_them_and_none_lingers(tmp_path):
    shutil.copytree(STORED / "results", tmp_path, dirs_exist_ok=True)
    bronze, carbon = compared()
    propfea.export_fields(bronze, tmp_path / "kept.vtu")
    (tmp_path / "notes.txt").write_text("mine")
    for results in [bronze, carbon], [carbon]:
        propfea.save_results(example(), results, tmp_path)
        own = {"results.json", "report.html", *(f"{each.material}.vtu" for each in results)}
        assert {path.name for path in tmp_path.iterdir()} == own | {"kept.vtu", "notes.txt"}


@pytest.mark.slow
def test_every_other_result_can_be_written_twice(tmp_path):
    for alpha, result in enumerate(compared()):
        propfea.export_fields(result, tmp_path / "a.pvd")
        propfea.inspect(example("reference", {"propeller.skew": 10 + alpha}), tmp_path)
        command(*SECTION, "-a", alpha, "--out", tmp_path)
        command("view", STORED / "results", "--screenshot", tmp_path / "a.png", *["--warp"][:alpha])
    assert not list(tmp_path.glob(".*"))


@pytest.mark.slow
def test_the_winner_of_a_material_that_is_left_out_goes_unless_it_was_edited(tmp_path):
    def optimize(*materials):
        changes = {"compare": materials, "optimize.evaluations": 10}
        propfea.optimize(
            example("reference", ROUGH | changes),
            limits=["safety_factor >= 1"],
            out=tmp_path,
            workers=1,
        )

    optimize("NAB", "CFRP", "GFRP")
    with (tmp_path / "GFRP" / "case.toml").open("a") as case:
        case.write("# my note\n")
    optimize("NAB")
    assert {path.name for path in tmp_path.iterdir() if path.is_dir()} == {"NAB", "GFRP", "designs"}
    with pytest.raises(propfea.InputError, match="has been edited"):
        optimize("GFRP")
    winner = propfea.load_case(tmp_path / "NAB" / "case.toml").changed({"compare": "CFRP"})
    winner = winner.changed({"optimize.evaluations": 10})
    propfea.optimize(winner, limits=["safety_factor >= 1"], out=tmp_path, workers=1)
    assert (tmp_path / "NAB" / "case.toml").exists()


def test_a_users_json_is_not_taken_for_results_by_its_first_keys(tmp_path):
    (tmp_path / "results.json").write_text('{\n "format": 1,\n "name": "trial"\n}')
    with pytest.raises(propfea.InputError, match="may be your own"):
        propfea.save_results(example(), compared(), tmp_path)
