"""One design of a study, and what came of it."""

import hashlib
import json
from collections.abc import Mapping, Set
from dataclasses import asdict, dataclass, replace
from functools import lru_cache
from typing import Any

from materials.layup import Layup
from materials.library import BUILT_IN
from propfea.case.case import Case
from propfea.case.document import Affects
from propfea.case.hub_material import BRONZE, hub_solid
from propfea.case.layups import Catalogue
from propfea.case.materials import RULE_KEYS
from propfea.readers.text import InputFile
from propfea.results.result import Result
from propfea.studies.placeholders import filled, with_filled_materials
from propfea.studies.reduced.series import beyond_scope
from propfea.studies.variables import value_in

REVISION = 5
"""Goes up with any change that alters results, so that a study computes its stored ones again."""

FAST = "-fast"
"""Ends the name of a design that is solved on a reduced basis."""

# The keys of a lay-up's constants on which no displacement and no stress depends.
_OF_STRENGTH = {
    *("name", "recalled", "knockdowns", "strengths", "sn_curve", *RULE_KEYS),
    *(f"{of}_strength" for of in ("yield", "tensile", "compressive", "shear", "fatigue")),
}

Outcome = Result | str
"""A result with no fields, or the reason why there is none."""


@dataclass(frozen=True, eq=False)
class Trial:
    """Trials with the same `fingerprint` have the same result.

    Those with the same `shape` share their meshes, and with the same `loading` their loads too.
    Those of one `family` can share a reduced basis, unless there is a reason `why_full`. A `fast`
    one is to be solved on it. Those that agree in `alike` for a figure have the same value of it.
    """

    case: Case
    material: str
    fingerprint: str
    shape: str
    loading: str
    family: str
    why_full: str | None
    alike: Mapping[str, str]
    fast: bool = False

    def on_basis(self, obstacle: str | None) -> Trial:
        """As a fast study takes it, which may have an `obstacle` of its own to solving it so."""
        why_full = self.why_full or obstacle
        return replace(self, why_full=why_full, fast=why_full is None)

    def why_in_full(self, *, stored: bool) -> str:
        """If a fast study has its full solution."""
        if self.why_full:
            return self.why_full
        return "the full solution was stored" if stored else "the basis needed a full solution"

    def design(self, outcome: Outcome) -> str:
        """The name under which an outcome is stored. Only a full one has the bare fingerprint."""
        in_full = isinstance(outcome, str) or outcome.basis_error is None
        return self.fingerprint + ("" if in_full else FAST)


class Store:
    """Where a study keeps each finished design. This one keeps nothing."""

    def get(self, trial: Trial) -> Result | None:
        """A full result or, if the trial is fast, one from a reduced basis."""
        return None

    def put(self, trial: Trial, result: Result) -> None:
        pass


def trial_of(case: Case, material: str, values: Mapping[str, Any]) -> Trial:
    """`values` are of dotted keys, and of the material's placeholders."""
    keys = {name: value for name, value in values.items() if "." in name}
    case = with_filled_materials(case.changed(keys | {"sweep": None, "optimize": None}), values)
    catalogue = Catalogue(case)
    layup = catalogue.layup(filled(material, values))
    constants, hub = _constants(layup), _hub_constants(case, catalogue, layup)
    # Defaults are left out, so that a key added by a later release changes no fingerprint.
    inputs = case.model_copy(update={"loads": case.load_cases}).model_dump(
        mode="json",
        exclude_defaults=True,
        include=set(Case.sections(Affects.SHAPE, Affects.LOADS, Affects.RESULT)),
    )
    files = {file.name: _contents(file) for file in case.files}

    def part(affects: Affects) -> list[Any]:
        """With the files' contents: a cluster's worker outlives a study, and files are edited."""
        own = [_contents(file) for file in case.only(affects).files]
        return [*map(inputs.get, Case.sections(affects)), own]

    shape = _digest(part(Affects.SHAPE), asdict(layup.layering))
    return Trial(
        case,
        layup.name,
        fingerprint=_digest(REVISION, inputs, files, constants, hub),
        shape=shape,
        loading=_digest(part(Affects.LOADS)),
        family=_digest(shape, layup.stacking and ["real plies", layup.stacking.draped]),
        why_full=beyond_scope(case, layup),
        alike=_alike(case, [inputs, files], [constants, hub if case.hub.elastic else None]),
    )


def in_si(trial: Trial, values: Mapping[str, Any]) -> dict[str, Any]:
    """The values, with a number in place of each text like "1.7 m"."""
    read = {name: value_in(trial.case, name) for name in values if "." in name}
    return dict(values) | {
        name: value for name, value in read.items() if isinstance(value, int | float)
    }


def _alike(case: Case, inputs: list[dict[str, Any]], materials: list[Any]) -> dict[str, str]:
    """For each aim that a reduced basis gives with an error, a digest of all that it depends on.

    That is for a case which a basis can serve: with a wake, vibration bears on the lowest factor.
    """
    spins = not case.rudder and any(load.centrifugal for load in case.all_loads.values())
    weight = set() if spins else {"density"}
    steady = [{k: v for k, v in each.items() if k not in ("modes", "resonance")} for each in inputs]
    return {
        "least_factor": _digest(steady, _without({"name", *weight}, materials)),
        "max_deflection_m": _digest(steady, _without(_OF_STRENGTH | weight, materials)),
        "dynamic_amplification": _digest(inputs, _without(_OF_STRENGTH, materials)),
    }


def _without(keys: Set[str], value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without(keys, each) for key, each in value.items() if key not in keys}
    return [_without(keys, each) for each in value] if isinstance(value, list | tuple) else value


def _hub_constants(case: Case, catalogue: Catalogue, layup: Layup) -> dict[str, Any] | None:
    """None if they go without saying: those of the blade's metal, or of the built-in bronze."""
    solid = hub_solid(case, catalogue, layup)
    if case.rudder or (case.hub.material is None and solid in (layup.solid, BUILT_IN[BRONZE])):
        return None
    return _constants(catalogue.layup(case.hub.material or BRONZE))


def _constants(layup: Layup) -> dict[str, Any]:
    def kept(items: list[tuple[str, Any]]) -> dict[str, Any]:
        found = {k: v for k, v in items if v and k not in ("source", "made_of")}
        # Only the warning about a coarse sequence depends on its order.
        if len(found.get("order", ())) <= 2 * len(found.get("plies", ())):
            found.pop("order", None)
        return found

    return asdict(layup, dict_factory=kept)


@lru_cache(maxsize=16)
def _contents(file: InputFile) -> str:
    return hashlib.sha256(file.data).hexdigest()


def _digest(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:24]
