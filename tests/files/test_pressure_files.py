"""Each kind of file must give the clean arrays' answer, or name the argument that does.

The data are synthetic. The expected values come by a second route: from arrays, with no file read.
"""

import re
from dataclasses import replace

import numpy as np
import pytest

import bearinglib as bl
from bearinglib import views

pytestmark = pytest.mark.filterwarnings("error::bearinglib.ValidityWarning")
ROD = dict(stroke=0.086, rod_length=0.143)
ENGINE = bl.Engine(bore=0.086, **ROD, reciprocating_mass=0.6, rotating_mass=0.4, speed="3000 rpm")
BEARING = bl.JournalBearing(
    diameter=0.056, length=0.024, radial_clearance=28e-6, viscosity=0.008, film="short"
)
TRACE = ENGINE.synthetic_trace(peak_pressure="60 bar", compression_ratio=10, intake_pressure="1 bar")
DEG = np.arange(-360.0, 360)
BAR = TRACE.at(np.radians(DEG + 360)) / 1e5
HEADER = "crank angle [deg],pressure [bar]"


def answer(trace, **changes):
    orbit = BEARING.orbit(replace(ENGINE, **changes).big_end_duty(trace))
    return orbit.max_load, orbit.min_film * 1e9, orbit.friction_power


def right(rel=1e-3):
    return pytest.approx(answer(TRACE), rel=rel)


@pytest.fixture
def read(tmp_path):
    def written(header, *columns, **options):
        np.savetxt(tmp_path / "p.csv", np.column_stack(columns), "%.9g", ",", header=header, comments="")
        return bl.read_pressure(tmp_path / "p.csv", **options)

    return written


def offered_top(trace):
    with pytest.warns(bl.ValidityWarning, match="top_dead_center=") as caught:
        ENGINE.small_end_duty(trace)
    return re.search(r"top_dead_center='(.*?)'", str(caught[0].message))[1]


@pytest.mark.parametrize("squeeze", [8, 12, 20])
@pytest.mark.parametrize("strokes", [2, 4])
@pytest.mark.parametrize("burn", [1.01, 1.6, 2.5])
def test_clean_traces_draw_no_warning_even_with_noise(read, squeeze, strokes, burn):
    peak = burn * 1.2e5 * squeeze**1.35
    trace = ENGINE.synthetic_trace(peak_pressure=peak, compression_ratio=squeeze, strokes=strokes)
    noisy = trace.pressure[:-1] + np.random.default_rng(1).normal(0, 0.001 * peak, len(trace.angle) - 1)
    found = read(HEADER, np.degrees(trace.angle[:-1]), noisy / 1e5)
    assert found.cycle == trace.cycle
    assert answer(found) == pytest.approx(answer(trace), rel=0.02)


@pytest.mark.parametrize("shift", [20, 90, 120, 144, 180, 240, 340, 540])
def test_another_origin_or_cylinder_is_named_and_the_offer_is_right(read, shift):
    trace = read(HEADER, DEG + shift, BAR)
    tolerance = 6 * (shift == 144)  # an offer near a multiple of 30° is rounded to it
    assert float(offered_top(trace).split()[0]) == pytest.approx(shift % 360, abs=tolerance + 1)
    assert answer(trace, top_dead_center=f"{shift} deg") == right()


@pytest.mark.parametrize("start", [8, 110, 350])
def test_a_time_axis_that_starts_anywhere(read, start):
    trace = read(
        "time [s],p [bar]", np.arange(1440) / 18000, np.tile(np.roll(BAR, start), 2), speed="3000 rpm"
    )
    assert float(offered_top(trace).split()[0]) == pytest.approx(start, abs=1)
    assert answer(trace, top_dead_center=f"{start} deg") == right()


def test_a_given_top_is_obeyed_and_drawn(read):
    trace = read(HEADER, DEG + 180, BAR)
    for top in (0, "0 deg"):
        assert answer(trace, top_dead_center=top) != right(0.1)
    (lines,) = views.journal.trace(trace, "180 deg").collections
    assert [segment[0, 0] for segment in lines.get_segments()] == pytest.approx([180, 540])


def test_a_top_typed_in_degrees(read):
    for top in (2, 0.7, -1):
        with pytest.warns(bl.ValidityWarning, match=f"'{top} deg'"):
            answer(TRACE, top_dead_center=top)
    assert answer(read(HEADER, DEG + np.degrees(1), BAR), top_dead_center=1) == right()


def test_a_row_number_is_not_an_angle(read):
    columns = np.arange(1, 361), BAR[::2]
    with pytest.warns(bl.ValidityWarning, match="angle_step='2 deg'"):
        read("", *columns, pressure_unit="bar")
    assert answer(read("", *columns, pressure_unit="bar", angle_step="2 deg")) == right(0.005)
    with pytest.raises(bl.InputError, match="angle_step="):
        read("", np.arange(1440), np.repeat(BAR, 2), pressure_unit="bar")


@pytest.mark.parametrize(
    ("label", "angle"),
    [
        ("angle [deg BTDC]", -DEG),
        ("CA (°bTDC)", -DEG),
        ("angle before TDC [deg]", -DEG),
        ("angle_deg_btdc", -DEG),
        ("Winkel [°KW v. OT]", -DEG),
        ("angle [deg ATDC]", DEG),
        ("CAD aTDCf", DEG),
        ("angle [deg ABDC]", DEG + 180),
        ("angle not corrected [deg]", DEG),
        ("CA [deg] (spark 20° BTDC)", DEG),
        ("CA [deg] IVC=50 ABDC", DEG),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_angles_origin_is_obeyed(read, label, angle):
    assert answer(read(f"{label},p [bar]", angle, BAR)) == right()


def test_an_unmarked_angle_that_runs_backward(read):
    with pytest.warns(bl.ValidityWarning, match="angle_unit='deg BTDC'"):
        answer(read(HEADER, -DEG, BAR))
    assert answer(read(HEADER, -DEG, BAR, angle_unit="deg BTDC")) == right()


@pytest.mark.parametrize(
    "label", ["p [bar abs]", "p [bara]", "p [bar(a)]", "p_abs [bar]", "absolute pressure/bar"]
)
def test_absolute_pressure(read, label):
    trace = read(f"angle,{label}", DEG, BAR + 1)
    assert answer(trace) == answer(trace, crankcase_pressure="1 bar") == right()
    with pytest.warns(bl.ValidityWarning, match="crankcase_pressure='1 bar'"):
        answer(trace, crankcase_pressure=0)


@pytest.mark.parametrize(
    ("label", "unit"), [("p [barg]", None), ("p [bar (gauge)]", None), ("p", "bar gauge")]
)
def test_gauge_pressure(read, label, unit):
    trace = read(f"angle,{label}", DEG, BAR, pressure_unit=unit)
    assert answer(trace) == right()
    with pytest.warns(bl.ValidityWarning, match="crankcase_pressure=0"):
        answer(trace, crankcase_pressure="1 atm")


@pytest.mark.parametrize(
    ("unit", "per_bar"), [("bar", 1), ("MPa", 0.1), ("kPa", 100), ("Pa", 1e5), ("psi", 14.5038)]
)
def test_only_believable_units_are_offered(read, unit, per_bar):
    with pytest.raises(bl.InputError) as refusal:
        read("", DEG, BAR * per_bar)
    offers = re.findall(r"pressure_unit='(\w+)'", str(refusal.value))
    assert unit in offers
    for offer in offers:
        assert 5e5 < read("", DEG, BAR * per_bar, pressure_unit=offer).pressure.max() < 350e5


@pytest.mark.parametrize(("unit", "word"), [("Pa", "low"), ("kPa", "low"), ("MPa", "high")])
def test_an_impossible_peak(read, unit, word):
    with pytest.warns(bl.ValidityWarning, match=f"too {word}.*pressure_unit="):
        read("", DEG, BAR, pressure_unit=unit)


def test_a_sensors_signal(read):
    with pytest.raises(bl.InputError, match="gain="):
        read("angle,p [V]", DEG, BAR / 20)
    with pytest.warns(bl.ValidityWarning, match="gain="):
        read("angle,p [V]", DEG, BAR / 20, pressure_unit="bar")
    for options in (
        dict(gain="20 bar/V"),
        dict(gain="50 mV/bar"),
        dict(gain=20, pressure_unit="bar"),
        dict(gain=2e6),
    ):
        assert answer(read("angle,p [V]", DEG, BAR / 20, **options)) == right()
    assert answer(read("angle,p [mV]", DEG, BAR * 50 - 100, gain="2 MPa/V", offset="2 bar")) == right()
    for header, gain in (
        (HEADER, "20 bar/V"),
        ("angle,p [V]", "2 bar/pC"),
        ("angle,p [V]", "20 bar"),
        (HEADER, 0),
    ):
        with pytest.raises(bl.InputError, match="gain="):
            read(header, DEG, BAR, gain=gain)


def test_pegging_mends_each_cycle_of_a_drifting_sensor(read):
    with pytest.warns(bl.ValidityWarning, match="below vacuum.*peg_pressure="):
        read(HEADER, DEG, BAR - 5)
    drifting = np.arange(2160) - 360, np.concatenate([BAR - 5, BAR + 3, BAR - 12])
    for options in (dict(), dict(peg_angle="-200 deg", which_cycle=2)):
        assert answer(read(HEADER, *drifting, peg_pressure="1 bar", **options)) == right(0.002)


def test_a_plain_pressure_or_rod_length_in_the_wrong_unit(read):
    for name in ("offset", "peg_pressure"):
        with pytest.warns(bl.ValidityWarning, match=f"{name}=1 .*'1 bar'"):
            read(HEADER, DEG, BAR, **{name: 1})
    with pytest.warns(bl.ValidityWarning, match="'1 bar'"):
        replace(ENGINE, crankcase_pressure=1)
    with pytest.warns(bl.ValidityWarning, match="rod_length=143 m"):
        replace(ENGINE, rod_length=143)
    for honest in (0, 1e5, "50 Pa"):
        replace(replace(ENGINE, crankcase_pressure=honest), bore=0.09)


def test_a_closed_valve_part(read):
    half, shut = np.abs(DEG) <= 180, (DEG >= -140) & (DEG <= 130)
    with pytest.warns(bl.ValidityWarning, match="strokes=4"):
        read(HEADER, DEG[half], BAR[half])
    assert read(HEADER, DEG[half], BAR[half], strokes=2).cycle == 2 * np.pi
    assert answer(read(HEADER, DEG[half], BAR[half], strokes=4)) == right()
    with pytest.raises(bl.InputError, match="strokes=4") as refusal:
        read(HEADER, DEG[shut], BAR[shut])
    assert "max_gap" not in str(refusal.value)
    assert answer(read(HEADER, DEG[shut], BAR[shut], strokes=4)) == right(0.02)


def test_parts_that_lack_a_stroke_or_the_peak(read):
    with pytest.warns(bl.ValidityWarning, match="not a whole cycle"):
        read(HEADER, DEG[360:], BAR[360:])
    with pytest.raises(bl.InputError, match="high pressure"):
        read(HEADER, DEG[360:], BAR[360:], strokes=4)
    with pytest.raises(bl.InputError, match="gap") as refusal:
        read(HEADER, DEG[np.abs(DEG - 10) > 20], BAR[np.abs(DEG - 10) > 20])
    assert "max_gap" not in str(refusal.value)


def test_a_motored_column(read):
    assert answer(read("angle,pressure [bar],motored cylinder pressure [bar]", DEG, BAR, BAR / 3)) == right()
    with pytest.warns(bl.ValidityWarning, match="motored.*columns="):
        read("angle,p motored [bar]", DEG, BAR)


@pytest.mark.parametrize(
    "labels",
    ["p_cyl at peak torque,MAP", "Pcyl max,Pinj", "p_fired,pcyl_mot", "Main pressure,Pre-chamber pressure"],
)
def test_the_firing_column_is_found(read, labels):
    header = "angle," + ",".join(f"{label} [bar]" for label in labels.split(","))
    assert answer(read(header, DEG, BAR, BAR / 3)) == right()


def test_a_column_that_is_no_cylinders(read):
    with pytest.warns(bl.ValidityWarning, match="hardly varies"):
        read(HEADER, DEG, 2 + BAR / 600)
    with pytest.warns(bl.ValidityWarning, match="negative gain="):
        read(HEADER, DEG, 1 - BAR)


def test_cycles_that_scatter_or_misfire_can_be_picked(read):
    turn = np.roll(BAR[180:540], 180)
    two_stroke = np.tile(np.arange(360), 4), np.outer([1, 0.95, 1.01, 0.96], turn).ravel()
    assert read(HEADER, *two_stroke, which_cycle=2).pressure[:-1] == pytest.approx(0.95e5 * turn)
    misfiring = np.tile(DEG, 3), np.outer([1, 0.3, 1], BAR).ravel()
    with pytest.raises(bl.InputError, match="which_cycle=1"):
        read(HEADER, *misfiring)
    assert answer(read(HEADER, *misfiring, which_cycle=1)) == right()


def test_commented_names_and_units(read):
    trace = read("# output\n# Angle,Pressure,Peak_P\n# (deg),(MPa),(MPa)", DEG, BAR / 10, BAR / 9)
    assert answer(trace) == right()


@pytest.mark.parametrize("wanted", [range(2, 22), np.arange(2, 22), "2-21"], ids=str)
def test_many_cycles_side_by_side(read, wanted):
    cycles = BAR[:, None] * np.linspace(0.95, 1.05, 20)
    with pytest.raises(bl.InputError, match=r"column 21.*'2-21'"):
        read("", DEG, cycles, pressure_unit="bar")
    assert answer(read("", DEG, cycles, pressure_unit="bar", columns={"pressure": wanted})) == right()


def test_pressure_against_volume(read):
    pin = 0.043 * np.exp(1j * np.radians(DEG))
    volume = 1.1 - (pin.real + np.sqrt(0.143**2 - pin.imag**2)) * 5.8
    with pytest.raises(bl.InputError, match=r"against volume.*'volume': 1"):
        read("", volume, BAR, pressure_unit="bar")
    with pytest.raises(bl.InputError, match="stroke= and rod_length="):
        read("V [l],p [bar]", volume, BAR)
    assert answer(read("V [l],p [bar]", volume, BAR, **ROD)) == right()
    with pytest.raises(bl.InputError, match="stops short"):
        read("V [l],p [bar]", volume[230:491], BAR[230:491], strokes=4, **ROD)
    rounded = read("", volume.round(4), BAR, pressure_unit="bar", columns={"volume": 1}, **ROD)
    assert answer(rounded) == right(0.005)


@pytest.mark.parametrize("stray", [1e8, -1e8, 9.9e37])
@pytest.mark.parametrize("row", [0, 300, 719])
def test_a_stray_angle_is_refused_by_its_row(read, stray, row):
    with pytest.raises(bl.InputError, match=rf"row {row + 2}\b.*limit"):
        read(HEADER, np.where(np.arange(720) == row, stray, DEG), BAR)


def test_a_real_trace_raises_no_false_alarm(shared):
    for name, unit, peak in (
        ("opentorsion_pressure_data.csv", "MPa", 152e5),
        ("dieselrk_example.ind", "bar", 216.6e5),
    ):
        trace = bl.read_pressure(shared / "wild" / name, unit)
        assert trace.pressure.max() == pytest.approx(peak, rel=0.005)
        ENGINE.big_end_duty(trace)
