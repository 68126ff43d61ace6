"""Which load a field is of: in the VTU, in pyvista and in the viewer."""

from functools import cache
from pathlib import Path

import meshio
import numpy as np
import pytest
import pyvista
from PIL import Image
from support.cases import QUICK, example
from support.cli import propfea as command
from support.cli import refusal

import propfea
from propfea.presentation.display import quantities, quantity_named, under_load
from propfea.results.fields import Fields
from propfea.viewing.window import Settings, Window
from propfea.wording.phrases import figure

LOADS = {  # the main load is astern, so it is not in the wake; two names give the same prefix
    "operation": {"rpm": -100, "advance_speed": 0},
    "load": {},
    "loads": {
        "a b": {"rpm": 393, "advance_speed": "9.5 kn", "hours": 1000},
        "a-b": {"rpm": 300, "advance_speed": "7 kn"},
    },
    "mesh.resolution": -2,
    "modes.count": 2,
}


@cache
def case():
    shipped = example("reference-wake")
    return shipped.changed(QUICK | LOADS | {"cavitation": None})


@cache
def solved():
    return propfea.run(case(), "CU3")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("loads")
    propfea.save_results(case(), [solved()], folder)
    return folder


def told(grid):
    return {name: int(value[0]) for name, value in grid.field_data.items()}


def test_the_vtu_and_pyvista_say_which_load_each_field_is_of(folder, tmp_path):
    result, grid = solved(), pyvista.read(folder / "CU3.vtu")
    assert {
        "von_mises_Pa: main load": 0,
        "load_a_b_von_mises_Pa: load a b": 1,
        "load_a_b__von_mises_Pa: load a-b": 2,
        "envelope_von_mises_Pa: worst of all loads": -1,
        "alternating_stress_Pa: worst load in the wake": -1,
        "pressure_order_1_Pa: load a b in the wake": 1,
        "damage_per_year: all loads of a year's service": -1,
    }.items() <= told(grid).items()
    for name, load in told(grid).items():
        if "von_mises" in name:
            response = result if load < 0 else result.load_cases[load]
            assert grid[name.split(":")[0]].max() == response.max_von_mises
    untold = set(grid.point_data) - {name.split(":")[0] for name in told(grid)}
    assert not [name for name in untold if name.endswith(("_Pa", "_m", "_index", "_deg"))]

    (stored,) = propfea.load_results(folder)
    propfea.export_fields(stored, tmp_path / "all.vtu", whole=True)
    assert stored == result
    assert stored.fields.origins == result.fields.origins
    for other in stored.to_pyvista(), pyvista.read(tmp_path / "all.vtu"):
        assert told(other) == told(grid)
    assert told(meshio.read(folder / "CU3.vtu")) == told(grid)


def test_the_fields_of_an_earlier_release_know_their_load():
    (result,) = propfea.load_results(Path(__file__).parents[2] / "promises/format-1/results")
    assert told(result.to_pyvista())["alternating_stress_Pa: main load in the wake"] == 0


def shown(field, load=None):
    offered = quantities([solved()])
    quantity = quantity_named(offered, field, None)
    return under_load(offered, quantity, load, solved()) if load else quantity


def test_a_load_is_chosen_by_its_name():
    assert shown("von_mises").name == shown(None, "main").name == "von_mises_Pa"
    assert shown(None).name == shown("von_mises", "worst").name == "envelope_von_mises_Pa"
    assert shown("deflection", "a-b").name == "load_a_b__deflection_m"


def test_captions_give_the_figures_and_the_places_of_the_result():
    result = solved()
    wake, slow = result.wake, result.load_cases[2]
    assert shown("min_principal", "a-b").caption(result) == (
        f"Peak {figure(slow.min_principal / 1e6)} MPa at {slow.peaks.min_principal}"
    )
    assert shown("alternating_stress").caption(result) == (
        f"Peak {figure(wake.max_alternating_stress / 1e6)} MPa at {wake.alternating_place}, "
        "under load a b"
    )
    # With no figure to go by, the place comes from the blade coordinates.
    unstated = result.model_copy(update={"wake": None})
    assert shown("alternating_stress").caption(unstated).endswith(f"at {wake.alternating_place}")


def test_a_crash_stop_tells_of_a_higher_peak_at_another_instant():
    stop = {"kind": "crash-stop", "ship_speed": "12 kn", "wake_fraction": 0.2, "astern_rpm": 200}
    changes = QUICK | {"loads.stop": stop, "mesh.resolution": -2, "modes.count": 1}
    result = propfea.run(example("reference", changes), "NAB")
    fields, name = result.fields, "load_stop_deflection_m"
    halved = Fields(fields.points, fields.cells, {**fields, name: fields[name] / 2}, fields.origins)
    caption = quantity_named(quantities([result]), name, None).caption
    text = caption(result.model_copy(update={"fields": halved}))
    largest = figure(1e3 * result.load_cases[1].max_deflection)
    assert text.endswith(f"; {largest} mm at another instant of a crash stop")


def test_the_window_names_the_load_and_bends_the_blade_by_it():
    def drawn(load):
        settings = Settings(shown("von_mises", load), warp=True, whole=False)
        window = Window([solved()], quantities([solved()]), settings, on_screen=False)
        actors = list(window.plotter.actors.values())
        (caption,) = (each.GetText(2) for each in actors if hasattr(each, "GetText"))
        aft = actors[0].mapper.dataset.points[:, 0].mean()
        window.plotter.close()
        return caption, aft

    (ahead, forward), (astern, aft) = drawn("a b"), drawn("main")
    assert ahead.startswith("CU3, load a b\nPeak")
    assert astern.startswith("CU3, main load\nPeak")
    assert aft - forward > 0.01


def test_the_keys_step_through_the_loads_and_keep_one_for_the_next_field():
    window = Window([solved()], quantities([solved()]), Settings(shown("von_mises")), False)
    window._next_load()
    window._step(modes=False)
    window.plotter.close()
    assert window.settings.quantity.name == "load_a_b_max_principal_Pa"


def test_the_command_shows_a_load_or_says_which_there_are(folder, tmp_path):
    command("view", folder, "--load", "a-b", "--gif", tmp_path / "a.gif", "--one-blade")
    with Image.open(tmp_path / "a.gif") as film:
        assert np.ptp(np.asarray(film.convert("RGB"), int), axis=-1).max() > 100
    assert "main, a b, a-b, worst" in refusal("view", folder, "--load", "astern")
    assert "does not depend" in refusal("view", folder, "--load", "main", "--mode", "1")
    assert "one of: worst" in refusal("view", folder, "--load", "a b", "--field", "fatigue_index")
