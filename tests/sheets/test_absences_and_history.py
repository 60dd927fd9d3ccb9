import pytest

from tests.sheets.support import read, refusal


@pytest.mark.parametrize(
    ("sheet", "start", "end"),
    [
        ("Matricola;Dal;Al\n007;10/05/2027;14/05/2027", "10", "14"),
        ("Employee;Start date;End date\nAda Neri;2027-05-10 00:00:00;2027-05-14 00:00:00", "10", "14"),
        ("Id;Date;From;To\n7;2027-01-20;2027-05-10;2027-05-14", "10", "14"),
        ("Cognome;Nome;Periodo\nNeri;Ada;dal 10/05/2027 al 14/05/2027", "10", "14"),
        ("Id;From;Days\n007;2027-05-10;5", "10", "14"),
        ("Id;Date\n007;2027-05-10", "10", "10"),
        ("Id;From;To\n007;2027-05-10;", "10", "10"),
        ("Id;Data;Dalle;Alle\n007;2027-05-10;8.00;12.00", "10T08:00", "10T12:00"),
        ("Id;Data;Dalle;Alle\n007;2027-05-10;;", "10", "10"),
        ("Id;From;To\n007;2027-05-10 14:00;2027-05-14", "10T14:00", "14"),
        ("Id;From;To\n007;2027-05-10T00:00;2027-05-14T00:00", "10T00:00", "14T00:00"),
    ],
)
def test_an_absences_period(sheet, start, end):
    assert read(absences=sheet).document["absences"] == [
        {"employee": "007", "start": f"2027-05-{start}", "end": f"2027-05-{end}"}
    ]


def test_leave_that_was_not_granted_is_no_absence():
    reading = read(
        absences="Id,Date,Stato\n007,2027-05-10,approvato\n012,2027-05-10,respinto\n012,2027-05-11,pending"
    )
    assert reading.column("absences", "employee") == ["007"]
    assert "it is marked 'respinto' (1 more like this)" in reading.notes


def test_a_sheet_whose_rows_are_all_left_out_is_not_called_empty():
    assert "no rows" not in read(absences="Id,Date,Stato\n012,2027-05-10,respinto").notes
    assert "there are no rows below the headings" in read(absences="Id,Date,Stato").notes


@pytest.mark.parametrize(
    ("sheet", "is_told"),
    [
        ("Id;Data;Ore\n007;2027-05-10;2", True),
        ("Id;Data;Ore\n007;2027-05-10;1:30", True),
        ("Id;Dal;Al;Giorni\n007;2027-05-10;2027-05-10;0,5", True),
        ("Id;Dal;Al;Giorni\n007;2027-05-10;2027-05-12;2,5", True),
        ("Id;Data;Ore\n007;2027-05-10;8", False),
        ("Id;Dal;Al;Giorni;Ore\n007;2027-05-10;2027-05-12;3;", False),
        ("Id;Data;Dalle;Ore\n007;2027-05-10;10:00;2", False),
    ],
)
def test_a_part_of_a_day_with_no_times_is_pointed_out(sheet, is_told):
    assert ("was read as whole days; for a part" in read(absences=sheet).notes) == is_told


def test_row_numbers_are_not_taken_for_people():
    sheet = "Id,Name,Date\n7,Bruno Sala,2027-05-10"
    assert "'Bruno Sala' is employee '012', but the row's id is '7'" in refusal(absences=sheet)
    assert read(absences=sheet, ignore_column=["absences:Id"]).column("absences", "employee") == ["012"]


def test_a_name_that_two_people_share_is_refused():
    told = refusal(staff="Id,Name\n1,Ada Neri\n2,Ada Neri", absences="Name,Date\nAda Neri,2027-05-10")
    assert "'Ada Neri' could be the employee '1' or '2'" in told


def test_every_faulty_row_of_every_file_is_told():
    told = refusal(
        absences="Id,From,To\n099,2027-05-10,2027-05-11\n007,2027-05-10,2027-05-09\n012,,",
        history="Id,Role,Date,Start,End\n007,Cook,2027-05-01,6,14",
    )
    assert [line.partition(":")[0] for line in told.splitlines()] == [
        "absences, row 2, column A (Id)",
        "absences, row 3, column C (To)",
        "absences, row 4, column B (From)",
        "history, row 2, column B (Role)",
    ]


def test_history_with_and_without_a_role():
    reading = read(
        history="Matricola;Mansione;Data;Entrata;Uscita\n007;lasher;29/04/2027;22:00;6:00\n012;;30/04/2027;6;14"
    )
    assert reading.document["history"] == [
        {"employee": "007", "skill": "Lasher", "start": "2027-04-29T22:00", "end": "2027-04-30T06:00"},
        {"employee": "012", "start": "2027-04-30T06:00", "end": "2027-04-30T14:00"},
    ]


def test_a_row_pasted_twice_counts_once():
    sheet = "Id,Skill,Date,Start,End\n007,Driver,2027-05-01,6,14\n"
    reading = read(history=sheet + "007,Driver,2027-05-01,6,14")
    assert len(reading.document["history"]) == 1 and "it repeats row 2" in reading.notes
    assert "row 3: row 2 has the same person and times" in refusal(
        history=sheet + "007,Lasher,2027-05-01,6,14"
    )


def test_prepared_rows_that_were_never_filled_in():
    spare = "".join(f"{number},,,,,0\n" for number in range(2, 500))
    reading = read(history="No.,Employee,Date,Start,End,Hours\n1,007,2027-05-01,6,14,8\n" + spare)
    assert len(reading.document["history"]) == 1 and "holds no record (497 more like this)" in reading.notes


def test_hours_alone_cannot_show_rest():
    assert "the time of the start is missing" in refusal(history="Id,Date,Hours\n007,2027-05-01,8")
