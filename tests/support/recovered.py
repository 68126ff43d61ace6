"""Blades to export, and the measures by which a recovered one is held against its source."""

from dataclasses import replace

import numpy as np

from fea.assembly import Assembler
from fea.meshing.blade import mesh_blade
from fea.model import clamped_model
from fea.modes import ModalBasis
from geometry.fillet import with_fillet
from geometry.mau import mau_blade
from geometry.radial import parabolic_skew, straight_rake
from geometry.wageningen import wageningen_blade
from materials.layup import Layup
from materials.library import BUILT_IN
from propfea.case.shape import shape_of
from support.cases import example


def _swept(blade):
    """Skewed, raked and left-handed, with its fillet."""
    skew = parabolic_skew(np.radians(30), blade.hub_ratio)
    rake = straight_rake(np.radians(8), blade.diameter)
    return with_fillet(replace(blade, skew=skew, rake=rake, right_handed=False))


BLADES = {
    "MAU": _swept(mau_blade(1.72, 4, 0.66, 0.62)),
    "B": _swept(wageningen_blade(4, 4, 0.9, 0.55)),
    "NACA": _swept(shape_of(example("dtmb4119")).blade),
}


def section_errors(blade, source):
    """The largest relative errors of chord, pitch and thickness from 0.3R to 0.9R."""
    x = np.linspace(max(0.3, source.hub_ratio), 0.9, 25)
    names = "chord", "pitch", "thickness"
    return np.array([np.abs(getattr(blade, n)(x) / getattr(source, n)(x) - 1).max() for n in names])


def first_frequency(blade, level=-1):
    meshed = mesh_blade(blade, level)
    model = clamped_model(meshed, Assembler(meshed.mesh), Layup.of(BUILT_IN["NAB"]))
    return ModalBasis(model.structure).modes(1).frequencies[0]
