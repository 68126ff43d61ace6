"""A blade's particulars, sections and mass, from its definition and with no mesh."""

from dataclasses import replace
from typing import Any

import numpy as np

from geometry.blade import Blade
from geometry.forms import STATIONS
from geometry.propeller import PropellerBlade
from geometry.properties import expanded_area_ratio, nose_tail_camber, volume_rule
from propfea.analysis.setup.fit import check_fit
from propfea.analysis.setup.subjects import Subject
from propfea.case.case import Case
from propfea.case.hub_material import hub_solid
from propfea.case.layups import Catalogue
from propfea.diagnostics import notes_in, warnings_in
from propfea.particulars.mass import mass_figures
from propfea.results.inspection import BladeSection, Inspection, MaterialMass

_OFFSET_STATIONS = np.array([0, 2.5, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 100]) / 100
_RADII = 0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95


def inspection_of(case: Case, subject: Subject) -> Inspection:
    blade, hub, catalogue = subject.blade, subject.hub, Catalogue(case)
    volume, masses = float(volume_rule(blade, blade.root_ratio)[1].sum()), []
    found = list(subject.diagnostics)
    for layup in map(catalogue.layup, case.compare):
        found += check_fit(case, blade, layup) if layup.stacking else []
        figures = mass_figures(subject, layup, hub_solid(case, catalogue, layup).density)
        mass, whole = figures["blade_mass"], figures.get("propeller_mass")
        masses.append(MaterialMass(material=layup.name, blade_mass=mass, propeller_mass=whole))
    radii = [
        blade.root_ratio,
        *(x for x in _RADII if x > blade.root_ratio + 0.005),
        blade.tip_ratio,
    ]
    return Inspection(
        name=case.name,
        blades=subject.blades,
        span=blade.span,
        **_particulars(hub.blade) if hub else {},
        fillet_radius=blade.fillet_radius,
        edge_thickness=blade.edge_thickness,
        blade_volume=volume,
        cad_deviation=subject.recovery.deviation if subject.recovery else None,
        masses=masses,
        stations=_OFFSET_STATIONS.tolist(),
        sections=[_section(blade, x, _helix(hub.blade, x) if hub else {}) for x in radii],
        assumptions=notes_in(subject.diagnostics),
        warnings=warnings_in(found),
    )


def _particulars(blade: PropellerBlade) -> dict[str, Any]:
    return {
        "diameter": blade.diameter,
        "hand": "right" if blade.right_handed else "left",
        "hub_ratio": blade.hub_ratio,
        "pitch_ratio": float(blade.pitch(0.7)) / blade.diameter,
        "area_ratio": expanded_area_ratio(blade),
        "skew": np.degrees(np.ptp(blade.skew(np.linspace(blade.hub_ratio, 1, 101)))),
    }


def _helix(blade: PropellerBlade, x: float) -> dict[str, float]:
    return {
        "pitch": float(blade.pitch(x)),
        "skew": float(np.degrees(blade.skew(x))),
        "total_rake": float(blade.total_rake(x)),
    }


def _section(blade: Blade, x: float, helix: dict[str, float]) -> BladeSection:
    _, (face, back) = replace(blade, fillet_radius=0).section_point(_OFFSET_STATIONS, x, [[0], [1]])
    return BladeSection(
        radius_ratio=x,
        chord=float(blade.chord(x)),
        thickness=blade.local_thickness(STATIONS, x).max(),
        camber=nose_tail_camber(blade, x),
        **helix,
        face=face.tolist(),
        back=back.tolist(),
    )
