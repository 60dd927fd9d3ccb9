"""Rosters with a column or a row for each day. All are made up."""

import io
from datetime import date, timedelta

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gateway.sheets.writing.roster import roster_grid
from gateway.sheets.writing.workbook import write_workbook
from shared.errors import InputError
from shared.language import speaking
from tests.sheets.support import EXAMPLES, read, refusal, xlsx
from tests.support.strategies import seeded

CODES = ["M=06:00-14:00", "P=14:00-22:00", "N=22:00-06:00", "R=off", "F=absence"]
ROWS = "Neri Ada;M;n;R\nSala Bruno;F;f;P"
WORK = [
    ("007", "06-14T06:00", "06-14T14:00"),
    ("007", "06-15T22:00", "06-16T06:00"),
    ("012", "06-16T14:00", "06-16T22:00"),
]


def periods(reading, kind):
    return sorted(
        (who, start[5:], end[5:]) for who, start, end in reading.column(kind, "employee", "start", "end")
    )


def days_worked(sheet, **options):
    return [start[:10] for start in read(history=sheet, code=CODES, **options).column("history", "start")]


LAYOUTS = [
    f"Name;2027-06-14;2027-06-15;2027-06-16\n{ROWS}",
    f";06/14/2027;06/15/2027;06/16/2027\n{ROWS}",
    f"Giugno 2027\nNome;lun 14;mar 15;mer 16\n{ROWS}",
    f"Turni 2027\n;14-giu;15-giu;16-giu\n{ROWS}",
    f"Anno 2027\n;14/06;15/06;16/06\n{ROWS}",
    f"Presenze 06/2027\n;L;M;M\nDipendente;14;15;16\n{ROWS}",
    f"Mese:;Giugno;Anno:;2027\nStampato il 20/05/2027\n;14;15;16\n;Mo;Tu;We\n{ROWS}\nTotale;1;2;3",
    f"giu-27;14;15;16\n{ROWS}\n;1;2;1\nIn servizio;5;4;4\nLegenda\nQ;qualcosa",
    f"Week of 14/06/2027\n;Monday;Tuesday;Wednesday\n{ROWS}",
    "June 2027\nNo.;;;Gang;14;15;16;Tot\n12;Neri;Ada;A;M;N;R;16\n;YARD\n7;Sala;Bruno;B;F;F;P;8",
    "June 2027\nMatricola;14;15;16\n7;M;N;R\n12;F;F;P",
    "June 2027\n;14;15;16\nNERI A.;6-14 GC;22.00 – 6.00;riposo\nSala;ferie;Ferie;2pm-10pm",
    "June 2027\n;14;15;16\nAda Neri;6:00-14:00;22:00-24:00;\n;;;0:00-6:00\nBruno Sala;F;F;P",
    "June 2027\n;14;15;16\nAda Neri;06:00;22:00;\n;14:00;06:00;\nBruno Sala;F;F;14:00\n;;;22:00",
    "June 2027\n;14;;15;;16;\n;In;Out;In;Out;In;Out\n"
    "Ada Neri;6:00;14:00;22:00;6:00;;\nBruno Sala;F;;F;;14:00;22:00",
    "June 2027\nGang A;14;15;16\nAda Neri;M;N;R\nGang B;14;15;16\nBruno Sala;F;F;P",
    "Data;Ada Neri;Bruno Sala\n14/06/2027;M;F\n15/06/2027;N;F\n16/06/2027;R;P",
    "Data;M;P;N;F;Note\n14/06/2027;Neri;;;Sala;\n15/06/2027;;;Ada Neri;012;vento\n16/06/2027;;Sala;;;",
    "Giugno 2027\n;;Mattino 6-14;14-22;22-6;Ferie\n14;lun;Neri;;;Sala\n15;mar;;;Neri;Sala\n16;mer;;Sala;;",
    "F;N;P;M;Data\nSala;;;Neri;14/06/2027\nSala;Neri;;;15/06/2027\n;;Sala;;16/06/2027",
    "Turno;14/06/2027;15/06/2027;16/06/2027\nM;Neri;;\nP;;;Sala\nN;;Neri;\nF;Sala;Sala;",
]


@pytest.mark.parametrize("sheet", LAYOUTS)
@pytest.mark.parametrize("kind", ["history", "absences"])
def test_each_layout_gives_the_same_work_and_leave(sheet, kind):
    reading = read(**{kind: sheet}, code=CODES)
    assert periods(reading, "history") == WORK
    assert periods(reading, "absences") == [("012", "06-14", "06-15")]


def test_the_example_grid():
    sheets = {"staff": EXAMPLES / "staff.csv", "history": EXAMPLES / "roster.csv"}
    reading = read(**{kind: path.read_bytes() for kind, path in sheets.items()}, code=CODES)
    assert len(reading.document["history"]) == 7 and periods(reading, "absences") == [
        ("009", "05-24", "05-26")
    ]


def test_several_people_in_a_shifts_cell_and_in_further_rows():
    reading = read(
        history='Data;M;P\n14/06/2027;"Neri, Sala";\n15/06/2027;;Neri\n;;Sala\n16/06/2027;Neri / Sala;',
        code=CODES,
    )
    assert len(reading.document["history"]) == 6


@pytest.mark.parametrize(
    ("head", "first"),
    [
        ("Luglio 2027\n;29;30;1;2", "06-29"),
        ("Giugno 2027\n;29;30;1;2", "06-29"),
        ("Giugno 2027\n;30;31;1;2", "05-30"),
        ("Agosto 2027\n;30;31;1;2\n;ven;sab;dom;lun", "07-30"),
        ("2027;Luglio;;Agosto\n;30;31;1;2", "07-30"),
        (";Dicembre 2026;;Gennaio 2027\n;30;31;1;2", "12-30"),
        (";01/06/2027;02/06/2027;03/06/2027;04/06/2027", "06-01"),
        ("2027\n;Mar 1;Mar 2;Mar 3;Mar 4", "03-01"),
        ("Giugno 2027\n;11;14;15;16", "06-11"),
    ],
)
def test_the_days_are_laid_on_the_calendar(head, first):
    assert days_worked(f"{head}\nAda Neri;M;M;M;M")[0][5:] == first


def test_a_month_that_the_sheet_leaves_open_is_asked_for():
    sheet = ";1;2;3\nAda Neri;M;;M"
    assert "--month 'YYYY-MM'" in refusal(history=sheet, code=CODES)
    assert days_worked(sheet, month="2027-06") == ["2027-06-01", "2027-06-03"]
    straddling = "Agosto 2027\n;30;31;1;2\nAda Neri;M;;;"
    assert "'2027-07-30' or '2027-08-30'" in refusal(history=straddling, code=CODES)
    assert days_worked(straddling, month="2027-08-30") == ["2027-08-30"]


def test_weekdays_that_contradict_the_title_are_asked_about():
    sheet = "Maggio 2027\n;lun 14;mar 15;mer 16\nAda Neri;M;;"
    assert "do not fit" in refusal(history=sheet, code=CODES)
    assert days_worked(sheet, month="2027-06") == ["2027-06-14"]


def test_a_form_of_31_columns_serves_a_shorter_month():
    sheet = "Febbraio 2027\n;" + ";".join(map(str, range(1, 32))) + "\nAda Neri" + ";" * 28 + "M"
    assert days_worked(sheet) == ["2027-02-28"]
    assert "do not fit" in refusal(history=sheet + ";M", code=CODES)


def test_leave_runs_on_through_worksheets_and_blocks():
    worksheets = xlsx(
        Giugno=[["Ferie 2027"], [None, 28, 29, 30], ["Ada Neri", None, "F", "F"]],
        Luglio=[["Ferie 2027"], [None, 1, 2, 3], ["Ada Neri", "F", None, "F"]],
    )
    blocks = "Giugno 2027\n;28;29;30\nAda Neri;;F;F\n{}\n;1;2;3\nAda Neri;F;;F"
    for sheet in worksheets, blocks.format("Luglio 2027"), blocks.format(""):
        reading = read(absences=sheet, history=sheet, code=CODES)
        assert periods(reading, "absences") == [("007", "06-29", "07-01"), ("007", "07-03", "07-03")]


def test_a_year_under_merged_bands_of_months():
    days = [date(2027, 1, 1) + timedelta(offset) for offset in range(365)]
    band = [None, *(f"{day:%B}" if day.day == 1 else None for day in days)]
    sheet = xlsx(
        ["Leave 2027"],
        band,
        [None, *(day.day for day in days)],
        ["Ada Neri", *[1] * 60, *[0] * 304, 1],
        merge=["B2:AF2"],
    )
    assert periods(read(absences=sheet, code=["1=absence"]), "absences") == [
        ("007", "01-01", "03-01"),
        ("007", "12-31", "12-31"),
    ]


def test_every_unknown_code_is_asked_for_once():
    told = refusal(history="June 2027\n;14;15;16\nAda Neri;Q;q;ZZ\nBruno Sala;Q;6-14;9-5").splitlines()
    assert len(told) == 3 and "row 3, column B: what does 'Q' mean? It stands in 3 cells" in told[0]
    assert "--code 'Q=HH:MM-HH:MM' or 'Q=absence' or 'Q=off'" in told[0]


def test_what_a_code_can_mean():
    codes = ["S=8-12 + 13-17", "s=6-14 break 30 Lasher", "U=unpaid absence", "ROL=absence"]
    reading = read(history="June 2027\n;14;15;16;17\nAda Neri;S;s;U;8-12 ROL", code=codes)
    assert reading.column("history", "start", "skill", "break_minutes") == [
        ("2027-06-14T08:00", None, None),
        ("2027-06-14T13:00", None, None),
        ("2027-06-15T06:00", "Lasher", 30),
    ]
    assert reading.column("absences", "start", "paid") == [("2027-06-16", False), ("2027-06-17T08:00", None)]


@pytest.mark.parametrize(
    "legend", ["A = 6-14, B = ferie", "Legenda\nA;06:00-14:00\nB;Ferie", "A: 6-14;B: assenza"]
)
def test_a_legend_settles_its_codes(legend):
    reading = read(history=f"June 2027\n;14;15;16\nAda Neri;A;B;B\n{legend}")
    assert periods(reading, "history") == WORK[:1] and periods(reading, "absences") == [
        ("007", "06-15", "06-16")
    ]


def test_a_row_of_sums_below_ones_and_zeros_is_nobodys_second_row():
    reading = read(
        absences="June 2027\n;14;15;16\nAda Neri;1;0;0\nBruno Sala;0;0;1\n;1;0;1", code=["1=absence"]
    )
    assert periods(reading, "absences") == [("007", "06-14", "06-14"), ("012", "06-16", "06-16")]


def test_a_grid_with_no_people_is_no_empty_import():
    assert "names nobody" in refusal(history="June 2027\n;14;15;16\n;M;M;M", code=CODES)


def test_a_stranger_in_a_grid_is_asked_about():
    sheet = "June 2027\n;14;15;16\nUgo Foresto;M;M;M\n;P;;\nAda Neri;M;;"
    assert "row 3, column A: unknown employee 'Ugo Foresto'" in refusal(history=sheet, code=CODES)
    assert days_worked(sheet, rows=["Ugo Foresto=skip"]) == ["2027-06-14"]


def work(start, end, **more):
    row = {"employee": "007", "start": start, "end": end, "day": start[:10], "source": "approved"}
    return row | dict.fromkeys(("skill", "vessel", "warning", "break_minutes")) | more


def test_our_own_grid_reads_back_from_italian():
    rows = [
        work("2027-03-01T06:00", "2027-03-01T14:00", skill="Driver", break_minutes=30),
        work("2027-03-02T22:00", "2027-03-03T06:00", warning="Ada è assente.", is_flagged=True),
        work("2027-03-07T06:00", "2027-03-07T14:00", warning="Non ancora verificato.", is_flagged=False),
    ]
    draft = work("2027-03-09T20:00", "2027-03-09T23:00", source="draft")
    with speaking("it"):
        grid = roster_grid([*rows, draft], {"007": "Ada Neri"}, date(2027, 3, 1), date(2027, 3, 31))
        data = write_workbook([grid])
    assert grid.headings[:4] == ["Nome", "Matricola", "Lun 2027-03-01", "Mar 2027-03-02"]
    fields = ("start", "end", "skill", "break_minutes")
    assert read(history=data).column("history", *fields) == [tuple(map(row.get, fields)) for row in rows]


def test_our_own_grid_reads_back_and_prints_a_week_to_a_page():
    rows = [
        work("2027-10-01T06:00", "2027-10-01T14:00", skill="Training", vessel="6-14", break_minutes=30),
        work(
            "2027-10-04T18:00",
            "2027-10-05T00:00",
            skill="Driver",
            warning="Not yet checked.",
            is_flagged=False,
        ),
        work("2027-10-05T00:00", "2027-10-05T04:00", skill="Driver", day="2027-10-04"),
        work("2027-10-10T08:00", "2027-10-11T08:00", warning="Ada is away.", is_flagged=True),
        work("2027-10-30T20:00", "2027-10-31T02:30+01:00"),
    ]
    draft = work("2027-10-31T20:00", "2027-10-31T23:00", source="draft")
    data = write_workbook(
        [roster_grid([*rows, draft], {"007": "Ada Neri"}, date(2027, 10, 1), date(2027, 10, 31))]
    )
    reading, fields = read(history=data, skills="Skill\nTraining"), ("start", "end", "skill", "break_minutes")
    assert reading.column("history", *fields) == [tuple(row[name] for name in fields) for row in rows]
    assert reading.column("history", "counts_for")[2] == "2027-10-04"
    sheet = openpyxl.load_workbook(io.BytesIO(data)).active
    assert [sheet.cell(1, end.id).value for end in sheet.col_breaks.brk] == [
        f"Sun 2027-10-{day:02}" for day in (3, 10, 17, 24)
    ]
    assert (sheet.page_setup.paperSize, sheet.print_title_cols) == (9, "$A:$B")
    assert not sheet.sheet_properties.pageSetUpPr.fitToPage
    assert sheet["F2"].value.count("⚠ not yet checked") == 1 and sheet["L2"].value.endswith(
        "⚠ needs attention"
    )


PIECES = st.sampled_from(
    [*";\n-/: ", "M", "1", "31", "0", "lun", "mar", "Neri", "Luglio", "2199", "24:00", "6-14", "="]
)


@seeded(300)
@given(
    st.sampled_from(LAYOUTS), st.lists(st.tuples(st.integers(0, 150), st.integers(0, 6), PIECES), max_size=4)
)
def test_a_spoiled_grid_is_read_or_refused_and_never_crashes(sheet, edits):
    for at, length, piece in edits:
        sheet = sheet[: at % len(sheet)] + piece + sheet[at % len(sheet) + length :]
    try:
        assert read(history=sheet, code=CODES).document["timezone"] == "Europe/Rome"
    except InputError as error:
        assert all(
            fault.startswith("history") and "[" not in fault.partition(":")[0] for fault in error.faults
        )


@pytest.mark.parametrize("cell", ["6-14 annullato", "Cancelled 06:00-14:00", "6-14 (da confermare)"])
def test_times_that_a_word_strikes_out_are_asked_about(cell):
    grid = f"Nome;14/06/2027;15/06/2027;16/06/2027\nNeri Ada;{cell};14-22;"
    assert f"what does '{cell}' mean?" in refusal(history=grid)
    assert len(read(history=grid, code=[f"{cell}=off"]).document["history"]) == 1
    assert len(read(history=grid, code=[f"{cell}=6-14"]).document["history"]) == 2
