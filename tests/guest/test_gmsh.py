"""Meshing leaves the process, and a caller's own gmsh, as they were."""

import json
import sys

import numpy as np
import pytest
from support.processes import AS_ON_WINDOWS, printed_by

from fea.errors import SolutionError
from fea.meshing import gmsh_library
from fea.meshing.triangulation import triangulate

ANGLES = np.linspace(0, 2 * np.pi, 30, endpoint=False)
OVAL = [np.column_stack([np.cos(ANGLES), 0.6 * np.sin(ANGLES)])]
USERS = {"Mesh.MeshSizeFactor": 0.3, "Mesh.RecombineAll": 1, "Mesh.Algorithm": 5}

# Python's own records do not see what C changes, so this asks the kernel and a child.
WATCHED = """
import json, locale, os, resource, signal, subprocess, threading
import propfea

def state():
    status = dict(line.split(":", 1) for line in open("/proc/self/status"))
    masks = {name: int(status[name], 16) & 0x7FFFFFFF for name in ("SigIgn", "SigCgt")}
    variables = subprocess.check_output(["env"], text=True).splitlines()
    paths = [line for line in variables if line.startswith(("PATH=", "PYTHONPATH="))]
    limit = resource.getrlimit(resource.RLIMIT_STACK)
    setting = locale.setlocale(locale.LC_ALL)
    return masks | {"paths": sorted(paths), "locale": setting, "stack": limit}

def run():
    from propfea.api.examples import FOLDER
    rough = {"mesh.resolution": -2, "modes.wet": False, "modes.count": 1}
    propfea.run(propfea.load_case(FOLDER / "reference.toml").changed(rough))

signal.signal(signal.SIGTERM, lambda *_: None)
states = [state()]
run()
states.append(state())
(thread := threading.Thread(target=run)).start(), thread.join()
states.append(state())
reader, writer = os.pipe()
os.close(reader)
try:
    os.write(writer, b"x")
except BrokenPipeError:
    os.kill(os.getpid(), signal.SIGTERM)
    print(json.dumps(states))
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
@pytest.mark.parametrize("system", [{}, AS_ON_WINDOWS], ids=["Linux", "Windows"])
def test_a_run_leaves_signals_locale_and_paths_as_they_were(system):
    before, *after = json.loads(printed_by(WATCHED, system | {"LC_ALL": "C.UTF-8"}))
    if system:  # which has no such limit to put back
        before["stack"] = after[0]["stack"]
    assert after == [before, before]


def test_a_callers_session_neither_changes_our_mesh_nor_is_lost():
    alone, gmsh = triangulate(OVAL), gmsh_library.load_gmsh()
    with gmsh_library.gmsh_session(USERS):
        gmsh.model.add("theirs")
        gmsh.model.geo.addPoint(1, 2, 3)
        gmsh.model.geo.synchronize()
        beside = triangulate(OVAL)
        assert {name: gmsh.option.getNumber(name) for name in USERS} == USERS
        assert (gmsh.model.getCurrent(), gmsh.model.getEntities()) == ("theirs", [(0, 1)])
    for mesh in beside, triangulate(OVAL):
        assert all(map(np.array_equal, mesh, alone, strict=True))


def test_our_options_do_not_reach_a_callers_later_session():
    triangulate(OVAL)
    assert not gmsh_library.load_gmsh().isInitialized()
    with gmsh_library.gmsh_session({}) as gmsh:
        assert gmsh.option.getNumber("Mesh.MeshSizeExtendFromBoundary") == 1  # gmsh's default


@pytest.mark.parametrize(
    ("platform", "cure"),
    [("linux-aarch64", "no wheel for ARM Linux"), ("win-amd64", "pip install gmsh")],
)
def test_a_missing_gmsh_is_explained(platform, cure, monkeypatch):
    monkeypatch.setitem(sys.modules, "gmsh", None)
    monkeypatch.setattr("sysconfig.get_platform", lambda: platform)
    with pytest.raises(SolutionError, match=cure):
        triangulate(OVAL)
