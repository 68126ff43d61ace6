"""From a material's name, with any laminate after it, to what the blade is made of."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from materials.elastic import Solid
from materials.errors import MaterialError
from materials.layup import Layup
from materials.library import ALIASES, BUILT_IN
from materials.notation import parse_laminate
from propfea.case.case import Case
from propfea.case.materials import SKIN_KEYS, Material
from propfea.case.skins import stacking_of
from propfea.case.solids import solid_of
from propfea.errors import InputError
from propfea.keys.values import nearest, shown

_SPELLINGS = {name.lower(): known for name, known in (ALIASES | {n: n for n in BUILT_IN}).items()}

# Any other built-in name may be in a user's case already, for a whole material of their own.
_ALWAYS_CHANGED = "NAB", "CFRP", "T300", "GFRP"


class Catalogue:
    """The built-in materials and a case's own, by name in any letter case."""

    def __init__(self, case: Case | None = None) -> None:
        self._case = case
        self._own: Mapping[str, Material] = case.materials if case else {}
        self.names = list(dict.fromkeys([*BUILT_IN, *self._own]))
        # One with braces is a study's to fill.
        self.ready = [name for name in self.names if not self._is_open(name)]
        for name in self.ready:
            self.layup(name)

    def layup(self, name: str, within: tuple[str, ...] = ()) -> Layup:
        """`within` are the case's own materials that are being built from this one."""
        name = name.strip()
        stem, bracket, stack = (name, "", "") if name in self._own else name.partition("[")
        if not bracket:
            return self._named(name, within)
        base = self._named(stem.strip(), within)
        try:
            laminate = parse_laminate(
                bracket + stack, self._solid_of(base), lambda ply: self.solid(ply, within)
            )
        except MaterialError as error:
            raise self._error(within, f"{shown(name)}: {error}") from None
        return replace(base, name=name, laminates=(laminate,))

    def solid(self, name: str, within: tuple[str, ...] = ()) -> Solid:
        return self._solid_of(self._named(name, within))

    def _is_open(self, name: str) -> bool:
        return name in self._own and any("{" in part for part in self._own[name].names)

    def _named(self, name: str, within: tuple[str, ...]) -> Layup:
        spellings = _SPELLINGS | {known.lower(): known for known in self._own}
        known = name if name in self.names else spellings.get(name.lower())
        if known is None:
            match = nearest(name, self.names)
            cure = f"Did you mean {match}?" if match else f"Use one of: {', '.join(self.names)}"
            raise self._error(within, f"{shown(name)} is not a known material. {cure}")
        if known in self._own and known not in within:
            return self._build(known, (*within, known))
        if (built_in := _SPELLINGS.get(known.lower())) is None:
            raise self._error(within, f"{shown(name)} is made of itself. Name another material")
        return Layup.of(BUILT_IN[built_in])

    def _build(self, name: str, within: tuple[str, ...]) -> Layup:
        entry = self._own[name]
        if self._is_open(name):
            cure = "Write numbers in their place, or vary them in a sweep or an optimisation"
            raise self._error(within, f"it has words in braces. {cure}")
        try:
            layup = self._parts(name, entry, within)
        except MaterialError as error:
            assert self._case is not None
            joint = "= " if str(error)[0] in "-0123456789" else ""
            raise self._case.error(
                f"materials.{name}.{error.parameter}", f"{joint}{error}"
            ) from None
        if entry.ply_thickness and not layup.stacking:
            layup = layup.with_solids(lambda s: replace(s, ply_thickness=entry.ply_thickness))
        if factors := entry.knockdown and entry.knockdown.model_dump(exclude_none=True):
            layup = layup.with_solids(partial(_knocked_down, factors))
        return replace(layup, fibre_direction=entry.fibre_direction or layup.fibre_direction)

    def _parts(self, name: str, entry: Material, within: tuple[str, ...]) -> Layup:
        if entry.given(*SKIN_KEYS):
            return Layup.built(name, stacking_of(entry, lambda part: self.layup(part, within)))
        if entry.layers is not None:
            parts = [self.layup(layer.material, within) for layer in entry.layers]
            if any(len(p.laminates) > 1 or p.fibre_direction or p.stacking for p in parts):
                raise self._error(
                    within, "a layer has layers, a skin or a fibre_direction. Give them here"
                )
            shares = np.array([layer.share for layer in entry.layers])
            laminates = tuple(part.laminates[0] for part in parts)
            return Layup(name, laminates, tuple((shares / shares.sum()).tolist()))
        changes = name in _ALWAYS_CHANGED or (name in BUILT_IN and not entry.is_whole)
        base = entry.base or (name if changes else None)
        start = self.layup(base, within) if base else None
        if start and start.stacking:
            for key in entry.given("ply_thickness", "fibre_direction"):
                raise MaterialError(key, f"does not apply to {base}, which has a skin")
        if start and not entry.properties:
            return replace(start, name=name)
        solid = solid_of(name, entry, self._solid_of(start) if start else None)
        return replace(Layup.of(solid), fibre_direction=start.fibre_direction if start else None)

    def _solid_of(self, layup: Layup) -> Solid:
        if layup.solid is None:
            raise self._error(
                (), f"{shown(layup.name)} is a laminate. Name a single ply or metal here"
            )
        return layup.solid

    def _error(self, within: tuple[str, ...], problem: str) -> InputError:
        if self._case and within:
            return self._case.error(f"materials.{within[-1]}:", problem)
        return InputError(f"material {problem}")


def _knocked_down(factors: Mapping[str, float], solid: Solid) -> Solid:
    """Where a ply and its laminate both give a factor for one cause, the lower holds."""
    lower = {
        cause: min(factor, solid.knockdowns.get(cause, 1)) for cause, factor in factors.items()
    }
    return replace(solid, knockdowns={**solid.knockdowns, **lower})
