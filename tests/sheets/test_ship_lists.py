"""A newer ship list updates the calls and the shifts that it names. The ships are made up."""

import pytest

from tests.sheets.support import STAFF

CALLS = "Nave;Banchina;ETA;ETD;Sbarco auto;Imbarco auto\n"
SHIFTS = "Vessel,Start,End,Driver\n"


def starts(terminal, kind, field="start"):
    return [(row["id"], row[field][5:]) for row in terminal.items(kind)]


def test_a_late_ship_moves_its_call_and_next_weeks_visit_is_another(terminal):
    terminal.load(calls=CALLS + "Alba;4;14/06/2127 05:00;15/06/2127 18:00;1.200;300")
    terminal.load(
        calls=CALLS + "ALBA;4;16/06/2127 07:00;17/06/2127 20:00;1200;\nAlba;;23/06/2127 05:00;18:00;;"
    )
    first, second = terminal.items("calls")
    assert (first["id"], first["arrival"]) == ("Alba 2127-06-14 05:00", "2127-06-16T07:00")
    assert (first["discharge"], first["load"], second["departure"]) == (
        {"auto": 1200},
        {},
        "2127-06-23T18:00",
    )


def test_tomorrows_list_leaves_todays_call_of_a_daily_ship(terminal):
    for day in 14, 15:
        terminal.load(calls=CALLS + f"Alba;;{day}/06/2127 05:00;12:00;;")
    assert len(terminal.items("calls")) == 2


def test_exported_calls_come_back_the_same(terminal, new_terminal):
    terminal.load(
        calls="Call,Vessel,ETA,ETD,ATA,Load\nV1,Alba,2127-06-14 05:00,18:00,05:40,car: 3; big van: 2"
    )
    other = new_terminal()
    other.load(calls=terminal.export("calls"))
    assert other.get("records").json()["calls"] == terminal.get("records").json()["calls"]
    assert other.items("calls")[0]["load"] == {"car": 3, "big van": 2}


@pytest.fixture
def stored(terminal):
    rows = "a,Alba,2127-06-14 06:00,14:00,1\nb,Alba,2127-06-14 14:00,22:00,1"
    terminal.load(staff=STAFF, shifts=f"Id,{SHIFTS}{rows}")
    return terminal


def test_a_delay_moves_a_ships_shifts_in_their_order_with_their_teams(stored):
    stored.post(
        "plans/approve", shifts=[{"id": "a", "version": 1, "team": [{"employee": "007", "skill": "Driver"}]}]
    )
    report = stored.load(shifts=SHIFTS + "Alba,2127-06-14 11:00,19:00,1\nAlba,2127-06-14 19:00,03:00,1")
    assert starts(stored, "shifts") == [("a", "06-14T11:00"), ("b", "06-14T19:00")]
    assert stored.items("shifts")[0]["plan"]["approved"][0]["start"] == "2127-06-14T11:00"
    assert [row["employee"] for row in report["mending"]["times"]] == ["007"]


@pytest.mark.parametrize(
    ("start", "form", "count"),
    [("15 07:00", {}, 3), ("15 07:00", {"rows": "Alba=update"}, 2), ("14 07:00", {"rows": "Alba=add"}, 3)],
)
def test_another_days_list_adds_shifts_unless_told_otherwise(stored, start, form, count):
    stored.load(shifts=f"{SHIFTS}Alba,2127-06-{start},15:00,1", form=form)
    assert len(stored.items("shifts")) == count
    assert "rows" not in stored.get("imports/answers").json()
