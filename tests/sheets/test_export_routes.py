import csv
import io
from datetime import UTC, datetime

import openpyxl
import pytest
from icalendar import Calendar

from gateway.sheets.reading.options import KINDS

WEEK = {"from": "2027-05-03", "to": "2027-05-09"}


@pytest.fixture
def planned(terminal):
    """Ada, whose week has 10 hours, works 4.5 h on Monday and is approved for 8 h on Tuesday night."""
    terminal.load(
        staff="Id,Name,Hours,Driver,Lasher\n007,=Ada Neri,10,x,x\n012,Bruno Sala,,x,",
        history="Id,Date,Start,End\n007,2027-05-03,6:00,10:30",
        shifts="Id,Vessel,Berth,Date,Start,End,Driver,Lasher\n"
        'a,"Alba; II, B",4,2027-05-04,22,6,1,1\nb,Bora,,2027-05-07,6,14,1,',
    )
    terminal.post(
        "plans/approve", shifts=[{"id": "a", "version": 1, "team": [{"employee": "007", "skill": "Lasher"}]}]
    )
    terminal.post(
        "plans/draft", shifts=[{"id": "b", "version": 1, "team": [{"employee": "012", "skill": "Driver"}]}]
    )
    return terminal


def table(answer, *headings, delimiter=","):
    assert answer.status_code == 200, answer.text
    rows = csv.DictReader(io.StringIO(answer.content.decode("utf-8-sig")), delimiter=delimiter)
    return [tuple(row[heading] for heading in headings) for row in rows]


def test_the_roster_by_shift_has_every_seat_and_drafts_only_when_asked(planned):
    def seats(**query):
        return table(
            planned.get("exports/roster", **WEEK, format="csv", **query), "Shift", "Role", "Name", "State"
        )

    assert seats() == [
        ("a", "Driver", "", "open"),
        ("a", "Lasher", "'=Ada Neri", "approved"),
        ("b", "Driver", "", "open"),
    ]
    assert seats(count_drafts="true")[2] == ("b", "Driver", "Bruno Sala", "draft")


def test_the_roster_warns_of_someone_who_has_since_fallen_ill(planned):
    assert [hit["shift"] for hit in planned.load(absences="Id,Date\n007,2027-05-04")["hits"]] == ["a"]
    warned = table(planned.get("exports/roster", **WEEK, format="csv"), "Employee id", "Warning")
    assert [who for who, warning in warned if warning] == ["007"]


def test_the_roster_by_person_as_xlsx(planned):
    answer = planned.get("exports/roster", **WEEK, by="person")
    assert (
        f"{planned.id}-roster-by-person-2027-05-03-2027-05-09.xlsx" in answer.headers["Content-Disposition"]
    )
    listed, grid = openpyxl.load_workbook(io.BytesIO(answer.content))
    night = datetime(2027, 5, 4), datetime(2027, 5, 4, 22), datetime(2027, 5, 5, 6)
    assert list(listed.values)[2] == ("007", "=Ada Neri", *night, 8, "a", "Alba; II, B", "Lasher", "approved")
    assert listed["B2"].data_type == "s"
    assert (grid["D1"].value, grid["D2"].value) == ("Tue 2027-05-04", "22:00–06:00\nLasher · Alba; II, B")


def test_payroll_counts_overtime_and_follows_corrections(planned):
    def hours(**query):
        answer = planned.get("exports/payroll", **WEEK | query, format="csv", separator="semicolon")
        return table(answer, "Employee id", "Hours", "Regular hours", "Overtime hours", delimiter=";")

    assert hours() == [("007", "12,5", "10", "2,5"), ("012", "0", "0", "0")]
    # Monday is outside this period, and still used up 4.5 of the week's regular hours.
    assert hours(by="week", **{"from": "2027-05-04"}) == [("007", "8", "5,5", "2,5")]
    team = [{"employee": "007", "skill": "Lasher", "start": "2027-05-04T22:00", "end": "2027-05-05T07:00"}]
    planned.post(
        "plans/correct", shifts=[{"id": "a", "version": 2, "team": team}], reason="the ship was late"
    )
    assert hours()[0] == ("007", "13,5", "10", "3,5")
    assert table(planned.get("exports/roster", **WEEK, format="csv"), "End", "State")[1] == (
        "2027-05-05 07:00",
        "worked",
    )


def test_a_persons_calendar(planned):
    def events(**query):
        answer = planned.get("exports/calendar", **query)
        assert answer.headers["Content-Type"].startswith("text/calendar")
        return Calendar.from_ical(answer.content).events

    earlier, night = events(employee="007")
    assert (night.start, night.end) == (
        datetime(2027, 5, 4, 20, tzinfo=UTC),
        datetime(2027, 5, 5, 4, tzinfo=UTC),
    )
    assert (night["summary"], night["location"]) == ("Lasher, Alba; II, B", "North quay, 4")
    assert (
        [event["uid"] for event in events(employee="007", **{"from": "2027-05-04"})]
        == [night["uid"]]
        != [earlier["uid"]]
    )
    assert events(employee="012") == []
    assert [event["status"] for event in events(employee="012", count_drafts="true")] == ["TENTATIVE"]
    assert planned.get("exports/calendar", employee="099").status_code == 404


@pytest.mark.parametrize("form", ["xlsx", "csv"])
def test_exported_records_change_nothing_here_and_rebuild_the_terminal_elsewhere(
    terminal, new_terminal, form
):
    terminal.load_examples()
    terminal.post("employees", id="gone", skills=[], tags=["a; b"], last_day="2027-01-31")
    call = {
        "berth": "4",
        "arrival": "2027-07-01T05:00",
        "departure": "2027-07-02T00:00",
        "notes": "- reefers first",
    }
    terminal.post("shifts", start="2027-07-01T06:00", end="2027-07-01T12:00", needs={"Driver": 1}, **call)
    if form == "xlsx":
        sheets = {"workbook": terminal.get("exports/records").content}
    else:
        sheets = {kind: terminal.get("exports/records", kind=kind, format="csv").content for kind in KINDS}
    again = terminal.load(**sheets)
    assert (again["changes"], again["notes"]) == ([], [])
    other = new_terminal()
    other.load(**sheets)
    assert other.get("records").json() == terminal.get("records").json()


def test_a_template_has_the_terminals_skills(planned):
    answer = planned.get("exports/template", kind="shifts", format="csv")
    assert answer.content.decode("utf-8-sig").startswith("Shift id,Vessel,Start,End,Driver,Lasher,")
    assert len(answer.content.splitlines()) == 1


@pytest.mark.parametrize(
    ("path", "query", "told"),
    [
        ("records", {"format": "csv"}, "kind: is required"),
        ("roster", {"from": "2027-05-03"}, "to: is required"),
        ("roster", {"from": "2027-05-03", "to": "2031-05-03"}, "800 days"),
        ("payroll", WEEK | {"fromat": "csv"}, "did you mean 'format'?"),
    ],
)
def test_faults_in_the_query(terminal, path, query, told):
    answer = terminal.get(f"exports/{path}", **query)
    assert answer.status_code == 422 and told in answer.json()["message"]
