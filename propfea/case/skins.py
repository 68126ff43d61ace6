"""From a material's skins and core to its real plies."""

from collections.abc import Callable
from dataclasses import replace

from materials.elastic import Orthotropic, Solid
from materials.errors import MaterialError
from materials.laminate import Ply, is_soft
from materials.layup import Layup
from materials.notation import MOST_ORIENTATIONS, MOST_PLIES
from materials.stacking import SIDES, Group, Side, Stacking
from propfea.case.materials import Material


def stacking_of(entry: Material, layup_named: Callable[[str], Layup]) -> Stacking:
    """A ply is as thick as its group says, or else its own material, or else the `entry`."""
    kinds: list[Ply] = []

    def kind_of(ply: Ply, thickness: float | None) -> int:
        kind = Ply(replace(ply.solid, ply_thickness=thickness), ply.angle)
        if kind not in kinds:
            kinds.append(kind)
        return kinds.index(kind)

    def laid(key: str, name: str, thickness: float | None = None) -> tuple[int, ...]:
        layup = layup_named(name)
        if len(layup.laminates) > 1 or layup.fibre_direction or layup.stacking:
            raise MaterialError(
                key, f"names {name}, which has layers, a skin or a fibre_direction. Name plies"
            )
        (laminate,), numbers = layup.laminates, []
        for ply in laminate.plies:
            if not (own := thickness or ply.solid.ply_thickness or entry.ply_thickness):
                raise MaterialError(
                    "ply_thickness",
                    f'is missing. Give it here or to {ply.solid.name}, as in "0.3 mm"',
                )
            numbers.append(kind_of(ply, own))
        return tuple(numbers[k] for k in laminate.order) or tuple(numbers)

    keys = [side if getattr(entry, side) else "skin" for side in SIDES]
    skins = [
        tuple(
            Group(laid(key, g.plies, g.ply_thickness), g.radii, g.chord)
            for g in getattr(entry, key)
        )
        for key in keys
    ]
    core = None
    if entry.core is None:
        fills = [
            tuple(k for group in skin if group.is_whole for k in group.plies) for skin in skins
        ]
        if not all(fills):
            raise MaterialError(
                "core", "is missing, and no group of plies covers the whole blade. Give either"
            )
    elif (solid := layup_named(entry.core).solid) and _is_block(solid, kinds):
        core, fills = kind_of(Ply(solid), None), [(), ()]
    else:
        fills = [laid("core", entry.core)] * 2
    face, back = map(Side, skins, fills, strict=True)
    for key, side in zip(keys, (face, back), strict=True):
        if side.skin_plies > MOST_PLIES or len(kinds) > MOST_ORIENTATIONS:
            raise MaterialError(
                key,
                f"has over {MOST_PLIES} plies, or {MOST_ORIENTATIONS} different ones. Use fewer",
            )
    return Stacking(tuple(kinds), (face, back), core, entry.core is not None, bool(entry.draped))


def _is_block(core: Solid, skins: list[Ply]) -> bool:
    """Balsa and honeycomb have a ply's constants, but are not laid in plies."""
    return not isinstance(core, Orthotropic) or any(
        is_soft(Ply(core).mixed, p.mixed) for p in skins
    )
