"""What every kind of load is given, and what it returns."""

import math
from abc import abstractmethod
from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np

from fea.loads import SurfaceLoad, thrust_and_torque
from fea.meshing.blade import BladeMesh
from fea.structure import Structure
from geometry.blade import Blade
from geometry.spindle import spindle_turn
from hydro.propulsor import Propulsor
from propfea.diagnostics import Diagnostic
from propfea.keys.values import Section
from propfea.loads.operation import Operation

MAIN = "main"


@dataclass(frozen=True, eq=False, kw_only=True)
class Condition:
    """A load case as fields on the blade's surface. No mesh is involved yet.

    At a pitch setting the blade stays in its own axes, so that all load cases share one mesh and
    one factorisation, and the shaft is turned instead. `vectors @ turn` are in the ship's axes.
    `rivals` are other states of the same load case: whichever is worst for a material is kept.
    """

    name: str
    key: str  # its section of the case
    source: str
    rpm: float
    centrifugal: bool
    surfaces: tuple[SurfaceLoad, ...]
    diagnostics: tuple[Diagnostic, ...] = ()
    pitch_setting: float = 0.0  # degrees
    turn: np.ndarray = field(default_factory=lambda: np.eye(3))
    rivals: tuple[Condition, ...] = ()

    @property
    def shaft(self) -> np.ndarray:
        """The direction aft (3,), in the blade's own axes."""
        return self.turn[:, 0]

    @property
    def goes_ahead(self) -> bool:
        """Whether the flow is attached and goes ahead, as far as its kind tells."""
        return self.rpm >= 0

    @property
    def in_smooth_flow(self) -> bool:
        """Whether the methods for a wake and for cavitation cover it."""
        return False

    @property
    def severity(self) -> float:
        """Ranks loads of the same speed."""
        return 0.0

    @property
    def spin(self) -> float:
        """The angular speed (rad/s) whose centrifugal force acts."""
        return self.rpm * math.pi / 30 if self.centrifugal else 0.0

    def centrifugal_force(self, structure: Structure) -> np.ndarray:
        return structure.centrifugal_force(self.spin, self.shaft)

    def thrust_and_torque(self, blade: Blade, points: np.ndarray, forces: np.ndarray) -> np.ndarray:
        """Of all the blades (2,), from forces (n, 3) at one blade's points, in its own axes."""
        return thrust_and_torque(blade, points @ self.turn, forces @ self.turn)

    def weights(self, meshed: BladeMesh, forces: np.ndarray) -> np.ndarray:
        """How much of each surface acts, given their nodal forces (surfaces, nodes, 3).

        A kind overrides this to make the load on the mesh meet a stated total.
        """
        return np.ones(len(forces))


@dataclass(frozen=True, eq=False)
class LoadContext:
    """`operation` is the load's own operating point, or else the main one.

    Either has the load's rpm and pitch setting. `main_operation` is `[operation]` as it is given.
    """

    name: str
    key: str
    kind: str
    centrifugal: bool
    operation: Operation
    has_own_point: bool
    main: Condition | None  # None for the main load itself
    propulsor: Propulsor | None  # None for a rudder
    main_operation: Operation
    own_keys: tuple[str, ...] = ()  # those of an operating point that a further load case gives

    @property
    def section(self) -> str:
        """Where the load's operating point stands in the case."""
        return self.key if self.main else "operation"

    @property
    def pitch_setting(self) -> float:
        return self.operation.pitch_setting or 0.0

    def condition[AnyCondition: Condition](
        self, of_type: type[AnyCondition], **fields: Any
    ) -> AnyCondition:
        """One with this load's name and speed."""
        own: dict[str, Any] = {"name": self.name, "key": self.key, "source": self.kind}
        own |= {"rpm": self.operation.rpm or 0.0, "centrifugal": self.centrifugal}
        if self.propulsor and self.pitch_setting:
            turn = spindle_turn(self.propulsor.blade, math.radians(self.pitch_setting))
            own |= {"pitch_setting": self.pitch_setting, "turn": turn}
        return of_type(**own | fields)


class LoadKind(Section):
    """Its fields are its keys under `[load]`. One with no default must be given.

    Two kinds that have a key of the same name must give it the same type.
    """

    suits_rudder: ClassVar[bool] = False

    def check(self) -> None:
        """Raises `KeyProblem` if the keys do not fit together."""

    @abstractmethod
    def condition(self, context: LoadContext) -> Condition:
        """Raises `KeyProblem`, with the whole dotted key, if the load does not suit the case."""
