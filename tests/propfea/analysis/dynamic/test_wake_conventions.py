"""The senses and signs of a wake, as docs/conventions.md and docs/wakes.md define them.

The water is described once, as a velocity in the ship's axes with no symmetry. Files sample it, and
a wake must give what a right-handed blade would meet in it. Means are integrated by hand.
"""

import numpy as np
import pytest
from support.cases import example

import propfea
from hydro.wake import Wake
from propfea.case.inflow import wake_of
from propfea.case.shape import shape_of
from propfea.readers.text import InputFile
from propfea.readers.wake import read_wake

RADII = 0.2, 0.6, 1.0
ANGLES = np.radians(np.arange(5, 360, 25))
SENSES = {"with-rotation": 1, "against-rotation": -1}
BLADE = shape_of(example()).blade


def lopsided(y, z):
    """Aft, to starboard and up, at a place over the radius."""
    return 0.7 - 0.15 * y - 0.08 * z + 0.1 * y * z, 0.05 + 0.04 * z, 0.1 + 0.03 * z


def symmetric(y, z):
    """Behind a single screw's hull: port mirrors starboard."""
    return 0.7 - 0.2 * z + 0.1 * y**2, -0.06 * y, 0.1 + 0.03 * z


def sampled(water, x, angle, clockwise):
    """The velocity aft and toward a growing angle, which runs from the top as seen from aft."""
    aft, starboard, up = water(clockwise * x * np.sin(angle), x * np.cos(angle))
    return aft, clockwise * starboard * np.cos(angle) - up * np.sin(angle)


def met_by_the_blade(water, x):
    """It turns clockwise, and its tangential velocity is positive against that."""
    aft, clockwise = sampled(water, x, ANGLES, 1)
    return np.array([aft, -clockwise])


def velocities(wake, x):
    orders = range(wake.highest_order + 1)
    return sum(wake.harmonic(n, np.array([x])) * np.exp(1j * n * ANGLES) for n in orders).real


def lines(rows):
    return "".join(" ".join(f"{value:.12g}" for value in row) + "\n" for row in rows)


def table(water, clockwise, degrees=range(0, 360, 15), radii=RADII):
    rows = [(x, a, *sampled(water, x, np.radians(a), clockwise)) for x in radii for a in degrees]
    return "r/R angle vx vt\n" + lines(rows)


def propan(water, clockwise, degrees=range(0, 361, 15)):
    axial, tangential = sampled(water, np.array(RADII), np.radians(degrees)[:, None], clockwise)
    blocks = (lines(np.column_stack([degrees, b])) for b in (axial, tangential, 0 * axial))
    return f"3 {len(degrees)}\n" + lines([RADII]) + "".join(blocks)


def read(text, with_rotation=True):
    return read_wake(InputFile("wake", text.encode()), with_rotation=with_rotation)


def wake_from(**keys):
    return wake_of(example("reference", {"wake": {"highest_order": 4} | keys}), BLADE)


@pytest.mark.parametrize("clockwise", [1, -1])
@pytest.mark.parametrize(
    ("written", "water", "degrees"),
    [
        (table, lopsided, range(0, 360, 15)),
        (table, lopsided, range(-170, 190, 20)),
        (table, lopsided, [*range(1, 60, 2), *range(60, 360, 5)]),
        (propan, lopsided, range(0, 361, 15)),
        (table, symmetric, range(0, 181, 15)),
        (propan, symmetric, range(0, 181, 15)),
    ],
    ids=["table", "from below", "uneven", "PROPAN", "half a table", "half of PROPAN's"],
)
def test_a_file_in_either_sense_gives_the_water_that_it_samples(written, water, degrees, clockwise):
    wake = read(written(water, clockwise, degrees), with_rotation=clockwise == 1)
    for x in RADII:
        assert velocities(wake, x) == pytest.approx(met_by_the_blade(water, x), abs=1e-6)


def test_a_wake_fraction_is_what_the_water_lacks_of_the_ships_speed():
    rows = [(x, a, 0.3 + 0.1 * np.sin(np.radians(a))) for x in RADII for a in range(0, 360, 30)]
    axial, tangential = velocities(read("r/R angle w\n" + lines(rows)), 0.6)
    assert axial == pytest.approx(0.7 - 0.1 * np.sin(ANGLES))
    assert not tangential.any()


def test_the_highest_order_that_the_angles_resolve_is_kept():
    rows = [(x, a, 1 + 0.1 * np.sin(np.radians(2 * a))) for x in RADII for a in range(0, 360, 60)]
    wake = read("r/R angle vx\n" + lines(rows))
    assert velocities(wake, 0.6)[0] == pytest.approx(1 + 0.1 * np.sin(2 * ANGLES))


@pytest.mark.parametrize("sense", SENSES)
def test_a_case_reads_its_file_in_the_stated_sense_and_over_its_mean(sense, tmp_path):
    """Round every circle the mean speed aft is 0.7."""
    (tmp_path / "wake.txt").write_text(table(lopsided, SENSES[sense]))
    wake = wake_from(file=tmp_path / "wake.txt", angle_sense=sense)
    assert velocities(wake, 0.6) == pytest.approx(met_by_the_blade(lopsided, 0.6) / 0.7)


def test_a_harmonic_is_its_amplitude_times_the_cosine_of_order_times_angle_plus_phase():
    first = {"order": 4, "axial": 0.2, "axial_phase": 40}
    second = {"order": 2, "radii": [0.4, 1], "tangential": [0.15, 0.3], "tangential_phase": -70}
    axial, tangential = velocities(wake_from(harmonics=[first, second]), 0.4)
    assert axial == pytest.approx(1 + 0.2 * np.cos(4 * ANGLES + np.radians(40)))
    assert tangential == pytest.approx(0.15 * np.cos(2 * ANGLES - np.radians(70)))


def test_the_mean_is_weighted_by_area_from_the_hub_to_the_tip():
    """The mean of r/R over an annulus from h to 1 is 2 (1 - h^3) / 3 (1 - h^2)."""
    mean = 0.4 + 0.5 * 2 * (1 - 0.18**3) / (3 * (1 - 0.18**2))
    harmonics = [{"order": 0, "axial": [0.4, 0.9], "tangential": 0.05}, {"order": 1, "axial": 0.1}]
    axial, tangential = velocities(wake_from(harmonics=harmonics), 0.6)
    assert axial == pytest.approx((0.7 + 0.1 * np.cos(ANGLES)) / mean)
    assert tangential == pytest.approx(0.05 / mean)


@pytest.mark.parametrize("keys", [{}, {"harmonics": [{"order": 0, "axial": 0.5}]}])
def test_water_crosses_a_shaft_that_slopes_down_aft_upward(keys):
    """Level water has the cosine along such a shaft and the sine across it, whatever its speed."""
    expected = met_by_the_blade(lambda y, z: (1 + 0 * y, 0, np.tan(np.radians(20))), 0.6)
    assert velocities(wake_from(inclination=20, **keys), 0.6) == pytest.approx(expected)


def test_the_innermost_and_outermost_radii_hold_beyond_themselves():
    wake = Wake(np.array([0.4, 0.8]), np.array([[[1], [2j]], [[3], [6j]]]))
    found = wake.harmonic(0, np.array([0.2, 0.5, 1]))
    assert found == pytest.approx(np.array([[1, 1.5, 3], [2j, 3j, 6j]]))


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (table(lopsided, 1, range(0, 271, 15)), "once round"),
        (table(lopsided, 1, range(15, 181, 15)), "once round"),
        (table(lopsided, 1, range(0, 720, 15)), "once round"),
        (table(lopsided, 1, radii=[0.6]), "Give 2 to"),
        (table(lambda y, z: (0.7, 0, 0), 1, radii=[20, 100]), "has r/R from 20 to 100"),
        (table(lambda y, z: (-0.7, 0, 0), 1), "no ratios"),
        (table(lambda y, z: (0.7, 0, 3), 1), "no ratios"),
        (table(lambda y, z: (7, 0, 0), 1), "no ratios"),
    ],
    ids=["gap", "short half", "twice", "one radius", "per cent", "forward", "vt in m/s", "in m/s"],
)
def test_a_file_that_would_give_a_wrong_wake_is_refused(text, problem):
    with pytest.raises(propfea.InputError, match=problem):
        read(text)
