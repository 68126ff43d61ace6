"""The section that a name, a file, or a case and a radius stand for."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from scipy.constants import g

from geometry.errors import GeometryError
from geometry.foil import Foil, blade_foil, foil_from_points
from hydro.foil.named import USUAL_RADIUS, named_foil
from propfea.analysis.setup.subjects import propeller_of
from propfea.case.case import Case, load_case
from propfea.diagnostics import warnings_in
from propfea.errors import InputError
from propfea.loads.flow import FlowCondition
from propfea.loads.operation import DEMANDS
from propfea.readers.blades.sections import read_foil
from propfea.readers.text import InputFile

SectionName = str | os.PathLike[str] | Case

_OPTIONS = {"thickness_ratio": "thickness", "camber_ratio": "camber", "radius_ratio": "radius"}
_AHEAD_ONLY = "A section is analysed going ahead at its design pitch. Give such a point, or none"


@dataclass(frozen=True, eq=False)
class SectionSource:
    """The Reynolds number and cavitation number at which it works, if known.

    `reads` says whether a given file is one that it came from.
    """

    foil: Foil
    reynolds: float | None = None
    sigma: float | None = None
    reads: Callable[[Path], bool] = lambda _: False
    warnings: tuple[str, ...] = ()


def section_source(
    section: SectionName, thickness: float | None, camber: float | None, radius: float | None
) -> SectionSource:
    try:
        if isinstance(section, str) and not re.search(r"[./\\]", section):
            return SectionSource(named_foil(section, thickness, camber, radius))
        if thickness is not None or camber is not None:
            raise InputError("a file or a case has its own thickness and camber. Leave them out")
        if isinstance(section, Case):
            return _of_case(section, radius)
        if Path(section).suffix.lower() == ".toml":
            return _of_case(load_case(section), radius)
        if radius is not None:
            raise InputError(f"{section} is one section, and has no radius. Leave that out")
        return _of_file(Path(section))
    except GeometryError as error:
        option = _OPTIONS.get(error.parameter)
        raise InputError(f"{option}: {error}" if option else str(error)) from None


def _of_file(path: Path) -> SectionSource:
    file = InputFile.read(path)
    try:
        foil = foil_from_points(path.stem, *read_foil(file))
    except GeometryError as error:
        raise file.error(str(error)) from None
    return SectionSource(foil, reads=lambda other: other.exists() and other.samefile(path))


def _of_case(case: Case, radius: float | None) -> SectionSource:
    """At the operating point in the mean inflow, and at the top of its turn."""
    subject = propeller_of(case, "has no radius. Name its section, as in NACA0015")
    radius = USUAL_RADIUS if radius is None else radius
    blade, warnings = subject.blade, tuple(warnings_in(subject.diagnostics))
    foil = replace(blade_foil(blade, radius), name=f"{case.name} at {radius:g}R")
    if not (case.load.flow and case.operation.rpm is not None and case.operation.given(*DEMANDS)):
        return SectionSource(foil, reads=case.reads, warnings=warnings)
    if case.operation.pitch_setting:
        raise case.error("operation.pitch_setting", f"changes the sections' shape. {_AHEAD_ONLY}")
    # The sections' own drag would take seconds, and hardly change the speed.
    load = case.load.model_copy(update={"drag": None})
    main = case.model_copy(update={"load": load, "loads": {}})
    _, (condition,) = subject.loads(main)
    assert isinstance(condition, FlowCondition)
    if not condition.attached:
        raise case.error("operation", f"is not between bollard pull and zero thrust. {_AHEAD_ONLY}")
    strips = condition.radial[0]
    speed = float(np.interp(radius, strips.radius_ratios, strips.speed)) * case.operation.rpm / 60
    sigma, density = None, case.water.density
    if case.cavitation:
        margin = case.cavitation.pressure_margin(density) - density * g * radius * blade.radius
        sigma = margin / (density * speed**2 / 2)
    reynolds = speed * float(blade.chord(radius)) / case.water.kinematic_viscosity
    return SectionSource(foil, reynolds, sigma, case.reads, warnings)
