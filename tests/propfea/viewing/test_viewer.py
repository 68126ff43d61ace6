"""The window on a virtual screen, pictures with no screen, and files in VTK's own readers."""

import json
import os
import shutil
import subprocess
import time

import numpy as np
import pytest
import pyvista
from PIL import Image, ImageGrab
from support.cases import compared
from support.cli import COMMAND, refusal
from support.cli import propfea as command
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from materials.voigt import normal_component, von_mises

NO_SCREEN = {"DISPLAY": ""}


def read(path):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    return pyvista.wrap(reader.GetOutput())


def colourful(image):
    return np.mean(np.ptp(np.asarray(image.convert("RGB"), int), axis=-1) > 30)


def test_vtk_reads_positive_cells_and_the_peaks_of_results_json(results_folder):
    for result in json.loads((results_folder / "results.json").read_text())["results"]:
        grid = read(results_folder / result["fields_file"])
        volumes = grid.compute_cell_sizes()["Volume"]
        density = 7640 if result["material"] == "NAB" else 1600
        assert volumes.min() > 0
        assert density * volumes.sum() == pytest.approx(result["blade_mass_kg"], rel=0.005)
        assert np.linalg.norm(grid["displacement_m"], axis=1).max() == result["max_deflection_m"]
        assert von_mises(grid["stress_Pa"]).max() == pytest.approx(result["max_von_mises_Pa"])


def test_vtk_takes_the_tensor_in_the_order_that_it_is_written():
    from vtkmodules.vtkFiltersTensor import vtkTensorPrincipalInvariants

    grid = compared()[0].to_pyvista()
    grid.set_active_tensors("stress_Pa")
    invariants = vtkTensorPrincipalInvariants()
    invariants.SetInputData(grid)
    invariants.Update()
    largest = pyvista.wrap(invariants.GetOutput())["stress_Pa - Sigma 1"]
    assert np.abs(largest - grid["max_principal_Pa"]).max() < 1e3


def test_every_blade_of_the_whole_propeller_has_the_same_radial_figures(results_folder, tmp_path):
    command("paraview", results_folder, "-m", "cfrp", "--whole", "--to", tmp_path / "all.vtu")
    grid = read(tmp_path / "all.vtu")
    radial = grid.points * [0, 1, 1] / np.hypot(*grid.points[:, 1:].T)[:, None]
    assert grid.points[:, 1:].mean(axis=0) == pytest.approx(0, abs=1e-9)
    for values in (
        normal_component(grid["stress_Pa"], radial),
        (grid["displacement_m"] * radial).sum(1),
    ):
        assert np.ptp(values.reshape(4, -1), axis=0).max() < 1e-9 * np.abs(values).max()


def test_a_pvd_plays_one_cycle_of_a_mode(results_folder, tmp_path):
    command("paraview", results_folder, "--mode", "dry2", "--to", tmp_path / "mode.pvd")
    reader, fields = pyvista.get_reader(tmp_path / "mode.pvd"), compared()[0].fields
    swings = []
    for moment in 0, 0.25, 0.5:
        reader.set_active_time_value(moment)
        swings.append(((reader.read()[0].points - fields.points) * fields["dry_mode_2"]).sum())
    assert np.divide(swings, swings[0]) == pytest.approx([1, 0, -1], abs=1e-5)


def test_a_screenshot_and_a_gif_need_no_display(results_folder, tmp_path):
    arguments = "--mode", "1", "--screenshot", tmp_path / "a.png", "--gif", tmp_path / "a.gif"
    assert command("view", results_folder, *arguments, environment=NO_SCREEN).stderr == ""
    assert 0.1 < colourful(Image.open(tmp_path / "a.png")) < 0.6
    with Image.open(tmp_path / "a.gif") as film:
        first = np.asarray(film.convert("L"), int)
        film.seek(film.n_frames // 2)
        assert film.n_frames == 20
        assert np.abs(np.asarray(film.convert("L")) - first).mean() > 1


def test_what_cannot_be_shown_is_explained(results_folder, tmp_path):
    assert "--screenshot" in command("view", results_folder, status=2, environment=NO_SCREEN).stderr
    assert "wet6" in refusal("view", results_folder, "--mode", "9")
    no_driver = NO_SCREEN | {
        "__EGL_VENDOR_LIBRARY_FILENAMES": "none",
        "VTK_DEFAULT_OPENGL_WINDOW": "vtkEGLRenderWindow",
    }
    done = command(
        "view", results_folder, "--screenshot", tmp_path / "a.png", status=1, environment=no_driver
    )
    assert "apt-get install -y libegl1" in done.stderr


@pytest.mark.skipif(
    not (shutil.which("Xvfb") and shutil.which("xdotool")), reason="no Xvfb or xdotool"
)
@pytest.mark.slow
def test_each_key_changes_the_window(results_folder, tmp_path):
    # By default the screen resets after each look at it, and may drop a viewer that is connecting.
    screen = subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", "1240x700x24"],
        stdout=subprocess.PIPE,
    )
    display = f":{int(screen.stdout.readline())}"
    environment = os.environ | {"DISPLAY": display}
    viewer = subprocess.Popen([*COMMAND, "view", results_folder], env=environment)

    def xdotool(*arguments):
        return subprocess.run(
            ["xdotool", *arguments], env=environment, capture_output=True
        ).returncode

    def changed_from(before, title):
        for _ in range(600):
            time.sleep(0.2)
            image = ImageGrab.grab(xdisplay=display)
            moved = np.abs(np.asarray(image, int) - before).mean() > 0.2
            if (
                moved
                and colourful(image) > 0.04
                and not xdotool("search", "--name", f"^propfea: {title}$")
            ):
                time.sleep(0.5)
                image = ImageGrab.grab(xdisplay=display)
                image.save(tmp_path / f"{title}.png")
                return np.asarray(image, int)
        pytest.fail(f"the window never showed {title}")

    try:
        shown = changed_from(0, "von_mises_Pa, whole")
        xdotool("mousemove", "300", "300")
        for key, title in (
            ("n", "max_principal_Pa, whole"),
            ("d", "max_principal_Pa, warp, whole"),
            ("b", "max_principal_Pa, warp"),
            ("l", "max_principal_Pa, warp, fibres"),
            ("t", "max_principal_Pa, warp, fibres, from_ahead"),
            ("m", "wet_mode_1, warp, fibres, from_ahead"),
            ("a", "wet_mode_1, warp, animate, fibres, from_ahead"),
        ):
            xdotool("key", key)
            shown = changed_from(shown, title)
        changed_from(shown, title)  # it moves by itself
        xdotool("key", "q")
        assert viewer.wait(60) == 0
    finally:
        viewer.kill()
        screen.terminate()
        screen.communicate()
