"""Which end of the shaft is aft. A blade's back looks forward, and its thicker edge leads."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geometry.forms import STATIONS
from geometry.recovery.findings import Finding
from geometry.recovery.line import Line
from geometry.recovery.sections import Section, camber_ratio
from geometry.recovery.shaft import nearest_axis

# Over the chord. Facets leave less than these on a symmetric section.
_LEAST_CAMBER = 0.002  # mean height of the mean line
_LEAST_LEAD = 0.01  # of the centroid, ahead of mid-chord


@dataclass(frozen=True)
class Sense:
    """Each is 1 where that sign says that x points aft, -1 for forward, and 0 if it is absent."""

    camber: int
    thickness: int
    skew: int

    @classmethod
    def of(cls, sections: dict[float, list[Section]]) -> Sense:
        """From the sections of every blade, by rising radius."""
        each = [section for ring in sections.values() for section in ring]
        leads = [0.5 - _centroid(section) for section in each]
        angles = np.unwrap([ring[0].middle[0] / radius for radius, ring in sections.items()])
        return cls(
            _sign([camber_ratio(section) for section in each], _LEAST_CAMBER),
            _sign(leads, _LEAST_LEAD),
            _sign([angles[-1] - angles[0]], np.radians(1)),
        )

    @property
    def likeliest(self) -> int:
        return self.camber or self.thickness or self.skew or 1

    def findings(self, shaft: Line, *, is_given: bool) -> Iterator[Finding]:
        """`shaft` points the way that is taken for aft."""
        taken, other = nearest_axis(shaft.direction), nearest_axis(-shaft.direction)
        if is_given:
            if (self.camber or self.thickness) < 0:
                sign = "its back faces aft" if self.camber else "it is thickest toward the tail"
                yield Finding(
                    "cad-backward",
                    f"the blade seems to be the wrong way round: {sign}. Write shaft_axis = "
                    f'"{other}", or leave it out',
                )
        elif not (self.camber or self.thickness):
            yield Finding(
                "cad-sense-unknown",
                "the sections are symmetric, so the shape does not tell which end of the shaft is "
                f'aft; "{taken}" is assumed. The other reverses skew and rake. Write shaft_axis = '
                f'"{taken}" or "{other}"',
            )
        elif self.camber * self.thickness < 0:
            yield Finding(
                "cad-sense-unknown",
                f'the camber says that "{taken}" points aft, and that is assumed, but the sections '
                f'are then thickest toward the tail. Write shaft_axis = "{taken}" or "{other}"',
            )


def _centroid(section: Section) -> float:
    thickness = section.back - section.face
    return float(np.trapezoid(thickness * STATIONS, STATIONS) / np.trapezoid(thickness, STATIONS))


def _sign(values: list[float], least: float) -> int:
    """Of their mean, if that stands clear of `least` and of their scatter."""
    mean, error = np.mean(values), np.std(values) / np.sqrt(len(values))
    return int(np.sign(mean)) if abs(mean) > max(least, 3 * error) else 0
