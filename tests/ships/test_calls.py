import pytest

from gateway.auth.caller import PLANNER, Caller
from gateway.records.store.bulk import RowFaults
from gateway.ships.lists import import_records
from tests.records.offices import team
from tests.ships.quay import MON, TEMPLATE, THU, TUE, WED, call, people, seats, shift

STAFF = people("ada", "ivo", "eva", "ugo")


@pytest.fixture
def served(quay):
    """A call of 80 cars with two approved shifts."""
    rows = shift("s", call="V1"), shift("t", TUE, "14:00", "22:00", call="V1")
    records = {"calls": [call(discharge={"car": 80})], "gang_templates": [TEMPLATE], "employees": STAFF}
    return quay(*rows, **records).approve(s="ada", t="ivo")


def shape(proposal):
    return [(row["start"][11:], row["end"][11:], row["needs"]) for row in proposal["shifts"]]


def take(office, proposal, **more):
    return office.on_call("shifts", shifts=proposal["shifts"], **more)


def test_the_template_proposes_shifts_that_the_planner_may_change(quay):
    office = quay(gang_templates=[TEMPLATE])
    office.post("calls", call(discharge={"car": 200, "bus": 3}, load={"car": 40}), 201)
    proposal = office.proposal()
    gang = {"driver": 3, "lasher": 1}
    assert shape(proposal) == [("06:00", "14:00", gang), ("14:00", "22:00", gang)]
    assert "'bus'" in proposal["notes"][0]
    proposal["shifts"][1]["needs"] = {"driver": 5}
    made = take(office, proposal)["items"]
    assert [(row["vessel"], row["berth"], row["call"], row["needs"]) for row in made] == [
        ("Aurora", "North", "V1", gang),
        ("Aurora", "North", "V1", {"driver": 5}),
    ]
    assert office.one("calls", "V1")["staffing"]["seats"] == 9


def test_new_times_are_offered_to_the_shifts_and_not_forced_on_them(served):
    assert served.change("calls", "V1", arrival=f"{TUE}T07:30", departure=f"{WED}T01:30")["changed"]
    assert served.hours("s") == "06:00-14:00"
    take(served, served.proposal())
    assert (served.hours("s"), served.hours("t"), served.crew("t")) == ("08:00-16:00", "16:00-01:00", "ivo")
    assert not served.one("calls", "V1")["changed"]


def test_an_offer_may_be_declined(served):
    served.change("calls", "V1", actual_arrival=f"{TUE}T05:40")
    served.on_call("shifts")
    found = served.one("calls", "V1")
    assert (found["changed"], found["state"], served.hours("s")) == (False, "arrived", "06:00-14:00")


def test_an_earlier_departure_drops_the_shift_after_it(served):
    served.change("calls", "V1", departure=f"{TUE}T13:00")
    take(served, served.proposal())
    assert (served.hours("s"), served.plan("t")["state"]) == ("06:00-13:00", "cancelled")


def test_the_teams_grow_and_shrink_with_the_load(served):
    served.change("calls", "V1", load={"car": 80})
    outcome = take(served, served.proposal())
    assert {(removed, added) for _, removed, added in seats(outcome)} == {(None, "eva"), (None, "ugo")}
    assert served.one("shifts", "s")["needs"] == {"driver": 2}
    served.change("calls", "V1", load={})
    assert [added for _, _, added in seats(take(served, served.proposal()))] == [None, None]
    assert served.flagged() == []


def test_proposing_afresh_keeps_a_shift_and_its_team(served):
    proposal = served.proposal(afresh=True)
    assert shape(proposal) == [("06:00", "14:00", {"driver": 2, "lasher": 1})]
    take(served, proposal)
    assert "ada" in served.crew("s")
    assert served.plan("t")["state"] == "cancelled"


def test_a_whole_call_is_delayed_and_extended_with_its_own_times(served):
    served.on_call("move", start_minutes=120, end_minutes=120)
    served.on_call("move", end_minutes=60)
    found = served.one("calls", "V1")
    assert (found["arrival"], found["departure"], found["changed"]) == (f"{TUE}T07:30", f"{WED}T01:30", False)
    assert (served.hours("s"), served.hours("t")) == ("08:00-16:00", "16:00-01:00")
    assert served.one("shifts", "s")["departure"] == f"{WED}T01:30"


def test_a_delay_of_a_call_at_work_moves_only_the_shifts_to_come(served, clock):
    clock(f"{TUE}T09:00")
    served.change("calls", "V1", actual_arrival=f"{TUE}T05:30")
    served.on_call("move", start_minutes=60, end_minutes=60)
    assert (served.hours("s"), served.hours("t")) == ("06:00-14:00", "15:00-23:00")


def test_a_call_is_restored_with_the_shifts_that_it_took_with_it(served):
    served.do("cancel", "t")
    assert seats(served.on_call("cancel", reason="storm")) == [("s", "ada", None)]
    assert served.one("calls", "V1")["state"] == "cancelled"
    assert "cancelled" in served.on_call("move", 409, end_minutes=60)["message"]
    served.on_call("restore")
    assert (served.one("calls", "V1")["state"], served.crew("s"), served.plan("t")["state"]) == (
        "expected",
        "ada",
        "cancelled",
    )


def test_the_berths_show_calls_and_ships_without_one(served):
    served.step("draft", {"t": team()})
    for row in (shift("x", WED), shift("y", WED, "14:00", "20:00"), shift("z", THU)):
        served.post("shifts", row | {"vessel": "Borea"}, 201)
    stays = served.get("berths", from_=MON, to=WED)["items"]
    assert [(row["vessel"], row["berth"], len(row["shifts"])) for row in stays] == [
        ("Aurora", "North", 2),
        ("Borea", None, 2),
    ]
    staffing = stays[0]["staffing"]
    assert [staffing[key] for key in ("seats", "covered", "below_minimum", "approved")] == [2, 1, 1, False]
    served.post("calls", call("V2", vessel="Borea"), 201)
    served.on_call("shifts", key="V2", adopt=["x", "y"])
    assert served.one("shifts", "y")["berth"] == "North"
    assert "another call" in served.on_call("shifts", 422, key="V2", adopt=["s"])["message"]


def test_records_that_refer_to_each_other_stay_whole(served):
    assert "unknown call" in served.post("shifts", shift("x", call="V9"), 422)["message"]
    assert "unknown gang template" in served.change("calls", "V1", 422, template="none")["message"]
    assert "must come after" in served.change("calls", "V1", 422, actual_departure=f"{TUE}T05:00")["message"]
    assert served.delete("calls", served.one("calls", "V1"), 409)["conflict"] == "in_use"
    assert served.delete("skills", served.one("skills", "lasher"), 409)["conflict"] == "in_use"
    served.change("skills", "lasher", id="rigger")
    template = served.one("gang-templates", "cars")
    assert template["roles"][0]["skill"] == "rigger"
    served.change("calls", "V1", template="cars", berth="South")
    assert served.one("shifts", "s")["berth"] == "South"
    joined = served.post("shifts", shift("x", WED, call="V1", vessel=None), 201)
    assert [served.one("shifts", "x")[key] for key in ("vessel", "version")] == ["Aurora", joined["version"]]
    served.delete("gang-templates", template)
    assert served.one("calls", "V1")["template"] is None


def test_the_records_of_one_terminal_make_another(served, gateway):
    records = served.get("records")
    assert gateway.terminal(records).get("records") == records


def imported(office, document, **options):
    with office.gateway.app.app_context():
        return import_records(
            office.gateway.database, office.terminal, Caller("North", PLANNER), document, **options
        )


def test_a_newer_list_moves_the_shifts_of_the_calls_that_it_names(served):
    newer = {"calls": [call(arrival="07:30", departure=f"{WED}T00:30", load={"car": 80})]}
    before = served.everything()
    preview = imported(served, newer, dry_run=True)
    assert served.everything() == before
    report = imported(served, newer, revision=preview["revision"])
    assert report["mending"]["times"] == preview["mending"]["times"]
    assert (served.hours("s"), served.hours("t"), served.crew("s")) == ("08:00-16:00", "16:00-00:00", "ada")
    # The new load is still on offer, and the delay is not offered twice.
    assert shape(served.proposal())[0] == ("08:00", "16:00", {"driver": 2})
    assert "mending" not in imported(served, newer)


def test_a_newer_list_of_shifts_mends_their_teams(quay, clock):
    office = quay(shift("old", MON), shift("s"), shift("t", WED)).approve(old="ivo", s="ada", t="ada")
    clock(f"{MON}T20:00")
    with pytest.raises(RowFaults, match="has been worked"):
        imported(office, {"shifts": [shift("old", MON, "08:00")]})
    assert len(imported(office, {"shifts": [shift("s", TUE, "14:00", "22:00")]})["mending"]["changes"]) == 1


def test_a_new_call_on_a_list_takes_the_shifts_of_its_ship(quay):
    office = quay(shift("s", vessel="AURORA"), shift("other", vessel="Borea"), shift("later", THU))
    imported(office, {"calls": [call()]})
    assert [row["id"] for row in office.one("calls", "V1")["shifts"]] == ["s"]
