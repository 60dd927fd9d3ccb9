"""Why someone is away is for planners alone, and someone who has left can be forgotten."""

import json

import pytest
from sqlalchemy import select

from gateway.terminal import owned_models
from tests.records.offices import team, waive
from tests.support.builders import away, person, problem, shift, worked

MON, TUE, SUN = "2025-11-03", "2025-11-04", "2025-11-09"
ADA = "ada.neri"
SECRETS = ("surgery", "oncology", "chemotherapy", "get well")


@pytest.fixture
def office(gateway):
    people = [person(ADA, name="Ada Nerì", tags=["union"]), person("bo", name="Bo Galli")]
    shifts = [shift("a", f"{MON} 06-14", include=[ADA], driver=2), shift("b", f"{TUE} 06-14", exclude=[ADA])]
    rules = [{"rule": "keep_together", "weight": 1, "parameters": {"first": ADA, "second": "bo"}}]
    wishes = [away(ADA, SUN)[0] | {"want": "off"}]
    history = worked(ADA, "2025-11-08 06-14")
    office = gateway.terminal(
        problem(people, shifts, policy={"rules": rules}, history=history, wishes=wishes)
    )
    office.step("approve", {"a": team(ADA, "bo")})
    office.post("absences", away(ADA, f"{MON} 12-22")[0] | {"reason": "surgery", "kind": "oncology"}, 201)
    request = office.post("leave-requests", away(ADA, TUE)[0] | {"reason": "chemotherapy"}, 201)
    office.decide(request, "granted", note="get well")
    refusal = office.step("approve", {"b": team(ADA)}, 409)
    office.step("approve", {"b": team(ADA)}, **waive(refusal) | {"reason": "back from surgery"})
    office.change("shifts", "a", notes="NERÌ leaves early")
    office.flags()
    return office


def test_a_viewer_reads_no_reason_and_no_kind_by_any_route(office):
    viewer = office.colleague("Gate", "viewer")
    document = problem(
        ["cy"], [shift("a", "Mon 06-14")], absences=[away("cy", "Mon")[0] | {"reason": "surgery"}]
    )
    jobs = [
        office.job("check", shifts=["a"]),
        office.post("/jobs", {"kind": "solve", "problem": document}, 202, wait=60),
    ]
    paths = ["absences", "leave-requests", "shifts", "audit", "records", f"attention?from={MON}"]
    paths += [f"hours?from={MON}&to={SUN}", f"exports/payroll?from={MON}&to={SUN}&format=csv"]
    paths += ["exports/records?kind=absences&format=csv", f"exports/roster?from={MON}&to={SUN}&format=csv"]
    paths += [f"/jobs/{job['id']}{part}" for job in jobs for part in ("", "/snapshot")]

    def told(reader):
        answers = {path: reader.send("GET", path) for path in paths}
        assert {answer.status_code for answer in answers.values()} == {200}
        return {(path, word) for path, answer in answers.items() for word in SECRETS if word in answer.text}

    assert ({word for _, word in told(office)}, told(viewer)) == (set(SECRETS), set())
    viewer.get(f"employees/{office.one('employees', ADA)['key']}/data", 403)


def test_a_persons_export_has_all_about_them_and_nothing_about_others(office):
    office.job("check", shifts=["a"])

    data = office.get(f"employees/{office.one('employees', ADA)['key']}/data")

    # The crew's own tests fill these three, which need work that is still to come.
    assert {name for name, rows in data.items() if not rows} == {"links", "postings", "notices"}
    text = json.dumps(data | {"rules": None})
    assert all(word in text for word in SECRETS)
    assert "Galli" not in text and '"bo"' not in text


def test_erasure_leaves_the_hours_and_nothing_that_tells_who_it_was(office, gateway):
    job = office.job("check", shifts=["a"])
    ada = office.change("employees", ADA, name="Ada Bruni")
    path = f"employees/{ada['key']}/erase"
    assert "has not left" in office.post(path, {"version": ada["version"]}, 409)["message"]
    ada = office.change("employees", ADA, last_day=SUN)
    office.flags()
    before = office.hours(MON, SUN, ADA)
    office.colleague("South").post(path, {"version": ada["version"]}, 403)

    erased = office.post(path, {"version": ada["version"]})

    with gateway.database.reading() as session:
        tables = [select(model.__table__).filter_by(terminal_id=office.terminal) for model in owned_models()]
        stored = str([session.execute(table).all() for table in tables] + [office.get("")]).lower()
    assert [word for word in ("ada", "nerì", "bruni", "union", *SECRETS) if word in stored] == []
    office.get(f"/jobs/{job['id']}", 404)
    after = office.hours(MON, SUN, erased["id"])
    assert (erased["key"], after["hours"], after["due_hours"]) == (
        ada["key"],
        before["hours"],
        before["due_hours"],
    )
    assert office.one("employees", "bo")["name"] == "Bo Galli"
    office.job("check", shifts=["a", "b"])
    assert office.post(path, {"version": erased["version"]})["id"] == erased["id"]
