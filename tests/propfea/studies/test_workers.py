"""Sweeps whose processes are killed, here and on a Dask cluster of their own on loopback."""

import json
import subprocess
import sys
from contextlib import ExitStack, contextmanager

import pandas as pd
import pytest
from support.cases import example
from support.cli import COMMAND
from support.processes import is_alive, started, until

import propfea
from propfea.api.examples import FOLDER

pytestmark = pytest.mark.slow

DESIGNS = 12
SWEEP = [
    *(*COMMAND, "sweep", FOLDER / "reference.toml", "--resolution", "coarse"),
    *("-m", "CFRP[0/+-{a}]s", "--vary", "a=10:60:6", "--vary", "thickness_scale=0.9,1.1"),
]


def stored(folder):
    return {path.name: path.stat().st_mtime_ns for path in folder.glob("designs/*.json")}


def assert_same_table(folder, expected):
    pd.testing.assert_frame_equal(pd.read_csv(folder / "sweep.csv"), expected, rtol=1e-6)


@pytest.fixture(scope="module")
def local(tmp_path_factory):
    folder = tmp_path_factory.mktemp("local")
    subprocess.run([*SWEEP, "--out", folder], check=True, capture_output=True)
    table = pd.read_csv(folder / "sweep.csv")
    assert list(table["status"]) == ["ok"] * DESIGNS
    return table


def test_a_killed_sweep_loses_and_repeats_nothing(local, tmp_path):
    with started(*SWEEP, "--out", tmp_path) as sweep:
        until(lambda: len(stored(tmp_path)) >= 3)
        workers = sweep.children()
    until(lambda: not any(map(is_alive, workers)))
    finished = stored(tmp_path)
    assert len(finished) < DESIGNS
    again = subprocess.run([*SWEEP, "--out", tmp_path], check=True, capture_output=True, text=True)
    assert f"{DESIGNS - len(finished)} of {DESIGNS} designs to compute" in again.stderr
    assert finished.items() <= stored(tmp_path).items()
    assert_same_table(tmp_path, local)


def test_a_killed_local_worker_is_replaced(local, tmp_path):
    with started(*SWEEP, "--out", tmp_path) as sweep:
        until(lambda: len(stored(tmp_path)) >= 3)
        max(sweep.children(), key=lambda child: child.memory_info().rss).kill()
        assert sweep.wait(300) == 0
    assert_same_table(tmp_path, local)


@contextmanager
def cluster(folder):
    """Its address, and its two workers."""
    from distributed import Client

    dask, card = (sys.executable, "-m", "dask"), folder / "scheduler.json"
    quiet = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
    with ExitStack() as stack:
        stack.enter_context(
            started(*dask, "scheduler", *quiet, "--port=0", "--scheduler-file", card)
        )
        until(lambda: card.exists() and card.read_text().endswith("}"))
        address = json.loads(card.read_text())["address"]
        worker = *dask, "worker", address, *quiet, "--nthreads=1", "--no-nanny"
        workers = [stack.enter_context(started(*worker)) for _ in range(2)]
        with Client(address) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, workers


def test_a_cluster_that_loses_a_worker_gives_the_local_table(local, tmp_path):
    with (
        cluster(tmp_path) as (address, workers),
        started(*SWEEP, "--scheduler", address, "--out", tmp_path) as sweep,
    ):
        until(lambda: len(stored(tmp_path)) >= 3)
        workers[0].kill()
        assert len(stored(tmp_path)) < DESIGNS
        assert sweep.wait(300) == 0
    assert_same_table(tmp_path, local)


def test_a_fast_sweep_is_killed_and_goes_on_on_a_cluster_that_loses_a_worker(tmp_path):
    fast = [
        *(*COMMAND, "sweep", FOLDER / "reference.toml", "--resolution=-2", "--fast"),
        *("-m", "CFRP[0/+-{a}]s", "--vary", "a=10:60:300", "--out", tmp_path),
    ]
    with started(*fast):
        until(lambda: stored(tmp_path))
    finished = stored(tmp_path)
    with cluster(tmp_path) as (address, workers), started(*fast, "--scheduler", address) as sweep:
        until(lambda: len(stored(tmp_path)) > len(finished))
        workers[0].kill()
        assert len(stored(tmp_path)) < 300
        assert sweep.wait(300) == 0
    assert finished.items() <= stored(tmp_path).items()
    table = pd.read_csv(tmp_path / "sweep.csv")
    assert list(table["status"]) == ["ok"] * 300 and (table["solution"] == "full").sum() <= 12
    row = table.loc[table["basis_error"].idxmax()]
    alone = propfea.run(example(changes={"mesh.resolution": -2}), row["material"])
    assert row["safety_factor"] == pytest.approx(alone.safety_factor, rel=2 * row["basis_error"])
