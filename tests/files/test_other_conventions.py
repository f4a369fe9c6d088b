"""Synthetic files in other programs' conventions."""

import numpy as np
import pytest
from fed_examples import ENGINE

import bearinglib as bl

DEGREES = np.arange(0, 720, 2)
PRESSURE = 0.12 + 11.88 * np.exp(-(((DEGREES - 374) / 25) ** 2))  # MPa
SLIDER_CRANK = dict(stroke="137 mm", rod_length="207 mm")


def on_the_pin(speed):
    """By statics, with no inertia: the rod pushes on the pin along its own line. The crank's and cylinder's axes."""
    crank = np.sign(speed) * np.radians(DEGREES)
    lean = np.arcsin(0.0685 / 0.207 * np.sin(crank))
    thrust = 1e3 * PRESSURE / np.cos(lean)
    force = -thrust * np.exp(-1j * lean)  # x up the cylinder
    return thrust, force * np.exp(-1j * crank), force


@pytest.mark.parametrize("speed", [200.5, -200.5])
@pytest.mark.parametrize(
    ("options", "signs"),
    [
        ({}, (1, 1)),
        (dict(force_on="sleeve"), (-1, -1)),
        (dict(radial="inward"), (-1, 1)),
        (dict(tangential="backward"), (1, -1)),
    ],
)
def test_radial_and_tangential_loads_lie_along_the_rod(tmp_path, speed, options, signs):
    thrust, turning, _ = on_the_pin(speed)
    columns = [DEGREES, signs[0] * turning.real, signs[1] * np.sign(speed) * turning.imag]
    heading = "angle [deg],radial force [N],tangential force [N]"
    np.savetxt(
        path := tmp_path / "pin.csv", np.column_stack(columns), delimiter=",", header=heading, comments=""
    )
    with pytest.raises(bl.InputError, match="axes='crank'"):
        bl.read_duty(path, speed)
    duty = bl.read_duty(path, speed, axes="crank", **SLIDER_CRANK, **options)
    loads = duty.load_at(np.radians(DEGREES) / abs(speed))
    assert loads == pytest.approx(np.column_stack([thrust, 0 * thrust]), abs=1)


@pytest.mark.parametrize(
    ("labels", "options", "advice"),
    [
        ("radial (+ inward) [N],tangential [N]", {}, "radial='inward'"),
        ("radial [N],tangential against rotation [N]", {}, "tangential='backward'"),
        ("radial outward [N],tangential [N]", dict(radial="inward"), "radial='outward'"),
        ("tangential [N],radial [N]", dict(columns={"load_x": 2, "load_y": 3}), "chosen as the radial"),
    ],
)
def test_a_header_that_states_another_sense_is_refused(tmp_path, labels, options, advice):
    (path := tmp_path / "pin.csv").write_text(f"angle [deg],{labels}\n0,1,2\n120,2,1\n240,3,0\n")
    with pytest.raises(bl.InputError, match=advice):
        bl.read_duty(path, 200.5, axes="crank", **SLIDER_CRANK, **options)


def test_loads_in_the_cylinders_axes(tmp_path):
    thrust, _, fixed = on_the_pin(200.5)
    np.savetxt(
        path := tmp_path / "pin.txt", np.column_stack([DEGREES, fixed.real, fixed.imag]), header="angle Fx Fy"
    )
    duty = bl.read_duty(path, 200.5, axes="cylinder", load_unit="N", **SLIDER_CRANK)
    assert duty.load_at(np.radians(DEGREES) / 200.5) == pytest.approx(
        np.column_stack([thrust, 0 * thrust]), abs=1
    )
    with pytest.raises(bl.InputError, match="stroke"):
        bl.read_duty(path, 200.5, axes="cylinder", load_unit="N")


def test_a_crankpin_file_against_an_independent_orbit(shared):
    duty = bl.read_duty(
        shared / "inputs/crankpin_radial_tangential.csv", "2000 rpm", axes="crank", **SLIDER_CRANK
    )
    bearing = bl.JournalBearing(diameter=0.075, length=0.034, radial_clearance=35e-6, viscosity=0.008)
    assert bearing.orbit(duty).min_film == pytest.approx(2.68e-6, abs=5e-9)


@pytest.mark.parametrize(
    ("heading", "form", "end"),
    [
        ("", "{:.3f}", "\n"),
        ("pressure\n", "{:.3f}", "\r\n"),
        ("Run 4\np [MPa]\n", "{:.3e},", "\n"),
        ("", "comma", "\n"),
        ('"p"\n', '"{:.3f}"', "\n"),
        ("360\n", "{:.3f}", "\n"),
    ],
)
def test_one_column_of_pressures(tmp_path, heading, form, end):
    cells = [f"{p:.3f}".replace(".", ",") if form == "comma" else form.format(p) for p in PRESSURE]
    (path := tmp_path / "p.txt").write_bytes((heading + end.join(cells) + end).encode())
    with pytest.raises(bl.InputError, match="angle_step"):
        bl.read_pressure(path, pressure_unit="MPa")
    trace = bl.read_pressure(path, pressure_unit="MPa", angle_step="2 deg")
    assert np.degrees(trace.angle[:360]) == pytest.approx(DEGREES)
    assert trace.pressure[:360] == pytest.approx(PRESSURE * 1e6, rel=5e-3)
    assert "column 2" not in repr(trace)
    assert trace.warnings == ()


@pytest.mark.parametrize(
    "heading", ["p [bar]", "Run 4\np [bar]", "# p (bar)", "Cylinder 1\nbar", "pressure, bar"]
)
def test_one_columns_heading_gives_its_unit(tmp_path, heading):
    np.savetxt(path := tmp_path / "p.txt", 10 * PRESSURE, header=heading, comments="")
    assert bl.read_pressure(path, angle_step="2 deg").pressure.max() == pytest.approx(120e5)
    with pytest.raises(bl.InputError, match="says bar"):
        bl.read_pressure(path, angle_step="2 deg", pressure_unit="MPa")


@pytest.mark.parametrize("gap", ["", "n/a"])
def test_a_gap_in_one_column_never_shifts_the_angles(tmp_path, gap):
    cells = [gap if k == 100 else f"{p:.3f}" for k, p in enumerate(PRESSURE)]
    (path := tmp_path / "p.txt").write_text("\n".join(cells))
    with pytest.raises(bl.InputError, match="101"):
        bl.read_pressure(path, pressure_unit="MPa", angle_step="2 deg")


@pytest.mark.parametrize("first", ["", "NaN", "about 0.12"])
def test_a_damaged_first_value_is_missed_from_the_count(tmp_path, first):
    np.savetxt(path := tmp_path / "p.txt", PRESSURE[1:], header=f"p [MPa]\n{first}", comments="")
    with pytest.warns(bl.ValidityWarning, match="359 values, which is 1 short"):
        bl.read_pressure(path, angle_step="2 deg", pressure_unit="MPa")


def test_a_flat_column_is_doubted_even_when_it_is_named(tmp_path):
    flat = 0.155 + 1e-3 * np.sin(DEGREES)
    np.savetxt(path := tmp_path / "p.csv", np.column_stack([DEGREES, 10 * PRESSURE, flat]), delimiter=",")
    wrong, right = (bl.read_pressure(path, pressure_unit="bar abs", columns={"pressure": k}) for k in (3, 2))
    assert "hardly varies" in ENGINE.big_end_duty(wrong).warnings[0]
    assert right.warnings == ()
