"""Plies that act as one solid, and the recovery of each ply's stress.

Bonded plies share their strain along the bond and their stress across it. Those six numbers are
the laminate's *state*, each in its usual place in Voigt notation. A *mixed* matrix takes the state
to the other six. A laminate's is the mean of its plies' (Sun and Li, 1988).
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from materials.elastic import Solid
from materials.voigt import stiffness_in_space, stress_rotation

ACROSS = np.array([False, False, True, False, True, True])
"""The components that act on the planes between plies."""

_SOFT = 10  # times the shear compliance


@dataclass(frozen=True)
class Ply:
    """All the plies of one solid at one angle (degrees), and their share of the thickness."""

    solid: Solid
    angle: float = 0.0
    share: float = 1.0

    @property
    def axes(self) -> np.ndarray:
        """The ply's axes in the laminate's frame."""
        cosine, sine = np.cos(np.radians(self.angle)), np.sin(np.radians(self.angle))
        return np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]])

    @cached_property
    def mixed(self) -> np.ndarray:
        """Its mixed matrix (6, 6) in the laminate's frame."""
        return exchanged(stiffness_in_space(np.linalg.inv(self.solid.compliance), self.axes))

    @property
    def stress_of_state(self) -> np.ndarray:
        """The matrix (6, 6) from the laminate's state to this ply's stress, in its own axes."""
        return np.asarray(stress_rotation(self.axes) @ stress_of_state(self.mixed))


@dataclass(frozen=True)
class Laminate:
    """Plies that repeat many times through a thickness, so that their order does not matter.

    `order` is the sequence in which they were written, as indices into `plies`.
    """

    plies: tuple[Ply, ...]
    order: tuple[int, ...] = field(default=(), compare=False)

    @classmethod
    def of(cls, plies: Sequence[Ply], amounts: np.ndarray) -> Laminate:
        """With shares in proportion to `amounts` (plies,)."""
        shares = (amounts / amounts.sum()).tolist()
        return cls(tuple(Ply(p.solid, p.angle, n) for p, n in zip(plies, shares, strict=True) if n))

    @property
    def density(self) -> float:
        return sum(ply.share * ply.solid.density for ply in self.plies)

    @cached_property
    def mixed(self) -> np.ndarray:
        return np.asarray(sum(ply.share * ply.mixed for ply in self.plies))

    @cached_property
    def stiffness(self) -> np.ndarray:
        """Effective stiffness (6, 6) in Pa, in the laminate's frame."""
        return exchanged(self.mixed)

    @cached_property
    def ply_stress_maps(self) -> np.ndarray:
        """Matrices (plies, 6, 6) from the laminate's stress to each ply's, in that ply's axes."""
        of_state = np.array([ply.stress_of_state for ply in self.plies])
        return np.asarray(of_state @ state_of_stress(self.mixed))


def is_soft(mixed: np.ndarray, beside: np.ndarray) -> bool:
    """Whether one mixed matrix is that of a sandwich's core, beside another's plies."""
    return bool(mixed[5, 5] > _SOFT * beside[5, 5])


def exchanged(matrix: np.ndarray, places: np.ndarray = ACROSS) -> np.ndarray:
    """Matrices (..., n, n) whose input and output have changed roles at a mask (n,) of places.

    That takes a stiffness to a mixed matrix, and back.
    """
    swapped, kept = np.flatnonzero(places), np.flatnonzero(~places)
    inverse = np.linalg.inv(matrix[..., swapped[:, None], swapped])
    into, out_of = matrix[..., swapped[:, None], kept], matrix[..., kept[:, None], swapped]
    result = np.empty_like(matrix)
    result[..., swapped[:, None], swapped] = inverse
    result[..., swapped[:, None], kept] = -inverse @ into
    result[..., kept[:, None], swapped] = coupling = out_of @ inverse
    result[..., kept[:, None], kept] = matrix[..., kept[:, None], kept] - coupling @ into
    return result


def stress_of_state(mixed: np.ndarray) -> np.ndarray:
    """Matrices (..., 6, 6) from the state to the stress, in the same frame."""
    return np.where(ACROSS[:, None], np.eye(6), mixed)


def state_of_stress(mixed: np.ndarray) -> np.ndarray:
    return exchanged(stress_of_state(mixed), ~ACROSS)
