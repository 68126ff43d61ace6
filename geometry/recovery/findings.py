"""What may be amiss with a model, in words for its owner."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from geometry.errors import GeometryError

FINER = "Export it with finer facets, or as STEP"
ALONE = "Export the propeller, or one blade, with nothing else"

_NOTABLE_LOSS = 0.022  # of a section's area


class Finding(NamedTuple):
    """A warning. A program tests its `code`, and not its text."""

    code: str
    text: str


def not_a_blade(symptom: str, cure: str = ALONE) -> GeometryError:
    return GeometryError("cad", f"the model is not a blade or a propeller: {symptom}. {cure}")


def one_sided(part: str) -> GeometryError:
    return not_a_blade(
        f"its {part} do not have both a face and a back",
        "Export the propeller alone, as a solid or with all the surfaces of both sides",
    )


def hollow() -> GeometryError:
    return GeometryError(
        "cad",
        "its blade has surfaces inside it, as a hollow one has, and only solid blades are "
        "analysed. Export the outer surface alone",
    )


def unconfirmed_shaft(radius: float) -> Finding:
    return Finding(
        "cad-shaft-assumed",
        "no hub, and no root cut on a cylinder, lies round the given shaft, so nothing confirms "
        f"where it is. Check the diameter, {2 * radius:.4g} m, and the hub ratio; cad_origin moves "
        "the shaft",
    )


def facet_findings(round_section: float) -> Iterator[Finding]:
    """A polygon of n sides in an ellipse lacks about (2 pi / n)^2 / 6 of its area."""
    turn = 2 * math.pi / max(round_section, 4)
    if (lost := 1 - math.sin(turn) / turn) > _NOTABLE_LOSS:
        yield Finding(
            "cad-coarse-facets",
            f"the model has only about {round_section:.0f} facets round a section, and they are "
            f"taken as flat. If the blade is meant to be curved, it has about {100 * lost:.0f} % "
            f"more area and {200 * lost:.0f} % more section modulus than is analysed. {FINER}",
        )
