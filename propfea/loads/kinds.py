"""The registry of load kinds, and the `[load]` and `[loads.NAME]` sections that it gives."""

import math
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import StrictBool, create_model, model_validator

from propfea.keys.values import KeyProblem, Section, choice, quantity, ratio
from propfea.loads.base import LoadKind
from propfea.loads.cloud import CloudLoad
from propfea.loads.crash_stop import CrashStopLoad
from propfea.loads.flow import FlowLoad, LiftingLineLoad, LiftingSurfaceLoad
from propfea.loads.operation import Operation
from propfea.loads.patch import PatchLoad
from propfea.loads.pressure import PressureLoad
from propfea.units import HOURS

KINDS: dict[str, type[LoadKind]] = {
    "lifting-line": LiftingLineLoad,
    "lifting-surface": LiftingSurfaceLoad,
    "crash-stop": CrashStopLoad,
    "pressure": PressureLoad,
    "patch": PatchLoad,
    "cloud": CloudLoad,
}

DUTY = "hours", "occurrences"
"""The keys that say how much a load acts in a year."""


class _CommonKeys(Section):
    kind: Annotated[str, choice(*KINDS)] = "lifting-line"
    """The kind of load. Each kind has further keys of its own."""
    centrifugal: StrictBool = True
    """If false, the centrifugal force is left out of this load."""
    hours: Annotated[float, quantity(HOURS, 0, math.inf)] | None = None
    """The running hours under this load in one year. They count the cycles in the wake for the
    fatigue life. The hours of all the loads together cannot exceed a year.
    """
    occurrences: Annotated[float, ratio(0, 1e9)] | None = None
    """The number of times that this load occurs in one year, for the fatigue life. For the main
    load it is the number of starts and stops.
    """


def _optional_keys() -> dict[str, Any]:
    return {
        key: (field.rebuild_annotation() | None, None)
        for kind in KINDS.values()
        for key, field in kind.model_fields.items()
    }


if TYPE_CHECKING:
    _AllKeys = _CommonKeys
else:
    _AllKeys = create_model("_AllKeys", __base__=_CommonKeys, **_optional_keys())


class Load(_AllKeys):
    """It has the keys of every kind, with None for those that are not given."""

    @property
    def definition(self) -> LoadKind:
        """Its own kind's keys, with their defaults."""
        kind = KINDS[self.kind]
        return kind.model_construct(**{k: getattr(self, k) for k in self.given(*kind.model_fields)})

    @property
    def flow(self) -> FlowLoad | None:
        """The same, if the load is computed from the operating point."""
        return own if isinstance(own := self.definition, FlowLoad) else None

    @model_validator(mode="after")
    def _check_kind(self) -> Self:
        own = KINDS[self.kind].model_fields
        foreign = [
            (field.is_required(), key, name)
            for name, kind in KINDS.items()
            for key, field in kind.model_fields.items()
            if key not in own and self.given(key)
        ]
        if foreign:  # a key that its kind requires tells best which kind was meant
            _, key, meant = max(foreign, key=lambda each: each[0])
            cure = f'Write kind = "{meant}", or leave it out'
            raise KeyProblem(key, f'does not apply to kind "{self.kind}". {cure}')
        needed = [key for key, field in own.items() if field.is_required()]
        self.need(*needed, because=f'A load of kind "{self.kind}" needs {", ".join(needed)}')
        self.definition.check()
        return self


class LoadCase(Load, Operation):
    """A further load. With no operating point of its own, it keeps the main one.

    At another rpm or pitch setting, that means the main advance speed.
    """
