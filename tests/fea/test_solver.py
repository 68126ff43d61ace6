"""The factorisation's fallback and checks, and the eigensolver against LAPACK."""

import subprocess
import sys

import numpy as np
import pytest
import scipy.sparse as sparse
from scipy.linalg import eigh
from support import claims

from fea import solver
from fea.benchmarks.blocks import block, brick
from fea.errors import SolutionError
from fea.harmonic import dynamic_excess, modal_response
from fea.modes import ModalBasis
from materials.library import BUILT_IN

SPRINGS = sparse.diags_array([2.0, -1.0], offsets=[0, -1], shape=(50, 50), format="csc")
SAG = np.arange(1, 51) * np.arange(50, 0, -1) / 2  # exact, under a unit load on every node


def test_the_fast_solver_is_used():
    factor = solver.Factorisation(SPRINGS)
    assert factor.solve(np.ones(50)) == pytest.approx(SAG)
    assert (factor.backend, factor.failures) == ("rslab", [])


def test_threads_that_come_and_go_can_each_solve():
    program = """
import threading, time, numpy as np, scipy.sparse as sparse
from fea.solver import Factorisation
def solve():
    print(Factorisation(sparse.eye_array(50_000, format="csc") * 2).solve(np.ones(50_000))[0])
for _ in range(3):
    thread = threading.Thread(target=solve)
    thread.start(), thread.join(), time.sleep(0.1)
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.returncode == 0
    assert [float(line) for line in done.stdout.split()] == pytest.approx([0.5] * 3)


@pytest.mark.parametrize(("asked", "threads"), [("", 6), ("1", 1), ("3", 3), ("64", 6), ("0", 6)])
def test_rslab_has_a_thread_for_each_core_unless_fewer_are_asked_for(asked, threads, monkeypatch):
    program = """
import sys, scipy.sparse as sparse
from fea import solver
solver.cores = lambda: 6
solver.Factorisation(sparse.eye_array(9, format="csc"))
print(sys.modules["rslab"].threads())
"""
    monkeypatch.setenv("OMP_NUM_THREADS", asked)
    assert int(subprocess.check_output([sys.executable, "-c", program])) == threads


def test_superlu_takes_over_when_rslab_is_missing(monkeypatch):
    monkeypatch.setitem(sys.modules, "rslab", None)
    factor = solver.Factorisation(SPRINGS)
    assert factor.solve(np.ones(50)) == pytest.approx(SAG)
    assert factor.backend == "SuperLU"


def test_a_slightly_wrong_answer_is_caught(monkeypatch):
    sound = solver.BACKENDS["rslab"]
    monkeypatch.setitem(solver.BACKENDS, "rslab", lambda m, order: sound(m * 1.000001, order))
    factor = solver.Factorisation(SPRINGS)
    assert factor.solve(np.ones(50)) == pytest.approx(SAG, rel=1e-10)
    assert "residual" in factor.failures[0]


def test_a_body_with_no_supports_is_an_error():
    plate = block(brick(1, 1, 0.1), 2, 2, 1)
    structure = plate.cantilever(BUILT_IN["NAB"])
    structure.fixed[:] = False
    with pytest.raises(SolutionError):
        structure.solve(np.ones(structure.fixed.shape))


@pytest.mark.parametrize("count", [1, 6, 25])
def test_modes_match_a_dense_solution_even_in_equal_pairs(count):
    structure = block(brick(1, 0.1, 0.1), 8, 2, 2).cantilever(BUILT_IN["NAB"])
    unit = np.eye(structure.dofs)
    mass = structure.gather(structure.inertia(structure.scatter(unit)))
    inverse = eigh(mass, structure.factorise().times(unit), eigvals_only=True)[::-1]
    expected = inverse[:count] ** -0.5 / (2 * np.pi)
    assert ModalBasis(structure).modes(count).frequencies == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("share", [0.5, 1, 1.7])
def test_a_harmonic_response_matches_a_dense_solution_with_all_the_modes(share):
    beam = block(brick(1, 0.2, 0.05), 6, 2, 1)
    structure = beam.cantilever(BUILT_IN["NAB"])
    forces = beam.surface(beam.w == 1).pressure_forces(1e3)[..., None]
    unit = np.eye(structure.dofs)
    modes = ModalBasis(structure).modes(4)
    frequency = share * modes.frequencies[:1]
    mass = structure.gather(structure.inertia(structure.scatter(unit)))
    squares, shapes = eigh(structure.factorise().times(unit), mass)
    omega = 2 * np.pi * frequency
    dynamic = squares - omega**2 + 2j * 0.03 * np.sqrt(squares) * omega
    expected = shapes @ (shapes.T @ structure.gather(forces) / dynamic[:, None])
    response = modal_response(structure, modes, None, forces)
    excess = dynamic_excess(frequency / modes.frequencies, 0.03)[:, None]
    found = structure.gather(response.static + modes.shapes @ (response.participation * excess))
    assert np.abs(found - expected).max() < 1e-4 * np.abs(expected).max()
    claims.within("harmonic-beam", np.abs(found - expected).max() / np.abs(expected).max())
