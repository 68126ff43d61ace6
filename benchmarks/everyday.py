"""The commands and steps that a user waits for."""

import time
from collections.abc import Callable
from pathlib import Path

import propfea
from benchmarks.measuring import PROPFEA, measure, write_case
from hydro.lifting_surface import LiftingSurface
from propfea.analysis.prepared import PreparedCase
from propfea.api.examples import FOLDER
from propfea.case.shape import shape_of


def commands(folder: Path) -> None:
    print(f"--help: {measure(*PROPFEA, '--help', cwd=folder, repeats=5).seconds:.2f} s")
    for name, changes in ("", {}), (", dry modes only", {"modes.wet": False}):
        case = write_case(folder, changes)
        print(f"compare{name}: {measure(*PROPFEA, 'compare', case, cwd=folder, repeats=5)}")
    reference = propfea.load_case(FOLDER / "reference.toml")
    results = propfea.compare(reference)
    _timed(
        "writing its VTU files and report", lambda: propfea.save_results(reference, results, folder)
    )
    print(f"  report.html: {(folder / 'report.html').stat().st_size / 1e6:.1f} MB")
    for name, *command in (
        ("compare, flexible", "compare", write_case(folder, {"load.flexible": True})),
        ("compare, in a wake", "compare", FOLDER / "reference-wake.toml"),
        ("compare, a rudder", "compare", FOLDER / "rudder.toml"),
        ("design", "design", FOLDER / "design.toml"),
        ("verify", "verify"),
    ):
        print(f"{name}: {measure(*PROPFEA, *command, cwd=folder)}")
    blade = shape_of(reference).blade
    _timed("a steady lifting surface", lambda: LiftingSurface(blade, 5e6).solve(0.4))
    wake = propfea.load_case(FOLDER / "reference-wake.toml")
    _timed("the same in a wake, with its harmonics", lambda: _harmonics(wake))


def plies(folder: Path) -> None:
    """The reference blade holds about 200 plies of 0.5 mm at its root."""
    skin = {"skin": "CFRP[45/-45/0_2]4"}
    materials = {
        "plies-200": skin | {"ply_thickness": "0.5 mm"},
        "plies-800": skin | {"ply_thickness": "0.125 mm"},
        "foam-core": skin | {"ply_thickness": "0.5 mm", "core": "H200"},
    }
    case = write_case(folder, {"materials": materials})
    for name in "CFRP[45/-45/0_2]s", *materials:
        print(f"run, {name}: {measure(*PROPFEA, 'run', case, '-m', name, cwd=folder, repeats=3)}")
    print(f"plybook: {measure(*PROPFEA, 'plybook', case, '-m', 'plies-200', cwd=folder)}")


def sweep(folder: Path) -> None:
    case = write_case(folder, {})
    alone = measure(*PROPFEA, "run", case, "-m", "CFRP[0/+-45/0]s", cwd=folder, repeats=3)
    print(f"one lay-up by itself: {alone}")
    for count in 20, 100:
        flags = "-m", "CFRP[0/+-{a}/0]s", "--vary", f"a=1:89:{count}", "--out", count
        cost = measure(*PROPFEA, "sweep", case, *flags, cwd=folder)
        print(f"{count} lay-ups: {cost}; {alone.seconds * count / cost.seconds:.1f} times cheaper")


def _harmonics(case: propfea.Case) -> object:
    prepared = PreparedCase(case)
    subject = prepared.loft()
    return prepared.harmonics(subject, prepared.find_loads(subject)[0])


def _timed(name: str, step: Callable[[], object]) -> None:
    start = time.perf_counter()
    step()
    print(f"  {name}: {time.perf_counter() - start:.1f} s")
