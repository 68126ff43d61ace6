"""The base of every result. Attributes are in SI units; in JSON their names carry the unit."""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field

Vector = tuple[float, float, float]


def json_key(name: str) -> Any:
    return Field(alias=name)


class Record(BaseModel):
    model_config = ConfigDict(
        frozen=True,
        validate_by_name=True,
        serialize_by_alias=True,
        allow_inf_nan=False,
        arbitrary_types_allowed=True,
        defer_build=True,
    )


class Place(Record):
    """A point of the blade."""

    radius_ratio: float
    """The radius r/R. On a rudder it is the fraction of the span from the root."""
    chord_fraction: float | None
    """The distance from the leading edge, as a fraction of the chord. It is null in the hub."""
    side: str
    """One of `"face"`, `"back"`, `"leading edge"`, `"trailing edge"`, `"tip"`, `"inside"` and
    `"hub"`.
    """
    singular: bool
    """True at a stress singularity, where the stress may grow without limit as the mesh is refined.
    """
    load_case: str
    """The name of the load case under which the value occurs."""
    ply_number: int | None = None
    """The number of a real ply, counted from 1 at the surface. It is null anywhere else."""
    ply_side: str | None = None
    """The surface from which that ply is counted: `"face"` or `"back"`."""

    def __str__(self) -> str:
        ply = self.ply_number and f"{self.ply_side} ply {self.ply_number}"
        if self.chord_fraction is None or self.side.endswith("edge"):
            return f"{self.radius_ratio:.2f}R, {self.side}" + (f", {ply}" if ply else "")
        return f"{self.radius_ratio:.2f}R, {self.chord_fraction:.2f}c, {ply or self.side}"


def place_at(s: float, x: float, depth: float, *, singular: bool, load_case: str) -> Place:
    """From blade coordinates. In the hub, the chord fraction `s` is negative or NaN."""
    side = {0.0: "leading edge", 1.0: "trailing edge"}.get(s)
    side = side or {0.0: "face", 1.0: "back"}.get(depth, "tip" if x > 0.99 else "inside")
    return Place(
        radius_ratio=x,
        chord_fraction=s if s >= 0 else None,
        side=side if s >= 0 else "hub",
        singular=singular,
        load_case=load_case,
    )


MEAN_LOAD, LOAD_CASE, OVER_A_TURN, FATIGUE = "mean load", "load case", "over a turn", "fatigue"


class Factor(Record):
    """The factor on a load at which one check finds the first failure."""

    check: str
    """One of `"mean load"` (the main load), `"load case"` (a further one), `"over a turn"` (the
    worst instant in the wake) and `"fatigue"`.
    """
    value: float
    """The safety factor."""
    rpm: float
    """The shaft speed at which the check was made."""
    mode: str
    """The failure mode."""
    place: Place | None
    """The point that fails first."""
    assumed_strengths: Annotated[dict[str, float], json_key("assumed_strengths_Pa")]
    """The strengths on which this factor depends and that were assumed, by their keys."""
    error: float | None = None
    """The estimate of the mesh error, as a fraction of the value. It is null at a singularity."""
