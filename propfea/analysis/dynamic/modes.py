"""A model's natural modes, and its vibration when it turns in a wake."""

from collections.abc import Callable
from dataclasses import dataclass

from fea.fluid.added_mass import WaterInertia
from fea.model import BladeModel
from fea.modes import ModalBasis, Modes
from propfea.analysis.dynamic.campbell import STRONG_ORDERS, Campbell, campbell_of, running_range
from propfea.analysis.dynamic.excitation import Excite, NodalExcitation
from propfea.analysis.dynamic.forced_response import ForcedVibration, solve_fields
from propfea.analysis.dynamic.revolution import Revolution, revolution_of
from propfea.analysis.static.statics import LoadedModel
from propfea.case.case import Case


@dataclass(frozen=True, eq=False)
class NaturalModes:
    """At rest. `water` is for the blade alone, or for each nodal diameter; none for dry modes."""

    basis: ModalBasis
    water: list[WaterInertia]
    dry: Modes
    wet: Modes | None


@dataclass(frozen=True, eq=False)
class Vibration:
    """About the main load. `forced` is by the case's wake or by the assumed one.

    Only the case's own wake gives a `revolution`, and a response `under` each of the loads.
    """

    campbell: Campbell | None = None
    forced: ForcedVibration | None = None
    revolution: Revolution | None = None
    under: Callable[[LoadedModel], ForcedVibration | None] = lambda _: None


def find_modes(model: BladeModel, water: list[WaterInertia], count: int) -> NaturalModes:
    basis = ModalBasis(model.structure)
    dry = basis.modes(count)
    return NaturalModes(basis, water, dry, basis.modes(count, water[0]) if water else None)


def turn_in_wake(
    case: Case, main: LoadedModel, modes: NaturalModes, excitation: Excite, *, may_assume: bool
) -> Vibration:
    """In the case's wake or, with wet modes and if it `may_assume` one, in the assumed wake."""
    condition, water = main.load.condition, modes.water[0] if modes.water else None
    own = excitation(condition) if case.wake else None
    if not (own or (may_assume and water and running_range(case))):
        return Vibration()
    spin = main.model.structure.spin_stiffness(condition.shaft)
    order = int(own.source.orders.max()) if own else STRONG_ORDERS
    campbell = campbell_of(case, lambda n, most: modes.basis.varying(n, water, spin, most), order)

    def under(mean: LoadedModel, loads: NodalExcitation | None = None) -> ForcedVibration | None:
        if (loads := loads or excitation(mean.load.condition)) is None:
            return None
        fields = solve_fields(mean.model, campbell.running_modes(mean.load.condition), water, loads)
        return ForcedVibration(case, mean, campbell, loads, fields)

    forced = under(main, own) if main.load.goes_ahead else None
    if not (own and forced):
        return Vibration(campbell, forced)
    return Vibration(
        campbell, forced, revolution_of(forced), lambda k: forced if k is main else under(k)
    )
