"""Where a model's shaft may be, and whether that agrees with what its owner says."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from geometry.errors import GeometryError
from geometry.recovery.findings import Finding
from geometry.recovery.line import Line
from geometry.recovery.patches import cylinder_axes
from geometry.recovery.root_cylinder import root_cylinder_centre
from geometry.recovery.surface import Surface
from geometry.recovery.symmetry import Samples, evident_axes

# Within these, in radians and over the radius, a fitted shaft is taken to be the drawn one:
_SAME_DIRECTION, _SAME_PLACE = 0.003, 0.002
_OFF_AXIS = 0.01  # of the radius: a given point that is further from the shaft is wrong
_NOTABLE_TILT = np.radians(1)

Standing = Literal["evident", "given", "guess"]


@dataclass(frozen=True, eq=False)
class Given:
    """What is said of the shaft, in the model's axes. `unit` is the metres in the file's own."""

    aft: np.ndarray | None = None
    origin: np.ndarray | None = None  # (m)
    unit: float = 1.0

    @property
    def point(self) -> np.ndarray:
        return np.zeros(3) if self.origin is None else self.origin


def shafts(corners: np.ndarray, given: Given) -> Iterator[tuple[Line, Standing]]:
    """Lines to try, in order."""
    samples = Samples.of(corners)
    evident, hub = evident_axes(samples)
    if (aft := given.aft) is not None:
        evident.sort(key=lambda line: -abs(line.direction @ aft))
    yield from ((_tidied(line, samples, given), "evident") for line in evident)
    if given.aft is not None and given.origin is not None:
        yield Line(given.origin, given.aft), "given"
    yield from ((_tidied(line, samples, given), "guess") for line in _guesses(corners, given, hub))
    if given.aft is not None and given.origin is None:
        yield Line(given.point, given.aft), "given"


def disagreements(shaft: Line, radius: float, given: Given) -> list[Finding]:
    """Refuses what is plainly wrong."""
    if given.origin is not None and (miss := shaft.radii(given.origin)) > _OFF_AXIS * radius:
        raise GeometryError(
            "cad_origin",
            f"this point is {1e3 * miss:.4g} mm off the model's shaft, which passes through "
            f"{place_name(shaft.nearest(given.origin) / given.unit)}. Leave it out",
        )
    if given.aft is None:
        return []
    cosine = abs(shaft.direction @ given.aft)
    if cosine < 0.8 * np.abs(shaft.direction).max():
        raise GeometryError(
            "shaft_axis",
            f"the shaft axis is wrong: the model's lies along {direction_name(shaft.direction)}. "
            "Leave it out, or name that axis",
        )
    if (tilt := np.arccos(min(cosine, 1))) < _NOTABLE_TILT:
        return []
    text = (
        f"the model's shaft is tilted {np.degrees(tilt):.1f} degrees from shaft_axis. The model's "
        "own is used, and shaft_axis only says which end is aft"
    )
    return [Finding("cad-tilted", text)]


def direction_name(direction: np.ndarray) -> str:
    """As "x" or "-z" where it is one of the axes."""
    return nearest_axis(direction) if np.abs(direction).max() == 1 else place_name(direction, 3)


def nearest_axis(direction: np.ndarray) -> str:
    axis = int(np.abs(direction).argmax())
    return "-" * bool(direction[axis] < 0) + "xyz"[axis]


def place_name(point: np.ndarray, digits: int = 5) -> str:
    shown = np.where(np.abs(point) > 10.0**-digits * np.abs(point).max(), point, 0)
    return f"[{', '.join(f'{value:.{digits}g}' for value in shown)}]"


def _guesses(corners: np.ndarray, given: Given, hub: Line | None) -> Iterator[Line]:
    """A lone blade is a fair blade about any nearby axis, so only its root or hub can tell."""
    yield from cylinder_axes(Surface.of(corners))
    if hub:
        yield hub
    if given.aft is not None:
        line = Line(given.point, given.aft)
        if (centre := root_cylinder_centre(line.local(corners))) is not None:
            yield Line(line.point + centre @ line.axes, given.aft)


def _tidied(line: Line, samples: Samples, given: Given) -> Line:
    """On the file's axis if it is nearly so. It points as `given` does, or else up an axis."""
    radii, nearest = line.radii(samples.points), np.eye(3)[np.abs(line.direction).argmax()]
    point = line.nearest(samples.points[radii > radii.max() / 2].mean(axis=0))
    on_axis = abs(line.direction @ nearest) > np.cos(_SAME_DIRECTION)
    line = Line(point, nearest if on_axis else line.direction)
    if line.radii(given.point) < _SAME_PLACE * radii.max():
        line = Line(Line(given.point, line.direction).nearest(point), line.direction)
    toward = nearest if given.aft is None else given.aft
    return line if line.direction @ toward >= 0 else line.reversed()
