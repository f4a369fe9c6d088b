import math
import subprocess
import sys

import numpy as np
import pint
import pytest

import bearinglib as bl
from bearinglib.summary import Table


@pytest.mark.parametrize(
    ("text", "kind", "by_definition"),
    [
        ("35.56 µm", "length", 35.56e-6),
        ("2 mil", "length", 50.8e-6),
        ("1e-6", "length", 1e-6),
        ("3000 rpm", "speed", 100 * math.pi),
        ("50 Hz", "speed", 100 * math.pi),
        ("2 kHz", "speed", 4000 * math.pi),
        ("60 rev/min", "speed", 2 * math.pi),
        ("5 rad/s", "speed", 5),
        ("-30rpm", "speed", -math.pi),
        ("20 cP", "viscosity", 0.02),
        ("20 mPa·s", "viscosity", 0.02),
        ("20 mPa s", "viscosity", 0.02),
        ("180°", "angle", math.pi),
        ("80 degC", "temperature", 353.15),
        ("80 °C", "temperature", 353.15),
        ("1 lbf", "force", 4.4482216),
        ("2 N/mm", "tension per width", 2000),
    ],
)
def test_strings(text, kind, by_definition):
    assert bl.to_si(text, kind, "x") == pytest.approx(by_definition)


def test_quantities_from_the_users_own_registry():
    units = pint.UnitRegistry()
    assert bl.to_si(50 * units.Hz, "speed", "speed") == pytest.approx(100 * math.pi)
    duty = bl.Duty.from_table(
        angle=np.array([0, 180]) * units.degree, load_x=np.array([1, 2]) * units.kN, speed=1
    )
    assert duty.max_load == pytest.approx(2000)


@pytest.mark.parametrize(
    ("value", "kind"),
    [
        ("5 kg", "length"),
        ("1,5 mm", "length"),
        ("1 500 mm", "length"),
        ("mm", "length"),
        ("5 bananas", "length"),
        ("2 mm**9**9**9", "length"),
        (math.nan, "length"),
        (math.inf, "length"),
        (None, "length"),
        (True, "length"),
        ([1, 2], "length"),
        ("3000 1/min", "speed"),
        ("5 %", "angle"),
        ("5 deg", "number"),
        ("46 cSt", "viscosity"),
    ],
)
def test_refusals_name_the_argument(value, kind):
    with pytest.raises(bl.InputError, match="the_name"):
        bl.to_si(value, kind, "the_name")


def test_tables_keep_text_as_text():
    assert "<script>" not in Table([("<script>", "x")], ("<script>", "y"), "<script>")._repr_html_()


def test_import_loads_no_plotting_widget_table_or_units_package():
    code = "import sys, bearinglib; print(*{'matplotlib', 'ipywidgets', 'pandas', 'pint'} & set(sys.modules))"
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
        == "\n"
    )


@pytest.mark.parametrize("unit", ["r/min", "U/min", "tr/min"])
def test_turns_per_minute(unit):
    assert bl.to_si(f"60 {unit}", "speed", "speed") == pytest.approx(2 * math.pi)


def test_single_precision():
    assert bl.to_si(np.float32(0.5), "length", "x") == 0.5
    angle = np.linspace(0, 4 * np.pi, 9, dtype=np.float32)
    assert bl.Duty.from_table(angle=angle, load_x=angle, speed=np.float32(2)).period == 2 * math.pi


@pytest.mark.parametrize("many", [[1, 2], np.ones(3), range(3)], ids=str)
def test_a_refused_array_points_to_sweep(many):
    with pytest.raises(bl.InputError, match="sweep"):
        bl.to_si(many, "force", "load")
