"""Numbers and names as a reader sees them."""

import math
import re
from collections.abc import Mapping, Sequence

_FIRST_WORD = re.compile(
    "(an?|at|away|cavitation|in|load|modes|neighbouring|not?|the|there|this|wet) "
)


def figure(value: float, digits: int = 3) -> str:
    """With at least so many significant digits, and no exponent unless it is tiny."""
    if value == 0 or abs(value) < 1e-5:
        return f"{value:.{digits}g}"
    size = math.floor(math.log10(abs(float(f"{value:.{digits}g}"))))
    return f"{value:.{max(digits - 1 - size, 0)}f}"


def factor_text(value: float) -> str:
    """Of a safety factor. One that is under 1 never reads as 1."""
    return figure(min(value, 0.999) if value < 1 else value)


def with_unit(value: float, unit: str) -> str:
    return f"{figure(value / 1e3)} k{unit}" if abs(value) >= 1e3 else f"{figure(value)} {unit}"


def percentage(fraction: float) -> str:
    """Of an uncertainty, so it is rounded up."""
    return "over 100%" if fraction > 1 else f"{math.ceil(round(100 * fraction, 6))}%"


def uncertainties(of_thrust: float | None, of_torque: float | None) -> str:
    return "; ".join(percentage(each) for each in (of_thrust, of_torque) if each is not None)


def order_name(order: int, blades: int) -> str:
    """Of a multiple of the shaft rate."""
    if order % blades:
        return "order 1 (shaft rate)" if order == 1 else f"order {order}"
    return f"order {order} ({'' if order == blades else f'{order // blades} × '}blade rate)"


def strengths_text(strengths: Mapping[str, float]) -> str:
    """As in "40 MPa in transverse tension", from their keys."""
    from materials.elastic import FOAM_STRENGTHS, PLY_STRENGTHS  # which loads NumPy

    modes = PLY_STRENGTHS | FOAM_STRENGTHS
    return joined([f"{value / 1e6:g} MPa in {modes[key]}" for key, value in strengths.items()])


def factors_text(factors: Mapping[str, float]) -> str:
    """As in "0.72 (water 0.9, manufacture 0.8)"."""
    each = ", ".join(f"{cause} {factor:g}" for cause, factor in factors.items())
    return f"{math.prod(factors.values()):.3g} ({each})"


def joined(parts: Sequence[str], last: str = " and ") -> str:
    """As in "a, b and c"."""
    return last.join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def sentence(text: str) -> str:
    """With a full stop, and a capital unless it starts with a name."""
    start = text[0].upper() if _FIRST_WORD.match(text) else text[0]
    return f"{start}{text[1:].rstrip('.')}."
