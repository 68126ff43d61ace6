"""What further load cases cost, beside one."""

from pathlib import Path
from typing import Any

from benchmarks.measuring import PROPFEA, measure, write_case
from propfea.api.examples import FOLDER

_QUADRANTS: dict[str, Any] = {
    "bollard": {"rpm": 350, "advance_speed": 0},
    "free": {"advance_speed": 5},
    "windmilling": {"rpm": 150, "advance_speed": 6},
    "locked": {"rpm": 0, "advance_speed": 6},
    "reversing": {"rpm": -200, "advance_speed": 4},
    "bollard_astern": {"rpm": -300, "advance_speed": 0},
    "astern": {"rpm": -300, "advance_speed": -2},
    "going_ahead_again": {"rpm": 250, "advance_speed": -2},
    "overspeed": {"rpm": 430},
}
_STOP = {"stop": {"kind": "crash-stop", "ship_speed": 6, "astern_rpm": 250}}
_SETTINGS = {f"pitch{k}": {"pitch_setting": k} for k in (4, 2, -2, -4, -8, -12, -17, -25, -32)}
_MIXED = {
    **{name: _QUADRANTS[name] for name in list(_QUADRANTS)[:6]},
    **{name: _SETTINGS[name] for name in ("pitch-4", "pitch-32")},
    **_STOP,
}
_AHEAD = {
    f"ahead{k}": {"rpm": 393 - 22 * k, "advance_ratio": 0.43 - 0.02 * (k % 4), "hours": 400}
    for k in range(1, 10)
}


def ten_loads(folder: Path) -> None:
    """By `run`, on the reference case."""
    one = measure(*PROPFEA, "run", write_case(folder, {}), cwd=folder, repeats=3)
    print(f"one load: {one}")
    for name, loads in (
        ("in all quadrants", _QUADRANTS),
        ("at ten pitch settings", _SETTINGS),
        ("with two pitch settings and a crash stop", _MIXED),
    ):
        case = write_case(folder, {"loads": loads})
        ten = measure(*PROPFEA, "run", case, cwd=folder, repeats=3)
        print(f"ten loads {name}: {ten}; {ten.seconds / one.seconds:.2f} times as long")


def ten_loads_in_a_wake(folder: Path) -> None:
    """Each goes ahead, and has its turn, fatigue, life, cavitation and resonance."""
    wake = {"file": FOLDER / "single-screw-wake.csv", "angle_sense": "with-rotation"}
    keys = {"compare": ["CU3"], "wake": wake, "cavitation.shaft_depth": 2.5, "load.hours": 400}
    one, ten = (
        measure(*PROPFEA, "run", write_case(folder, keys | {"loads": loads}), cwd=folder, repeats=3)
        for loads in ({}, _AHEAD)
    )
    print(f"one load in a wake: {one}")
    print(f"ten loads in a wake: {ten}; {ten.seconds / one.seconds:.2f} times as long")
