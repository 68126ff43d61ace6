"""Homogeneous elastic solids. Moduli and strengths are in Pa, density in kg/m3."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from materials.errors import MaterialError
from materials.sn_curve import SNCurve

PLY_STRENGTHS = {
    "xt": "fibre tension",
    "xc": "fibre compression",
    "yt": "transverse tension",
    "yc": "transverse compression",
    "zt": "through-thickness tension",
    "zc": "through-thickness compression",
    "s12": "in-plane shear",
    "s23": "transverse interlaminar shear",
    "s13": "interlaminar shear",
}
"""The nine strengths of a ply, and the way each one fails."""

FOAM_STRENGTHS = {
    "shear_strength": "core shear",
    "compressive_strength": "core crushing",
    "tensile_strength": "core tension",
}

_ASSUMED_STRENGTHS = {"yt": 40e6, "yc": 200e6, "s23": 60e6}
_ASSUMED_EQUAL_TO = {"zt": "yt", "zc": "yc", "s13": "s12"}
# No fibre crosses a fabric's thickness, so there it is no stronger than a tape across its fibres.
_ASSUMED_OF_FABRIC = {"zt": 40e6, "zc": 200e6, "s13": 60e6}
_LEAST_WEFT_STRENGTH = 150e6  # more than any resin has


@dataclass(frozen=True, kw_only=True)
class _AsBuilt:
    """`knockdowns` are factors on every strength, by their cause.

    `made_of` says what it is in plain words, such as "carbon fibre", if that is known.
    """

    made_of: str = ""
    ply_thickness: float | None = None
    knockdowns: Mapping[str, float] = field(default_factory=dict)
    sn_curve: SNCurve | None = None

    @property
    def knockdown(self) -> float:
        return math.prod(self.knockdowns.values())


@dataclass(frozen=True)
class Isotropic(_AsBuilt):
    """A metal. `rina_factor` and `ccs_factor` are its constants in those societies' rules."""

    name: str
    density: float
    young_modulus: float
    poisson_ratio: float
    yield_strength: float | None = None
    tensile_strength: float | None = None
    source: str = ""
    fatigue_strength: float | None = None
    elongation: float | None = None
    rina_factor: float | None = None
    ccs_factor: float | None = None
    recalled: tuple[str, ...] = ()  # the constants that were not looked up

    def __post_init__(self) -> None:
        _require_positive(self, "density", "young_modulus")
        _require_possible(self.poisson_ratio)

    @property
    def compliance(self) -> np.ndarray:
        modulus, ratio = self.young_modulus, self.poisson_ratio
        return _compliance([modulus] * 3, [modulus / (2 + 2 * ratio)] * 3, [ratio] * 3)


@dataclass(frozen=True)
class Foam(_AsBuilt):
    """A core, whose `shear_modulus` through its thickness need not follow from the others."""

    name: str
    density: float
    young_modulus: float
    shear_modulus: float
    poisson_ratio: float
    shear_strength: float | None = None
    compressive_strength: float | None = None
    tensile_strength: float | None = None
    source: str = ""
    fatigue_strength: float | None = None  # in shear
    recalled: tuple[str, ...] = ()  # strengths that were not looked up, and so count as assumed

    def __post_init__(self) -> None:
        _require_positive(self, "density", "young_modulus", "shear_modulus")
        _require_possible(self.poisson_ratio)
        missing = [key for key in FOAM_STRENGTHS if getattr(self, key) is None]
        if 0 < len(missing) < len(FOAM_STRENGTHS):
            raise MaterialError(
                missing[0], f"is missing. Give {', '.join(FOAM_STRENGTHS)}, or no strengths at all"
            )

    @property
    def compliance(self) -> np.ndarray:
        modulus, ratio, shear = self.young_modulus, self.poisson_ratio, self.shear_modulus
        return _compliance([modulus] * 3, [modulus / (2 + 2 * ratio), shear, shear], [ratio] * 3)


@dataclass(frozen=True)
class Orthotropic(_AsBuilt):
    """A ply: axis 1 along the fibres, 2 across them in its plane, 3 through its thickness.

    nu_ij is the contraction along j under tension along i. `strengths` holds those that are
    known, by the keys of `PLY_STRENGTHS`; it is empty or has at least xt, xc and s12.
    """

    name: str
    density: float
    e1: float
    e2: float
    e3: float
    g12: float
    g23: float
    g13: float
    nu12: float
    nu23: float
    nu13: float
    strengths: Mapping[str, float] = field(default_factory=dict)
    source: str = ""
    fatigue_strength: float | None = None

    def __post_init__(self) -> None:
        _require_positive(self, "density", "e1", "e2", "e3", "g12", "g23", "g13")
        pairs = {"nu12": self.e1 / self.e2, "nu23": self.e2 / self.e3, "nu13": self.e1 / self.e3}
        nearness = {key: getattr(self, key) ** 2 / ratio for key, ratio in pairs.items()}
        worst = max(nearness, key=nearness.__getitem__)
        if nearness[worst] >= 1:
            raise MaterialError(
                worst,
                f"{getattr(self, worst):g} is impossible with these moduli. "
                f"Keep its size below {np.sqrt(pairs[worst]):.3g}",
            )
        if np.linalg.eigvalsh(self.compliance * self.e2).min() <= 1e-9:
            raise MaterialError(
                worst,
                f"is impossible beside the others (nu12 = {self.nu12:g}, nu13 = {self.nu13:g}, "
                f"nu23 = {self.nu23:g}): the solid would swell under pressure. Reduce them",
            )
        for key in ("xt", "xc", "s12"):
            if self.strengths and key not in self.strengths:
                raise MaterialError(
                    key, "is missing. Give at least xt, xc and s12, or no strengths at all"
                )

    @property
    def compliance(self) -> np.ndarray:
        return _compliance(
            [self.e1, self.e2, self.e3],
            [self.g12, self.g23, self.g13],
            [self.nu12, self.nu23, self.nu13],
        )

    @property
    def is_fabric(self) -> bool:
        """Whether it has fibres along axis 2 as well."""
        return self.e2 > self.e1 / 3 and self.strengths.get("yt", 0) > _LEAST_WEFT_STRENGTH

    @property
    def all_strengths(self) -> dict[str, float]:
        """The known strengths, and assumed values for the rest; empty if none is known."""
        if not self.strengths:
            return {}
        in_plane = {**_ASSUMED_STRENGTHS, **self.strengths}
        twins = {key: in_plane[twin] for key, twin in _ASSUMED_EQUAL_TO.items()}
        if self.is_fabric:
            twins = {key: min(twins[key], most) for key, most in _ASSUMED_OF_FABRIC.items()}
        return twins | in_plane

    @property
    def assumed_strengths(self) -> dict[str, float]:
        every = self.all_strengths
        return {key: every[key] for key in PLY_STRENGTHS if key in every.keys() - self.strengths}


Solid = Isotropic | Orthotropic | Foam


def _compliance(direct: list[float], shear: list[float], ratios: list[float]) -> np.ndarray:
    """Compliance matrix (6, 6) in 1/Pa, by Hooke's law for an orthotropic solid.

    Shear moduli and Poisson ratios come in the order 12, 23, 13.
    """
    compliance = np.diag(1 / np.array(direct + shear))
    for (i, j), ratio in zip([(0, 1), (1, 2), (0, 2)], ratios, strict=True):
        compliance[i, j] = compliance[j, i] = -ratio / direct[i]
    return compliance


def _require_possible(poisson_ratio: float) -> None:
    if not -1 < poisson_ratio < 0.5:
        raise MaterialError(
            "poisson_ratio", f"{poisson_ratio:g} is impossible. Give a ratio above -1 and below 0.5"
        )


def _require_positive(solid: Solid, *properties: str) -> None:
    for key in properties:
        if not 0 < getattr(solid, key) < np.inf:
            raise MaterialError(key, f"{getattr(solid, key):g} is impossible. Make it positive")
