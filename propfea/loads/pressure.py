"""A uniform pressure on one side."""

from typing import Annotated, Literal

import numpy as np

from fea.loads import SurfaceLoad
from propfea.keys.values import choice, quantity
from propfea.loads.base import Condition, LoadContext, LoadKind
from propfea.units import STRESS

Side = Annotated[Literal["face", "back"], choice("face", "back")]


class PressureLoad(LoadKind):
    """A uniform pressure on one side of the blade."""

    suits_rudder = True

    pressure: Annotated[float, quantity(STRESS, -1e9, 1e9)]
    """The pressure. A positive value pushes on the side, and a negative value is suction."""
    side: Side = "face"
    """The side on which the pressure acts. The face is the pressure side, and the back is the
    suction side.
    """

    def condition(self, context: LoadContext) -> Condition:
        surface = SurfaceLoad.on_side(self.side, lambda s, _: np.full(s.shape, self.pressure))
        return context.condition(Condition, surfaces=(surface,))
