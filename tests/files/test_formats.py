"""Workbooks and MATLAB files must give what the clean arrays give. The data are synthetic."""

import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlwt
from scipy.io import savemat

import bearinglib as bl

DEG = np.arange(0, 720, 7.5)
X = (1500.25 * np.cos(np.radians(DEG) / 2 + 0.3)).round(2)


def check(path, **options):
    assert bl.read_duty(path, 200, **options).load_x[:-1] == pytest.approx(X, abs=1e-3)


def test_xls(tmp_path):
    book = xlwt.Workbook()
    book.add_sheet("Notes").write(0, 0, "Synthetic")
    sheet = book.add_sheet("Loads")
    for row, cells in enumerate([("angle [deg]", "Fx [N]"), *zip(DEG, X, strict=True)], start=2):
        for column, cell in enumerate(cells, start=1):
            sheet.write(row, column, cell)
    book.save(path := tmp_path / "loads.xls")
    check(path)
    assert "rows 4 to 99" in bl.read_duty(path, 200, sheet=2).source
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(bl.InputError, match="not a readable"):
        check(path)


def test_ods_and_its_limit(tmp_path):
    pd.DataFrame({"angle [deg]": DEG, "Fx [kN]": X / 1e3}).to_excel(
        path := tmp_path / "a.ods", index=False, engine="odf"
    )
    check(path)
    far = (
        '<table:table-row table:number-rows-repeated="50000"><table:table-cell/></table:table-row><table:table-row>'
        '<table:table-cell table:number-columns-repeated="999"/><table:table-cell office:value-type="float" '
        'office:value="1"/></table:table-row></table:table>'
    )
    with zipfile.ZipFile(path) as clean, zipfile.ZipFile(tmp_path / "b.ods", "w") as strayed:
        for name in clean.namelist():
            strayed.writestr(name, clean.read(name).replace(b"</table:table>", far.encode()))
    with pytest.raises(bl.InputError, match=r"column 1,000.*limit"):
        check(tmp_path / "b.ods")


def test_an_xlsx_with_a_cell_in_its_last_column(tmp_path):
    book = openpyxl.Workbook()
    for row in [("angle [deg]", "Fx [N]"), *zip(DEG, X, strict=True)]:
        book.active.append(row)
    book.active["XFD1"].font = openpyxl.styles.Font(bold=True)
    book.save(path := tmp_path / "a.xlsx")
    check(path)
    book.active["XFD1"] = "x"
    book.save(path)
    with pytest.raises(bl.InputError, match="column 16,384, and the limit is 10,000"):
        check(path)


@pytest.mark.parametrize(
    "variables",
    [
        {"theta": DEG, "Fx": X, "rpm": 2000, "note": "synthetic"},
        {"data": np.column_stack([DEG, X]).astype(np.float32)},
        {"data": np.array([DEG, X])},
        {"test": {"crank_angle": DEG, "force": X}},
        {"theta": DEG, "Fx": np.array([X + 5, X - 5])},
    ],
)
def test_matlab(tmp_path, variables):
    savemat(tmp_path / "a.mat", variables, do_compression=True)
    check(tmp_path / "a.mat", load_unit="N")


def test_matlab_files_that_need_a_word(tmp_path):
    savemat(path := tmp_path / "a.mat", {"idle": np.array([DEG, X / 2]), "full": np.array([DEG, X])})
    with pytest.raises(bl.InputError, match=r"idle.*full.*sheet="):
        check(path, load_unit="N")
    check(path, load_unit="N", sheet="full")
    data = path.read_bytes()
    for content, message in ((data[:200], "not a readable"), (data.replace(b"5.0", b"7.3", 1), "-v7")):
        path.write_bytes(content)
        with pytest.raises(bl.InputError, match=message):
            check(path)
