"""What a blade is made of, from its face to its back."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from materials.elastic import Foam, Isotropic, Orthotropic, Solid
from materials.laminate import Laminate, Ply, is_soft
from materials.stacking import Group, Stacking
from materials.voigt import stiffness_in_space

_SKIN_SHARE = 0.15  # nominal: it leaves the core as many layers of elements as a solid blade has
_KINDS = {Isotropic: "metal", Orthotropic: "fibre composite", Foam: "foam"}


@dataclass(frozen=True)
class Layering:
    """Where layers of elements must meet. Lay-ups that agree in this share a mesh.

    `interfaces` are thickness fractions. Round a solid core they are only nominal, and move to the
    underside of the `skins`: for the face and the back, each group of plies with its thickness (m).
    """

    interfaces: tuple[float, ...] = ()
    skins: tuple[tuple[tuple[Group, float], ...], ...] = ()

    def skin_depths(self, places: np.ndarray) -> np.ndarray:
        """As `Stacking.skin_depths`."""
        each = [sum(depth * group.covers(places) for group, depth in skin) for skin in self.skins]
        return np.stack(each, axis=-1)


@dataclass(frozen=True)
class Layup:
    """Laminates from face to back, each a fixed share of the local thickness.

    A metal is one laminate of one ply. Ply angles are measured from the blade's span, or from
    `fibre_direction` where that fixes them in space. With a `stacking` the plies are real ones, and
    the one laminate is merely the skins, smeared.
    """

    name: str
    laminates: tuple[Laminate, ...]
    shares: tuple[float, ...] = (1.0,)
    fibre_direction: tuple[float, float, float] | None = None
    stacking: Stacking | None = None

    @classmethod
    def of(cls, solid: Solid) -> Layup:
        return cls(solid.name, (Laminate((Ply(solid),)),))

    @classmethod
    def built(cls, name: str, stacking: Stacking) -> Layup:
        plies = tuple(k for side in stacking.sides for group in side.skin for k in group.plies)
        return cls(name, (Laminate.of(stacking.kinds, stacking.amounts(plies)),), stacking=stacking)

    @property
    def plies(self) -> tuple[Ply, ...]:
        if self.stacking:
            return self.stacking.kinds
        return tuple(ply for laminate in self.laminates for ply in laminate.plies)

    @property
    def solids(self) -> list[Solid]:
        solids = [ply.solid for ply in self.plies]
        return [solid for k, solid in enumerate(solids) if solid not in solids[:k]]

    @property
    def solid(self) -> Solid | None:
        """The solid of a lay-up that is one ply at 0 degrees; otherwise None."""
        first = self.plies[0].solid
        return first if not self.stacking and self.laminates == Layup.of(first).laminates else None

    @property
    def has_one_way_fibres(self) -> bool:
        """Whether it has fibres, and all of them run the same way."""
        fibres = [(p.solid, p.angle) for p in self.plies if isinstance(p.solid, Orthotropic)]
        angles = {angle % 180 for _, angle in fibres}
        return len(angles) == 1 and not any(solid.is_fabric for solid, _ in fibres)

    @property
    def description(self) -> str:
        """In plain words, such as "laminate of glass fibre and PVC foam"."""
        kinds = list(dict.fromkeys(each.made_of or _KINDS[type(each)] for each in self.solids))
        words = " and ".join(kinds)
        if len(kinds) == 1 and not isinstance(self.solids[0], Orthotropic):
            return words
        one_way = len(kinds) == 1 and self.has_one_way_fibres
        return f"unidirectional {words}" if one_way else f"laminate of {words}"

    @property
    def follows_surface(self) -> bool:
        """Whether it has plies that are laid along the blade's surface."""
        metals = all(isinstance(ply.solid, Isotropic) for ply in self.plies)
        return self.stacking is not None or not (metals or self.fibre_direction)

    @property
    def is_sandwich(self) -> bool:
        """Whether it has real plies round a soft, solid core."""
        if self.stacking is None or self.stacking.core is None:
            return False
        return is_soft(self.stacking.kinds[self.stacking.core].mixed, self.laminates[0].mixed)

    @property
    def interfaces(self) -> tuple[float, ...]:
        """The thickness fractions at which one laminate meets the next."""
        return tuple(round(float(edge), 9) for edge in np.cumsum(self.shares)[:-1])

    @property
    def layering(self) -> Layering:
        if (stacking := self.stacking) is None or stacking.core is None:
            return Layering(self.interfaces)
        skins = tuple(
            tuple((replace(g, plies=()), float(stacking.amounts(g.plies).sum())) for g in side.skin)
            for side in stacking.sides
        )
        return Layering((_SKIN_SHARE, 1 - _SKIN_SHARE), skins)

    def with_solids(self, change: Callable[[Solid], Solid]) -> Layup:
        def changed(plies: tuple[Ply, ...]) -> tuple[Ply, ...]:
            return tuple(replace(ply, solid=change(ply.solid)) for ply in plies)

        stacking = self.stacking and replace(self.stacking, kinds=changed(self.stacking.kinds))
        laminates = tuple(replace(each, plies=changed(each.plies)) for each in self.laminates)
        return replace(self, laminates=laminates, stacking=stacking)

    def at(self, place: tuple[float, float], thickness: float) -> Layup:
        """With each real ply as a layer, for a chord fraction and r/R of this thickness (m)."""
        if self.stacking is None:
            return self
        pieces = self.stacking.pieces(np.array([place]), thickness * np.eye(2)[None, ::-1])
        order = np.argsort(pieces.outer + pieces.inner)
        each = [Laminate((ply,)) for ply in self.stacking.kinds]
        shares = np.abs(pieces.inner - pieces.outer)[order]
        return Layup(self.name, tuple(each[k] for k in pieces.kinds[order]), tuple(shares.tolist()))

    @property
    def density(self) -> float:
        return float(np.dot(self.shares, [laminate.density for laminate in self.laminates]))

    @property
    def fixed_axes(self) -> np.ndarray | None:
        """Rows: the fixed direction, a second axis, and the third as near the span as can be."""
        if self.fibre_direction is None:
            return None
        first = np.array(self.fibre_direction) / np.linalg.norm(self.fibre_direction)
        second = np.cross([0, 0, 1] if abs(first[2]) < 0.9 else [1, 0, 0], first)
        second /= np.linalg.norm(second)
        return np.array([first, second, np.cross(first, second)])

    @property
    def span_modulus(self) -> float:
        """Young's modulus along the span (Pa), weighted through the thickness for bending."""
        stiffness = np.array([laminate.stiffness for laminate in self.laminates])
        if self.fixed_axes is None:
            moduli = 1 / np.linalg.inv(stiffness)[:, 0, 0]
        else:
            moduli = 1 / np.linalg.inv(stiffness_in_space(stiffness, self.fixed_axes))[:, 2, 2]
        edges = np.array([0, *self.interfaces, 1])
        neutral = moduli @ np.diff(edges**2) / (2 * moduli @ np.diff(edges))
        return float(4 * moduli @ np.diff((edges - neutral) ** 3))
