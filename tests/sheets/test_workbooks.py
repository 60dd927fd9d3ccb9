from datetime import date, datetime, time, timedelta

import pytest
from openpyxl.styles import Font
from openpyxl.utils.datetime import MAC_EPOCH

from tests.sheets.support import read, refusal, repacked, xlsx

STAFF = [["Id", "Driver"], ["007", "x"]]
SHIFTS = [["Date", "Start", "End", "Driver"], [date(2027, 5, 3), time(6), time(14), 1]]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ((7, "000"), "007"),
        ((1234, "000"), "1234"),
        ((7, '"M"0000'), "M0007"),
        ((1207, "00\\-000"), "01-207"),
        (7.0, "7"),
        (123456789012345, "123456789012345"),
        ("007", "007"),
    ],
)
def test_an_id_is_read_as_its_cell_shows_it(cell, expected):
    assert list(read(staff=xlsx(["Id"], [cell])).skills) == [expected]


@pytest.mark.parametrize(
    ("cell", "hours"),
    [(timedelta(hours=37.5), 37.5), ((22.5, "0"), 22.5), ((36, '0 "hours"'), 36), ((1.5, "h:mm"), 36)],
)
def test_weekly_hours_keep_their_value_whatever_the_format(cell, hours):
    assert read(staff=xlsx(["Id", "Hours"], ["a", cell])).column("employees", "regular_weekly_hours") == [
        hours
    ]


def test_a_percentage_is_not_taken_for_hours():
    assert "'100%' is not a number of hours" in refusal(staff=xlsx(["Id", "Hours"], ["a", (1, "0%")]))


@pytest.mark.parametrize(
    ("cells", "start", "end"),
    [
        ([date(2027, 4, 3), time(22), time(6)], "2027-04-03T22:00", "2027-04-04T06:00"),
        ([datetime(2027, 4, 3), time(0), time(8)], "2027-04-03T00:00", "2027-04-03T08:00"),
        ([date(2027, 4, 3), time(16), (1, "h:mm")], "2027-04-03T16:00", "2027-04-04T00:00"),
        ([date(2027, 4, 3), (6.3, "0.00"), (14, "0.00")], "2027-04-03T06:30", "2027-04-03T14:00"),
        ([date(2027, 4, 3), (0.2499999, "h:mm AM/PM"), time(14)], "2027-04-03T06:00", "2027-04-03T14:00"),
        ([None, datetime(2027, 4, 3, 0), datetime(2027, 4, 3, 8)], "2027-04-03T00:00", "2027-04-03T08:00"),
        ([(46480, "[$-410]d mmmm yyyy;@"), 6, 14], "2027-04-03T06:00", "2027-04-03T14:00"),
    ],
)
def test_real_dates_and_times(cells, start, end):
    assert read(shifts=xlsx(SHIFTS[0], [*cells, 1])).column("shifts", "start", "end") == [(start, end)]


def test_a_dates_own_midnight_does_not_fill_an_empty_start():
    told = refusal(shifts=xlsx(SHIFTS[0], [datetime(2027, 4, 3), None, time(8), 1]))
    assert "column B (Start): the time of the start is missing" in told


def test_dates_of_a_mac_workbook_are_not_four_years_out():
    data = xlsx(*SHIFTS, edit=lambda workbook: setattr(workbook, "epoch", MAC_EPOCH))
    assert read(shifts=data).column("shifts", "start") == ["2027-05-03T06:00"]


def test_dates_that_excel_may_have_swapped_are_pointed_out():
    data = xlsx(SHIFTS[0], [date(2027, 3, 5), 6, 14, 1], ["13/05/2027", 6, 14, 1])
    assert "did not swap their day and month" in read(shifts=data).notes


def test_a_formula_gives_its_saved_result_and_is_refused_without_one():
    data = xlsx(["Id", "Hours"], ["a", "=18*2"])
    assert "row 2, column B (Hours): holds a formula with no result" in refusal(staff=data)
    calculated = repacked(data, lambda _, part: part.replace(b"</f><v />", b"</f><v>36</v>"))
    assert read(staff=calculated).column("employees", "regular_weekly_hours") == [36]


def test_an_error_value_is_no_name():
    assert "column B (Name): holds the error #N/A" in refusal(staff=xlsx(["Id", "Name"], ["a", "#N/A"]))


def test_merged_title_and_headings():
    data = xlsx(
        ["Staff of the north quay"],
        ["Id", "Name", "Skills"],
        [None, None, "Driver", "Lasher"],
        ["007", "Ada Neri", True, False],
        ["Printed for the notice board"],
        merge=["A1:D1", "A2:A3", "B2:B3", "C2:D2", "A5:D5"],
    )
    reading = read(staff=data)
    assert reading.skills == {"007": ["Driver"]}
    assert "'Printed for the notice board' is a remark" in reading.notes


def test_a_merged_cell_holds_for_each_of_its_rows():
    data = xlsx(
        ["Vessel", "Date", "Start", "End", "Driver"],
        ["Alba", date(2027, 5, 3), 6, 14, 1],
        [None, None, 14, 22, 2],
        merge=["A2:A3", "B2:B3"],
    )
    assert read(shifts=data).column("shifts", "vessel", "start")[1] == ("Alba", "2027-05-03T14:00")


def test_one_workbook_serves_every_kind_by_its_worksheets_names():
    data = xlsx(Leggimi=[["Compilare ogni mese"]], Turni=SHIFTS, Personale=STAFF)
    for reading in read(staff=data, shifts=data), read(workbook=data):
        assert reading.skills == {"007": ["Driver"]}
        assert reading.column("shifts", "needs") == [{"Driver": 1}]
        assert "worksheets left out: 'Leggimi'" in reading.notes


def test_unnamed_worksheets_are_told_apart_by_their_headings():
    data = xlsx(
        Foglio1=SHIFTS, Foglio2=STAFF, Foglio3=[["Id", "From", "To"], ["007", "2027-05-10", "2027-05-11"]]
    )
    assert read(staff=data).skills == {"007": ["Driver"]}


def test_the_user_chooses_among_worksheets_that_all_fit():
    data = xlsx(May=SHIFTS, June=[SHIFTS[0], [date(2027, 6, 7), 6, 14, 1]])
    assert "use --worksheet 'shifts=May' or 'shifts=June'" in refusal(shifts=data)
    assert len(read(shifts=data, worksheet=["shifts=june"]).document["shifts"]) == 1
    assert len(read(shifts=data, worksheet=["shifts=May", "shifts=June"]).document["shifts"]) == 2
    assert "no filled worksheet is called 'July'" in refusal(shifts=data, worksheet=["shifts=July"])


def test_a_hidden_worksheet_is_left_out_and_a_hidden_row_is_read():
    def hide(workbook):
        workbook["Old"].sheet_state = "hidden"
        workbook["New"].row_dimensions[2].hidden = True

    reading = read(staff=xlsx(New=STAFF, Old=[["Id"], ["gone"]], edit=hide))
    assert list(reading.skills) == ["007"]
    assert "left out: 'Old'" in reading.notes and "row 2: the row is hidden" in reading.notes


def test_cells_without_addresses_and_text_in_runs():
    sheet = (
        b'<x:worksheet xmlns:x="urn:any"><x:sheetData>'
        b'<x:row><x:c t="inlineStr"><x:is><x:t>Name</x:t></x:is></x:c></x:row>'
        b'<x:row><x:c t="inlineStr"><x:is><x:r><x:t>Ada_x000D_</x:t></x:r><x:r><x:t>Neri</x:t></x:r>'
        b"<x:rPh><x:t>ay-da</x:t></x:rPh></x:is></x:c></x:row></x:sheetData></x:worksheet>"
    )
    data = repacked(xlsx(*STAFF), lambda name, part: sheet if name.endswith("sheet1.xml") else part)
    assert list(read(staff=data).skills) == ["Ada Neri"]


@pytest.mark.parametrize(("font", "tick", "cross"), [("Wingdings", "\uf0fc", "û"), ("Wingdings 2", "P", "O")])
def test_ticks_in_a_symbol_font(font, tick, cross):
    def draw(workbook):
        for cell in "B2", "B3":
            workbook.active[cell].font = Font(name=font)

    sheet = xlsx(["Id", "Driver"], ["P", tick], ["O", cross], edit=draw)
    assert read(staff=sheet).skills == {"P": ["Driver"], "O": []}


def test_an_inline_text_with_a_value_and_a_cell_with_an_empty_style():
    sheet = (
        b'<worksheet><sheetData><row><c t="inlineStr"><is><t>Id</t></is></c></row>'
        b'<row><c t="inlineStr"><v>5</v><is><t>5</t></is></c></row><row><c s=""><v>6</v></c></row>'
        b"</sheetData></worksheet>"
    )
    data = repacked(xlsx(*STAFF), lambda name, part: sheet if name.endswith("sheet1.xml") else part)
    assert list(read(staff=data).skills) == ["5", "6"]
