"""Cores and memory, on simulated machines and under real limits."""

import json
import os
import subprocess
import sys
from types import SimpleNamespace

import psutil
import pytest
from support.cases import example
from support.cli import COMMAND

import propfea
from fea import machine
from propfea.analysis.computing import promised_errors
from propfea.analysis.setup.limits import processes_for
from propfea.api.examples import FOLDER
from propfea.errors import ComputationError

GB = 10**9
UNIFIED = "30 25 0:26 {} /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw\n"
SPLIT = (
    "31 25 0:27 /docker/1 /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n"
    "32 25 0:28 /docker/1 /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct\n"
)


@pytest.fixture
def laptop(monkeypatch, tmp_path):
    """Of 16 cores and 32 GB, with neither `sysconf` nor control groups. Returns its root."""
    monkeypatch.setattr(psutil, "cpu_count", lambda: 16)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(total=32 * GB))
    monkeypatch.setattr(psutil.Process, "cpu_affinity", lambda _: range(16), raising=False)
    monkeypatch.setattr(machine, "_ROOT", tmp_path)
    for name in "sysconf", "sched_getaffinity":
        monkeypatch.delattr(os, name, raising=False)
    return tmp_path


def test_a_laptop_gets_as_many_workers_as_its_memory_holds(laptop):
    assert (machine.cores(), machine.memory()) == (16, 32 * GB)
    workers = [processes_for(example(changes={"mesh.resolution": level})) for level in (-2, 1, 3.5)]
    assert workers[0] == 16 and 1 < workers[1] < 16 and workers[2] == 1


def test_only_the_cores_that_the_process_is_bound_to_count(laptop, monkeypatch):
    monkeypatch.setattr(psutil.Process, "cpu_affinity", lambda _: [0, 2, 4])
    assert machine.cores() == 3
    monkeypatch.delattr(psutil.Process, "cpu_affinity")  # as on macOS
    assert machine.cores() == 16


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has control groups")
@pytest.mark.parametrize(
    ("groups", "mounts", "files", "cores", "gigabytes"),
    [
        pytest.param(
            "0::/jobs/7/step\n",
            UNIFIED.format("/"),
            {
                "jobs/memory.max": 8 * GB,
                "jobs/7/memory.max": 12 * GB,
                "jobs/7/cpu.max": "250000 100000",
                "jobs/7/step/memory.max": "max",
                "jobs/7/step/cpu.max": "max 100000",
                "jobs/8/memory.max": GB,
            },
            3,
            8,
            id="nested",
        ),
        pytest.param(
            "0::/\n",
            UNIFIED.format("/"),
            {"memory.max": 6 * GB, "memory.high": 4 * GB, "cpu.max": "50000 100000"},
            1,
            4,
            id="container",
        ),
        pytest.param(
            "5:memory:/docker/1/job\n4:cpu,cpuacct:/docker/1/job\n",
            SPLIT,
            {
                "memory/memory.limit_in_bytes": 2**63 - 4096,
                "memory/job/memory.limit_in_bytes": 5 * GB,
                "cpu,cpuacct/cpu.cfs_quota_us": 400000,
                "cpu,cpuacct/cpu.cfs_period_us": 100000,
                "cpu,cpuacct/job/cpu.cfs_quota_us": -1,
                "cpu,cpuacct/job/cpu.cfs_period_us": 100000,
            },
            4,
            5,
            id="version 1",
        ),
    ],
)
def test_the_tightest_control_group_counts(laptop, groups, mounts, files, cores, gigabytes):
    texts = {f"sys/fs/cgroup/{name}": f"{value}\n" for name, value in files.items()}
    for name, text in (texts | {"proc/self/cgroup": groups, "proc/self/mountinfo": mounts}).items():
        (laptop / name).parent.mkdir(parents=True, exist_ok=True)
        (laptop / name).write_text(text)
    assert (machine.cores(), machine.memory()) == (cores, gigabytes * GB)
    assert processes_for(example(changes={"mesh.resolution": -2})) <= cores


@pytest.mark.parametrize("error", [MemoryError(), RuntimeError("can't start new thread")])
def test_memory_that_runs_out_midway_under_a_ulimit_is_explained(error, monkeypatch):
    monkeypatch.setattr("propfea.analysis.computing.address_space", lambda: 2 * GB)
    with (
        pytest.raises(ComputationError, match=r"memory ran out.*ulimit"),
        promised_errors(example()),
    ):
        raise error


def under_ulimit(size, folder):
    run = *COMMAND, "run", FOLDER / "reference.toml", "--resolution=coarse", "--json"
    limited = "sh", "-c", f'ulimit -v {int(size / 1024)} && exec "$@"', "sh"
    return subprocess.run([*limited, *run], cwd=folder, capture_output=True, text=True, timeout=600)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
@pytest.mark.parametrize("extra", [-0.2, 0.3])
def test_too_low_a_ulimit_is_named(extra, tmp_path):
    done = under_ulimit(machine.address_space_unfilled() + extra * GB, tmp_path)
    assert done.returncode in (1, 2)
    assert done.stderr.startswith("error: ") and "ulimit" in done.stderr


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_rslab_runs_under_a_ulimit_that_barely_admits_the_mesh(tmp_path):
    done = under_ulimit(machine.address_space_unfilled() + 0.7 * GB, tmp_path)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["results"][0]["mesh"]["solver"] == "rslab"


def test_superlu_runs_where_a_ulimit_leaves_rslab_too_little(monkeypatch):
    case = example(changes={"mesh.resolution": -2, "modes.wet": False})
    monkeypatch.setattr("fea.solver.address_space_left", lambda: 0.2 * GB)
    result = propfea.run(case, "NAB")
    assert result.mesh.solver == "SuperLU"
    (fallback,) = (each for each in result.diagnostics if each.code == "solver-fallback")
    assert fallback.severity == "warning" and "ulimit" in fallback.text
