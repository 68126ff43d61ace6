"""What the vibrating blades hand on to their roots and to the shaft."""

import numpy as np

from fea.cyclic import over_a_turn
from fea.surface import resultant
from geometry.beam import BeamSection
from geometry.propeller import PropellerBlade
from propfea.results.flow import BladeMoment, Oscillation, ShaftLoad

ANGLES = np.radians(np.arange(0, 360, 2))
"""Of the first blade's generator line, from the top with the rotation."""


def shaft_loads(
    blade: PropellerBlade,
    nodes: np.ndarray,
    forces: np.ndarray,
    orders: np.ndarray,
    turn: np.ndarray,
) -> dict[str, ShaftLoad]:
    """In the ship's axes, from one blade's nodal forces (orders, nodes, 3), order 0 first.

    `turn` (3, 3) is that of the pitch setting.
    """
    of_one = np.array([resultant(nodes, each) for each in forces]) @ turn
    total = np.zeros((len(ANGLES), 2, 3))
    for k in range(blade.blades):
        angles = ANGLES + 2 * np.pi * k / blade.blades
        own = over_a_turn(of_one, orders, angles)
        across = (own[..., 1] + 1j * own[..., 2]) * np.exp(-1j * blade.hand * angles)[:, None]
        total += np.stack([own[..., 0], across.real, across.imag], axis=-1)
    spectrum = np.fft.rfft(total.reshape(-1, 6), axis=0) * 2 / len(ANGLES)
    names = [
        f"{kind}_{axis}_{unit}"
        for kind, unit in (("force", "N"), ("moment", "Nm"))
        for axis in "xyz"
    ]
    shown = np.arange(1, orders.max() + 2)
    sizes = np.abs(spectrum).reshape(-1, 2, 3).max(axis=(0, 2)).repeat(3)  # of forces, of moments
    return {
        name: ShaftLoad(
            mean=column[0].real / 2, harmonics=_oscillations(column[shown], shown, size)
        )
        for name, column, size in zip(names, spectrum.T, sizes, strict=True)
    }


def blade_moment(
    blade: PropellerBlade, nodes: np.ndarray, forces: np.ndarray, orders: np.ndarray
) -> BladeMoment:
    """At 0.25R, or at the hub if that is larger, from the same forces."""
    section = BeamSection(blade, max(0.25, blade.hub_ratio))
    moments = np.array([-section.load_of(nodes, each)[2] for each in forces])
    return BladeMoment(
        radius_ratio=section.radius_ratio,
        mean=moments[0].real,
        harmonics=_oscillations(moments[1:], orders[1:], abs(moments[0])),
        angles=np.degrees(ANGLES).round(6).tolist(),
        moments=over_a_turn(moments, orders, ANGLES).tolist(),
    )


def _oscillations(amplitudes: np.ndarray, orders: np.ndarray, size: float) -> list[Oscillation]:
    """Those that are more than round-off beside `size`."""
    return [
        Oscillation(order=int(order), amplitude=abs(value), phase=np.angle(value, deg=True))
        for order, value in zip(orders, amplitudes, strict=True)
        if abs(value) > 1e-9 * size + 1e-7 * np.abs(amplitudes).max()
    ]
