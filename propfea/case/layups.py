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
from propfea.case.materials import SKIN_KEYS, Material, folded
from propfea.case.skins import stacking_of
from propfea.case.solids import solid_of
from propfea.errors import InputError
from propfea.keys.values import nearest, shown

_SPELLINGS = {folded(name): known for name, known in (ALIASES | {n: n for n in BUILT_IN}).items()}

# Any other built-in name may be in a user's case already, for a whole material of their own.
_ALWAYS_CHANGED = "NAB", "CFRP", "T300", "GFRP"


class Catalogue:
    """The built-in materials and a case's own, by name in any letter case."""

    def __init__(self, case: Case | None = None) -> None:
        self._case = case
        self._own: Mapping[str, Material] = case.materials if case else {}
        self._spelt = {folded(name): name for name in self._own}
        in_place = (next(iter(self.sections(name)), name) for name in BUILT_IN)
        self.names = list(dict.fromkeys([*in_place, *self._own]))
        # One with braces is a study's to fill.
        self.ready = [name for name in self.names if not self._is_open(name)]
        for name in self.ready:
            self.layup(name)

    def layup(self, name: str, within: tuple[str, ...] = ()) -> Layup:
        """`within` are the case's own materials that are being built from this one."""
        name = name.strip()
        stem, bracket, stack = (name, "", "") if self.sections(name) else name.partition("[")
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

    def sections(self, name: str) -> list[str]:
        """The sections that a name stands for: those of that name, or else any that change it."""
        built_in = _SPELLINGS.get(folded(name))
        spellings = dict.fromkeys(map(folded, (name, built_in or name)))
        named = [self._spelt[each] for each in spellings if each in self._spelt]
        return named or [own for own in self._own if built_in and self._changed_by(own) == built_in]

    def _changed_by(self, name: str) -> str | None:
        """The built-in material that a section bears a name of, and starts from."""
        entry, built_in = self._own[name], _SPELLINGS.get(folded(name))
        if built_in is None or entry.given("layers", *SKIN_KEYS):
            return None
        if entry.base:
            return built_in if _SPELLINGS.get(folded(entry.base)) == built_in else None
        always = folded(name) in map(folded, _ALWAYS_CHANGED)
        return built_in if always or not entry.is_whole else None

    def _is_open(self, name: str) -> bool:
        return name in self._own and any("{" in part for part in self._own[name].names)

    def _named(self, name: str, within: tuple[str, ...]) -> Layup:
        sections = self.sections(name)
        # A section that is being built starts from those after it, or from the built-in material.
        begun = max((k for k, own in enumerate(sections, 1) if own in within), default=0)
        for own in sections[begun:]:
            return self._build(own, (*within, own))
        if built_in := _SPELLINGS.get(folded(name)):
            return Layup.of(BUILT_IN[built_in])
        if sections:
            raise self._error(within, f"{shown(name)} is made of itself. Name another material")
        match = nearest(name, self.names)
        cure = f"Did you mean {match}?" if match else f"Use one of: {', '.join(self.names)}"
        raise self._error(within, f"{shown(name)} is not a known material. {cure}")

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
        base = entry.base or self._changed_by(name)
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
