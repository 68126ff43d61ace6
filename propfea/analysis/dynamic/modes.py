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
    """In the case's wake or, with wet modes and if it `may_assume` one, in the assumed wake.

    All loads share the modes of the leading one, since their shapes barely change with the speed.
    """
    loads, water = [each.load.condition for each in loaded], modes.water[0] if modes.water else None
    runs = runs_of(case, loads)
    at_setting: dict[float, list[Run]] = {}
    for run in sorted(runs):
        if case.wake and loads[run.place].in_smooth_flow:
            at_setting.setdefault(loads[run.place].pitch_setting, []).append(run)
    if runs and water and may_assume and not case.wake and loads[runs[0].place].goes_ahead:
        at_setting[0] = [whole_range(runs)]
    excited = [(own, excite([loads[run.place] for run in own])) for own in at_setting.values()]
    excited = [(own, each) for own, each in excited if each]
    if not (excited or (runs and water and may_assume)):
        return Vibration(runs)

    model, leading = loaded[0].model, loads[runs[0].place]
    spin = model.structure.spin_stiffness(leading.shaft)
    order = int(excited[0][1][0].source.orders.max()) if case.wake and excited else STRONG_ORDERS
    campbell = campbell_of(
        runs, case.modes.count, lambda n, most: modes.basis.varying(n, water, spin, most), order
    )
    forced = []
    for own, excitations in excited:
        fields = solve_fields(model, campbell.modes_in(runs[0], leading), water, excitations[0])
        forced += [
            ForcedVibration(case, loaded[run.place], run, campbell, each, fields)
            for run, each in zip(own, excitations, strict=True)
        ]
    forced.sort(key=lambda each: each.run)
    return Vibration(runs, campbell, forced, list(map(revolution_of, forced)) if case.wake else ())
