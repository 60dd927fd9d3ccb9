import pytest

from tests.sheets.support import read, refusal

HELD = {"007": ["Driver", "Lasher"], "012": ["Driver"]}


@pytest.mark.parametrize(
    "sheet",
    [
        "ID,Driver,Lasher\n007,x,X\n012,x,",
        "MATRICOLA,Driver,Lasher\n007,Sì,si\n012,S,No",
        "Login,Driver,Lasher\n007,x,x\n012,x,o",
        "Employee no.,Driver,Lasher\n007,1,1.0\n012,TRUE,0",
        "N° matricola,Driver,Lasher\n007,✔️,✓\n012,✓,✗",
        ",Driver,Lasher\n007,x,x\n012,x,",
        'employee_id,Skills\n007,"Driver, Lasher"\n012,driver',
        "Id,Competenze\n007,Driver; Lasher;\n012,Driver",
        'Id,Skills\n007,"Driver\nLasher"\n012,Driver',
        "Id,Skill\n007,Driver\n012,Driver.\n007,Lasher",
        "Id,Driver,Lasher\n007,1e0,1\n012,1,0",
        "Id,Role\n007,Driver / Lasher\n012,Driver",
        "Id,Skill 1,Skill 2\n007,Driver,Lasher\n012,Driver,-",
        "Id,Skill\n007,Driver\n012,DRIVER\n007,Lasher",
        "Id,Skill\n007,Driver\n,Lasher\n012,Driver",
        "Id,Skill,Qualified\n007,Driver,yes\n007,Lasher,yes\n012,Driver,yes\n012,Lasher,no",
        "Id,Role,Driver,Lasher\n007,Foreman,x,x\n012,Docker,x,",
        "Id,Name,Skills,\n,,Driver,Lasher\n007,Ada,x,x\n012,Bruno,x,",
        "Person,,Skills,\nId,Name,Driver,Lasher\n007,Ada,x,x\n012,Bruno,x,",
        "Name,Export\nDate,2027-05-01\n\nId,Driver,Lasher\n007,x,x\nId,Driver,Lasher\n012,x,\nTotal,2,1",
        "Id,Driver,Lasher\nQuay A,,\n007,x,x\n012,x,\nx = qualified,,\nLegend,,\nx,yes,",
        "Id,Driver,Lasher,Note\n007,x,x,\n,,,ask the office\n012,x,,",
    ],
)
def test_each_layout_gives_the_same_skills(sheet):
    assert read(staff=sheet).skills == HELD


def test_columns_that_are_no_skill_are_left_out_and_told():
    reading = read(
        staff="""
        Id,Driver,Shift,Part time,Data di nascita,Phone,Pay step,Pet,Note,
        1,x,N,yes,14/02/1980,3471234567,4,cat,x,?
        """
    )
    assert reading.column("skills", "id") == ["Driver"]
    for heading in "Shift", "Part time", "Data di nascita", "Phone", "Pay step", "Pet", "Note":
        assert f"the column '{heading}' was left out" in reading.notes
    assert "column J: the column was left out: it has no heading" in reading.notes


def test_beside_a_list_a_column_of_yes_or_of_dates_is_no_skill():
    assert read(staff="Id,Skill,Issued,Has car\n1,Driver,2020-01-15,yes").skills == {"1": ["Driver"]}


def test_an_odd_mark_is_a_fault_and_does_not_hide_its_column():
    told = refusal(staff="Id,Driver\n1,x\n2,in training\n3,maybe")
    assert "row 3, column B (Driver): 'in training' is no mark" in told and "row 4" in told


def test_a_cross_with_no_tick_beside_it_could_mean_either():
    assert "'✗' is no mark" in refusal(staff="Id,Driver\n1,✗\n2,")


def test_levels_need_the_least_that_counts():
    sheet = "Id,Driver,Lasher,Checker\n1,3,1,1\n2,2,4,0"
    assert "--skill-level N" in refusal(staff=sheet)
    assert read(staff=sheet, skill_level=3).skills == {"1": ["Driver"], "2": ["Lasher"]}


@pytest.mark.parametrize(
    "sheet",
    [
        "Id,Driver,Lasher\n1,x,30/06/2027",
        "Id,Driver,Lasher,Scadenza lasher\n1,x,x,30 giugno 2027",
        "Id,Skills,Lasher (expires)\n1,Driver;Lasher,2027-06-30 00:00:00",
        "Id,Skills\n1,Driver; Lasher (2027-06-30)",
        "Id,Skill,Valid until\n1,Driver,\n1,Lasher,2027-06-30\n1,Lasher,2025-06-30",
    ],
)
def test_a_date_is_a_skills_last_day(sheet):
    assert read(staff=sheet).column("employees", "skills", "expires") == [
        (["Driver", "Lasher"], {"Lasher": "2027-06-30"})
    ]


@pytest.mark.parametrize("text", ["22.5", "22,5", "22,50", "22:30", "22h30", "22.5 h", "２２.５", "2.25e1"])
def test_weekly_hours(text):
    assert read(staff=f"Id;Hours (per week)\n1;{text}").column("employees", "regular_weekly_hours") == [22.5]


@pytest.mark.parametrize("text", ["0", "169", "-4", "NaN", "about 36", "50%"])
def test_impossible_weekly_hours(text):
    assert "row 2, column B (Ore)" in refusal(staff=f"Id;Ore\n1;{text}")


@pytest.mark.parametrize(
    ("heading", "barred"), [("No nights", [True, None, None]), ("Notti", [None, True, None])]
)
def test_nights_are_read_in_the_sense_of_their_heading(heading, barred):
    assert read(staff=f"Id,{heading}\n1,yes\n2,no\n3,").column("employees", "no_nights") == barred


@pytest.mark.parametrize("headings", ["Cognome,Nome", "Last name,First name", "Surname,Name"])
def test_a_name_in_two_columns_serves_as_the_id_where_there_is_none(headings):
    reading = read(
        staff=f"{headings},Driver\nDe Luca,Chiara,x", absences="Name,From\nde luca chiara,2027-05-10"
    )
    assert reading.column("employees", "id", "name") == [("Chiara De Luca", "Chiara De Luca")]
    assert reading.column("absences", "employee") == ["Chiara De Luca"]
    assert "each name serves as an id" in reading.notes


@pytest.mark.parametrize(
    ("sheet", "told"),
    [
        ("Id,Driver\n1,x\n1,", "row 3, column A (Id): '1' stands in row 2 too"),
        ("Name,Driver\nAda,x\nADA,", "row 3, column A (Name): 'ADA' stands in row 2 too"),
        ("Id,Name,Skill\n1,Ada,Driver\n1,Bruno,Lasher", "row 3, column B (Name): '1' stands in row 2 too"),
        ("Id,Name\n1,Ada\n,Bruno", "row 3, column A (Id): the id is missing"),
        ("Id,Driver,driver\n1,x,", "column C (driver): column B stands for the same"),
        ("Id,Name,Name\n1,Ada,Neri", "column C (Name): column B stands for the same"),
        (f"Id\n{'a' * 201}", "longer than 200 characters"),
    ],
)
def test_rows_that_contradict_each_other_are_refused(sheet, told):
    assert told in refusal(staff=sheet)


def test_ids_that_look_alike_stay_apart():
    assert list(read(staff="Id\n7\n007\n1e3\na/b\n<b>").skills) == ["7", "007", "1e3", "a/b", "<b>"]


def test_ids_that_another_program_took_for_numbers():
    assert list(read(staff="Id\n101.0\n102.0").skills) == ["101", "102"]
    assert "'1,23457E+11' has lost digits" in refusal(staff="Id;Name\n1,23457E+11;Ada")


def test_someone_called_total_is_no_total():
    assert list(read(staff="Id,Name,Driver\n1,Totale,1\n,Totale,1").skills) == ["1"]


def test_people_who_have_left():
    reading = read(staff="Id,Active,Last day\n1,yes,2027-05-20\n2,no,")
    assert list(reading.skills) == ["1"]
    assert reading.column("employees", "last_day") == ["2027-05-20"]
    assert "row 3, column B (Active): the row was left out" in reading.notes


def test_unknown_headings_can_be_explained_or_ignored():
    sheet = "Sigla,Pensum,Driver,Married\nab,20,x,yes"
    reading = read(staff=sheet, rename=["sigla=id", "Pensum=weekly hours"], ignore_column=["married", "Tpyo"])
    assert reading.document["employees"] == [{"id": "ab", "skills": ["Driver"], "regular_weekly_hours": 20}]
    assert "no sheet has a column 'Tpyo'" in reading.notes


def test_an_unknown_column_that_could_hold_the_ids_is_offered_for_them():
    staff = "Clock number,Name,Locker,Driver\nK11,Ada Neri,B2,x\nK12,Bruno Sala,B2,x"
    notes = read(staff=staff).notes
    assert "if it holds the ids, use --rename 'staff:Clock number=id'" in notes
    assert "Locker=id" not in notes
    assert read(staff=staff, rename=["staff:Clock number=id"]).column("employees", "id") == ["K11", "K12"]
    assert "=id" not in read(staff=staff.replace("Locker", "Id").replace("B2", "7", 1)).notes
