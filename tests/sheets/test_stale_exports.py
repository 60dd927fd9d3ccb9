"""An exported sheet that comes back changes only what its user changed."""

import pytest

STAFF = "Id,Name,Hours,Driver,Lasher,Checker\n007,Ada Neri,30,x,,\n012,Bruno Sala,,x,x,"
LEAVE = "Id,From,To,Reason\n007,2027-05-10,2027-05-14,trip\n012,2027-05-10,2027-05-11,course"


@pytest.fixture
def terminal(terminal):
    terminal.load(staff=STAFF, absences=LEAVE, shifts="Id,Start,End,Driver\na,2027-05-03 06:00,14:00,1")
    return terminal


def notes(report):
    return "\n".join(note["message"] for note in report["notes"])


def test_edits_on_both_sides_are_merged_down_to_the_skill(terminal):
    sheet = terminal.export("staff")
    ada, bruno = terminal.items("employees")
    terminal.patch("employees", ada, skills=["Driver", "Lasher"], no_nights=True, regular_weekly_hours=20)
    terminal.patch("employees", bruno, expires={"Lasher": "2027-06-30"})
    report = terminal.load(staff=sheet.replace("Ada Neri,30,no,,,x", "Ada Bianchi,30,no,,,"))
    ada, bruno = terminal.items("employees")
    assert (ada["name"], ada["skills"], ada["no_nights"]) == ("Ada Bianchi", ["Lasher"], True)
    assert (ada["regular_weekly_hours"], ada["first_weekly_hours"]) == (20, 30)
    assert bruno["expires"] == {"Lasher": "2027-06-30"}
    assert "was changed after this sheet was exported, and stays" in notes(report)


@pytest.mark.parametrize(("winner", "need"), [("records", 3), ("sheet", 2), ("overwrite", 2)])
def test_a_value_that_both_sides_changed_is_a_question(terminal, winner, need):
    sheet = terminal.export("shifts").replace("14:00,1", "14:00,2")
    terminal.patch("shifts", terminal.items("shifts")[0], needs={"Driver": 3})
    [finding] = terminal.upload(shifts=sheet).json()["findings"]
    assert "needs 'Driver' was changed both here, to 2, and in the records, to 3" in finding["message"]
    terminal.load(shifts=sheet, form={"conflicts": winner})
    assert terminal.items("shifts")[0]["needs"] == {"Driver": need}


def test_what_was_deleted_or_shortened_since_does_not_come_back(terminal):
    sheet = terminal.export("absences")
    course, trip = sorted(terminal.items("absences"), key=lambda absence: absence["reason"])
    terminal.delete("absences", course)
    terminal.patch("absences", trip, end="2027-05-12")
    assert terminal.load(absences=sheet)["changes"] == []
    assert [absence["end"] for absence in terminal.items("absences")] == ["2027-05-12"]
    assert terminal.upload(absences=sheet.replace("course", "exam")).status_code == 422


def test_new_dates_in_a_row_move_its_absence_and_a_copied_row_adds_one(terminal):
    sheet = terminal.export("absences")
    copied = next(line for line in sheet.splitlines() if "course" in line).replace("2027-05", "2027-07")
    terminal.load(absences=sheet.replace("2027-05-10,2027-05-14", "2027-06-07,2027-06-11") + copied)
    assert [(row["employee"], row["start"]) for row in terminal.items("absences")] == [
        ("012", "2027-05-10"),
        ("007", "2027-06-07"),
        ("012", "2027-07-10"),
    ]


def test_a_viewers_sheet_has_no_reasons_and_wipes_none(stack, terminal):
    planner, terminal.client = terminal.client, stack.office("Board", "viewer", terminal.id)
    sheet = terminal.export("absences")
    assert "trip" not in sheet and "2027-05-14" in sheet
    terminal.client = planner
    assert terminal.load(absences=sheet)["changes"] == []
