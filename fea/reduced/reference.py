"""One factorised body, against which the residual forces of many lay-ups are measured and solved.

Its *probes* are its displacements under random stresses, chosen so that the mean square of a
force's work on them is twice the energy that the force would store in it. So they measure a
residual with no solution at all.
"""

import threading
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fea.model import BladeModel
from fea.plies.smeared import SmearedBody
from fea.reduced.strains import Straining, evened, stiffness_of, stresses_in, times
from fea.structure import Structure

PROBES = 32
"""They give a residual's size with a standard deviation of an eighth."""

_SAMPLE_CELLS = 200
_STEPS = 3


@dataclass(frozen=True, eq=False)
class Unsettled:
    """Displacements (nodes, 3, k) of a body that do not yet balance its forces (nodes, 3, k)."""

    body: SmearedBody
    displacements: np.ndarray
    forces: np.ndarray


class Reference:
    """A model's body, with a stiffness that is made the same in every direction along its plies.

    It serves the lay-ups that share that model's mesh and fibre frames. `cells` are one of each
    zone, and then a random sample.
    """

    def __init__(self, model: BladeModel) -> None:
        body, random, zones = model.body, np.random.default_rng(0), model.meshed.mesh.zones
        assert isinstance(body, SmearedBody)
        self.shell, self.smeared = body.shell, not model.layup.stacking
        self.straining, self.stiffness = Straining(body.shell), evened(body)
        firsts = np.unique(zones, return_index=True)[1]
        self.cells = np.append(firsts, random.choice(len(zones), _SAMPLE_CELLS))
        self._compared = firsts if self.smeared else self.cells
        roots = np.linalg.cholesky(self.stiffness)
        self._to_unit = np.linalg.inv(roots[self._compared])
        like, self._solving = model.structure, threading.Lock()
        self._supports = Structure(like.assembler, np.zeros(0), like.density, like.fixed)
        self._factorisation = replace(self._supports, elasticity=self._elasticity()).factorise()
        noises = (random.standard_normal((len(zones), 24, PROBES // 4)) for _ in range(4))
        forces = np.concatenate([self.straining.forces(times(roots, n)) for n in noises], axis=-1)
        self.probes = self._supports.scatter(
            self._factorisation.solve(self._supports.gather(forces))
        )

    def softness(self, body: SmearedBody) -> float:
        """The largest ratio of a strain's energy here to its energy in a body.

        For real plies it is judged on the sample of cells.
        """
        own = self._to_unit @ stiffness_of(body, self._compared) @ self._to_unit.swapaxes(1, 2)
        return float(1 / np.linalg.eigvalsh(own).min())

    def corrections(self, unsettled: Sequence[Unsettled]) -> np.ndarray:
        """Most (nodes, 3, all k) of what each lacks, by a few steps of conjugate gradients."""
        edges = np.cumsum([each.forces.shape[-1] for each in unsettled])[:-1]

        def held(displacements: np.ndarray) -> np.ndarray:
            parts = np.split(self.straining.strains(displacements), edges, axis=-1)
            stresses = [stresses_in(u.body, part) for u, part in zip(unsettled, parts, strict=True)]
            return self.straining.forces(np.concatenate(stresses, axis=-1))

        residual = np.concatenate([each.forces for each in unsettled], axis=-1)
        residual -= held(np.concatenate([each.displacements for each in unsettled], axis=-1))
        found, direction, last = np.zeros_like(residual), np.zeros_like(residual), np.ones(1)
        for _ in range(_STEPS):
            response = self._respond(residual)
            energy = _dot(residual, response)
            direction, last = response + energy / last * direction, energy
            forces = held(direction)
            step = energy / _dot(direction, forces)
            found += step * direction
            residual -= step * forces
        return found

    def _respond(self, forces: np.ndarray) -> np.ndarray:
        supports = self._supports
        with self._solving:  # rslab does not promise that two threads may share a factor
            free = self._factorisation.solve_unchecked(supports.gather(forces))
        return supports.scatter(free)

    def _elasticity(self) -> np.ndarray:
        outward = self.shell.outward
        if self.smeared:
            return np.asarray(outward @ self.stiffness[:, None] @ outward.swapaxes(2, 3))
        roots = np.sqrt(self.shell.assembler.weights)[..., None, None]
        parts = outward / roots, self.stiffness.reshape(-1, 4, 6, 4, 6), outward * roots
        return np.asarray(np.einsum("cpij,cpjqk,cqlk->cpiql", *parts, optimize=True))


def _dot(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.asarray(np.einsum("nik,nik->k", one, other))
