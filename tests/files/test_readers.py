"""Every form must give what the clean arrays give. The data are synthetic."""

import re

import numpy as np
import openpyxl
import pytest

import bearinglib as bl
from bearinglib.files import sources

DEG = np.arange(0, 720, 7.5)
X, Y = (
    (1500.25 * np.cos(np.radians(DEG) / 2 + 0.3) + 200).round(2),
    (900.5 * np.sin(np.radians(DEG))).round(2),
)
HEADER = "angle [deg],Fx [N],Fy [N]"


def text(header=HEADER, *columns, separator=",", style="{:.10g}"):
    rows = zip(*(columns or (DEG, X, Y)), strict=True)
    return (
        "\n".join([header] * bool(header) + [separator.join(map(style.format, row)) for row in rows]) + "\n"
    )


def read(tmp_path, content, reader=bl.read_duty, **options):
    path = tmp_path / "données 1.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return reader(path, **({"speed": 200} if reader is bl.read_duty else {}), **options)


def check(duty, x=X, y=Y, turns=2):
    assert duty.period == pytest.approx(turns * 2 * np.pi / 200)
    assert duty.load_at(np.radians(DEG * turns / 2) / 200) == pytest.approx(np.column_stack([x, y]), abs=0.02)


GERMAN = text("Kurbelwinkel [°KW];Kraft x [N];Kraft y [N]", separator=";").replace(".", ",")
FORMS = {
    "clean": text(),
    **{
        name: GERMAN.replace("\n", "\r\n").encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")
    },
    "cyrillic": text("Угол [град];Сила x [Н];Сила y [Н]", separator=";").encode("cp1251"),
    "tabs": text(HEADER.replace(",", "\t"), separator="\t"),
    "spaces": text("crank angle [deg]  Fx [N]  Fy [N]", separator="   "),
    "spaces and decimal commas": text("angle(deg) Fx(N) Fy(N)", separator=" ").replace(".", ","),
    "quoted commas": text(HEADER, style='"{:.2f}"').replace(".", ","),
    "grouped digits": text(HEADER, style='"{:,.2f}"'),
    "titles": "Test 7, engine 4\nspeed,2000\n\n" + text() + "\nEnd of data\n",
    "comments": "# made today\n# " + text().replace("\n30,", "\n% note\n\n,,\n30,"),
    "units row": text("Crank angle,Fx,Fy\ndeg,kN,kN", DEG, X / 1e3, Y / 1e3),
    "units row in brackets": text("theta Fx Fy\n[deg] [kN] [kN]", DEG, X / 1e3, Y / 1e3, separator=" "),
    "upper case": text("ANGLE (DEG),FX (KN),FY (KN)", DEG, X / 1e3, Y / 1e3),
    "pounds": text("theta/rad,Fx (lbf),Fy (lbf)", np.radians(DEG), X / 4.4482216153, Y / 4.4482216153),
    "suffixes": text("angle_deg,force_x_kN,force_y_kN", DEG, X / 1e3, Y / 1e3),
    "extra columns": text(
        "no,T [K],Fy [N],angle [deg],torque [N m],Fx [N]", np.arange(96), DEG + 300, Y, DEG, X, X
    ),
    "fortran": text(HEADER, style="{:.8E}").replace("E", "D"),
    "polar": text(
        "angle [deg],load [N],load direction [deg]", DEG, np.hypot(X, Y), np.degrees(np.arctan2(Y, X))
    ),
    "time": text("time [ms],Fx [N],Fy [N]", np.radians(DEG) * 5, X, Y),
    "repeated end": text(HEADER, *(np.append(v, e) for v, e in ((DEG, 720), (X, X[0]), (Y, Y[0])))),
    "starts at -360": text(HEADER, DEG - 360, np.roll(X, 48), np.roll(Y, 48)),
    "wraps midway": text(HEADER, *np.roll([DEG, X, Y], 20, axis=1)),
    "falling": text(HEADER, DEG[::-1], X[::-1], Y[::-1]),
    "cycles in a row": text(HEADER, np.arange(288) * 7.5, np.tile(X, 3), np.tile(Y, 3)),
    "cycles that restart": text(HEADER, np.tile(DEG, 2), np.append(X + 5, X - 5), np.tile(Y, 2)),
    "cycles with their headers": text() + text(),
    "an encoder that counts to 360": text(HEADER, DEG % 360, X, Y),
    "cycles side by side": text(
        "angle [deg],Fx cycle 1 [N],Fy cycle 1 [N],Fx cycle 2 [N],Fy cycle 2 [N]", DEG, X + 5, Y, X - 5, Y
    ),
    "accounting negatives": re.sub(r"-([\d.]+)", r"(\1)", text()),
    "trailing minus signs": re.sub(r"-([\d.]+)", r"\1-", text()),
    "numbered columns": text(f"{HEADER}\n(1),(2),(3)"),
    "a header of two lines": text('"angle\n[deg]","Fx\n[N]","Fy\n[N]"'),
    "a note of two lines": text(f"{HEADER},note").replace("\n30,", ',"see\n28,1,1"\n30,'),
    "ditto marks": text(f"{HEADER},note").replace("\n", ',"\n').replace('note,"', "note"),
    "a long title": "A title. " * 5000 + "\n" + text(),
    "blocks side by side": text(f"{HEADER},{HEADER}", DEG, X + 5, Y, DEG, X - 5, Y),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(tmp_path, form):
    check(read(tmp_path, FORMS[form]))


def test_forms_that_need_a_word(tmp_path):
    check(read(tmp_path, text(""), load_unit="N"))
    check(read(tmp_path, text("", DEG, X / 1e3), load_unit="kN"), y=0 * Y)
    check(read(tmp_path, text("angle,Fy [N]", DEG / 2, Y)), x=0 * X, turns=1)
    check(
        read(tmp_path, text("a,b,c"), load_unit="N", columns={"angle": "a", "load_x": 3, "load_y": "B"}), Y, X
    )
    check(read(tmp_path, FORMS["cycles that restart"], which_cycle=2), x=X - 5)
    check(read(tmp_path, FORMS["cycles that restart"], rows=(98, 193)), x=X - 5)
    check(read(tmp_path, text("Zeitpunkt,Fx [N],Fy [N]", np.radians(DEG) * 5, X, Y), time_unit="ms"))
    check(read(tmp_path, "Test 5, engine A, rev 2\n# " + text()))
    check(read(tmp_path, text() + "mean,200,0\n", rows=(2, 97)))
    check(read(tmp_path, text("angle [deg],Fx [N]", np.arange(288) * 3.75, np.tile(X, 3))), y=0 * Y, turns=1)


def test_workbooks(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes on the test"])
    sheet = book.create_sheet("Loads")
    for row in (
        ["Synthetic"],
        [],
        [None, *HEADER.split(",")],
        *([None, *map(float, r)] for r in zip(DEG, X, Y, strict=True)),
    ):
        sheet.append(row)
    book.save(path := tmp_path / "loads.xlsx")
    check(bl.read_duty(path, 200))
    book.copy_worksheet(sheet)
    book.save(path)
    with pytest.raises(bl.InputError, match="sheet="):
        bl.read_duty(path, 200)
    check(bl.read_duty(path, 200, sheet="loads"))


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (text("angle,Fx,Fy"), {}, r"column 2 \('Fx'\).*load_unit="),
        (text(), {"load_unit": "kN"}, "says N"),
        (text("angle,F [mn]", DEG, X), {}, "load_unit="),
        (text("angle,force A [N],force B [N]"), {}, "column 2.*column 3.*columns="),
        (text("", DEG, np.hypot(X, Y), DEG % 360), {"load_unit": "N"}, "columns="),
        (text("angle,F [N],gamma [deg]", DEG, abs(X), DEG % 360), {}, "columns="),
        (text("angle,p [bar]", DEG, X), {}, "columns="),
        (text(HEADER, *np.delete([DEG, X, Y], range(20, 30), axis=1)), {}, "row 21.*gap.*max_gap="),
        (text(HEADER, DEG[:70], X[:70], Y[:70]), {}, "gap"),
        (text().replace("\n30,", "\n30,oops"), {}, r"row 6, column 2.*'oops"),
        (text().replace("\n0,", "\n0,n/a"), {}, "row 2, column 2"),
        (text().replace("\n0,", "\nabout 0,"), {}, "row 2, column 1"),
        (text(HEADER, DEG, X), {}, "row 2, column 3.*empty"),
        (text(f"{HEADER},{HEADER}", DEG, X, Y, DEG, -X, Y), {}, "not alike.*which_cycle"),
        (text("CA,cyl 1 cycle 1 [N],cyl 2 cycle 1 [N]", DEG, X, X), {}, "columns="),
        (text("t [s],F [N]", np.arange(960) * np.radians(7.5) / 199.6, np.tile(X, 10)), {}, "slide"),
        (text("crank angle [deg],F [N],phi", DEG, abs(X), DEG % 360), {}, "columns="),
        (text("angle [deg],Rx [N],Ry"), {}, "columns="),
        (text("angle [deg],Load [N],"), {}, "columns="),
        (text("time [s],F [N],angle [deg]", np.radians(DEG) / 200, abs(X), DEG), {}, "columns="),
        (text("Sample,F [N]", np.arange(360), np.arange(360)), {}, "columns="),
        (text("angle,Fx/1000 [N]", DEG, X), {}, "load_unit="),
        (text("angle,F / 10^3 N", DEG, X), {}, "load_unit="),
        (text("# columns: angle Fy Fx", DEG, Y, X, separator=" "), {"load_unit": "N"}, "columns="),
        (text(HEADER, *np.delete([DEG, X, Y], [*range(20, 30), *range(31, 40)], axis=1)), {}, "gap"),
        (text(HEADER, DEG[:51], X[:51], Y[:51]), {}, "gap"),
        (text().replace("\n7.5,", "\nx7.5,"), {}, "row 3, column 1"),
        (text().replace(f"\n30,{X[4]:.10g}", "\n30,"), {}, "row 6.*empty"),
        (text().replace(f"\n30,{X[4]:.10g}", "\n30,nan"), {}, "row 6"),
        (text().replace("\n30,", "\n30,1,"), {}, "row 6.*cells"),
        (text().replace("\n30,", "\n3,"), {}, "row 6.*rise"),
        (text("angle;F [N]", DEG * 2, X.round() + 5000, separator=";", style="{:,.0f}"), {}, "decimal="),
        (text("angle,resultant [N]", DEG, abs(X)), {}, "no direction.*columns="),
        (text("angle,F [V]", DEG, X), {}, "gain="),
        (text("angle,F" + " x_(" * 10_000 + "[N]", DEG, X), {}, "header cell.*limit is 500"),
        (text().replace(f"\n30,{X[4]:.10g}", "\n30,9.9e37"), {}, "row 6.*overflow"),
        ("", {}, "no table"),
        (HEADER, {}, "no table"),
        (b"\x89PNG\r\n\x00\x00\x01" * 3 + b"abcdefg" * 99, {}, "not a text"),
        (b"PK\x03\x04broken", {}, "workbook"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 45 else "",
)
def test_what_is_ambiguous_is_refused_with_its_place_and_its_remedy(tmp_path, content, options, message):
    with pytest.raises(bl.InputError, match=message):
        read(tmp_path, content, **options)


def test_a_gap_can_be_bridged_on_request(tmp_path):
    duty = read(tmp_path, text(HEADER, *np.delete([DEG, X, Y], range(20, 30), axis=1)), max_gap="90 deg")
    assert duty.load_at(np.radians(DEG[25]) / 200)[0] == pytest.approx(np.interp(25, [19, 30], X[[19, 30]]))


@pytest.mark.parametrize("turns", [3, 5, 9])
@pytest.mark.parametrize("extra", [0.02, 0.2, 1.5])
@pytest.mark.parametrize("restarting", [False, True])
def test_a_load_that_peaks_every_other_turn_is_never_folded(tmp_path, turns, extra, restarting):
    angle = np.arange(0, 360 * turns, 2.0)
    blow = extra * 1e4 * np.exp(-(((angle % 720 - 380) / 20) ** 2))
    load = 1e4 + 3000 * np.sin(np.radians(angle)) + blow
    duty = read(tmp_path, text("angle [deg],Fx [N]", angle % 360 if restarting else angle, load))
    assert duty.load_x[:-1] == pytest.approx(load[:360])


def test_noise_does_not_hide_a_one_turn_cycle_or_a_steady_load(tmp_path):
    angle = np.arange(0, 1800, 2.0)
    for swing in (3000, 0):
        load = 1e4 + swing * np.sin(np.radians(angle)) + np.random.default_rng(0).normal(0, 100, len(angle))
        assert "mean of 5" in read(tmp_path, text("angle [deg],Fx [N]", angle, load)).source


def test_unlike_cycles_on_a_large_steady_load_draw_a_warning(tmp_path):
    angle = np.arange(0, 2160, 2.0)
    table = text("angle [deg],Fx [N]", angle, 1e4 + 5e3 * np.exp(-(((angle % 1080 - 500) / 40) ** 2)))
    with pytest.warns(bl.ValidityWarning, match="not alike.*cycle="):
        read(tmp_path, table)
    assert read(tmp_path, table, cycle="1080 deg").max_load == 15e3


def test_a_wrong_speed_is_measured(tmp_path):
    with pytest.raises(bl.InputError, match=r"about 0\.2\d% above"):
        read(tmp_path, text("t [s],F [N]", np.arange(960) * np.radians(7.5) / 199.6, np.tile(X, 10)))


def test_a_note_does_not_set_the_decimal_mark(tmp_path):
    rows = ["angle [deg],F [kN],note", '0,1.275,"3,4"', "120,2.125,", "240,1.000,"]
    assert read(tmp_path, "\n".join(rows)).max_load == 2125


def test_every_column_of_a_very_wide_file_is_read(tmp_path):
    names = ",".join(f"Fx cycle {k} [N]" for k in range(1, 901))
    cycles = X[::8] + np.linspace(-50, 50, 900)[:, None]
    duty = read(tmp_path, text(f"angle,{names}", DEG[::8], *cycles, style="{:.20e}"))
    assert duty.load_x[:-1] == pytest.approx(X[::8])


def test_a_load_table_with_the_rods_swing_gives_the_engines_own_duty(tmp_path):
    rod = dict(stroke=0.09, rod_length=0.15, top_dead_center="90 deg")
    engine = bl.Engine(bore=0.08, reciprocating_mass=0.9, rotating_mass=0.6, speed=200, **rod)
    whole = engine.big_end_duty(engine.synthetic_trace())
    rpm = (200 - whole.schedule[:, 3]) * 30 / np.pi
    table = text(f"{HEADER},rod [r/min]", np.degrees(whole.angle), whole.load_x, whole.load_y, rpm)
    for options in (rod, dict(columns={"sleeve_speed": "rod"})):
        duty, time = read(tmp_path, table, **options), whole.schedule[:, 0]
        assert duty.journal_angle(time) == pytest.approx(whole.journal_angle(time), abs=1e-6)
        assert duty.load_at(time) == pytest.approx(whole.load_at(time), abs=0.01)
    assert np.ptp(read(tmp_path, table).schedule[:, 3]) == 0


def test_pressure_files(tmp_path):
    bar = 50 + X / 40
    for header, columns in (
        ("phi,p/bar", [bar]),
        ("CA,p intake [bar],p_cyl [bar]", [bar / 9, bar]),
        ("°CA,P [MPA]", [bar / 10]),
        ("CAD,p/bar", [bar]),
        ("CA [deg],Pressure [bar(a)],dp/dCA [bar/deg],Cylinder head coolant [bar]", [bar, X, bar / 9]),
    ):
        trace = read(tmp_path, text(header, DEG, *columns), bl.read_pressure)
        assert trace.pressure[:-1] == pytest.approx(bar * 1e5)
    for header, columns, message in (
        ("", [bar], "pressure_unit="),
        ("phi,p1 [bar],p2 [bar]", [bar, bar], "columns="),
    ):
        with pytest.raises(bl.InputError, match=message):
            read(tmp_path, text(header, DEG, *columns), bl.read_pressure)


def test_size_limits_and_missing_files(tmp_path):
    with pytest.raises(bl.InputError, match="2,000,000 rows"):
        read(tmp_path, b"1,2\n" * (sources.MAX_ROWS + 2000))
    with pytest.raises(bl.InputError, match="no file"):
        bl.read_duty(tmp_path / "absent.csv", 200)


def test_files_as_their_authors_saved_them(shared):
    bearing = bl.JournalBearing(
        diameter=0.0635, length=0.0254, radial_clearance=35.56e-6, viscosity=0.00416, film="short"
    )
    orbit = bearing.orbit(bl.read_duty(shared / "wild/Flores2006.csv", speed="2000 rpm"))
    assert (orbit.min_film * 1e6, np.degrees(orbit.min_film_angle)) == pytest.approx(
        (6.449, 706), rel=1e-3
    )  # independent
    trace = bl.read_pressure(shared / "wild/dieselrk_example.ind", pressure_unit="bar")
    assert (trace.pressure.max(), np.degrees(trace.angle[trace.pressure.argmax()])) == pytest.approx(
        (216.63e5, 366)
    )
