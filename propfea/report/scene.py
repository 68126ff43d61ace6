"""The data of the 3D view, packed small. Its unit of length is the radius of all that is drawn."""

import base64
import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from propfea.presentation.display import (
    MODE_AMPLITUDE,
    Quantity,
    framing,
    hub_surface,
    quantities,
    surface_of,
)
from propfea.results.fields import Fields
from propfea.results.result import Result
from propfea.wording.phrases import figure

_COLOUR_STEPS, _PLACE_STEPS = 10_000, 200_000  # from zero to the largest value
_MARGIN = 1.03
_BANDS = 8  # of the face, from root to tip


class _Pack:
    """Arrays as whole multiples of a step, in one compressed stream. Equal ones are kept once."""

    def __init__(self) -> None:
        self._starts: dict[bytes, int] = {}
        self._size = 0

    def add(self, values: np.ndarray, steps: int = _COLOUR_STEPS) -> dict[str, Any]:
        """Of (rows) or (rows, 3), which is stored a column at a time."""
        step = 1 if values.dtype.kind == "i" else float(np.abs(values).max() or 1) / steps
        whole = np.round(values.T / step).astype("<i4").tobytes()
        if whole not in self._starts:
            self._starts[whole] = self._size
            self._size += values.size
        return {"start": self._starts[whole], "size": values.size, "step": step}

    def text(self) -> str:
        """Neighbours differ little, so the high bytes of their differences compress to nothing."""
        changes = np.diff(np.frombuffer(b"".join(self._starts), "<i4"), prepend=0)
        unsigned = (2 * abs(changes) - (changes < 0)).astype("<u4")
        by_byte = unsigned.view(np.uint8).reshape(-1, 4).T
        return base64.b64encode(zlib.compress(by_byte.tobytes(), 4)).decode()


def scene_of(results: Sequence[Result]) -> dict[str, Any]:
    first, offered, pack = results[0], quantities(results), _Pack()
    surfaces = [surface_of(result.nodal_fields().of_blade()) for result in results]
    hub = hub_surface(first.hub) if first.hub else None
    middle, radius, _ = framing(first)
    drawn = np.concatenate([surfaces[0].points, *(hub or ())[:1]])
    reach = _MARGIN * float(np.linalg.norm(drawn - middle, axis=1).max())

    def scaled(points: np.ndarray) -> np.ndarray:
        return np.asarray((points - middle) / reach)

    def body(points: np.ndarray, triangles: np.ndarray) -> dict[str, Any]:
        return {"points": pack.add(scaled(points), _PLACE_STEPS), "triangles": pack.add(triangles)}

    def shown(quantity: Quantity, result: Result, surface: Fields) -> dict[str, Any]:
        values = surface[quantity.name] if quantity.is_mode else quantity.values(surface)
        field = {"values": pack.add(values), "caption": quantity.caption(result)}
        if peak := quantity.peak(result):
            point = result.nodal_fields().points[peak.node]
            nearest = int(np.linalg.norm(surface.points - point, axis=1).argmin())
            depth = result.nodal_fields()["thickness_fraction"][peak.node]
            depth = depth if depth >= 0 else surface["thickness_fraction"][nearest]
            field["peak"] = {
                "amount": quantity.amount(peak.value),
                "size": abs(peak.value),
                "point": scaled(point).tolist(),
                "nearest": nearest,
                "side": "back" if depth > 0.5 else "face",
                "buried": {"inside": "inside", "hub": "in the hub"}.get(peak.place.side),
            }
        return field

    materials = [
        body(surface.points, surface.cells)
        | {"name": result.material, "fields": {q.name: shown(q, result, surface) for q in offered}}
        for result, surface in zip(results, surfaces, strict=True)
    ]
    return {
        "blades": first.blades,
        "rudder": bool(first.rudder),
        "hub": hub and body(*hub),
        "materials": materials,
        "quantities": [_menu_entry(quantity, first) for quantity in offered],
        "face": _face_bands(surfaces[0]),
        "swing": MODE_AMPLITUDE * radius / reach,
        "packed": pack.text(),
    }


def _menu_entry(quantity: Quantity, result: Result) -> dict[str, Any]:
    return {
        "name": quantity.name,
        "field": quantity.origin.field,
        "title": quantity.title,
        "load": quantity.origin.words,
        "label": ", ".join(filter(None, [quantity.label, quantity.load_text(result)])),
        "limits": quantity.limits,
        "ticks": [figure(value) for value in np.linspace(*quantity.limits, 5)],
        "mode": quantity.is_mode,
    }


def _face_bands(surface: Fields) -> list[list[float]]:
    """The outward area of each band, as a vector. They tell which side an eye sees."""
    cells = surface.cells[(surface["thickness_fraction"][surface.cells] == 0).all(axis=1)]
    cells = cells[surface["radius_ratio"][cells].mean(axis=1).argsort()]
    a, b, c = surface.points[cells].swapaxes(0, 1)
    return [band.sum(axis=0).tolist() for band in np.array_split(np.cross(b - a, c - a), _BANDS)]
