"""The figures of a result: each one's name, unit and label, stated once. Assessments add more."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import get_args, get_origin

from propfea import units
from propfea.results.factors import least_factor
from propfea.results.record import Record
from propfea.results.result import Result

Getter = Callable[[Result], float | None]

MASS, STRENGTH, VIBRATION, FLOW = "Mass", "Strength", "Vibration", "In the flow"
ROOT, RULES, HAND_CHECKS = "Largest loads on the root joint", "Rules and life", "Hand checks"
GROUPS = MASS, STRENGTH, ROOT, VIBRATION, FLOW, RULES, HAND_CHECKS
"""Those of the side-by-side table, in its order."""

MARGIN = "resonance_margin"
MOST_SPINDLE_TORQUE = "max_spindle_torque_Nm"

_UNITS = {
    "kg": units.MASS,
    "m": units.LENGTH,
    "Pa": units.STRESS,
    "N": units.FORCE,
    "Nm": units.MOMENT,
    "W": units.POWER,
    "Hz": units.FREQUENCY,
    "rpm": units.SHAFT_SPEED,
    "kgm2": units.INERTIA,
    "deg": units.ANGLE,
    "years": units.YEARS,
}
_SCALES = {"mm": 1e3, "MPa": 1e-6, "kN": 1e-3, "kN m": 1e-3, "kW": 1e-3, "%": 100}


@dataclass(frozen=True)
class Figure:
    """`name` is its dotted key in results.json, unless it is `derived`. It ends in its SI unit.

    A key of results.json is described under its field, so only the others have a `description`.
    """

    name: str
    label: str = ""
    description: str = ""
    unit: str = ""  # in which it is shown
    derived: Getter | None = None
    group: str | None = None  # of the table, if it has a row there
    short: str | None = None  # its label in that row
    form: str | None = None  # its format there, in place of three significant digits
    error: Getter | None = None  # its error estimate, to stand beside it
    column: bool | str = False  # of a sweep: always, "if found", or of a "blade" or a "rudder"
    better: int = 0  # 1 if more is better and -1 if less, where it is an aim of the Pareto front

    def of(self, result: Result) -> float | None:
        """In SI units; None where the result lacks it."""
        return (self.derived or along(*self.attributes))(result)

    @property
    def attributes(self) -> tuple[str, ...]:
        """Those that lead to it from a result, if it is a key of results.json."""
        return _paths()[self.name]

    @property
    def dimension(self) -> units.Dimension:
        return _UNITS.get(self.name.rpartition("_")[2], units.RATIO)

    @property
    def scale(self) -> float:
        """From SI to `unit`."""
        return _SCALES.get(self.unit, 1)

    @property
    def heading(self) -> str:
        return f"{self.label}, {self.unit}" if self.unit else self.label


def stored_figures() -> list[Figure]:
    """Every single number of results.json, with no label."""
    return [Figure(name) for name in _paths()]


def frequency_figure(medium: str, mode: int) -> Figure:
    """The natural frequency of a "dry" or a "wet" mode, counted from one."""
    label = f"{medium.capitalize()} mode {mode}"
    return Figure(
        f"{medium}_frequency_{mode}_Hz", label, "", "Hz", partial(_frequency, medium, mode)
    )


@cache
def _paths() -> dict[str, tuple[str, ...]]:
    return dict(_numbers(Result))


def _numbers(record: type[Record]) -> Iterator[tuple[str, tuple[str, ...]]]:
    """The dotted JSON key of each single number in a record, and the attributes that lead to it."""
    for attribute, field in record.model_fields.items():
        if get_origin(field.annotation) in (list, tuple, dict):
            continue
        key, kind = field.alias or attribute, (*get_args(field.annotation), field.annotation)[0]
        if kind in (int, float):
            yield key, (attribute,)
        elif isinstance(kind, type) and issubclass(kind, Record):
            yield from ((f"{key}.{name}", (attribute, *path)) for name, path in _numbers(kind))


def along(*attributes: str) -> Callable[[Record], float | None]:
    """Gives the number to which these lead from a result, or None if one of them is lacking."""

    def get(result: Record) -> float | None:
        value: object = result
        for attribute in attributes:
            value = getattr(value, attribute, None)
        return float(value) if isinstance(value, int | float) else None

    return get


def _resonance_margin(result: Result) -> float | None:
    return abs(result.resonance.nearest.margin) if result.resonance else None


def _most_spindle_torque(result: Result) -> float | None:
    torques = [load.largest_spindle_torque for load in result.load_cases or [result]]
    torques += [result.ice.spindle_torque] if result.ice else []
    return max((abs(torque) for torque in torques if torque is not None), default=None)


def _at_worst_helm(load: str, result: Result) -> float | None:
    sizes: list[float] = [
        abs(getattr(h, load)) for h in (result.rudder.helm if result.rudder else ())
    ]
    return max(sizes, default=None)


def _frequency(state: str, mode: int, result: Result) -> float | None:
    frequencies = result.wet_frequencies if state == "wet" else result.dry_frequencies
    return frequencies[mode - 1] if mode <= len(frequencies) else None


def _error(name: str) -> Getter:
    return along("error_estimates", name)


_main = partial(Figure, group=STRENGTH, column=True)
_stress = partial(Figure, unit="MPa", group=STRENGTH, column=True)

# A sweep has its columns in this order.
FIGURES = {
    figure.name: figure
    for figure in (
        _main("blade_mass_kg", "Blade mass", unit="kg", group=MASS, better=-1),
        _main("safety_factor", "Safety factor", error=_error("safety_factor")),
        _main(
            "body_safety_factor", "Safety factor of the body", error=_error("body_safety_factor")
        ),
        _main(
            "root_safety_factor", "Safety factor of the root", error=_error("root_safety_factor")
        ),
        _main(
            "least_factor",
            "Lowest safety factor",
            derived=lambda result: getattr(least_factor(result), "value", None),
            short="Lowest safety factor of all checks",
            error=lambda result: getattr(least_factor(result), "error", None),
            better=1,
        ),
        _main(
            "max_deflection_m", "Deflection", unit="mm", error=_error("max_deflection"), better=-1
        ),
        _main(
            "dynamic_amplification", "Dynamic amplification", group=VIBRATION, form=".2f", better=-1
        ),
        Figure(
            MARGIN,
            "Resonance margin",
            "The smallest margin between a wet natural frequency and an order, at the speed of "
            "any load. It has no sign",
            "%",
            _resonance_margin,
            column=True,
        ),
        _main("pitch_change_deg", "Pitch change at 0.7R", unit="deg", form="+.3f"),
        _stress(
            "max_von_mises_Pa", "von Mises stress", short="von Mises", error=_error("max_von_mises")
        ),
        _stress(
            "max_principal_Pa",
            "Largest principal stress",
            short="Largest principal",
            error=_error("max_principal"),
        ),
        _main(
            "fatigue_factor",
            "Fatigue factor",
            "The same as `wake.fatigue_factor`",
            derived=along("wake", "fatigue_factor"),
            group=FLOW,
            error=_error("fatigue_factor"),
        ),
        Figure(
            "error_estimate",
            "Error estimate",
            "The largest estimate of the mesh error, among those of the deflection, the peak "
            "stresses, the safety factor, the fatigue factor and the natural frequencies",
            "%",
            lambda result: result.error_estimates.largest,
            column=True,
        ),
        Figure("thrust_N", "Thrust", unit="kN", column="blade"),
        Figure("torque_Nm", "Torque", unit="kN m", column="blade"),
        Figure("kt_uncertainty", "Uncertainty of KT", unit="%"),
        Figure("kq_uncertainty", "Uncertainty of KQ", unit="%"),
        Figure("efficiency", "Efficiency", unit="%", column="blade"),
        Figure(
            "propeller_mass_kg",
            "Propeller with hub",
            unit="kg",
            group=MASS,
            column="blade",
        ),
        Figure("spindle_torque_Nm", "Spindle torque", unit="kN m", group=FLOW, column="blade"),
        Figure(
            MOST_SPINDLE_TORQUE,
            "Largest spindle torque",
            "The largest size of the spindle torque in any load case, at any point of a crash "
            "stop, or by the ice rule. A limit on `spindle_torque` applies to this figure",
            "kN m",
            _most_spindle_torque,
            column="blade",
        ),
        Figure("propeller_thrust_N", "Thrust of the blades", unit="kN"),
        Figure("nozzle_thrust_N", "Thrust of the nozzle", unit="kN"),
        Figure("polar_inertia_kgm2", "Polar inertia", unit="kg m2", group=MASS),
        Figure("wake.least_safety_factor", "Safety factor over a turn", group=FLOW),
        *(
            Figure(
                name,
                label,
                f"The largest size of a rudder's {label.lower()}, at any of its angles",
                unit,
                partial(_at_worst_helm, name.rpartition("_")[0]),
                column="rudder",
            )
            for name, label, unit in (
                ("normal_force_N", "Normal force", "kN"),
                ("stock_torque_Nm", "Stock torque", "kN m"),
                ("stock_bending_Nm", "Stock bending moment", "kN m"),
            )
        ),
    )
}
