"""Failure criteria as strength ratios: the factor on a stress at which the material fails.

Stresses have shape (..., 6) and lie in the ply's axes. An unstressed point has an infinite ratio.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from materials.elastic import FOAM_STRENGTHS, PLY_STRENGTHS, Foam, Isotropic, Orthotropic, Solid
from materials.voigt import principal_by_cubic, von_mises

Strengths = Mapping[str, float]
Criterion = Callable[[np.ndarray, Strengths], np.ndarray]

# A strength counts as governing if the ratio follows at least this share of a change in it.
_GOVERNING_SENSITIVITY = 0.25


def maximum_stress(stress: np.ndarray, strengths: Strengths) -> np.ndarray:
    """Strength ratio (...) at which the first stress component reaches its own strength."""
    tension, compression = limits(strengths)
    return _root(0, np.maximum(stress / tension, -stress / compression).max(axis=-1))


def tsai_wu(stress: np.ndarray, strengths: Strengths) -> np.ndarray:
    """Strength ratio (...) by Tsai and Wu (1971), in three dimensions.

    The interaction terms are assumed to be F_ij = -sqrt(F_ii F_jj) / 2.
    """
    tension, compression = limits(strengths)
    scaled = stress / np.sqrt(tension * compression)
    direct = scaled[..., :3]
    quadratic = (scaled**2).sum(axis=-1) - (direct * np.roll(direct, 1, axis=-1)).sum(axis=-1)
    return _root(quadratic, np.vecdot(stress, 1 / tension - 1 / compression))


def hashin(stress: np.ndarray, strengths: Strengths) -> np.ndarray:
    """Strength ratio (...) by Hashin (1980) in three dimensions: the lesser of fibre and matrix."""
    s1, s2, s3, t12, t23, t13 = np.moveaxis(stress, -1, 0)
    xt, xc, yt, yc, s23 = (strengths[key] for key in ("xt", "xc", "yt", "yc", "s23"))
    axial_shear = (t12 / strengths["s12"]) ** 2 + (t13 / strengths["s13"]) ** 2
    fibre = np.where(s1 > 0, (s1 / xt) ** 2 + axial_shear, (s1 / xc) ** 2)
    across = s2 + s3
    shear = (t23**2 - s2 * s3) / s23**2 + axial_shear
    matrix = np.where(
        across > 0,
        _root((across / yt) ** 2 + shear, 0),
        _root((across / (2 * s23)) ** 2 + shear, ((yc / (2 * s23)) ** 2 - 1) * across / yc),
    )
    return np.asarray(np.minimum(_root(fibre, 0), matrix))


def interlaminar(stress: np.ndarray, strengths: Strengths) -> np.ndarray:
    """Strength ratio (...) against delamination, by Brewer and Lagace's (1988) quadratic criterion.

    Through-thickness compression does not count. The stress is that at a point, whereas the source
    averages it over a distance.
    """
    opening = np.maximum(stress[..., 2], 0) / strengths["zt"]
    sliding = stress[..., 4:] / np.transpose([strengths["s23"], strengths["s13"]])
    return _root(opening**2 + (sliding**2).sum(axis=-1), 0)


def yielding(stress: np.ndarray, strengths: Strengths) -> np.ndarray:
    """Strength ratio (...): the yield strength over the equivalent stress of von Mises (1913)."""
    return _root(0, von_mises(stress) / strengths["yield_strength"])


def fracture(stress: np.ndarray, strengths: Strengths) -> np.ndarray:
    """Strength ratio (...): the tensile strength over the largest principal stress (Rankine)."""
    return _root(0, principal_by_cubic(stress)[..., 0] / strengths["tensile_strength"])


def core_failure(stress: np.ndarray, strengths: Strengths) -> np.ndarray:
    """Strength ratio (...) of a foam: by its transverse shear, or by a principal stress."""
    largest, _, least = np.moveaxis(principal_by_cubic(stress), -1, 0)
    usages = (
        np.hypot(stress[..., 4], stress[..., 5]) / strengths["shear_strength"],
        largest / strengths["tensile_strength"],
        -least / strengths["compressive_strength"],
    )
    return _root(0, np.max(usages, axis=0))


def strengths_of(solid: Solid) -> dict[str, float]:
    """Those that it has or is assumed to have, after its knock-downs."""
    if isinstance(solid, Orthotropic):
        given = solid.all_strengths
    else:
        keys = FOAM_STRENGTHS if isinstance(solid, Foam) else ("yield_strength", "tensile_strength")
        given = {key: getattr(solid, key) for key in keys if getattr(solid, key) is not None}
    return {key: solid.knockdown * strength for key, strength in given.items()}


_CRITERIA: dict[str, tuple[type, str, Criterion]] = {
    "von Mises": (Isotropic, "yield_strength", yielding),
    "largest principal": (Isotropic, "tensile_strength", fracture),
    "maximum stress": (Orthotropic, "xt", maximum_stress),
    "Tsai-Wu": (Orthotropic, "xt", tsai_wu),
    "Hashin": (Orthotropic, "xt", hashin),
    "interlaminar": (Orthotropic, "xt", interlaminar),
    "core": (Foam, "shear_strength", core_failure),
}


def criteria_for(solid: Solid) -> dict[str, Criterion]:
    """The criteria that the material has the strengths for, by name. Hashin's is for tapes only."""
    strengths, fabric = strengths_of(solid), isinstance(solid, Orthotropic) and solid.is_fabric
    return {
        name: rule
        for name, (kind, needs, rule) in _CRITERIA.items()
        if isinstance(solid, kind) and needs in strengths and not (fabric and rule is hashin)
    }


@dataclass(frozen=True)
class Cause:
    """A point's failure mode, and the assumed strengths (Pa) on which its ratio depends."""

    mode: str
    assumed: dict[str, float]


def cause_of_failure(solid: Solid, criterion: Criterion, stress: np.ndarray) -> Cause:
    """The failure mode at one stress (6,): that of the strength that affects the ratio most."""
    if isinstance(solid, Isotropic):
        return Cause("yield" if criterion is yielding else "fracture", {})
    strengths, step = strengths_of(solid), 1e-6
    # The first row has the strengths as they are, and each of the others has one a little lower.
    rows = np.array([*strengths.values()]) * (1 - step * np.eye(len(strengths) + 1)[:, 1:])
    if stress.ndim == 1:  # a criterion then takes all the rows at once
        ratios = criterion(stress, dict(zip(strengths, rows.T, strict=True)))
    else:
        ratios = np.array([criterion(stress, dict(zip(strengths, r, strict=True))) for r in rows])
    sensitivity = dict(zip(strengths, (1 - ratios[1:] / ratios[0]).ravel() / step, strict=True))
    governing = max(sensitivity, key=sensitivity.__getitem__)
    if isinstance(solid, Foam):
        recalled = {governing: getattr(solid, governing)} if governing in solid.recalled else {}
        return Cause(FOAM_STRENGTHS[governing], recalled)
    assumed = {
        key: solid.all_strengths[key]
        for key, share in sensitivity.items()
        if share >= _GOVERNING_SENSITIVITY and key not in solid.strengths
    }
    return Cause(PLY_STRENGTHS[governing], assumed)


def limits(strengths: Strengths) -> tuple[np.ndarray, np.ndarray]:
    """The strengths (6,) in Pa of each stress component when positive, and when negative."""
    shear = ("s12", "s23", "s13")
    return (
        np.array([strengths[key] for key in ("xt", "yt", "zt", *shear)]).T,
        np.array([strengths[key] for key in ("xc", "yc", "zc", *shear)]).T,
    )


def _root(quadratic: np.ndarray | float, linear: np.ndarray | float) -> np.ndarray:
    """The least positive R with quadratic R^2 + linear R = 1; infinite if there is none."""
    discriminant = np.square(linear) + 4 * quadratic
    inverse = np.where(discriminant >= 0, (linear + np.sqrt(np.abs(discriminant))) / 2, 0)
    return np.asarray(np.divide(1, inverse, out=np.full(inverse.shape, np.inf), where=inverse > 0))
