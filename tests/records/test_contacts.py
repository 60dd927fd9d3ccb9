"""A person's phone number, e-mail address and language are for planners, and go nowhere else."""

import io
import json
import zipfile

import pytest
from sqlalchemy import select

from gateway.terminal import owned_models
from tests.records.offices import team
from tests.support.builders import person, problem, shift

MON, SUN = "2025-11-03", "2025-11-09"
FIRST = {"phone": "+39 333 5550101", "email": "first@example.org", "language": "en"}
CONTACT = {"phone": "(0966) 555-0202", "email": "o'second+quay@example.org", "language": "it"}
UNSET = dict.fromkeys(CONTACT)
SECRETS = {"333 5550101", "first@example", "555-0202", "second+quay"}
PERIOD = f"from={MON}&to={SUN}"


@pytest.fixture
def office(gateway):
    """Ada's details have changed once, so the audit trail has the old ones too."""
    people = [person("ada", name="Ada Neri", **FIRST), person("bo")]
    office = gateway.terminal(problem(people, [shift("a", f"{MON} 06-14")]))
    office.step("approve", {"a": team("ada")})
    office.change("employees", "ada", **CONTACT)
    return office


def contact_of(row):
    return {key: row[key] for key in CONTACT}


def secrets_in(text):
    return {secret for secret in SECRETS if secret in text}


def text_of(answer):
    assert answer.status_code == 200, answer.text
    if not zipfile.is_zipfile(io.BytesIO(answer.data)):
        return answer.text
    with zipfile.ZipFile(io.BytesIO(answer.data)) as workbook:
        return "".join(workbook.read(name).decode() for name in workbook.namelist())


def test_they_outlast_other_changes_until_they_are_cleared(office):
    assert contact_of(office.one("employees", "bo")) == UNSET
    office.change("employees", "ada", name="Ada Bruni")
    office.post("records", {"employees": [person("ada", no_nights=True)]})
    assert contact_of(office.one("employees", "ada")) == CONTACT

    assert contact_of(office.change("employees", "ada", phone=" ", email=None, language=None)) == UNSET


def test_a_new_person_may_have_them_and_spaces_around_them_are_dropped(office):
    padded = {"phone": " 333.555.0303 ", "email": " cy@example.org ", "language": "it"}

    cy = office.post("employees", person("cy", **padded), 201)

    assert contact_of(cy) == {"phone": "333.555.0303", "email": "cy@example.org", "language": "it"}


def test_what_is_not_one_number_one_address_or_a_known_language_is_refused_by_name(office):
    bad = {
        "phone": [
            "ask Bo",
            "12",
            "3" * 21,
            "333 555\n0101",
            "333 5550101\n",
            "333+555",
            "333,555",
            "٣٣٣٥٥٥",
            333,
        ],
        "email": [
            "ada",
            "ada@",
            "a da@example.org",
            "ada@example.org\nBcc: bo@example.org",
            "ada@example.org\r",
            "ada\u2028@example.org",
            "ada@example.org,bo@example.org",
            "Ada <ada@example.org>",
            "=?utf-8?q?bo?=@example.org",
            "a" * 300 + "@example.org",
        ],
        "language": ["xx", "Italian", "it\n", ["it"]],
    }
    for field, values in bad.items():
        for value in values:
            refusals = [
                office.change("employees", "ada", 422, **{field: value}),
                office.post("employees", person("cy", **{field: value}), 422),
                office.post("records", {"employees": [person("ada", **{field: value})]}, 422),
            ]
            assert all(field in refusal["message"] for refusal in refusals), (value, refusals)
    assert contact_of(office.one("employees", "ada")) == CONTACT


def test_a_viewer_reads_them_by_no_route(office):
    viewer = office.colleague("Gate", "viewer")
    office.delete("employees", office.post("employees", person("cy", **CONTACT), 201))
    office.post("records", {"employees": [person("bo", **FIRST)]})
    key, job = office.one("employees", "ada")["key"], office.job("check", shifts=["a"])["id"]
    holding = ["employees", f"employees/{key}", "records", "audit", f"audit?kind=employees&record={key}"]
    others = ["", "shifts", f"attention?from={MON}", f"hours?{PERIOD}", "exports/calendar?employee=ada"]
    others += ["exports/records?format=xlsx", "exports/records?kind=staff&format=csv"]
    others += [f"exports/{name}?{PERIOD}&format=csv" for name in ("roster", "payroll")]
    others += [f"/jobs/{job}{part}" for part in ("", "/snapshot")]

    def telling(reader):
        return {path for path in holding + others if secrets_in(text_of(reader.send("GET", path)))}

    assert telling(office.colleague("South")) >= set(holding)
    assert telling(viewer) == set()
    assert contact_of(viewer.one("employees", "ada")) == UNSET
    states = [
        entry[side] for entry in viewer.items("audit", kind="employees") for side in ("before", "after")
    ]
    assert {state.get("language") for state in states if state} == {None}
    viewer.get(f"employees/{key}/data", 403)


def test_a_persons_export_has_their_own_past_and_present_and_nobody_elses(office):
    ada, bo = (office.get(f"employees/{office.one('employees', key)['key']}/data") for key in ("ada", "bo"))

    assert contact_of(ada["employee"]) == CONTACT
    assert (secrets_in(json.dumps(ada)), secrets_in(json.dumps(bo))) == (SECRETS, set())


def test_erasure_leaves_them_in_no_table(office, gateway):
    def stored():
        with gateway.database.reading() as session:
            tables = [
                select(model.__table__).filter_by(terminal_id=office.terminal) for model in owned_models()
            ]
            return secrets_in(str([session.execute(table).all() for table in tables]))

    ada = office.change("employees", "ada", last_day=SUN)
    assert stored() == SECRETS

    erased = office.post(f"employees/{ada['key']}/erase", {"version": ada["version"]})

    assert (contact_of(erased), stored()) == (UNSET, set())


@pytest.mark.parametrize("kind", ["solve", "check", "simulate"])
def test_no_job_carries_them(office, kind):
    office.post("shifts", shift("b", f"{SUN} 06-14"), 201)

    snapshot = office.snapshot(kind, from_=MON, to=SUN)

    (ada,) = (row for row in snapshot["problem"]["employees"] if row["id"] == "ada")
    assert (ada["name"], ada.keys() & CONTACT.keys()) == ("Ada Neri", set())
    assert not secrets_in(json.dumps(snapshot))
