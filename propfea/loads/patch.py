"""A force spread evenly over part of one side, as from ice."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from fea.loads import Field, SurfaceLoad
from fea.meshing.blade import BladeMesh
from propfea.keys.values import Fraction, KeyProblem, quantity
from propfea.loads.base import Condition, LoadContext, LoadKind
from propfea.loads.pressure import Side
from propfea.units import FORCE


@dataclass(frozen=True, eq=False, kw_only=True)
class PatchCondition(Condition):
    """Its surface is a unit pressure, which is scaled until its resultant is `force` (N)."""

    force: float

    def weights(self, meshed: BladeMesh, forces: np.ndarray) -> np.ndarray:
        area = np.linalg.norm(forces[0].sum(axis=0))
        if area == 0:
            raise KeyProblem(
                f"{self.key}.radii",
                "and chord give a patch that is off the blade or too small to mesh. Widen it",
            )
        return np.array([self.force / area])


def even_pressure(radii: tuple[float, float], chord: tuple[float, float]) -> Field:
    """One pascal between two r/R and two chord fractions."""
    (inner, outer), (nose, tail) = radii, chord
    return lambda s, x: 1.0 * ((nose <= s) & (s <= tail) & (inner <= x) & (x <= outer))


class PatchLoad(LoadKind):
    """A force that is spread as a uniform pressure over part of one side, as from debris."""

    suits_rudder = True

    force: Annotated[float, quantity(FORCE, -1e8, 1e8)]
    """The resultant force on one blade. A positive value pushes on the side."""
    radii: tuple[Fraction, Fraction]
    """The range of r/R that the patch covers, the smaller value first."""
    chord: tuple[Fraction, Fraction]
    """The part of the chord that the patch covers, as two fractions from the leading edge."""
    side: Side = "face"
    """The side on which the patch lies."""

    def check(self) -> None:
        for key, (low, high) in ("radii", self.radii), ("chord", self.chord):
            if low >= high:
                raise KeyProblem(key, "is an empty range. Give the smaller value first")

    def condition(self, context: LoadContext) -> Condition:
        surface = SurfaceLoad.on_side(self.side, even_pressure(self.radii, self.chord))
        return context.condition(PatchCondition, surfaces=(surface,), force=self.force)
