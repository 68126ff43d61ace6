"""What an analysis finds."""

from collections.abc import Callable, Iterable, Sequence
from typing import Annotated, Any, ClassVar

from pydantic import (
    ConfigDict,
    Field,
    SerializerFunctionWrapHandler,
    ValidationInfo,
    field_validator,
    model_serializer,
)

from propfea.diagnostics import SEVERITIES, Diagnostic, notes_in, warnings_in
from propfea.errors import InputError
from propfea.results.accuracy import Discretisation, ErrorEstimates
from propfea.results.checks import Checks
from propfea.results.fields import Fields
from propfea.results.flow import Cavitation, LoadRanges, Steering, WakeResponse
from propfea.results.record import Factor, Record, json_key
from propfea.results.requirements import Requirement
from propfea.results.resonance import Resonance
from propfea.results.response import Response
from propfea.results.rules import Ice, Life, RuleCheck, RuleInputs
from propfea.results.structure import PlyResult, RootLoads


class EntrainedWater(Record):
    """The added mass of the whole propeller with its hub, when it moves as a rigid body."""

    axial_mass: Annotated[float, json_key("axial_mass_kg")]
    """The added mass for motion along the shaft."""
    polar_inertia: Annotated[float, json_key("polar_inertia_kgm2")]
    """The added moment of inertia about the shaft."""
    coupling: Annotated[float, json_key("coupling_kgm")]
    """The coupling between motion ahead and rotation in the ahead direction. It is negative for an
    ordinary propeller.
    """


class HubFigures(Record):
    """The hub, which is a cylinder with a bore."""

    material: str
    """The name of its material."""
    mass: Annotated[float, json_key("mass_kg")]
    """Its mass, without the blades."""
    diameter: Annotated[float, json_key("diameter_m")]
    """Its outer diameter."""
    bore: Annotated[float, json_key("bore_m")]
    """The diameter of its bore."""
    front: Annotated[float, json_key("front_m")]
    """The x coordinate of its forward end."""
    length: Annotated[float, json_key("length_m")]
    """Its length along the shaft."""


class Result(Response):
    """The result of analysing a case in one material.

    Its attributes are the keys of results.json without their units, such as `blade_mass` for
    `blade_mass_kg`. They are in SI units, degrees and rpm, and one that does not apply is None.
    With several load cases, the deflection, the stresses and the safety factors are the worst of
    them all. The other figures of the load and its response are those of the main load. So is the
    field `von_mises_Pa`, while `envelope_von_mises_Pa` is the worst of them all. Nothing is
    printed, so read `warnings` before you use a number.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("reference")[0])
    >>> result = propfea.run(case.changed({"mesh.resolution": -2, "modes.wet": False}), "NAB")
    >>> round(result.power / 1e3), len(result.dry_frequencies)
    (736, 6)
    >>> result.governing.mode, result.safety_factor > 1
    ('yield', True)
    >>> grid = result.to_pyvista()
    >>> bool(grid["von_mises_Pa"].max() == result.max_von_mises)
    True
    >>> result.nodal_fields()["displacement_m"].shape == (grid.n_points, 3)
    True
    """

    model_config = ConfigDict(extra="allow")  # an assessment may add a record of its own

    material: str
    """The name of the material or the laminate."""
    material_description: str = ""
    """What it is in plain words, such as `"nickel-aluminium bronze"`."""
    blades: int
    """The number of blades. It is 1 for a rudder."""
    dofs: int
    """The number of degrees of freedom of the finite-element model."""
    blade_mass: Annotated[float, json_key("blade_mass_kg")]
    """The mass of one blade with its fillet, or of the rudder."""
    hub: HubFigures | None = None
    """The dimensions and the mass of the hub. It is null for a rudder."""
    propeller_mass: Annotated[float | None, json_key("propeller_mass_kg")] = None
    """The mass of all the blades and the hub."""
    polar_inertia: Annotated[float | None, json_key("polar_inertia_kgm2")] = None
    """The moment of inertia of all the blades and the hub about the shaft, in air."""
    rudder: Steering | None = None
    """The forces on a rudder at each angle. It is null for a propeller."""
    fillet_radius: Annotated[float, json_key("fillet_radius_m")]
    """The radius of the root fillet that was analysed."""
    dry_frequencies: Annotated[list[float], json_key("dry_frequencies_Hz")]
    """The natural frequencies in air, at rest, the lowest first."""
    dry_mode_names: list[str]
    """The name of each of those modes, such as `"flap 1"` or `"torsion 1"`, after the motion that
    has the most kinetic energy.
    """
    wet_frequencies: Annotated[list[float], json_key("wet_frequencies_Hz")]
    """The natural frequencies in water, at rest, the lowest first. With `modes.other_blades` they
    are those of nodal diameter 0. The list is empty if `modes.wet` is false.
    """
    wet_mode_names: list[str]
    """The name of each mode in water."""
    nodal_diameter_frequencies: Annotated[
        list[list[float]], json_key("nodal_diameter_frequencies_Hz")
    ]
    """The natural frequencies in water, with one row for each nodal diameter from 0 to half the
    number of blades. The list is empty without `modes.other_blades`.
    """
    resonance: Resonance | None
    """The margins, the Campbell diagram and the forced response. It is null if there is no running
    range, or no wet modes.
    """
    dynamic_amplification: float | None = None
    """The largest alternating stress in the running range, divided by the quasi-static one at the
    top of that range.
    """
    least_factor: float | None = None
    """The lowest safety factor of all the checks: the steady loads, the worst instant in the wake,
    and fatigue, over the running range.
    """
    factors: list[Factor] = Field(default_factory=list)
    """The safety factor of each of those checks, the lowest first."""
    largest_root_loads: RootLoads | None = None
    """Each load on the joint at its largest size, with its sign, in any load case or at any instant
    in the wake at the running speed. They need not act together.
    """
    plies: list[PlyResult] = Field(default_factory=list)
    """Each real ply where it is nearest to failure. A ply that lies only in the joint is left out.
    The list is empty for a material with no skin, and on a reduced basis.
    """
    knockdowns: dict[str, dict[str, float]] = Field(default_factory=dict)
    """The knock-down factors on the strengths, by the name of the material and then by cause."""
    entrained_water: EntrainedWater | None
    """The added mass of the whole propeller. It is null for a rudder, with no wet modes, or if the
    roots leave no hub between them.
    """
    checks: Checks
    """The hand calculations of Kumai and Taylor."""
    wake: WakeResponse | None
    """The response to the wake. It is null unless the case has a `[wake]` that varies round the
    disc.
    """
    cavitation: Cavitation | None
    """The check for cavitation inception. It is null without `[cavitation]`."""
    ice: Ice | None = None
    """The loads and the stresses of the ice rule. It is null without `[ice]`."""
    rule_checks: list[RuleCheck] = Field(default_factory=list)
    """Each requirement of the ice rule and the thickness rules, with its outcome."""
    rule_inputs: RuleInputs | None = None
    """The values that the rules were given. It is null without `[ice]` or `[rules]`."""
    life: Life | None = None
    """The fatigue life. It needs `hours` or `occurrences` in a load, and an S-N curve for each
    material of the blade.
    """
    requirements: list[Requirement] = Field(default_factory=list)
    """Each limit of `[require]`, with its outcome. The list is empty without that section."""
    error_estimates: ErrorEstimates
    """The estimates of the mesh error."""
    basis_error: float | None = None
    """How far the deflection, the peak stresses, the safety factors and the natural frequencies may
    be from those of a full solution on the same mesh, as a fraction. Only a design that was solved
    on a reduced basis has it, and in JSON only such a design has this key and the next.
    """
    basis_error_of_amplification: float | None = None
    """The same estimate for the dynamic amplification."""
    load_ranges: LoadRanges | None = None
    """The ranges that follow from the uncertainty of the load. It is null if no load comes from the
    propeller's flow, and on a reduced basis.
    """
    load_cases: list[Response]
    """The response to each load case, the main one first and those of the ice rule last. The list
    is empty if the case has only the main load.
    """
    mesh: Discretisation
    """The mesh and the solver."""
    assumptions: list[str]
    """The texts of the `diagnostics` that are notes."""
    warnings: list[str]
    """The texts of the `diagnostics` that are failures or warnings."""
    diagnostics: list[Diagnostic] = Field(default_factory=list)
    """The failures, warnings and notes, in that order. Each has a code that a program can test."""
    fields: Annotated[Fields | None, Field(exclude=True, repr=False)] = None
    """The values at the nodes of the mesh, by name. They are stored in the VTU file, and not in
    results.json.
    """

    @field_validator("fields")
    @classmethod
    def _with_origins(cls, fields: Fields | None, info: ValidationInfo) -> Fields | None:
        """Here, so that the fields of earlier releases know their loads too."""
        if fields is None or not {"load_case", "load_cases", "wake"} <= info.data.keys():
            return fields
        loads, wake = [each.load_case for each in info.data["load_cases"]], info.data["wake"]
        in_wake = [each.load_case for each in wake.load_cases or [wake]] if wake else []
        return fields.under(loads or [info.data["load_case"]], in_wake)

    @property
    def subject(self) -> str:
        """What was analysed: "blade" or "rudder"."""
        return "rudder" if self.rudder else "blade"

    @property
    def rule_margin(self) -> float | None:
        """The lowest margin of the rule checks: the value found over that required, less one.

        It is None unless every check could be made. A check of the material counts only if it
        fails, and there is then a margin even if other checks could not be made.
        """
        counted = [check for check in self.rule_checks if not (check.of_material and check.passed)]
        margins = [check.margin for check in counted if check.margin is not None]
        if margins and (len(margins) == len(counted) or self.refused_material):
            return min(margins)
        return None

    @property
    def refused_material(self) -> bool:
        """Whether a rule does not allow the material at all."""
        return any(check.of_material and not check.passed for check in self.rule_checks)

    @property
    def beam_name(self) -> str:
        """The name that the reports give to the check by beam theory."""
        return "Beam" if self.rudder else "Taylor"

    def with_diagnostics(self, found: Iterable[Diagnostic]) -> Result:
        """Returns a copy of the result that has these diagnostics in place of its own.

        Parameters
        ----------
        found : iterable of Diagnostic
            The failures, warnings and notes, such as some of `diagnostics`.

        Returns
        -------
        Result
            The copy. It has each diagnostic once, with the failures first and the notes last.
        """
        each = sorted(dict.fromkeys(found), key=lambda one: SEVERITIES.index(one.severity))
        texts = {"assumptions": notes_in(each), "warnings": warnings_in(each)}
        return self.model_copy(update={"diagnostics": each} | texts)

    def to_pyvista(self, *, whole: bool = False) -> Any:
        """Returns the mesh and all its fields as a PyVista grid, to plot or to process.

        Parameters
        ----------
        whole : bool, optional
            If true, the blade is repeated round the shaft, without the hub.

        Returns
        -------
        pyvista.UnstructuredGrid
            Quadratic tetrahedra, with their points in m. The name of a field ends in its unit, as
            in `von_mises_Pa`. The names in its `field_data` say which load each field is of, as in
            `"von_mises_Pa: main load"`. The example of `Result` shows its use.

        Raises
        ------
        InputError
            If the result has no fields, because its VTU file is gone or a study kept none.
        """
        import pyvista

        fields = self.nodal_fields(whole=whole)
        cells = {pyvista.CellType.QUADRATIC_TETRA: fields.cells}
        grid = pyvista.UnstructuredGrid(cells, fields.points.copy())
        grid.point_data.update(dict(fields))
        grid.field_data.update(fields.field_data())
        grid.set_active_scalars("von_mises_Pa")
        return grid

    def nodal_fields(self, *, whole: bool = False) -> Fields:
        """Returns the values at the nodes of the mesh, as NumPy arrays by name.

        Parameters
        ----------
        whole : bool, optional
            If true, the blade is repeated round the shaft, without the hub.

        Returns
        -------
        Fields
            A mapping from names such as `von_mises_Pa` to arrays with a row for each node. Its
            `points` (nodes, 3) are in m, and its `cells` (elements, 10) are numbers of nodes. Its
            `origins[name].words` says which load an array is of. With several load cases,
            `von_mises_Pa` is of the main load, `load_NAME_von_mises_Pa` is of another, and
            `envelope_von_mises_Pa` is the worst of all, as `max_von_mises` is.

        Raises
        ------
        InputError
            If the result has no fields, because its VTU file is gone or a study kept none.
        """
        if self.fields is None:
            raise InputError(
                f"{self.material} has no VTU file: it is gone, or a study kept none. Run its case"
            )
        return self.fields.of_all_blades(self.blades) if whole else self.fields

    @model_serializer(mode="wrap")
    def _stored(self, dump: SerializerFunctionWrapHandler) -> Any:
        absent = "basis_error" if self.basis_error is None else ()
        return {key: value for key, value in dump(self).items() if not key.startswith(absent)}

    def __repr_args__(self) -> Iterable[tuple[str, Any]]:
        yield "material", self.material
        for name in "blade_mass", "max_deflection", "max_von_mises", "least_factor":
            yield name, (value := getattr(self, name)) and float(f"{value:.4g}")
        yield "warning_codes", [each.code for each in self.diagnostics if each.severity != "note"]

    def _repr_html_(self) -> str | None:
        return Results([self])._repr_html_()


class Results(list[Result]):
    """A list of results, one for each material. A notebook shows it as a table."""

    _as_html: ClassVar[Callable[[Sequence[Result]], str] | None] = None  # given by `propfea.api`

    def _repr_html_(self) -> str | None:
        return Results._as_html(self) if Results._as_html else None
