"""The material of a hub."""

from materials.elastic import Isotropic, Solid
from materials.layup import Layup
from propfea.case.case import Case
from propfea.case.layups import Catalogue
from propfea.errors import InputError

BRONZE = "NAB"


def hub_solid(case: Case, catalogue: Catalogue, layup: Layup) -> Solid:
    """A metal blade is cast with its hub; a composite one stands on the case's bronze."""
    if case.hub.material is None and isinstance(layup.solid, Isotropic):
        return layup.solid
    try:
        solid = catalogue.solid(BRONZE if case.hub.material is None else case.hub.material)
    except InputError as error:
        raise case.error("hub.material:", str(error)) from None
    if case.hub.elastic and not isinstance(solid, Isotropic):
        raise case.error("hub.material", "is a ply or a foam. An elastic hub needs a metal")
    return solid
