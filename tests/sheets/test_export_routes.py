import csv
import io
import time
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


def checked(terminal):
    """Wait for the explainer, so that no warning says that it has yet to look."""
    deadline = time.monotonic() + 120
    while terminal.get("shifts", checked="false").json()["items"]:
        assert time.monotonic() < deadline
        time.sleep(0.1)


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
    checked(planned)
    warned = table(planned.get("exports/roster", **WEEK, format="csv"), "Employee id", "Warning")
    assert [who for who, warning in warned if warning] == ["007"]


def test_both_rosters_warn_of_a_licence_that_has_lapsed(planned):
    planned.load(staff="Id,Lasher\n007,2027-04-30")
    checked(planned)
    for layout in "shift", "person":
        rows = table(planned.get("exports/roster", **WEEK, by=layout, format="csv"), "Role", "Warning")
        assert [role for role, warning in rows if "Lasher" in warning] == ["Lasher"]


def test_the_roster_by_person_as_xlsx(planned):
    checked(planned)
    answer = planned.get("exports/roster", **WEEK, by="person")
    assert (
        f"{planned.id}-roster-by-person-2027-05-03-2027-05-09.xlsx" in answer.headers["Content-Disposition"]
    )
    listed, grid = openpyxl.load_workbook(io.BytesIO(answer.content))
    night = datetime(2027, 5, 4), datetime(2027, 5, 4, 22), datetime(2027, 5, 5, 6)
    assert list(listed.values)[2][:10] == (
        "007",
        "=Ada Neri",
        *night,
        8,
        "a",
        "Alba; II, B",
        "Lasher",
        "approved",
    )
    assert listed["B2"].data_type == "s"
    assert (grid["D1"].value, grid["D2"].value) == ("Tue 2027-05-04", "22:00–06:00\nLasher · Alba; II, B")


@pytest.mark.parametrize("form", [{}, {"worksheet": "history=Days"}])
def test_the_exported_roster_reads_back_as_a_list_and_as_a_grid(planned, new_terminal, form):
    other = new_terminal()
    other.load(
        staff=planned.export("staff"),
        history=planned.get("exports/roster", **WEEK, by="person").content,
        form=form,
    )
    assert [(row["skill"], row["start"], row["end"]) for row in other.items("history")] == [
        (None, "2027-05-03T06:00", "2027-05-03T10:30"),
        ("Lasher", "2027-05-04T22:00", "2027-05-05T06:00"),
    ]


def test_payroll_counts_overtime_and_follows_corrections(planned):
    def hours(**query):
        answer = planned.get("exports/payroll", **WEEK | query, format="csv", separator="semicolon")
        return table(answer, "Employee id", "Hours", "Regular hours", "Overtime hours", delimiter=";")

    assert hours() == [("007", "12,5", "10", "2,5"), ("012", "0", "0", "0")]
    # Monday is outside this period, and still used up 4.5 of the week's regular hours.
    assert hours(by="week", **{"from": "2027-05-04"}) == [("007", "8", "5,5", "2,5"), ("012", "0", "0", "0")]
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


@pytest.mark.parametrize("step", ["plans/withdraw", "shifts/cancel"])
def test_the_calendar_cancels_an_event_and_is_never_without_a_component(planned, step):
    def calendar(employee):
        return Calendar.from_ical(planned.get("exports/calendar", employee=employee).content)

    before = calendar("007").events[-1]
    planned.post(step, shifts=[{"id": "a", "version": 2}], reason="wind")
    after = calendar("007").events[-1]
    assert (after["uid"], after.start, after["status"]) == (before["uid"], before.start, "CANCELLED")
    assert after["sequence"] > before["sequence"]
    assert [part.name for part in calendar("012").subcomponents] == ["VTIMEZONE"]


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


def test_payroll_keeps_its_first_columns_and_its_weeks_add_up(stack, planned):
    planned.load(
        absences="Id,From,To,Kind\n012,2027-05-06,2027-05-11,sick\n012,2027-05-13,2027-05-13,training"
    )
    period = {"from": "2027-05-01", "to": "2027-05-31"}
    people, weeks = (
        [dict(zip(next(sheet.values), row, strict=True)) for row in list(sheet.values)[1:]]
        for sheet in openpyxl.load_workbook(io.BytesIO(planned.get("exports/payroll", **period).content))
    )
    released = [
        "Employee id",
        "Name",
        "Weekly hours",
        "From",
        "To",
        "Hours",
        "Regular hours",
        "Overtime hours",
    ]
    assert list(people[0])[:9] == [*released, "Heavy shifts"]
    summed = set(weeks[0]) - {*released[:3], "Week of", "Overtime this year"}
    for person in people:
        own = [week for week in weeks if week["Employee id"] == person["Employee id"]]
        assert {name: round(sum(week[name] for week in own), 2) for name in summed} == {
            name: person[name] for name in summed
        }
    # Four working days of sickness and one of training, each a fifth of 36 hours.
    assert [people[1][name] for name in ("Absence: sick", "Absence: training", "Absence hours")] == [
        28.8,
        7.2,
        36,
    ]
    assert (people[0]["Night hours"], people[0]["Overtime this year"]) == (8, 2.5)
    planned.client = stack.office("Board", "viewer", planned.id)
    assert b"sick" not in planned.get("exports/payroll", **period, format="csv").content


def test_cancelled_shifts_and_the_pools_seats(stack, planned):
    shift_a, shift_b = planned.items("shifts")
    planned.patch("shifts", shift_a, pool={"Driver": 1})
    planned.post("pool/order", shifts=[{"id": "a", "version": shift_a["version"] + 1}])
    planned.post("shifts/cancel", shifts=[{"id": "b", "version": shift_b["version"]}], reason="wind")
    seats = table(planned.get("exports/roster", **WEEK, format="csv", count_drafts="true"), "Shift", "State")
    assert seats == [("a", "pool, ordered"), ("a", "approved"), ("b", "cancelled")]
    assert table(planned.get("exports/pool-order", **WEEK, format="csv"), "Role", "Ordered") == [
        ("Driver", "1")
    ]
    assert table(planned.get("exports/records", kind="shifts", format="csv"), "Status") == [
        ("",),
        ("cancelled",),
    ]
