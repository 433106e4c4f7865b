"""A workbook is read as its CSV would be, within limits, and other formats are named."""

import csv
import gzip
import io
import tracemalloc
import zipfile
from pathlib import Path

import openpyxl
import pytest

from rotor_core import read_measurements, read_profile
from tests.workbooks import workbook

SAMPLES = sorted((Path(__file__).parents[1] / "samples" / "measurements").glob("*.csv"))
TABLE = [["pmf (mV)", "speed (Hz)"], [100, 5.5], [150, 0.1 + 0.2]]
SHEET = "xl/worksheets/sheet1.xml"


def outcome(source):
    try:
        return read_measurements(source, axes=("ph", "proton_flow"))
    except ValueError as error:
        return str(error).partition(",")[0]


def zipped(parts):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def altered(part, old, new):
    """The workbook of `TABLE` with some of its XML replaced."""
    with zipfile.ZipFile(io.BytesIO(workbook(Rates=TABLE))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new, 1)})


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_a_workbook_gives_what_its_csv_does(path):
    def cell(text):
        return float(text) if text.replace(".", "").isdigit() else text or None

    rows = [list(map(cell, row)) for row in csv.reader(io.StringIO(path.read_text(encoding="utf-8")))]
    assert outcome(workbook(Data=rows)) == outcome(path)
    if isinstance(outcome(path), list):
        assert outcome(workbook(Data=[[], ["A title"], *([None, *row] for row in rows)])) == outcome(path)


def test_a_sheet_is_chosen_and_the_others_are_named():
    data = workbook(About=[["From Tuesday"]], First=TABLE, Second=[TABLE[0], [1, 2]])
    (first,) = read_measurements(data)
    assert first.y.tolist() == [5.5, 0.3]  # the writer keeps 16 digits
    assert 'Read the sheet "First", and not "About", "Second".' in first.notes
    assert [read_measurements(data, sheet=sheet)[0].y.tolist() for sheet in ("Second", 2)] == [[2], [2]]
    with pytest.raises(ValueError, match="no sheet 'Third'; choose among 'About', 'First', 'Second'"):
        read_measurements(data, sheet="Third")


def test_a_profile_in_a_workbook_and_the_row_of_a_fault():
    rows = [["z", "PMF (kT)"], [0, 0], [], [1, None], [2, 3]]
    assert read_profile(workbook(A=TABLE, B=rows), sheet="B") == read_profile(b"0,0\n2,3", "kT")
    with pytest.raises(ValueError, match="Line 6: 'oops' is not a plain number"):
        read_profile(workbook(B=[*rows, [3, "oops"]]))


def test_a_percentage_is_not_taken_for_its_fraction():
    book = openpyxl.load_workbook(io.BytesIO(workbook(A=[["torque", "efficiency (%)"], [10, 0.5]])))
    book["A"]["B2"].number_format = "0%"
    book.save(data := io.BytesIO())
    with pytest.raises(ValueError, match="'50%' is not a plain number"):
        read_measurements(data.getvalue())


def test_a_wrongly_stated_size_loses_no_row():
    assert len(read_measurements(altered(SHEET, b'ref="A1:B3"', b'ref="A1:A1"'))[0].x) == 2


FAR_RIGHT = b"".join(b'<row r="%d"><c r="XFD%d"/></row>' % (row, row) for row in range(4, 5000))


@pytest.mark.parametrize(
    ("part", "old", "new", "times", "message"),
    [
        (SHEET, b"</sheetData>", b"<row/>", 10**7, "unpacks to more than the limit of 20 MB; copy"),
        (SHEET, b"</row>", b"<c/>", 10**6, "too large to read; copy"),
        ("xl/styles.xml", b"</cellXfs>", b"<xf/>", 10**6, "too large to read"),
        (SHEET, b"</sheetData>", FAR_RIGHT, 1, "too large to read"),
        (SHEET, b"</sheetData>", b'<row r="999999999"/>', 1, "too large to read"),
        (SHEET, b"</sheetData>", b"<row", 1, "damaged"),
        (SHEET, b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]>', 1, "damaged"),
    ],
    ids=range(7),
)
def test_a_huge_or_damaged_workbook_is_refused_in_little_memory(part, old, new, times, message):
    data = altered(part, old, new * times + old)
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match=message):
            read_measurements(data)
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("read", [read_measurements, read_profile])
@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (b'<?xml version="1.0"?>\n<GraphPadPrismFile>\n<d>1</d> <d>2</d>', r"Prism file \(.pzfx\)"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"old Excel workbook \(.xls\)"),
        (zipped({"content.xml": "", "META-INF/manifest.xml": ""}), r"OpenDocument file \(.ods\)"),
        (zipped({"a.csv": "1,2"}), "zip archive; unpack it"),
        (gzip.compress(b"1,2"), "compressed archive"),
        (b"%PDF-1.7\n1 0 obj", "PDF"),
        (b'{"x": [1, 2, 3]}', "JSON"),
        (workbook(Rates=TABLE)[:-100], "damaged workbook"),
    ],
    ids=range(8),
)
def test_other_formats_are_named(read, data, kind):
    with pytest.raises(ValueError, match=kind):
        read(data)
