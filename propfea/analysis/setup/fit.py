"""How a lay-up fits into a blade, judged with no mesh."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from geometry.blade import Blade
from geometry.depths import Depths
from geometry.properties import gauss_rule
from materials.laminate import ACROSS, Laminate
from materials.layup import Layup
from materials.stacking import CORE, SIDES, Group, Pieces, Stacking
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, warning
from propfea.wording.phrases import figure

USUAL_PLY_THICKNESS = 0.25e-3
"""Assumed in judging a smeared laminate whose plies have no thickness of their own."""

_ORDER_MATTERS = 0.05  # of a bending stiffness
_TYPICAL_SPAN = 0.4  # from the root: about where a cantilever's bending energy is centred
_LAYERS = 6


def check_fit(case: Case, blade: Blade, layup: Layup) -> list[Diagnostic]:
    """Refuses real plies or a core that have no room, and warns of what is doubtful."""
    if (stacking := layup.stacking) is None:
        return list(_coarse_sequences(blade, layup))
    places, ends, _ = _segments(blade, _local_groups(stacking))
    pieces, key = stacking.pieces(places, ends), f"materials.{layup.name}:"
    room = f"No point of the blade is over {figure(1e3 * ends.min(axis=2).max())} mm from a surface"
    found = []
    for side, name in enumerate(SIDES):
        count = stacking.sides[side].skin_plies
        left_out = np.setdiff1d(np.arange(1, count + 1), pieces.numbers[pieces.sides == side])
        depth = stacking.schedule(side, 0).thicknesses[:count].sum()
        text = (
            f"{len(left_out)} of the {count} plies of the {name}'s skin, which is "
            f"{figure(1e3 * depth)} mm deep, fit nowhere"
        )
        if len(left_out) > count / 2 or not _covers_blade(stacking, side, blade):
            cure = f"Use fewer or thinner plies, and radii from {blade.root_ratio:g} to 1"
            raise case.error(key, f"{text}. {room}. {cure}")
        if len(left_out):
            text = f"{text} and are left out, from ply {left_out[0]}. {room}"
            found.append(warning("plies-left-out", text))
    if stacking.has_core and not _in_core(stacking, pieces).any():
        skins = figure(1e3 * stacking.skin_depths(places).sum(axis=1).min())
        problem = f"the core has no room between skins that take {skins} mm. {room}"
        raise case.error(key, f"{problem}. Use fewer or thinner plies, or leave the core out")
    return found


def mean_density(blade: Blade, layup: Layup) -> float:
    if (stacking := layup.stacking) is None:
        return layup.density
    places, ends, volumes = _segments(blade, _local_groups(stacking))
    amounts = volumes @ stacking.moments(places, ends)[..., 0]
    return float(np.average([ply.solid.density for ply in stacking.kinds], weights=amounts))


def ply_masses(blade: Blade, stacking: Stacking) -> tuple[np.ndarray, np.ndarray]:
    """The centres of gravity (n, 3) and the masses (n,) of small pieces that fill the blade."""
    places, ends, volumes = _segments(blade, _local_groups(stacking))
    densities = [ply.solid.density for ply in stacking.kinds]
    density, moment = (densities @ stacking.moments(places, ends, 1)).T
    levels = (np.arange(len(places)) % _LAYERS + moment / density) / _LAYERS
    return blade.point(places[:, 0], places[:, 1], levels), density * volumes / _LAYERS


def typical_section(blade: Blade, layup: Layup) -> Layup:
    """The lay-up in layers, at a place that stands for the blade in bending."""
    return layup.at(*_typical_place(blade))


@lru_cache(maxsize=2)
def _typical_place(blade: Blade) -> tuple[tuple[float, float], float]:
    x = blade.root_ratio + _TYPICAL_SPAN * (1 - blade.root_ratio)
    return (0.5, x), float(blade.local_thickness(0.5, x))


def _covers_blade(stacking: Stacking, side: int, blade: Blade) -> bool:
    return all(group.radii[1] > blade.root_ratio for group in stacking.sides[side].skin)


def _in_core(stacking: Stacking, pieces: Pieces) -> np.ndarray:
    skins = np.array([side.skin_plies for side in stacking.sides])
    return np.asarray((pieces.numbers == CORE) | (pieces.numbers > skins[pieces.sides]))


def _local_groups(stacking: Stacking) -> frozenset[Group]:
    return frozenset(replace(g, plies=()) for s in stacking.sides for g in s.skin if not g.is_whole)


def _rule(start: float, end: float, breaks: list[float], count: int) -> np.ndarray:
    """About `count` points and weights (2, n), with some between each break and the next."""
    edges = np.unique(np.clip([start, *breaks, end], start, end))
    counts = np.maximum(np.rint(count * np.diff(edges) / (end - start)), 6).astype(int)
    return np.concatenate(list(map(gauss_rule, edges[:-1], edges[1:], counts, strict=True)), axis=1)


@lru_cache(maxsize=2)
def _segments(blade: Blade, groups: frozenset[Group]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Places, ends and volumes of segments that fill the blade, as a `Stacking` takes them."""
    breaks = [blade.fillet_ratio, *(x for group in groups for x in group.radii)]
    radii, widths = _rule(blade.root_ratio, blade.tip_ratio, breaks, 44)
    stations, lengths = _rule(0, 1, [s for group in groups for s in group.chord], 24)
    s, x, levels = stations[:, None], radii[:, None, None], np.linspace(0, 1, _LAYERS + 1)
    depths, widening = Depths(blade)(s, x, levels), 2 * blade.flare(x)
    areas = (blade.local_thickness(s, x) + widening) * (blade.chord(x) + widening)
    volumes = np.repeat(areas * lengths[:, None] * widths[:, None, None], _LAYERS)
    places = np.stack(np.broadcast_arrays(s, x, levels[1:])[:2], axis=-1).reshape(-1, 2)
    ends = np.stack([depths[:, :, :-1], depths[:, :, 1:]], axis=-2).reshape(-1, 2, 2)
    return places, ends, volumes


def _coarse_sequences(blade: Blade, layup: Layup) -> Iterator[Diagnostic]:
    _, thickness = _typical_place(blade)
    edges = thickness * np.array([0, *layup.interfaces, 1]) - thickness / 2
    for laminate, low, high in zip(layup.laminates, edges[:-1], edges[1:], strict=True):
        change = _order_effect(laminate, max(-low, high), max(low, -high, 0))
        if len(laminate.plies) > 1 and change > _ORDER_MATTERS:
            plies = "its plies"
            if not all(ply.solid.ply_thickness for ply in laminate.plies):
                plies = f"plies of {1e3 * USUAL_PLY_THICKNESS:g} mm"
            yield warning(
                "coarse-laminate",
                f"the order of the plies matters, but a smeared laminate leaves it out. With "
                f"{plies} laid as written, a bending stiffness would differ by {change:.0%} where "
                f"the blade is {figure(1e3 * thickness)} mm thick. Give the laminate as a skin",
            )


def _order_effect(laminate: Laminate, outer: float, inner: float) -> float:
    """How far the bending stiffness is from the smeared one, between two heights (m).

    The sequence starts at the outer height and repeats. Each term counts against its own diagonal.
    """
    order = np.array(laminate.order or range(len(laminate.plies)))
    steps = np.array([p.solid.ply_thickness or USUAL_PLY_THICKNESS for p in laminate.plies])[order]
    repeats = int((outer - inner) / steps.sum()) + 1
    heights = np.maximum(outer - np.append(0, np.cumsum(np.tile(steps, repeats))), inner)
    weights = np.bincount(np.tile(order, repeats), -np.diff(heights**3))
    as_laid = np.average([ply.mixed for ply in laminate.plies], axis=0, weights=weights)
    laid, smeared = (mixed[np.ix_(~ACROSS, ~ACROSS)] for mixed in (as_laid, laminate.mixed))
    sizes = np.sqrt(smeared.diagonal())
    return float(np.abs((laid - smeared) / np.outer(sizes, sizes)).max())
