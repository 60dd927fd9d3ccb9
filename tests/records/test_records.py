"""Creating, finding, changing and deleting single records."""

import pytest

from tests.records.offices import team
from tests.support.builders import away, day, person, problem, shift, span, worked


@pytest.fixture
def office(gateway):
    return gateway.terminal(problem(["ada", "bo"], [shift("a", "Mon 06-14")]))


@pytest.mark.parametrize(
    "key", ["007", "a/b", "..", " ", "<b>'\"%_\\", "?id=1&x#y", "Niccolò 港", "🚢" * 200]
)
def test_any_printable_text_is_an_id(office, key):
    office.post("skills", {"id": key}, 201)
    made = office.post("employees", {"id": key, "skills": [key]}, 201)
    office.post("shifts", {"id": key, "vessel": key, "needs": {key: 1}} | span("Tue 06-14"), 201)
    office.step("approve", {key: team((key, key))})

    assert office.one("employees", key) == made == office.get(f"employees/{made['key']}")
    (work,) = office.items("work", from_=day("Mon"), to=day("Sun"), employee=key)
    assert (work["employee"], work["skill"], work["shift"], work["vessel"]) == (key, key, key, key)


def test_lists_come_in_pages_in_the_same_order_on_every_database(office):
    office.post("records", {"employees": [person(key) for key in ["Zed", "10", "9", "éa"]]})

    pages = [office.get("employees", page=page, page_size=4) for page in (1, 2, 3)]

    assert [[row["id"] for row in page["items"]] for page in pages] == [
        ["10", "9", "Zed", "ada"],
        ["bo", "éa"],
        [],
    ]
    assert {page["total"] for page in pages} == {6}


def test_a_change_replaces_the_fields_given_and_keeps_the_others(office):
    named = office.patch("employees", office.one("employees", "ada"), name="Ada", regular_weekly_hours=22.5)
    changed = office.patch("employees", named, no_nights=True, regular_weekly_hours=None)

    assert changed == named | {"no_nights": True, "regular_weekly_hours": None, "contracts": [], "version": 3}


def test_a_change_to_the_same_values_is_no_change(office):
    before = office.get("")["revision"]
    assert office.patch("shifts", office.one("shifts", "a"), start="2027-05-03T04:00Z")["version"] == 1
    assert office.get("")["revision"] == before


def test_a_stale_change_or_deletion_is_refused_with_the_current_record(office):
    read = office.one("employees", "ada")
    current = office.colleague("South").patch("employees", read, name="First")

    for refusal in (
        office.patch("employees", read, 409, name="Second"),
        office.delete("employees", read, 409),
    ):
        assert (refusal["conflict"], refusal["current"]) == ("stale", current)
    assert office.one("employees", "ada") == current


@pytest.mark.parametrize(
    ("kind", "row", "named"),
    [
        ("employees", person("cy", "pilot"), "unknown skill 'pilot'"),
        ("employees", person("cy", no_night=True), "did you mean 'no_nights'"),
        ("employees", person("c\x00y"), "cannot be printed"),
        ("absences", away("nobody", "Tue")[0], "unknown employee 'nobody'"),
        ("absences", away("ada", "Thu", "Tue")[0], "must come after the start"),
        ("history", worked("ada", "2027-03-28 02:30-08")[0], "does not exist in Europe/Rome"),
        ("history", worked("ada", "2027-10-31 02:30-08")[0], "comes twice"),
        ("shifts", shift("b", "Tue 06-14", exclude=["nobody"]), "'nobody'"),
        ("shifts", shift("b", "Tue 06-14", continues="a"), "at most two hours later"),
        (
            "shifts",
            shift("b", "Tue 06-14") | {"arrival": "2027-05-04T05:00", "departure": "2027-05-04T04:00"},
            "departure",
        ),
        (
            "absences",
            {"employee": "ada", "start": "1971-01-01T00:00+14:00", "end": "1971-02-01"},
            "outside the years",
        ),
    ],
)
def test_a_faulty_record_is_refused_by_name(office, kind, row, named):
    before = office.get("")
    assert named in office.post(kind, row, 422)["message"]
    assert office.get("") == before


def test_a_record_cannot_be_made_twice_or_renamed(office):
    ada = office.one("employees", "ada")
    absence = office.post("absences", away("ada", "Tue")[0], 201)

    assert office.post("employees", person("ada"), 409)["key"] == ada["key"]
    same_period = {"employee": "ada", "start": "2027-05-04T00:00", "end": "2027-05-05T00:00"}
    assert office.post("absences", same_period, 409)["key"] == absence["key"]
    assert "cannot be changed" in office.patch("employees", ada, 422, id="eve")["message"]


def test_times_come_back_local_with_an_offset_only_in_the_doubled_hour(office):
    row = {"employee": "ada", "start": "2027-10-30T20:00:00Z", "end": "2027-10-31T01:30Z"}
    stored = office.post("history", row, 201)
    assert (stored["start"], stored["end"]) == ("2027-10-30T22:00", "2027-10-31T02:30+01:00")


def test_absences_are_found_by_person_and_by_the_days_that_they_touch(office):
    office.post("records", {"absences": away("ada", "Mon", "Wed") + away("ada", "Fri") + away("bo", "Thu")})

    def starts(**query):
        return [row["start"] for row in office.items("absences", **query)]

    assert starts(from_=day("Wed"), to=day("Thu")) == [day("Mon"), day("Thu")]
    assert starts(from_=day("Thu"), employee="ada") == [day("Fri")]
    assert "must not be before" in office.get("absences", 422, from_=day("Thu"), to=day("Wed"))["message"]
    assert "did you mean 'employee'" in office.get("absences", 422, employe="ada")["message"]


@pytest.mark.parametrize(
    "use",
    [
        {"history": worked("cy", "Tue 06-14", skill="pilot")},
        {"shifts": [shift("b", "Tue 06-14", include=[("cy", "pilot")])]},
        {"shifts": [shift("b", "Tue 06-14", exclude=["cy"], pilot=1)]},
        {"previous": [{"shift": "a", "employee": "cy", "skill": "pilot"}]},
    ],
)
def test_a_person_or_skill_in_use_cannot_be_deleted(office, use):
    office.post("records", {"skills": [{"id": "pilot"}], "employees": [person("cy")]} | use)

    assert "last_day" in office.delete("employees", office.one("employees", "cy"), 409)["message"]
    assert office.delete("skills", office.one("skills", "pilot"), 409)["conflict"] == "in_use"


def test_a_skill_can_be_deleted_once_nobody_holds_it(office):
    ada = office.patch("employees", office.one("employees", "ada"), skills=["driver", "lasher"])
    lasher = office.one("skills", "lasher")
    assert "'ada'" in office.delete("skills", lasher, 409)["message"]

    office.patch("employees", ada, skills=["driver"])
    office.delete("skills", lasher)
    assert office.items("skills", id="lasher") == []


def test_a_person_entered_by_mistake_goes_with_their_absences_and_the_key_is_not_reused(office):
    cy = office.post("employees", person("cy"), 201)
    request = office.post("leave-requests", away("cy", "Tue")[0], 201)
    office.post(f"leave-requests/{request['key']}/decision", {"version": 1, "state": "granted"})

    office.delete("employees", cy)

    assert office.items("absences") == office.items("leave-requests") == []
    assert office.post("employees", person("cy"), 201)["key"] > cy["key"]
    office.get(f"employees/{cy['key']}", 404)


def test_the_audit_trail_tells_who_changed_what(office):
    cy = office.post("employees", person("cy"), 201)
    renamed = office.colleague("South").patch("employees", cy, name="Cyrus")
    office.delete("employees", renamed)

    story = office.items("audit", kind="employees", record=cy["key"])

    assert [(entry["action"], entry["office"], entry["label"]) for entry in story] == [
        ("deleted", "North", "cy"),
        ("updated", "South", "cy"),
        ("created", "North", "cy"),
    ]
    assert (story[1]["before"]["name"], story[1]["after"]["name"]) == (None, "Cyrus")
    assert office.items("audit", office="South") == [story[1]]


def test_a_misspelt_skill_takes_its_right_name_everywhere(office):
    call = shift("b", "Tue 06-14", include=[("ada", "lahser")], lahser=1) | {"minimum": {"lahser": 1}}
    rule = {"rule": "tag_beside_role", "weight": 1, "parameters": {"tag": "lahser", "role": "lahser"}}
    records = {
        "skills": [{"id": "lahser"}],
        "employees": [person("ada", "lahser", expires={"lahser": "2030-01-01"})],
        "history": worked("ada", "last Mon 06-14", skill="lahser"),
        "policy": {"pool": {"lahser": 2}, "rules": [rule]},
    }
    office.post("records", records | {"shifts": [call]})
    office.step("approve", {"b": team(("ada", "lahser"))})
    office.step("draft", {"a": team(("bo", "lahser"))})

    assert office.change("skills", "lahser", 409, id="driver")["conflict"] == "exists"
    office.change("skills", "lahser", id="rigger")

    everything = str(
        [office.get("")["policy"], *(office.items(kind) for kind in ("employees", "shifts", "history"))]
    )
    assert (everything.count("lahser"), office.get("")["policy"]["rules"][0]["parameters"]["tag"]) == (
        1,
        "lahser",
    )
    assert (office.flags(), office.job("check", shifts=["b"])["result"]["status"]) == ({}, "complete")
