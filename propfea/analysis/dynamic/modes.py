"""A model's natural modes, and its vibration when it turns in a wake."""

from collections.abc import Sequence
from dataclasses import dataclass

from fea.fluid.added_mass import WaterInertia
from fea.model import BladeModel
from fea.modes import ModalBasis, Modes
from propfea.analysis.dynamic.campbell import STRONG_ORDERS, Campbell, campbell_of
from propfea.analysis.dynamic.excitation import Excite
from propfea.analysis.dynamic.forced_response import ForcedVibration, solve_fields
from propfea.analysis.dynamic.revolution import Revolution, revolution_of
from propfea.analysis.dynamic.speeds import Run, runs_of, whole_range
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
    """In the case's own wake, each load that its method covers is `forced`, and has a revolution.

    The assumed wake is the same for every load, so it forces only the leading one.
    """

    runs: Sequence[Run]
    campbell: Campbell | None = None
    forced: Sequence[ForcedVibration] = ()
    revolutions: Sequence[Revolution] = ()


def find_modes(model: BladeModel, water: list[WaterInertia], count: int) -> NaturalModes:
    basis = ModalBasis(model.structure)
    dry = basis.modes(count)
    return NaturalModes(basis, water, dry, basis.modes(count, water[0]) if water else None)


def turn_in_wake(
    case: Case, loaded: list[LoadedModel], modes: NaturalModes, excite: Excite, *, may_assume: bool
) -> Vibration:
    """In the case's wake or, with wet modes and if it `may_assume` one, in the assumed wake."""
    loads, water = [each.load.condition for each in loaded], modes.water[0] if modes.water else None
    runs = runs_of(case, loads)
    covered = sorted(run for run in runs if case.wake and loads[run.place].in_smooth_flow)
    driven = {run: own for run in covered if (own := excite(loads[run.place]))}
    if not (driven or (may_assume and water and runs)):
        return Vibration(runs)
    model, leading = loaded[0].model, loads[runs[0].place]
    spin = model.structure.spin_stiffness(leading.shaft)
    order = max((int(each.source.orders.max()) for each in driven.values()), default=STRONG_ORDERS)
    campbell = campbell_of(
        runs, case.modes.count, lambda n, most: modes.basis.varying(n, water, spin, most), order
    )
    if not case.wake and leading.goes_ahead and (assumed := excite(leading)):
        driven = {whole_range(runs): assumed}
    if not driven:
        return Vibration(runs, campbell)
    fields = solve_fields(model, campbell.modes_in(runs[0], leading), water, [*driven.values()])
    forced = [
        ForcedVibration(case, loaded[run.place], run, campbell, excitation, own)
        for (run, excitation), own in zip(driven.items(), fields, strict=True)
    ]
    return Vibration(runs, campbell, forced, list(map(revolution_of, forced)) if case.wake else ())
