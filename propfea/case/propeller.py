"""The `[propeller]`, `[hub]` and `[duct]` sections."""

import re
from typing import Annotated, Literal, Self

from pydantic import (
    BeforeValidator,
    PlainSerializer,
    PlainValidator,
    StrictBool,
    ValidationInfo,
    model_validator,
)

from geometry.fillet import THICKNESS_SHARE
from geometry.nozzle import CLEARANCE_RATIO, NOZZLES
from geometry.propeller import EDGE_THICKNESS_RATIO
from hydro.series import SERIES
from hydro.viscous import ROUGHNESS
from propfea.errors import InputError
from propfea.keys.facts import Takes, left_out, needed
from propfea.keys.inline import FileOrColumns
from propfea.keys.values import (
    File,
    KeyProblem,
    Section,
    choice,
    quantity,
    ratio,
    read_file,
    shown,
    whole,
)
from propfea.readers.text import InputFile
from propfea.units import ANGLE, LENGTH, unit_factor

_SYNONYMS = {word: name for name, series in SERIES.items() for word in series.synonyms}
_UNITS = Takes(
    {"type": ["string", "number"], "exclusiveMinimum": 0, "maximum": 1e3},
    'a unit such as `"mm"`, `"m"` or `"in"`, or its size in metres',
)
_COLUMN = {"type": "array", "items": {"type": "number"}, "minItems": 1}
_TABLE = Takes(
    {"type": ["string", "object"], "additionalProperties": _COLUMN, "minProperties": 1},
    "a file name, or a table of lists",
)


def _section(given: object, info: ValidationInfo) -> str | InputFile:
    is_name = isinstance(given, str) and not re.search(r"[./\\]", given)
    return str(given) if is_name else read_file(given, info)


def _name(section: str | InputFile) -> str:
    return section if isinstance(section, str) else section.name


def _unit(given: object) -> float:
    """Metres in the unit: by its name, or as a number."""
    metres = unit_factor(given, LENGTH) if isinstance(given, str) else given
    if isinstance(metres, bool) or not isinstance(metres, int | float) or not 0 < metres <= 1e3:
        raise InputError('is not a unit of length. Write "mm", "m" or "in"')
    return float(metres)


def _point(given: object) -> tuple[float, ...]:
    values = given if isinstance(given, list | tuple) else []
    numbers = [v for v in values if isinstance(v, int | float) and not isinstance(v, bool)]
    if not len(values) == len(numbers) == 3 or not all(abs(v) < 1e12 for v in numbers):
        raise InputError("is not a point. Write three numbers in the file's unit, as in [0, 0, 50]")
    return tuple(map(float, numbers))


class Propeller(Section):
    series: Annotated[str, choice(*SERIES, **_SYNONYMS)] | None = None
    """A standard series: Yazaki's MAU, the Wageningen B, or the Ka for a nozzle. It needs
    `diameter`, `blades`, `pitch_ratio` and `area_ratio`.
    """
    table: Annotated[FileOrColumns, _TABLE] | None = None
    """The radial distributions of chord, pitch, thickness, camber, skew and rake. Give the name of
    a table file, or of a PROPGEOM, OpenProp, BladeX or PFF file. It may also be an inline table,
    with a list of numbers under each heading, as in `{ "r/R" = [0.2, 0.6, 1], ... }`.
    """
    cad: File | None = None
    """A CAD model of one blade or of the whole propeller, as a STEP, IGES, STL, OBJ, PLY or 3MF
    file. The file may be gzipped, and may unpack to at most 200 MB.
    """
    shaft_axis: Annotated[str, choice("x", "-x", "y", "-y", "z", "-z")] | None = left_out(
        words="found from the model"
    )
    """The axis of the CAD model that points aft. It is needed if the sections are symmetric."""
    cad_unit: Annotated[float, BeforeValidator(_unit), _UNITS] | None = left_out(
        words="that of the file"
    )
    """The unit of length of the CAD model. It is needed for STL, OBJ and PLY files, which state
    none.
    """
    cad_origin: Annotated[tuple[float, float, float], BeforeValidator(_point)] | None = left_out(
        words="found from the model, or else its origin"
    )
    """A point on the shaft, in the coordinates and the unit of the CAD model. It is needed, with
    `shaft_axis`, for a single blade that has no hub and no root cut on a cylinder.
    """
    section: Annotated[str | InputFile, PlainValidator(_section), PlainSerializer(_name)] | None = (
        None
    )
    """The shape of the sections of a `table`: `"NACA66"` (modified), `"NACA16"`, `"NACA65A"`, a
    four-digit section such as `"NACA4412"`, or the name of a Selig or Lednicer file. It is scaled
    to the thickness and the camber of the table.
    """
    offsets: Annotated[FileOrColumns, _TABLE] | None = None
    """A table of section offsets at each radius. They replace the sections of a `series` or a
    `table`. Give the name of a file, or an inline table as for `table`.
    """
    mean_line: Annotated[float, ratio(0, 1)] | None = left_out(0.8)
    """The parameter a of the NACA mean line: the fraction of the chord that carries a uniform load.
    It does not apply to a section that has its own camber.
    """
    diameter: Annotated[float, quantity(LENGTH, 0.02, 15)] | None = left_out(
        words="that of the file"
    )
    """The diameter D of the propeller. A blade from a file is scaled to it."""
    blades: Annotated[int, whole(2, 12)] | None = left_out(words="that of the file")
    """The number of blades. It is needed if the file does not give it, as in a CAD model of one
    blade.
    """
    pitch_ratio: Annotated[float, ratio(0.3, 2.5)] | None = None
    """The pitch ratio P/D of a `series` propeller."""
    area_ratio: Annotated[float, ratio(0.15, 1.5)] | None = None
    """The expanded area ratio AE/A0 of a `series` propeller, on the series' own hub. For a blade
    from a file, it is only compared with the area that the chords give.
    """
    hub_ratio: Annotated[float, ratio(0.1, 0.6)] | None = left_out(
        words="that of the series or the file"
    )
    """The diameter of the hub, divided by that of the propeller."""
    rake: Annotated[float, quantity(ANGLE, -45, 45)] | None = left_out(
        words="that of the series or the file"
    )
    """The rake angle of a straight generator line, positive aft."""
    rake_is_total: StrictBool = False
    """If true, the rake includes the skew-induced rake."""
    skew: Annotated[float, quantity(ANGLE, -90, 90)] | None = left_out(
        words="that of the series or the file"
    )
    """The skew angle at the tip, positive against the rotation. The skew grows with the square of
    the distance from the hub.
    """
    hand: Annotated[Literal["right", "left"], choice("right", "left")] | None = left_out(
        words='that of the file, or else `"right"`'
    )
    """The direction of rotation. Seen from aft, a right-handed propeller turns clockwise, and a
    left-handed one anticlockwise.
    """
    fillet_radius: Annotated[float, quantity(LENGTH, 1e-5, 2, or_zero=True)] | None = left_out(
        words=f"that of a CAD model, or else {THICKNESS_SHARE:g} of the root thickness"
    )
    """The radius of the root fillet, or 0 for no fillet. It is reduced if the neighbouring blades
    or the span leave no room for it, and the result then says so.
    """
    edge_thickness: Annotated[float, quantity(LENGTH, 1e-6, 0.2)] | None = left_out(
        words=f"{EDGE_THICKNESS_RATIO:g} D"
    )
    """The thickness of the leading and trailing edges. It must lie between 0.0001 D and 0.01 D."""
    thickness_scale: Annotated[float, ratio(0.1, 4)] = 1.0
    """A factor on the thickness of every section. A `series` blade keeps its face, so its camber
    changes by the same factor.
    """
    open_water: File | None = None
    """A table of your own open-water curves, with the columns J, KT and KQ. They set the thrust and
    the torque.
    """
    model_reynolds: Annotated[float, ratio(1e5, 1e9)] | None = left_out(words="no correction")
    """The Reynolds number at 0.75R of the model tests behind `open_water` or the regression of the
    series. With it, KT and KQ are corrected for scale by the ITTC 1978 method. For the B series it
    is 2e6.
    """
    roughness: Annotated[float, quantity(LENGTH, 1e-7, 5e-3, or_zero=True)] | None = left_out(
        ROUGHNESS
    )
    """The equivalent sand roughness k of the blade. It acts on the computed drag and on the
    correction for scale. A warning says when it has no effect.
    """

    @model_validator(mode="after")
    def _check(self) -> Self:
        sources = self.given("series", "table", "cad")
        if not sources:
            names = " or ".join(map(shown, SERIES))
            raise KeyProblem(
                "series", f"is missing. Write series = {names}, or give a table or cad"
            )
        self.refuse(*sources[1:], because=f"beside {sources[0]}")
        if self.series:
            needed = "diameter", "blades", "pitch_ratio", "area_ratio"
            self.need(*needed, because=f"A series propeller needs {', '.join(needed)}")
            self.refuse("section", "mean_line", because="to a series, which has its own sections")
        else:
            self.refuse("pitch_ratio", because="to a blade that a file defines")
        if self.cad:
            self.refuse("section", "mean_line", "offsets", because="to a blade from CAD")
        else:
            self.refuse("shaft_axis", "cad_unit", "cad_origin", because="without cad")
        if self.offsets:
            self.refuse("section", "mean_line", because="beside offsets")
        if not self.given("open_water", "series"):
            self.refuse("model_reynolds", because="without open_water or a series' regression")
        return self


class Hub(Section):
    elastic: StrictBool = False
    """If true, the hub is meshed with the blade and fixed at its bore. If false, the blade is
    clamped at its root.
    """
    length: Annotated[float, quantity(LENGTH, 1e-3, 15)] | None = left_out(
        words="1.15 times the axial length of the root"
    )
    """The length of the hub along the shaft. It must be a little more than the axial length of the
    root with its fillet.
    """
    bore: Annotated[float, quantity(LENGTH, 1e-4, 5)] | None = left_out(
        words="half the diameter of the hub"
    )
    """The diameter of the bore. It must lie between 5 % and 95 % of the diameter of the hub."""
    material: str | None = left_out(words='the metal of the blade, or else `"NAB"`')
    """The name of the material of the hub. An elastic hub needs a metal."""


class Duct(Section):
    nozzle: Annotated[str, choice(*NOZZLES)] | None = needed()
    """The profile of the nozzle."""
    clearance: Annotated[float, quantity(LENGTH, 1e-5, 0.3)] | None = left_out(
        words=f"{CLEARANCE_RATIO:g} D"
    )
    """The gap between the blade tip and the nozzle. It changes the added mass, but not the load. It
    must lie between 0.001 D and 0.02 D.
    """

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.need("nozzle", because=f"Write nozzle = {' or '.join(map(shown, NOZZLES))}")
        return self
