"""The sections that have names: NACA, Joukowski, and those of a series."""

import re
from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from geometry.errors import GeometryError
from geometry.foil import FOIL_STATIONS, Foil, blade_foil, check_proportions, foil_from_sides
from geometry.forms import STATIONS, SectionForms
from geometry.joukowski import joukowski_outline
from geometry.naca import NacaSection, naca_section, uniform_load_mean_line
from geometry.series import SeriesBlade


def series_foil(
    series: str, build: SeriesBlade, thickness_ratio: float, radius_ratio: float
) -> Foil:
    """A series' section on its face pitch line, with its edges as at Z = 4 and AE/A0 = 0.55."""
    check_proportions(thickness_ratio, 0)
    blade = build(1.0, 4, 1.0, 0.55, None, None)
    scale = thickness_ratio / blade_foil(blade, radius_ratio).thickness_ratio
    blade = replace(
        blade, thickness=blade.thickness.scaled(scale), camber=blade.camber.scaled(scale)
    )
    foil = blade_foil(blade, radius_ratio)
    if foil.thickness_ratio > 1.01 * thickness_ratio:
        raise GeometryError(
            "thickness_ratio",
            f"t/c = {thickness_ratio:g} is thinner than the edges of {series}. Give more",
        )
    return replace(foil, name=f"{series} at {radius_ratio:g}R")


def joukowski_foil(thickness_ratio: float, camber_ratio: float = 0.0) -> Foil:
    """The exact symmetric section, laid on a parabolic mean line if it has camber."""
    check_proportions(thickness_ratio, camber_ratio)
    x, half = joukowski_outline(thickness_ratio, 401)
    middle = x + 4j * camber_ratio * x * (1 - x)
    return foil_from_sides("Joukowski", middle + 1j * half, middle - 1j * half)


def naca_foil(
    name: str, thickness_ratio: float | None = None, camber_ratio: float | None = None
) -> Foil:
    """A NACA section of unit chord (Abbott and von Doenhoff, 1959).

    The name has four or five digits, is like `NACA16-509`, or is a bare form that needs its t/c and
    f/c: `NACA66`, `NACA16` or `NACA65A`.

    A full name has its thickness normal to the mean line, as NACA defines it, and in the 16 series
    the a = 1 mean line. A bare form has it normal to the chord, as on a blade, and a = 0.8.
    Ratios that are given replace those of the name.
    """
    named = _read_name(name)
    thickness = named.thickness_ratio if thickness_ratio is None else thickness_ratio
    camber = (named.camber_ratio or 0.0) if camber_ratio is None else camber_ratio
    if thickness is None:
        raise GeometryError("thickness_ratio", f'"{name}" states no thickness. Give its t/c')
    check_proportions(thickness, camber)
    forms, x = named.forms, FOIL_STATIONS
    middle = x + 1j * camber * forms.mean_line(x, 0.5)
    across = 1j * thickness * forms.thickness(x, 0.5) / 2
    if named.thickness_ratio is not None:
        # Uniform load makes the slope infinite at the ends: NACA takes it at 0.5 % of the chord.
        inner = np.clip(x, 0.005, 0.995)
        rise = forms.mean_line(inner + 1e-3, 0.5) - forms.mean_line(inner - 1e-3, 0.5)
        across = across * np.exp(1j * np.arctan(camber * rise / 2e-3))
    return foil_from_sides(name, middle + across, middle - across)


def _read_name(name: str) -> NacaSection:
    code = name.upper().strip().removeprefix("NACA").strip(" _-")
    if match := re.fullmatch(r"16[\s_-]*([0-9])([0-9]{2})", code):
        unit_camber = float(uniform_load_mean_line(np.array(0.5), 1))
        forms = naca_section("NACA16", mean_line=1).forms
        return NacaSection(forms, int(match[2]) / 100, int(match[1]) / 10 * unit_camber)
    if match := re.fullmatch(r"([1-4])([1-5])0([0-9]{2})", code):
        middle = 0.15 * int(match[1]) * _five_digit_mean_line(STATIONS, int(match[2]) / 20)
        thickness = naca_section("NACA0012").forms.thickness(STATIONS, 0.5)
        forms = SectionForms.uniform(thickness, middle / middle.max())
        return NacaSection(forms, int(match[3]) / 100, float(middle.max()))
    # A name such as 66-12 is of a series, and must not be read as four digits.
    if not re.fullmatch(r"66|16|65A|[0-9]{2}(?!00)[0-9]{2}", code):
        raise unknown_section(name)
    return naca_section(name)


def _five_digit_mean_line(s: np.ndarray, crest: float) -> np.ndarray:
    """Ordinate over chord of a NACA five-digit mean line, at an ideal lift coefficient of one.

    A cubic, then a straight line (Abbott and von Doenhoff, 1959). Its constants are computed here.
    Against NACA's tabulated ones, the camber is 2.7 % lower for the 210 line, 0.7 % lower for the
    220, and the same for the rest.
    """
    join = brentq(lambda r: r * (1 - np.sqrt(r / 3)) - crest, 0, 1)
    # The ideal lift of the line below, by thin-aerofoil theory.
    lift = (3 * join - 7 * join**2 + 8 * join**3 - 4 * join**4) / np.sqrt(join * (1 - join))
    lift -= 1.5 * (1 - 2 * join) * np.arccos(1 - 2 * join)
    return np.asarray((np.minimum(s - join, 0) ** 3 + join**3 * (1 - s)) / lift)


def unknown_section(name: str) -> GeometryError:
    return GeometryError(
        "section",
        f'"{name}" is not a known section. Write one like NACA4412, NACA23012, NACA16-012, NACA66, '
        "MAU, B, Ka or Joukowski, or give a .dat or .toml file",
    )
