"""Pressure at points, from a flow code."""

from typing import Annotated

from fea.loads import SurfaceLoad
from propfea.diagnostics import warning
from propfea.errors import InputError
from propfea.keys.values import File, KeyProblem, quantity
from propfea.loads.base import Condition, LoadContext, LoadKind
from propfea.readers.cloud import read_pressure_cloud
from propfea.units import ANGLE


class CloudLoad(LoadKind):
    """The pressure at points on the blade, as from a CFD program."""

    file: File
    """A table with the columns `x`, `y`, `z` and `pressure`, in m and Pa unless the headings give
    other units. x points aft along the shaft, y to starboard and z up, and the blade stands on +z.
    At a pitch setting, the points lie on the turned blade.
    """
    turn: Annotated[float, quantity(ANGLE, -360, 360)] = 0.0
    """The angle by which the points are first rotated about the x axis. A positive angle turns +y
    toward +z.
    """

    def condition(self, context: LoadContext) -> Condition:
        assert context.propulsor
        try:
            face, back, texts = read_pressure_cloud(
                self.file, context.propulsor.blade, self.turn, context.pitch_setting
            )
        except InputError as error:
            raise KeyProblem(f"{context.key}.file:", str(error)) from None
        return context.condition(
            Condition,
            surfaces=(SurfaceLoad(face, back),),
            diagnostics=tuple(warning("cloud-off-surface", text) for text in texts),
        )
