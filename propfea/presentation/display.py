"""What the report and the viewer share: the fields on offer, their scales, and the hub."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fea.elements import FACE_QUARTERS
from fea.mesh import Mesh
from fea.meshing.layers import grid_triangles
from propfea.errors import InputError
from propfea.presentation.peaks import Peak, peak_of
from propfea.results.fields import ENVELOPE, Fields, Origin
from propfea.results.result import HubFigures, Result
from propfea.wording.phrases import figure

MODE_AMPLITUDE = 0.08
"""Of the propeller's radius: how far a mode is drawn moving."""

WORST = "worst"
"""Asks for the worst of all loads, in place of a load's name."""

_QUANTITIES = {
    "von_mises_Pa": ("von Mises stress", "MPa", 1e-6),
    "max_principal_Pa": ("Largest principal stress", "MPa", 1e-6),
    "min_principal_Pa": ("Smallest principal stress", "MPa", 1e-6),
    "failure_index": ("Failure index (fails at 1)", "", 1.0),
    "alternating_stress_Pa": ("Alternating stress", "MPa", 1e-6),
    "fatigue_index": ("Fatigue index (fails at 1)", "", 1.0),
    "ice_stress_amplitude_Pa": ("Stress amplitude under ice", "MPa", 1e-6),
    "damage_per_year": ("Fatigue damage in a year", "", 1.0),
    "ply_count": ("Plies through the thickness", "", 1.0),
    "deflection_m": ("Deflection", "mm", 1e3),
    "pressure_Pa": ("Pressure (scale omits edge peaks)", "kPa", 1e-3),
}
_MOST_SMOOTH_FACES = 8000  # beyond, a face is drawn as one triangle and not four


@dataclass(frozen=True)
class Quantity:
    """An array as it is shown: times `factor`, on one scale for all the materials."""

    name: str
    origin: Origin
    title: str
    unit: str
    factor: float
    limits: tuple[float, float]

    @property
    def is_mode(self) -> bool:
        return "_mode_" in self.origin.field

    @property
    def label(self) -> str:
        return ", ".join(filter(None, [self.title, self.unit]))

    def values(self, fields: Fields) -> np.ndarray:
        values = fields[self.name]
        return np.asarray(np.linalg.norm(values, axis=1) if self.is_mode else self.factor * values)

    def amount(self, value: float) -> str:
        """Of a value in SI units."""
        digits = 1 if self.name == "ply_count" else 3
        return f"{figure(self.factor * value, digits)} {self.unit}".rstrip()

    def peak(self, result: Result) -> Peak | None:
        return None if self.is_mode else peak_of(result, self.name)

    def caption(self, result: Result) -> str:
        if self.is_mode:
            medium, _, number = self.name.split("_")
            frequency, name = (
                getattr(result, f"{medium}_{part}")[int(number) - 1]
                for part in ("frequencies", "mode_names")
            )
            return f"{name}, {figure(frequency)} Hz"
        if (peak := self.peak(result)) is None:
            rated = result.safety_factor is not None or self.origin.field != "failure_index"
            return "Zero everywhere" if rated else "Not assessed: it has no strengths"
        amount, place = self.amount(peak.value), peak.place
        text = f"Peak {amount}{' (singular)' * place.singular} at {place}"
        if self.origin.load is None and place.load_case:
            is_main = place.load_case == result.load_case
            text += ", under the main load" if is_main else f", under load {place.load_case}"
        if peak.unseen and self.amount(peak.unseen) != amount:
            text += f"; {self.amount(peak.unseen)} at another instant of a crash stop"
        return text

    def load_text(self, result: Result) -> str:
        """The load, and how the picture differs from the blade under that load."""
        own = self.origin.load
        if own and result.load_cases[own].pitch_setting != result.pitch_setting:
            return f"{self.origin.words}, drawn at the main load's pitch"
        return self.origin.words


def quantities(results: Sequence[Result]) -> list[Quantity]:
    """The fields, each with the worst of several loads before the loads, and then the modes."""
    every = [result.nodal_fields() for result in results]
    shared = {
        name: every[0].origins.get(name, Origin(name, ""))
        for name in sorted(every[0], key=lambda name: not name.startswith(ENVELOPE))
        if all(name in fields for fields in every)
    }
    found = []
    for field, (title, unit, factor) in _QUANTITIES.items():
        for name in (name for name, origin in shared.items() if origin.field == field):
            values = factor * np.concatenate([fields[name] for fields in every])
            cut = 2 if field == "pressure_Pa" else 0
            low, high = np.percentile(values, [cut, 100 - cut])
            limits = min(low, 0), max(high, 0) if high > low else 1
            found.append(Quantity(name, shared[name], title, unit, factor, limits))
    for medium in "wet", "dry":
        for number, name in enumerate((n for n in shared if n.startswith(f"{medium}_mode_")), 1):
            title = f"{medium.capitalize()} mode {number}, relative motion"
            found.append(Quantity(name, shared[name], title, "", 1, (0, 1)))
    return found


def quantity_named(offered: Sequence[Quantity], field: str | None, mode: str | None) -> Quantity:
    """A field by its name, with or without its unit; a mode as "2", "wet 2" or "dry 2"."""
    if field and mode:
        raise InputError("a field and a mode are both given. Choose one")
    choices = [quantity for quantity in offered if quantity.is_mode == bool(mode)]
    wanted = re.sub(r"[\s_-]|mode", "", (mode or field or "").lower())
    for quantity in choices:
        name = re.sub(r"_|mode", "", quantity.name.lower())
        unitless = name[3:] if mode else re.sub(r"(pa|m)$", "", name)
        if wanted in (name, unitless, ""):
            return quantity
    names = ", ".join(dict.fromkeys(each.origin.field.replace("_mode_", "") for each in choices))
    raise InputError(f'"{mode or field}" is not in these results. Use one of: {names}')


def under_load(offered: Sequence[Quantity], shown: Quantity, load: str, result: Result) -> Quantity:
    """The same field as `shown`, under a load that is named, or under the worst."""
    loads = [each.load_case for each in result.load_cases or [result]]
    same = [each for each in offered if each.origin.field == shown.origin.field]
    choices = {loads[k]: each for each in same if (k := each.origin.load) is not None}
    if not shown.origin.words:
        raise InputError(f"{shown.name} does not depend on the load. Leave out the load")
    if same[0].name.startswith(ENVELOPE) or len(same) == 1:
        choices.setdefault(WORST, same[0])
    if load not in choices:
        raise InputError(
            f'these results have no {shown.origin.field} under a load "{load}". '
            f"Use one of: {', '.join(choices)}"
        )
    return choices[load]


def surface_of(fields: Fields) -> Fields:
    """The outer points, with flat triangles for cells."""
    _, first, same = np.unique(fields.points, axis=0, return_index=True, return_inverse=True)
    faces = Mesh(fields.points, first[same.ravel()][fields.cells], np.zeros(0)).skin
    smooth = len(faces) <= _MOST_SMOOTH_FACES
    kept, triangles = np.unique(
        faces[:, FACE_QUARTERS] if smooth else faces[:, :3], return_inverse=True
    )
    arrays = {name: values[kept] for name, values in fields.items()}
    return Fields(fields.points[kept], triangles.reshape(-1, 3), arrays)


def hub_surface(hub: HubFigures) -> tuple[np.ndarray, np.ndarray]:
    """Points and triangles. Each corner of its outline is doubled, so that it is shaded sharp."""
    axial = hub.front + hub.length * np.array([0, 1, 1, 1, 1, 0, 0, 0])
    radius = np.array([hub.diameter] * 3 + [hub.bore] * 4 + [hub.diameter]) / 2
    angle = np.linspace(0, 2 * np.pi, 65)[:, None]
    points = np.stack(
        np.broadcast_arrays(axial, radius * np.sin(angle), radius * np.cos(angle)), -1
    )
    grid = np.arange(points[..., 0].size).reshape(points.shape[:2])
    triangles = [grid_triangles(grid[:, k : k + 2]) for k in range(0, 8, 2)]
    return points.reshape(-1, 3), np.concatenate(triangles)


def framing(result: Result) -> tuple[np.ndarray, float, np.ndarray]:
    """The middle and the radius of what is drawn, and the direction to look at its faces from."""
    points = result.nodal_fields().points
    middle = (points.max(axis=0) + points.min(axis=0)) / 2
    if result.rudder:
        radius = np.linalg.norm(points - middle, axis=1).max()
        return middle, float(radius), np.array([-0.35, -1, 0.2])
    return middle * [1, 0, 0], float(np.hypot(*points[:, 1:].T).max()), np.array([1, 0.35, 0.2])
