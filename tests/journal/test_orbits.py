import numpy as np
import pytest
from examples import CLEARANCE, bearing, dual, rocking, whirling

import bearinglib as bl
from bearinglib.journal.kernels.integrator import POSITION
from bearinglib.journal.orbit.stepping import Flow

ANGLE = np.radians(np.arange(0, 720, 15.0))
LOAD = 300 * np.exp(-((ANGLE - 6.5) ** 2)) + 60 * np.exp(1j * ANGLE)


def table(angle=ANGLE, load=LOAD, speed=200, **more):
    return bl.Duty.from_table(angle=angle, load_x=load.real, load_y=load.imag, speed=speed, **more)


@pytest.mark.parametrize("film", ["short", "long", "finite"])
def test_a_steady_duty_gives_the_equilibrium(film):
    b = bearing(film)
    orbit, state = b.orbit(bl.Duty.steady(load=400, speed=-150)), b.equilibrium(load=400, speed=-150)
    assert orbit.position == pytest.approx(np.tile(state.position, (721, 1)), abs=1e-4 * CLEARANCE)
    for name in ("min_film", "max_pressure", "friction_power", "side_flow"):
        assert getattr(orbit, name) == pytest.approx(getattr(state, name), rel=1e-4)


def test_only_the_effective_speed_matters():
    """Journal plus sleeve less twice the load: the classical rule."""
    duty = bl.Duty.rotating(load=400, journal_speed=300, sleeve_speed=40, load_speed=110)
    expected = bearing().equilibrium(load=400, speed=300 + 40 - 220).min_film
    assert bearing().orbit(duty).film_thickness == pytest.approx(expected, rel=1e-4)


def test_the_periodic_orbit_is_where_a_transient_ends():
    orbit = bearing("finite").orbit(table())
    settled = bearing("finite").transient(table(), start=(0.5 * CLEARANCE, 0), cycles=40, samples=40 * 1440)
    assert settled.position[-1441:] == pytest.approx(orbit.position, abs=1e-4 * CLEARANCE)
    assert orbit.cycles_integrated < 20


@pytest.mark.parametrize("b", [bearing(), bearing("finite"), bearing("long"), dual(0.5), dual(0)])
def test_the_linearised_motion_gives_the_slopes_of_a_whole_cycle(b):
    """Second method: central differences of the nonlinear motion."""
    duty = bl.Duty.oscillating(load=30, amplitude=1.0, frequency=100)
    flow, start = Flow(b.assembly, duty, 0.3 * duty.period), (0.2 + 0.3j) * CLEARANCE

    def end(nudge):
        return flow.path(start + nudge * CLEARANCE, 1e-11)[-1, POSITION] / CLEARANCE

    expected = [(end(nudge) - end(-nudge)) / 2e-4 for nudge in (1e-4, 1e-4j)]
    assert min(map(abs, expected)) > 0.05
    assert flow.slopes(flow.path(start, 1e-8)) == pytest.approx(expected, abs=2e-5)


def test_the_error_follows_the_tolerance():
    exact = bearing().orbit(table(), tolerance=1e-9).min_film
    for tolerance in (1e-3, 1e-5, 1e-7):
        assert bearing().orbit(table(), tolerance=tolerance).min_film == pytest.approx(
            exact, rel=10 * tolerance
        )


def test_euler_converges_at_first_order():
    exact = dual(0.9).orbit(rocking()).max_eccentricity_ratio
    steps = ("1 deg", "0.5 deg", "0.25 deg")
    errors = np.array(
        [dual(0.9).orbit(rocking(), method="euler", step=s).max_eccentricity_ratio - exact for s in steps]
    )
    assert errors[:-1] / errors[1:] == pytest.approx(2, abs=0.1)


def test_a_table_may_start_anywhere_repeat_its_end_or_run_backward():
    expected = bearing().orbit(table())
    shifted = table(np.append(ANGLE, 4 * np.pi) - 3, np.append(LOAD, LOAD[0]))
    assert bearing().orbit(shifted).min_film == pytest.approx(expected.min_film, rel=1e-4)
    mirrored = bearing().orbit(table(load=LOAD.conj(), speed=-200))
    assert mirrored.position == pytest.approx(expected.position * [1, -1], abs=1e-4 * CLEARANCE)


def test_a_spike_one_row_wide_is_not_stepped_over():
    angle, load = np.radians(np.arange(3600) / 10), np.zeros(3600, complex)
    load[1234] = 1e6
    path = bearing().transient(table(angle, load, journal_speed=0))
    impulse = 1e6 * np.radians(0.1) / 200
    assert path.min_film == pytest.approx(bl.impulse.film_after(bearing(), impulse, start=0), rel=1e-4)


def test_noisy_data_costs_about_one_step_a_row():
    angle = np.radians(np.arange(7200) / 10)
    smooth = np.interp(angle, ANGLE, LOAD, period=4 * np.pi)
    noisy = bearing().orbit(table(angle, smooth + np.random.default_rng(0).normal(0, 10, 7200)))
    assert len(noisy.path) < 1.5 * 7200
    assert noisy.min_film == pytest.approx(bearing().orbit(table()).min_film, rel=0.02)


def test_heat_made_equals_work_done():
    """Over a cycle: shear on the journal, its pressure-driven part, and the load's own work."""
    orbit = bearing().orbit(table(), samples=20_000)
    ratio, (x, y), (fx, fy) = orbit.eccentricity_ratio, orbit.position.T, orbit.load.T
    shaft = 200 * (
        2 * np.pi * 0.01 * 200 * 0.01**3 * 0.02 / CLEARANCE / np.sqrt(1 - ratio**2) + (fx * y - fy * x) / 2
    )
    work = np.trapezoid(shaft, orbit.time) + np.trapezoid(fx, x) + np.trapezoid(fy, y)
    assert orbit.friction_power == pytest.approx(work / orbit.time[-1], rel=1e-4)


def test_zero_load_stays_centred():
    for duty in (table(load=0 * LOAD), whirling(load=0), rocking(load=0), bl.Duty.steady(load=0, speed=0)):
        assert bearing().orbit(duty).min_film == CLEARANCE


@pytest.mark.parametrize(
    "duty",
    [
        whirling(),
        bl.Duty.steady(load=10, speed=0),
        rocking(amplitude=0),
        table(load=0 * LOAD + 50, journal_speed=0),
    ],
)
def test_no_wedge_and_no_reversal_collapses(duty):
    with pytest.raises(bl.FilmCollapse):
        bearing().orbit(duty)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"angle": np.degrees(ANGLE)}, "radians"),
        ({"angle": ANGLE[::-1]}, "rise"),
        ({"load": LOAD[1:]}, "load_x"),
        ({"load": LOAD * np.nan}, "finite"),
        ({"speed": 0}, "speed"),
        ({"cycle": 720}, "cycle"),
        ({"angle": ANGLE * 0.7}, "gap"),
    ],
)
def test_bad_tables(change, cause):
    with pytest.raises(bl.InputError, match=cause):
        table(**change)


def test_a_start_outside_the_clearance_is_refused():
    with pytest.raises(bl.InputError, match="start"):
        bearing().transient(table(), start=(0.5, 0))


def test_the_frame_holds_the_histories():
    orbit = dual(0.9).orbit(rocking())
    frame = orbit.to_frame()
    assert frame.film_thickness.min() == pytest.approx(orbit.min_film, rel=1e-4)
    assert (frame.film_force_x_1 + frame.film_force_x_2).to_numpy() == pytest.approx(-1000)


@pytest.mark.parametrize("seed", range(30))
def test_any_duty_gives_a_closed_orbit_or_a_collapse(seed):
    rng = np.random.default_rng(seed)
    b = bearing(["short", "long", "finite"][seed % 3], rng.choice([0.1, 0.5, 2]))
    waves = rng.normal(size=7) * np.exp(1j * (np.outer(ANGLE / 2, np.arange(-3, 4)) + rng.uniform(0, 6, 7)))
    duty = table(
        load=waves.sum(axis=1) * b.force_scale * 10 ** rng.uniform(-1, 3), speed=rng.choice([-200, 200])
    )
    design = bl.OffsetBearing.dual_center(b, offset=rng.uniform(0, 0.95) * CLEARANCE) if seed % 2 else b
    try:
        orbit = design.orbit(duty)
    except bl.FilmCollapse:
        with pytest.raises(bl.FilmCollapse):
            design.transient(duty, cycles=100)
    else:
        assert orbit.position[-1] == pytest.approx(orbit.position[0], abs=1e-4 * CLEARANCE)
        assert np.isfinite(orbit.to_frame().to_numpy()).all()
