"""xls, xlsb and ods. The files hold the same made-up people and shifts."""

import io
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from gateway.sheets import limits
from shared.errors import TooLargeError
from tests.sheets.support import read, refusal

FILES = Path(__file__).with_name("files")
SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)


def cell(value, kind="string", repeated=1):
    held = {"string": "", "float": "value"}.get(kind, f"{kind}-value")
    return (
        f'<table:table-cell table:number-columns-repeated="{repeated}" office:value-type="{kind}" '
        + (f'office:{held}="{value}"' if held else "")
        + f"><text:p>{value}</text:p></table:table-cell>"
    )


def row(*cells, repeated=1):
    spelt = "".join(text if text.startswith("<") else cell(text) for text in cells)
    return f'<table:table-row table:number-rows-repeated="{repeated}">{spelt}</table:table-row>'


def ods(**tables):
    body = "".join(
        f'<table:table table:name="{name}">{"".join(rows)}</table:table>' for name, rows in tables.items()
    )
    with ZipFile(out := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {SPACES}><office:body><office:spreadsheet>{body}"
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return out.getvalue()


DAY = cell("2027-05-03", "date")
ODS = ods(
    Staff=[
        row("Id", "Name", "Hours", "Driver"),
        row("007", "Zoè Neri", cell("PT36H00M00S", "time"), cell("true", "boolean")),
        row(cell(12, "float"), "Bruno Sala", cell(22.5, "float")),
    ],
    Shifts=[
        row("Date", "Start", "End", "Driver"),
        row(DAY, cell("PT06H00M00S", "time"), cell("PT14H00M00S", "time"), cell(1, "float")),
        row(DAY, cell("PT16H00M00S", "time"), cell("PT24H00M00S", "time"), cell(2, "float")),
    ],
)


@pytest.mark.parametrize("extension", ["xls", "xlsb", "ods"])
def test_each_format_gives_the_same_records(extension):
    reading = read(workbook=ODS if extension == "ods" else (FILES / f"made-up.{extension}").read_bytes())
    assert reading.column("employees", "id", "name", "regular_weekly_hours", "skills") == [
        ("007", "Zoè Neri", 36, ["Driver"]),
        ("12", "Bruno Sala", 22.5, []),
    ]
    assert reading.column("shifts", "start", "end", "needs") == [
        ("2027-05-03T06:00", "2027-05-03T14:00", {"Driver": 1}),
        ("2027-05-03T16:00", "2027-05-04T00:00", {"Driver": 2}),
    ]
    assert f"in {extension} files an error such as #N/A is read as an empty cell" in reading.notes


def test_a_fault_has_the_row_and_column_that_the_program_shows():
    told = refusal(workbook=(FILES / "made-up.xls").read_bytes(), rename=["Name=tags", "Driver=last day"])
    assert "worksheet 'Staff', row 3, column E (Driver)" in told


def test_a_file_that_is_cut_short():
    assert "this xls file is damaged" in refusal(staff=(FILES / "made-up.xls").read_bytes()[:2_000])


@pytest.mark.parametrize(
    ("limit", "value"), [("CALAMINE_BYTES", 2**27), ("CALAMINE_SECONDS", 0.001), ("CELLS", 9)]
)
def test_a_small_file_that_unfolds_past_a_limit(monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    rows = 20_000 if limit == "CALAMINE_BYTES" else 1
    with pytest.raises(TooLargeError, match="opening it takes more than"):
        read(staff=ods(Staff=[row(cell("a", repeated=1_000), repeated=rows)]))
