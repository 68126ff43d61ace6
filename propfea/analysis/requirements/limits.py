"""The figures of a result as a user names them, and limits on them."""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import product, starmap

from propfea import units
from propfea.analysis.assessments.registry import ALL_FIGURES
from propfea.case.settings import MOST_MODES
from propfea.errors import InputError
from propfea.keys.values import nearest, shown
from propfea.results.figures import MOST_SPINDLE_TORQUE, Figure, frequency_figure, stored_figures
from propfea.wording import phrases
from propfea.wording.rules import LONG_LIFE, years_text

_LIMIT = re.compile(r"\s*([\w.]+)\s*([<>]=?|[≤≥])\s*(\S.*)", re.DOTALL)
_NUMBER = re.compile(r"[+\N{MINUS SIGN}-]?[\d.]+([eE][+-]?\d+)?")
_SHARE = re.compile(r"share$|damping$|error")


@dataclass(frozen=True)
class Limit:
    text: str
    figure: Figure
    bound: float
    is_least: bool
    is_strict: bool = False
    written_unit: str = ""

    @property
    def name(self) -> str:
        return name_of(self.figure)

    @property
    def bound_text(self) -> str:
        """As in "at most 15 mm"."""
        sense = (("at most", "under"), ("at least", "over"))[self.is_least][self.is_strict]
        return f"{sense} {self._with_unit(f'{self._scale * self.bound:.10g}')}"

    def is_met_by(self, value: float) -> bool:
        """A value that differs from the bound only by round-off counts as equal to it."""
        if math.isclose(value, self.bound, rel_tol=1e-12):
            return not self.is_strict
        return (value > self.bound) == self.is_least

    def shown(self, value: float, *, exact: bool = True) -> str:
        """In the bound's unit, if any. If `exact`, it has the digits to show its side of that."""
        scale = self._scale
        if exact and self.figure.dimension is units.YEARS and value > LONG_LIFE >= self.bound:
            return years_text(value)
        for digits in range(3, 13) if exact else [2]:
            text = phrases.figure(scale * value, digits)
            if self.is_met_by(float(text) / scale) == self.is_met_by(value):
                break
        return self._with_unit(text)

    @property
    def _unit(self) -> str:
        return self.written_unit or self.figure.unit or self.figure.dimension.unit

    @property
    def _scale(self) -> float:
        return 1 / units.parse_quantity(f"1 {self._unit}", self.figure.dimension)

    def _with_unit(self, text: str) -> str:
        return f"{text}{self._unit}" if self._unit in ("", "%") else f"{text} {self._unit}"


def name_of(figure: Figure) -> str:
    """In words that can stand inside a sentence."""
    key = figure.name if figure.dimension is units.RATIO else figure.name.rpartition("_")[0]
    words = figure.label or re.sub(r"[._]", " ", key or figure.name)
    return words[0].lower() + words[1:]


def is_of_mesh(figure: Figure) -> bool:
    """Whether it tells of the mesh, and so on a reduced basis is not the design's own."""
    return figure.name.startswith(("error_estimate", "mesh."))


def figure_named(name: str) -> Figure:
    """With or without its unit."""
    if found := _figures().get(name.strip().lower()):
        return found
    match = nearest(name, _figures())
    cure = f"Did you mean {match}?" if match else "Use a column of a sweep, as blade_mass is"
    raise InputError(f"{shown(name)} is not a figure of a result. {cure}")


@lru_cache(maxsize=256)  # a sweep asks for each design
def limit_from(text: str) -> Limit:
    if not (parts := _LIMIT.fullmatch(text)):
        raise InputError(f'{shown(text)} is not a limit. Write one like "safety_factor >= 3"')
    figure = figure_named(parts[1])
    try:
        bound = units.parse_quantity(parts[3], figure.dimension)
    except InputError as error:
        raise InputError(f"in {shown(text)}, {shown(parts[3])} {error}") from None
    if not math.isfinite(bound):
        raise InputError(f"{shown(text)} has no finite bound. Give one")
    if figure.name == MOST_SPINDLE_TORQUE and bound < 0:
        raise InputError(f'{shown(text)} limits a size. Write one like "spindle_torque <= 20 kN m"')
    written = _NUMBER.sub("", parts[3], count=1).strip()
    if figure.dimension is units.YEARS and units.unit_factor(written, units.HOURS) == 1:
        raise InputError(
            f"{shown(text)} may mean running hours, and a life is in calendar years. Divide by "
            'the hours that the loads run in a year, and write one like "life >= 25 years"'
        )
    if not written and (unit := _likelier_unit(figure, abs(bound))):
        meant = f"{bound:g} {figure.dimension.unit}".strip()
        raise InputError(f'{shown(text)} means {meant}. Write the unit, as in "{bound:g} {unit}"')
    is_least, is_strict = parts[2][0] in ">≥", parts[2] in ("<", ">")
    return Limit(text.strip(), figure, bound, is_least, is_strict, written)


def _likelier_unit(figure: Figure, size: float) -> str | None:
    """For a bare number that no one would mean in SI units."""
    if figure.unit == "mm" and size >= 0.5:
        return "mm"
    if figure.dimension is units.STRESS and 0 < size < 5e4:
        return "MPa"
    return "%" if (figure.unit == "%" or _SHARE.search(figure.name)) and size >= 1 else None


@cache
def _figures() -> dict[str, Figure]:
    modes = product(("dry", "wet"), range(1, MOST_MODES + 1))
    figures = [*stored_figures(), *ALL_FIGURES.values(), *starmap(frequency_figure, modes)]
    named = (f for f in figures if f.dimension not in (units.RATIO, units.SHAFT_SPEED))
    bare = {figure.name.rpartition("_")[0]: figure for figure in named}
    # A limit on the signed torque of the main load would pass a blade that breaks its mechanism.
    sized = dict.fromkeys(("spindle_torque", "spindle_torque_nm"), ALL_FIGURES[MOST_SPINDLE_TORQUE])
    return bare | {figure.name.lower(): figure for figure in figures} | sized
