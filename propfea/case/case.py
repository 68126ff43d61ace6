"""A whole case."""

import os
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from propfea.case.document import Affects, Document
from propfea.case.materials import Material, folded
from propfea.case.propeller import Duct, Hub, Propeller
from propfea.case.rudder import RudderSettings
from propfea.case.rules import IceSettings, RuleSettings
from propfea.case.settings import MeshSettings, ModeSettings, ResonanceSettings, Water
from propfea.case.studies import OptimizeSettings, RequireSettings, SweepSettings
from propfea.case.wake import CavitationSettings, WakeSettings
from propfea.keys.values import KeyProblem, listed
from propfea.loads.kinds import DUTY, Load, LoadCase
from propfea.loads.operation import Operation

_LONGEST_YEAR = 366 * 24  # hours


class Case(Document):
    """A propeller or a rudder, with its loads, its materials and the settings of the analysis.

    Make one with `load_case` or `Case.from_dict`. Its attributes are the sections and keys of the
    case file, in SI units, degrees and rpm. Many keys that were left out are None here, and take
    their defaults in the analysis. A case cannot be changed in place: `changed` returns a copy.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("reference")[0])
    >>> case.propeller.diameter, case.operation.power
    (1.72, 736000.0)
    """

    compare: Annotated[tuple[str, ...], BeforeValidator(listed), Affects.NOTHING] = Field(
        default=("NAB", "CFRP"), min_length=1
    )
    """The materials that `propfea compare` analyses. Each is the name of a material or a laminate,
    such as `"CFRP[0/+-45/0]s"`. `propfea run` takes the first.
    """
    propeller: Annotated[Propeller | None, Affects.SHAPE] = None
    """The geometry of the propeller. Give exactly one of `series`, `table` and `cad`. A key that
    you give here overrides the value in the blade's file. A case has either this section or
    `[rudder]`.
    """
    rudder: Annotated[RudderSettings | None, Affects.SHAPE] = None
    """A rudder, which is analysed in place of a propeller. It is solid, and is clamped at its root.
    A case with a rudder cannot have `[propeller]`, `[hub]`, `[duct]`, `[operation]`, `[wake]`,
    `[cavitation]`, `[resonance]`, `[ice]` or `[rules]`.
    """
    hub: Annotated[Hub, Affects.SHAPE] = Field(default_factory=Hub)
    """The hub, which is a cylinder with a bore. It always counts in the mass and the inertia of the
    propeller.
    """
    duct: Annotated[Duct | None, Affects.SHAPE] = None
    """A nozzle round the propeller. It changes the load and the added mass, but is not itself
    analysed.
    """
    operation: Annotated[Operation, Affects.LOADS] = Field(default_factory=Operation)
    """The operating point. Give `rpm`, and one of `advance_speed`, `advance_ratio`, `thrust` and
    `power`. If you give both `thrust` and `power`, the load meets both, and you may add
    `advance_speed` or `advance_ratio`.
    """
    load: Annotated[Load, Affects.LOADS] = Field(default_factory=Load)
    """The main load on the blade."""
    loads: Annotated[dict[str, LoadCase], Affects.LOADS] = Field(
        default_factory=dict, max_length=50
    )
    """Further load cases, each under a name of your choice. Each takes the keys of `[load]` and of
    `[operation]`. It keeps the main operating point unless it gives its own. At another `rpm` or
    `pitch_setting` it keeps the main advance speed. If a lower rpm ahead gives no thrust at that
    speed, it keeps the advance ratio, with a warning. A load case with no keys but `rpm`,
    `pitch_setting`, `hours` and `occurrences` also keeps `kind`, `totals` and `flexible` from a
    lifting-line or lifting-surface main load. Any other load case has the usual defaults.
    """
    wake: Annotated[WakeSettings | None, Affects.LOADS] = None
    """The ship's wake, which gives the alternating loads. Give a `file` or `harmonics`. An
    `inclination` may stand alone, or be added to either. The wake is scaled so that its volume mean
    is the advance speed. It acts under each load from the flow that goes ahead.
    """
    cavitation: Annotated[CavitationSettings | None, Affects.LOADS] = None
    """A check for cavitation inception over one revolution, under each load that goes ahead."""
    ice: Annotated[IceSettings | None, Affects.LOADS] = None
    """An ice class. The load cases and the checks of its rule are added to the analysis."""
    rules: Annotated[RuleSettings | None, Affects.RESULT] = None
    """The class rules for the thickness of the blade."""
    water: Annotated[Water, Affects.SHAPE] = Field(default_factory=Water)
    """The properties of the water. The defaults are those of sea water."""
    mesh: Annotated[MeshSettings, Affects.SHAPE] = Field(default_factory=MeshSettings)
    """The finite-element mesh."""
    modes: Annotated[ModeSettings, Affects.SHAPE] = Field(default_factory=ModeSettings)
    """The natural frequencies and mode shapes."""
    resonance: Annotated[ResonanceSettings, Affects.RESULT] = Field(
        default_factory=ResonanceSettings
    )
    """The check for resonance over the running range. An order is a multiple of the shaft rate."""
    materials: Annotated[dict[str, Material], Affects.MATERIAL] = Field(default_factory=dict)
    """Your own materials, each under a name of your choice. A material is a metal, a ply or a foam,
    or it is built from others with `layers` or a `skin`. A section with the name of a built-in
    material changes that material. Except for `NAB`, `CFRP`, `T300` and `GFRP`, it replaces the
    material if it gives all the constants of a metal or a ply. A constant that is left out is that
    of the `base`, and a default applies only if the base has none either. Letter case does not
    count in a name, and the keys may be written with capitals, as in `E1`.
    """
    require: Annotated[RequireSettings | None, Affects.NOTHING] = None
    """Your own requirements. Each result shows them beside what was found. There are none by
    default.
    """
    sweep: Annotated[SweepSettings | None, Affects.NOTHING] = None
    """The designs that `propfea sweep` analyses."""
    optimize: Annotated[OptimizeSettings | None, Affects.NOTHING] = None
    """The search that `propfea optimize` makes."""

    @classmethod
    def sections(cls, *classes: Affects) -> list[str]:
        """The names of those in these classes."""
        fields = cls.model_fields.items()
        return [name for name, field in fields if any(each in field.metadata for each in classes)]

    def only(self, *classes: Affects) -> Self:
        """A copy on which reading any other section raises `AttributeError`."""
        part = self.model_copy()
        for name in type(self).model_fields.keys() - self.sections(*classes):
            del part.__dict__[name]
        return part

    @property
    def load_cases(self) -> dict[str, LoadCase]:
        """`loads`, where one with only an rpm or a pitch setting is the main load with that."""
        main = {key: getattr(self.load, key) for key in ("kind", "totals", "flexible")}
        slight = {"rpm", "pitch_setting", *DUTY}
        return {
            name: load.model_copy(update=main)
            if self.load.flow and set() < load.model_fields_set <= slight
            else load
            for name, load in self.loads.items()
        }

    @property
    def all_loads(self) -> dict[str, Load]:
        """The main load and the further ones, by the dotted keys of their sections."""
        return {"load": self.load} | {f"loads.{name}": load for name, load in self.loads.items()}

    @property
    def controllable_pitch(self) -> bool:
        """As `[ice]` says; or else whether any load has a pitch setting."""
        if self.ice and self.ice.controllable_pitch is not None:
            return self.ice.controllable_pitch
        return any(
            each.pitch_setting is not None for each in (self.operation, *self.loads.values())
        )

    @model_validator(mode="after")
    def _check_material_names(self) -> Self:
        seen: dict[str, str] = {}
        for name in self.materials:
            if (first := seen.setdefault(folded(name), name)) != name:
                raise KeyProblem(
                    f"materials.{name}",
                    f"is the same name as materials.{first}, since letter case does not count. "
                    "Join the two, or rename one",
                )
        return self

    @model_validator(mode="after")
    def _check_subject(self) -> Self:
        if self.rudder is None:
            self.need("propeller", because="Add it, or a [rudder]; `propfea init` writes one")
            self._check_settings()
            self._check_hours()
            return self
        spinning = "propeller", "hub", "duct", "operation", "wake", "cavitation", "resonance"
        given = [key for key in (*spinning, "ice", "rules") if key in self.model_fields_set]
        given += [
            f"modes.{key}" for key in ("hub_wall", "other_blades") if getattr(self.modes, key)
        ]
        for name, load in self.all_loads.items():
            kind = type(load.definition)
            own = {"occurrences", *(("kind", *kind.model_fields) if kind.suits_rudder else ())}
            keys = load.model_fields_set - own
            given += [f"{name}.{key}" for key in sorted(keys)]
        for key in given:
            raise KeyProblem(key, "does not apply to a rudder. Leave it out")
        return self

    def _check_settings(self) -> None:
        sections = {"operation": self.operation} | {f"loads.{k}": v for k, v in self.loads.items()}
        for name, section in sections.items():
            if section.pitch_setting and self.ice and self.ice.controllable_pitch is False:
                raise KeyProblem(
                    f"{name}.pitch_setting", "cannot go with ice.controllable_pitch = false"
                )

    def _check_hours(self) -> None:
        hours = {key: load.hours or 0 for key, load in self.all_loads.items()}
        if (total := sum(hours.values())) > _LONGEST_YEAR:
            raise KeyProblem(
                f"{max(hours, key=hours.__getitem__)}.hours",
                f"brings the hours of all loads to {total:g}, more than a year has. Give the hours "
                "in one year",
            )


def load_case(path: str | os.PathLike[str]) -> Case:
    """Reads a case file, checks its keys, and reads the files that it names.

    Parameters
    ----------
    path : str or path
        The TOML file. The files that it names are found relative to it.

    Returns
    -------
    Case
        The case, with its values in SI units, degrees and rpm.

    Raises
    ------
    InputError
        If a file cannot be read, or a key is unknown, missing or out of range.

    Examples
    --------
    >>> files = propfea.init("reference")
    >>> case = propfea.load_case("reference.toml")
    >>> case.name, case.propeller.blades
    ('MAU4-62, 736 kW', 4)
    """
    return Case.from_file(path)
