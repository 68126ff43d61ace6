"""The command line. Commands import what they need when they run, so that help is quick."""

import gc
import math
import os
import sys
import threading

from fea.machine import address_space, address_space_unfilled
from propfea.cli import (
    compare,
    coupons,
    design,
    export,
    init,
    inspect,
    materials,
    openwater,
    optimize,
    paraview,
    plybook,
    schema,
    section,
    show,
    sweep,
    verify,
    view,
)
from propfea.cli.app import app
from propfea.cli.console import complain, use_utf8
from propfea.errors import ComputationError, InputError

for _command in (
    init.init,
    schema.schema,
    inspect.inspect,
    compare.run,
    compare.compare,
    show.show,
    view.view,
    paraview.paraview,
    sweep.sweep,
    optimize.optimize,
    openwater.openwater,
    section.section,
    design.design,
    materials.materials,
    coupons.coupons,
    export.export,
    plybook.plybook,
    verify.verify,
):
    app.command()(_command)

_INTERRUPTED = 130  # typer's status after Ctrl-C


def main() -> None:
    """Exits with 0 on success, 2 for bad input, 1 for a failed computation, and 3 by `--check`."""
    # Imports make many objects and no garbage. Searching them for it takes a tenth of the start.
    gc.set_threshold(100_000)
    use_utf8()
    try:
        _check_room()
        app(prog_name="propfea")
    except SystemExit as leaving:
        if leaving.code == _INTERRUPTED:
            _abandon_threads()
        raise
    except (InputError, ComputationError) as error:
        complain("error", str(error))
        sys.exit(2 if isinstance(error, InputError) else 1)
    except Exception as error:
        if os.environ.get("PROPFEA_DEBUG"):
            raise
        cause = f"{type(error).__name__}: {error}"
        complain("error", f"propfea failed unexpectedly ({cause}). PROPFEA_DEBUG=1 shows where")
        sys.exit(1)


def _check_room() -> None:
    """Without room, a library that is being loaded may hang, or crash with no message."""
    limit, helping = address_space(), {"-h", "--help", "--version"} & set(sys.argv)
    if limit < math.inf and not helping and limit < (least := address_space_unfilled()):
        raise ComputationError(
            f"ulimit allows only {limit / 1e9:.1f} GB of memory, and propfea needs "
            f"{least / 1e9:.1f} GB to start. Raise the limit"
        )


def _abandon_threads() -> None:
    """Python would wait until they had finished their analyses. They write no file."""
    if any(not t.daemon and t is not threading.current_thread() for t in threading.enumerate()):
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(_INTERRUPTED)
