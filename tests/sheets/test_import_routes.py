import pytest

from tests.sheets.support import STAFF

SHIFTS = "Vessel,Date,Start,End,Driver\nAlba,2027-05-03,6,14,1\nAlba,2027-05-03,6,14,2"


def actions(report, kind):
    return {action: count for action, count in report["counts"][kind].items() if count}


def test_a_preview_shows_the_changes_and_saves_nothing(terminal):
    report = terminal.upload("imports/preview", staff="Id,Driver,Shift\n007,x,early").json()
    assert not report["saved"] and actions(report, "employees") == {"created": 1}
    assert [change["after"]["id"] for change in report["changes"]] == ["Driver", "007"]
    assert [(note["row"], note["column"]) for note in report["notes"]] == [(1, "C"), (1, None)]
    assert terminal.items("employees") == terminal.items("skills") == []


def test_the_same_sheets_again_change_nothing(terminal):
    terminal.load_examples()
    assert terminal.load_examples()["changes"] == []
    assert actions(terminal.load(shifts=SHIFTS), "shifts") == {"created": 2}
    assert actions(terminal.load(shifts=SHIFTS), "shifts") == {"unchanged": 2}


def test_one_fault_keeps_every_sheet_out(terminal):
    answer = terminal.upload(staff=STAFF, absences="Id,Date\n007,03/04/2027")
    [finding] = answer.json()["findings"]
    assert answer.status_code == 422 and terminal.items("employees") == []
    assert {name: finding[name] for name in ("file", "row", "column", "option", "choices")} == {
        "file": "absences.csv",
        "row": 2,
        "column": "B",
        "option": "date_order",
        "choices": ["dmy", "mdy"],
    }
    terminal.load(staff=STAFF, absences="Id,Date\n007,03/04/2027", form={"date_order": "dmy", "encoding": ""})
    assert terminal.items("absences")[0]["start"] == "2027-04-03"


def test_a_fault_that_only_the_records_find_has_its_row_too(terminal):
    shifts = "Date,Start,End,Driver,Arrival,Departure\n2027-05-03,6,14,1,,\n2027-05-03,6,14,1,15:00,05:00"
    answer = terminal.upload(staff=STAFF, shifts=shifts)
    assert answer.status_code == 422 and answer.json()["message"].startswith(
        "shifts.csv, row 3: the departure"
    )
    assert terminal.items("employees") == []


def test_a_sheet_changes_only_what_it_has_columns_for(terminal):
    terminal.load(
        staff="Id,Name,Hours,Driver,Lasher,Checker\n007,Ada Neri,24,x,2027-06-30,x\n012,Bruno Sala,30,x,,"
    )
    terminal.load(staff="Id,checker,Foreman\n7,,x")
    terminal.load(staff="Name,Hours,Skills\nSala Bruno,,Lasher")
    fields = ("id", "name", "regular_weekly_hours", "skills", "expires")
    assert [tuple(person[name] for name in fields) for person in terminal.items("employees")] == [
        ("007", "Ada Neri", 24, ["Driver", "Foreman", "Lasher"], {"Lasher": "2027-06-30"}),
        ("012", "Bruno Sala", None, ["Lasher"], {}),
    ]


def test_names_under_the_heading_employee_find_the_stored_people(terminal):
    terminal.load(staff=STAFF)
    assert actions(terminal.load(staff="Dipendente,Ore\nNeri Ada,20"), "employees") == {"updated": 1}


def test_a_shift_with_no_id_updates_its_stored_twin(terminal):
    terminal.load(staff=STAFF, shifts="Id,Vessel,Date,Start,End,Driver,Lasher\nmine,Alba,2027-05-03,6,14,1,1")
    terminal.load(shifts="Vessel,Date,Start,End,Driver\nAlba,2027-05-03,6,14,3")
    assert [(shift["id"], shift["needs"]) for shift in terminal.items("shifts")] == [
        ("mine", {"Driver": 3, "Lasher": 1})
    ]


def test_todays_first_shift_does_not_overwrite_yesterdays(terminal):
    for day in "03", "04":
        terminal.load(staff=STAFF, shifts=f"Turno,Data,Inizio,Fine,Driver\n1,2027-05-{day},6,14,1")
    assert [shift["day"] for shift in terminal.items("shifts")] == ["2027-05-03", "2027-05-04"]


def test_a_preview_that_the_records_have_outrun_is_refused(terminal):
    revision = terminal.upload("imports/preview", staff=STAFF).json()["revision"]
    terminal.post("skills", id="Checker")
    answer = terminal.upload(staff=STAFF, form={"revision": revision})
    assert (answer.status_code, answer.json()["conflict"]) == (409, "stale")
    assert terminal.load(staff=STAFF, form={"revision": revision + 1})["saved"]


@pytest.mark.parametrize(
    ("sent", "code", "told"),
    [
        ({"json": {}}, 400, "multipart/form-data"),
        ({"files": {"staf": ("a.csv", b"Id")}}, 422, "did you mean 'staff'?"),
        ({"files": {"staff": ("", b"")}}, 422, "send at least one file"),
        ({"files": {"staff": (None, "Id\n1")}}, 422, "staff: must be a file"),
        ({"files": [("staff", ("a.csv", b"Id"))] * 2}, 422, "only once"),
        ({"files": {"staff": ("a.csv", b"Id"), "date_order": (None, "ymd")}}, 422, "date_order"),
        ({"files": {"workbook": ("a.csv", b"Id")}}, 422, "needs worksheets called staff"),
        ({"files": {"staff": ("a.csv", b"Id" + b",a" * 3_000)}}, 413, "2,000 columns"),
    ],
)
def test_faults_in_the_request(terminal, sent, code, told):
    answer = terminal.client.post(f"terminals/{terminal.id}/imports", **sent)
    assert answer.status_code == code and told in answer.json()["message"]


def test_who_may_import_and_export(stack, terminal, new_terminal):
    terminal.client = stack.office("Board", "viewer", terminal.id)
    assert terminal.upload(staff=STAFF).status_code == 403
    assert terminal.get("exports/records").status_code == 200
    terminal.client = new_terminal().client
    assert terminal.upload(staff=STAFF).status_code == terminal.get("exports/records").status_code == 404


GRID = "June 2027\n;14;15;16\nAda Neri;M;F;F"


def test_a_question_comes_with_its_cells_and_its_answer_is_remembered(terminal, new_terminal):
    terminal.load(staff=STAFF)
    leave, work = terminal.upload("imports/preview", history=GRID).json()["findings"]
    assert leave["remedies"] == [{"option": "code", "choices": ["F=HH:MM-HH:MM", "F=absence", "F=off"]}]
    assert work["cells"]["rows"][-1] == {"row": 3, "texts": ["Ada Neri", "M", "F", "F"]}
    codes = {"code": ["M=6-14", "F=absence"]}
    assert terminal.upload("imports/preview", history=GRID, form=codes).ok
    assert "code" not in terminal.get("imports/answers").json()
    terminal.load(history=GRID, form=codes)
    assert actions(terminal.load(history=GRID.replace("June", "July")), "history") == {"created": 1}
    assert new_terminal().upload(staff=STAFF, history=GRID).status_code == 422


def test_the_table_of_codes_can_be_replaced(terminal):
    terminal.post("imports/answers", code=["M=6-14", "F=off"], date_order="mdy")
    path = f"terminals/{terminal.id}/imports/answers"
    assert "must be times like" in terminal.client.post(path, json={"code": ["M=early"]}).json()["message"]
    assert terminal.client.post(path, json={"revision": 0}).status_code == 409
    terminal.load(staff=STAFF, history=GRID, absences="Id,Date\n007,03/04/2027")
    terminal.load(absences="Id,Date\n007,05/04/2027\n007,20/04/2027")
    assert [row["start"][5:] for row in terminal.items("absences")] == ["03-04", "04-05", "04-20"]


def test_a_corrected_sheet_of_leave_replaces_the_absence_and_says_so(terminal):
    terminal.load(staff=STAFF, absences="Id,From,To\n007,2027-05-10,2027-05-14")
    report = terminal.load(absences="Id,From,To\n007,2027-05-10,2027-05-12")
    assert [row["end"] for row in terminal.items("absences")] == ["2027-05-12"]
    assert [note["row"] for note in report["notes"]] == [2]


def test_a_plain_reason_gives_a_new_absence_its_kind_for_payroll(terminal):
    sheet = "Id;Data;Causale\n007;2027-05-10;FERIE\n007;2027-05-11;Malattia\n007;2027-05-12;Legge 104"
    terminal.load(staff=STAFF, absences=sheet)
    assert [row["kind"] for row in terminal.items("absences")] == ["vacation", "sick", None]
    assert terminal.load(absences=sheet)["counts"]["absences"] == {"created": 0, "updated": 0, "unchanged": 3}


@pytest.mark.parametrize("kind", [None, "ROL"])
@pytest.mark.parametrize("end", ["2027-05-14", "2027-05-12"])
def test_a_sheet_with_no_kinds_leaves_a_stored_absence_its_own(terminal, kind, end):
    terminal.load(staff=STAFF)
    terminal.post("absences", employee="007", start="2027-05-10", end="2027-05-14", reason="Ferie", kind=kind)
    terminal.load(absences=f"Id;Dal;Al;Causale\n007;2027-05-10;{end};Ferie")
    assert [(row["end"], row["kind"]) for row in terminal.items("absences")] == [(end, kind)]


def test_what_a_corrected_grid_no_longer_has_is_pointed_out(terminal):
    terminal.load(staff=STAFF, history=GRID, form={"code": ["M=6-14", "F=absence"]})
    report = terminal.load(history=GRID.replace("M;", "14-22;"))
    told = [note["text"] for note in report["notes"] if "is not in this grid" in note["text"]]
    assert len(told) == 1 and "work of '007' from 2027-06-14T06:00" in told[0]


def test_only_an_admin_adds_holidays(stack, terminal):
    sheet = "Date\n2027-06-02"
    assert terminal.upload(holidays=sheet).status_code == 403
    planner, terminal.client = terminal.client, stack.client()
    assert terminal.load(holidays=sheet)["holidays"] == ["2027-06-02"]
    terminal.client = planner
    assert terminal.load(holidays=terminal.export("holidays"))["holidays"] == []
