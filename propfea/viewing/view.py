"""Opens the window, or writes what it would show."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from propfea.errors import ComputationError, InputError
from propfea.presentation.display import quantities, quantity_named, under_load
from propfea.results.result import Result
from propfea.writers.ownership import PICTURE_MARK
from propfea.writers.staging import check_folder, staged_file

MOST_PANES = 6

_FRAMES = 20
# With no OpenGL, VTK ends the process rather than raising, so another process finds out.
_PROBE = (
    "import vtkmodules.vtkRenderingOpenGL2, vtkmodules.vtkRenderingCore as core, sys;"
    "window = core.vtkRenderWindow(); window.SetOffScreenRendering(1);"
    "window.AddRenderer(core.vtkRenderer()); window.Render();"
    "print(window.GetClassName()); sys.exit(not window.GetInitialized())"
)


def view(
    results: Result | Sequence[Result],
    *,
    field: str | None = None,
    load: str | None = None,
    mode: str | None = None,
    warp: bool = False,
    fibres: bool = False,
    whole: bool = True,
    from_ahead: bool = False,
    screenshot: str | os.PathLike[str] | None = None,
    gif: str | os.PathLike[str] | None = None,
    force: bool = False,
) -> None:
    """Shows results side by side in a window, or saves that view as a picture.

    With `screenshot` or `gif`, no window opens and no display is needed.

    Parameters
    ----------
    results : Result or sequence of Result
        From one to six results, with their fields.
    field : str, optional
        The field that gives the colours, such as "von_mises", "failure_index" or "deflection".
        By default it is the first that all the results have.
    load : str, optional
        The load case whose field is shown: its name, "main", or "worst" for the worst of all at
        each point. By default it is the main load if `field` is given, and otherwise the worst.
    mode : str, optional
        A mode to show in place of a field, such as "2", "wet 2" or "dry 2".
    warp : bool, default False
        Whether to draw the deflection, magnified.
    fibres : bool, default False
        Whether to draw the direction of the fibres.
    whole : bool, default True
        Whether to show all the blades.
    from_ahead : bool, default False
        Whether to look at the backs of the blades, and not at their faces.
    screenshot : str or path, optional
        A .png or .jpg file to write.
    gif : str or path, optional
        A .gif file to write. With no `field`, `load` or `mode`, it plays the first mode.
    force : bool, default False
        Whether to replace a file that propfea did not write, or that has been edited since.

    Raises
    ------
    InputError
        If the field, load or mode is not in the results, or a window is asked for with no display.
    ComputationError
        If the computer cannot draw with OpenGL.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("reference")[0])
    >>> case = case.changed({"mesh.resolution": -2, "modes.count": 1, "modes.wet": False})
    >>> propfea.view(propfea.run(case, "NAB"), field="von_mises", screenshot="stress.png")
    """
    results = [results] if isinstance(results, Result) else results
    if not 1 <= len(results) <= MOST_PANES:
        raise InputError(f"there are {len(results)} materials. Choose 1 to {MOST_PANES} with -m")
    for path, suffixes in (screenshot, (".png", ".jpg")), (gif, (".gif",)):
        if path and Path(path).suffix.lower() not in suffixes:
            raise InputError(f"{path} has the wrong extension. Use {' or '.join(suffixes)}")
        if path:
            check_folder(Path(path).parent, [Path(path).name], force)
    offered, on_screen = quantities(results), not (screenshot or gif)
    shown = quantity_named(offered, field, mode or ("1" if gif and not (field or load) else None))
    if load:
        shown = under_load(offered, shown, load, results[0])
    _check_graphics(on_screen)

    from PIL import Image, PngImagePlugin

    from propfea.viewing.window import Settings, Window

    settings = Settings(
        shown, warp, bool(gif) or (on_screen and shown.is_mode), fibres, whole, from_ahead
    )
    window = Window(results, offered, settings, on_screen)
    if on_screen:
        window.interact()
    if screenshot:
        with staged_file(Path(screenshot), force=force) as scratch:
            mark = PngImagePlugin.PngInfo()
            mark.add_text("Comment", PICTURE_MARK)
            Image.fromarray(window.picture()).save(scratch, pnginfo=mark, comment=PICTURE_MARK)
    if gif:
        half = [Image.fromarray(window.picture(p)) for p in np.linspace(0, np.pi, _FRAMES // 2 + 1)]
        with staged_file(Path(gif), force=force) as scratch:
            rest = [*half[1:], *half[-2:0:-1]]
            half[0].save(
                scratch,
                save_all=True,
                append_images=rest,
                duration=70,
                loop=0,
                comment=PICTURE_MARK,
            )
    window.plotter.close()


def _check_graphics(on_screen: bool) -> None:
    needs_x = on_screen and sys.platform == "linux"
    no_display = "there is no display for a window. Give --screenshot FILE.png, or open report.html"
    if needs_x and not os.environ.get("DISPLAY"):
        raise InputError(no_display)
    command = [sys.executable, "-P", "-c", _PROBE]
    probe = subprocess.run(command, capture_output=True, encoding="ascii", errors="replace")
    if probe.returncode or (needs_x and "vtkX" not in probe.stdout):
        cure = "Update the graphics driver, or work at the computer itself and not remotely"
        if sys.platform == "linux":
            cure = "On Debian or Ubuntu run: sudo apt-get install -y libegl1 libgl1-mesa-dri"
        raise ComputationError(
            f"nothing here can draw{' on this display' if needs_x else ''} with OpenGL. {cure}. "
            "Or open report.html in a browser"
        )
    if not os.environ.get("DISPLAY"):  # or VTK tries X first, and complains
        os.environ.setdefault("VTK_DEFAULT_OPENGL_WINDOW", probe.stdout.strip())
