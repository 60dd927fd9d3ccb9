"""Questions about shifts that are being edited share a snapshot, and still see every other change."""

import pytest

from gateway.backup import back_up, restore
from gateway.records.checks import editing
from tests.records.offices import running_gateway, team
from tests.support.builders import away, person, problem, shift, worked


@pytest.fixture
def office(gateway):
    return editing_a_shift(gateway)


def editing_a_shift(gateway):
    people = [person("ada"), person("bo"), person("cy") | {"last_day": "2020-01-01"}]
    office = gateway.terminal(problem(people, [shift("night", "Mon 18-02"), shift("early", "Tue 06-14")]))
    office.step("draft", {"early": team("ada")})
    assert broken(office) == set()
    return office


def broken(office, count_drafts=True):
    result = office.job("check", shifts=["early"], count_drafts=count_drafts)["result"]
    return {(row["rule"], *row["employees"]) for row in result["violations"] if row["severity"] == "hard"}


def test_a_new_draft_is_judged_without_reading_the_records_again(office, monkeypatch):
    office.post("records", {"absences": away("bo", "Tue")})
    assert broken(office) == set()
    monkeypatch.delattr(editing, "problem_for")

    office.step("draft", {"early": team("bo")})

    assert broken(office) == {("absence", "bo")}


def test_another_shifts_draft_counts_at_once_and_only_if_asked(office):
    office.colleague("South").step("draft", {"night": team("ada")})
    office.step("draft", {"early": team("bo")})
    office.step("draft", {"early": team("ada")})

    assert broken(office) == {("rest", "ada")}
    assert broken(office, count_drafts=False) == set()


@pytest.mark.parametrize(
    ("rule", "change"),
    [
        ("absence", lambda office: office.post("records", {"absences": away("ada", "Tue")})),
        ("rest", lambda office: office.post("records", {"history": worked("ada", "Mon 16-23")})),
        ("rest", lambda office: office.step("approve", {"night": team("ada")})),
        ("skill", lambda office: office.change("employees", "ada", skills=[])),
        ("excluded", lambda office: office.change("shifts", "early", exclude=["ada"])),
        ("daily_hours", lambda office: office.settings(policy={"max_daily_hours": 7})),
    ],
)
def test_any_other_change_counts_at_once(office, rule, change):
    change(office)

    assert broken(office) == {(rule, "ada")}


def test_someone_who_has_left_is_known_once_a_draft_names_them(office):
    office.step("draft", {"early": team("cy")})

    assert broken(office) == {("employed", "cy")}


def test_a_change_after_a_restore_is_not_taken_for_the_one_that_was_lost(stack, tmp_path):
    with running_gateway(tmp_path, redis_url=stack.redis_url) as gateway:
        office = editing_a_shift(gateway)
        back_up(gateway.database, tmp_path / "backup")
        office.post("records", {"absences": away("ada", "Tue")})
        assert broken(office) == {("absence", "ada")}

        restore(gateway.database, tmp_path / "backup", replace=True)
        office.post("records", {"absences": away("bo", "Tue")})

        assert broken(office) == set()
