"""A rudder's forces at each helm angle, and the load that the largest puts on it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fea.loads import Field, SurfaceLoad
from fea.meshing.blade import BladeMesh
from fea.surface import resultant
from geometry.rudder import Rudder
from hydro.pressure import load_shapes
from hydro.rudder import force_coefficients, pressure_centres
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, warning
from propfea.loads.base import Condition, LoadContext
from propfea.results.flow import Helm, Steering

_TESTED_ASPECT_RATIOS = 0.8, 3
_STALL = 20  # degrees, from which a rudder of such proportions may stall


@dataclass(frozen=True, eq=False, kw_only=True)
class HelmCondition(Condition):
    """Its surfaces are mixed to give the force and both moments of `helm`."""

    helm: Helm

    def weights(self, meshed: BladeMesh, forces: np.ndarray) -> np.ndarray:
        each = np.array([np.concatenate(resultant(meshed.mesh.nodes, f)) for f in forces])
        wanted = self.helm.normal_force, self.helm.stock_bending, self.helm.stock_torque
        return np.linalg.solve(each[:, [1, 3, 5]].T, wanted)


def helm_condition(context: LoadContext, rudder: Rudder, loads: Steering) -> HelmCondition:
    """At the helm angle of the largest force."""
    return context.condition(
        HelmCondition,
        source=loads.force_formula,
        surfaces=_surfaces(rudder),
        helm=loads.loading,
        diagnostics=tuple(_warnings(loads)),
    )


def rudder_loads(case: Case, rudder: Rudder) -> Steering:
    given = case.rudder
    assert given
    thickness_ratio = float(rudder.thickness(0) / rudder.chord(0))
    scale = case.water.density / 2 * given.speed**2 * rudder.area
    points = []
    for angle in sorted(set(given.helm_angles)):
        coefficients = force_coefficients(angle, rudder.aspect_ratio, thickness_ratio)
        if given.force not in coefficients:
            raise case.error(
                "rudder.force",
                f'= "{given.force}" does not hold at {angle:g} degrees. Choose another formula',
            )
        centres = pressure_centres(angle, thickness_ratio)
        force = scale * coefficients[given.force]
        points.append(
            Helm(
                angle=angle,
                normal_force=force,
                stock_torque=force * rudder.aft_of_stock(centres[given.centre]),
                stock_bending=force * rudder.centroid_ratio * rudder.span,
                force_coefficients=coefficients,
                pressure_centres=centres,
                normal_forces={name: scale * cn for name, cn in coefficients.items()},
                stock_torques={
                    name: force * rudder.aft_of_stock(centre) for name, centre in centres.items()
                },
            )
        )
    return Steering(
        speed=given.speed,
        area=rudder.area,
        aspect_ratio=rudder.aspect_ratio,
        force_formula=given.force,
        centre_formula=given.centre,
        helm=points,
    )


def _surfaces(rudder: Rudder) -> tuple[SurfaceLoad, ...]:
    """Pressure jumps that are mixed to give the force and both moments.

    They are a flat plate's, an arc's, and the first tilted along the span, which takes up only
    what a thick section and a fillet do to the bending moment.
    """
    nose_radius = rudder.nose_radius(0.5) / rudder.chord(0.5)

    def jump(shape: int, tilt: int) -> Field:
        return lambda s, x: load_shapes(s, nose_radius, 2)[..., shape] * x**tilt

    return tuple(SurfaceLoad.of_jump(jump(*kind)) for kind in ((0, 0), (1, 0), (0, 1)))


def _warnings(loads: Steering) -> Iterator[Diagnostic]:
    low, high = _TESTED_ASPECT_RATIOS
    if loads.force_formula.startswith("theory"):
        if loads.loading.angle > _STALL:
            yield warning(
                "stall",
                "the theory leaves out stall, so it overstates the force at this helm angle",
            )
    elif not low <= loads.aspect_ratio <= high:
        yield warning(
            "unusual-aspect-ratio",
            f"the aspect ratio is {loads.aspect_ratio:.3g}, but the empirical formulas are for "
            f'ships\' rudders, of about {low:g} to {high:g}. Compare rudder.force = "theory"',
        )
