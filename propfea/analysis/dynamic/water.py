"""The inertia of the water round a blade."""

import math

from fea.errors import MeshError
from fea.fluid.added_mass import AddedMass, added_mass
from fea.fluid.nozzle import nozzle_panels
from fea.fluid.panels import Panels, blade_panels
from geometry.hub import Hub
from geometry.nozzle import Nozzle
from propfea.analysis.setup.subjects import Subject
from propfea.case.settings import ModeSettings
from propfea.results.result import EntrainedWater

_FINEST_PANELS = 2.0  # the level of about 3,700


def panel_level(modes: ModeSettings, level: float) -> float:
    """That of the panels that go with a mesh level. Each one up doubles their number."""
    return min(level, _FINEST_PANELS) + math.log2(modes.panel_scale)


def added_masses(
    subject: Subject, modes: ModeSettings, level: float
) -> tuple[Panels, list[AddedMass]]:
    """At a panel level: for the blade alone, or for each nodal diameter."""
    sectors = subject.blades if modes.other_blades else 1
    panels = blade_panels(subject.blade, 2**level, subject.hub if modes.hub_wall else None, sectors)
    if subject.nozzle:
        panels = panels.with_wall(nozzle_panels(subject.nozzle, 2**level, sectors))
    return panels, [
        added_mass(panels.corners, len(panels.coordinates), sectors, nodal_diameter)
        for nodal_diameter in range(sectors // 2 + 1)
    ]


def entrained_water(
    hub: Hub, nozzle: Nozzle | None, density: float, level: float
) -> EntrainedWater | None:
    """At a panel level. None where the roots leave no hub between them."""
    blade = hub.blade
    try:
        panels = blade_panels(blade, 2**level, hub, blade.blades)
    except MeshError:
        return None
    moving = len(panels.corners)
    if nozzle:
        panels = panels.with_wall(nozzle_panels(nozzle, 2**level, blade.blades))
    rigid = added_mass(panels.corners, moving, blade.blades, quick=True).of_rigid_body()
    rigid = rigid * blade.blades * density
    return EntrainedWater(
        axial_mass=rigid[0, 0], polar_inertia=rigid[3, 3], coupling=blade.hand * rigid[0, 3]
    )
