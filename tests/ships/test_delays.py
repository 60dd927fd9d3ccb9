from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.records.offices import team
from tests.ships.quay import MON, THU, TUE, WED, away, double, people, seats, shift


def test_a_late_ship_keeps_its_team_and_tells_the_new_times(quay):
    office = quay(shift("s")).approve(s="ada")
    outcome = office.delay("s", 5, reason="fog")
    assert (office.hours("s"), office.plan("s")["state"], office.crew("s")) == (
        "11:00-19:00",
        "approved",
        "ada",
    )
    assert outcome["changes"] == []
    assert outcome["times"] == [
        {
            "employee": "ada",
            "shift": "s",
            "before": {"start": f"{TUE}T06:00", "end": f"{TUE}T14:00"},
            "after": {"start": f"{TUE}T11:00", "end": f"{TUE}T19:00"},
        }
    ]
    assert outcome["items"][0]["version"] == office.one("shifts", "s")["version"]
    assert [row["reason"] for row in office.items("audit", kind="shifts", action="updated")] == ["fog"]


def test_a_preview_changes_nothing_and_is_what_then_happens(quay):
    office = quay(shift("s"), shift("t", WED)).approve(s="ada", t="ada")
    before = office.everything()
    preview = office.delay("s", 8, dry_run=True)
    assert office.everything() == before
    assert [row["rule"] for row in preview["violations"]] == ["rest"]
    outcome = office.delay("s", 8, preview=preview["preview"])
    assert len(outcome["changes"]) == 1
    assert outcome["changes"] == preview["changes"]
    assert {office.crew("s"), office.crew("t")} == {"ada", "ivo"}
    assert office.flagged() == []


@pytest.mark.parametrize(("barred_from", "changed"), [("s", "t"), ("t", "s")])
def test_the_change_falls_on_the_shift_that_can_be_covered(quay, barred_from, changed):
    rows = [shift(key, day, exclude=["ivo"] * (key == barred_from)) for key, day in (("s", TUE), ("t", WED))]
    office = quay(*rows).approve(s="ada", t="ada")
    assert seats(office.delay("s", 8)) == [(changed, "ada", "ivo")]


def test_a_neighbour_gives_someone_up_when_only_that_fills_the_seat(quay):
    office = quay(
        shift("s", exclude=["eva"]),
        shift("u", start="14:00", end="22:00"),
        employees=people("ada", "ivo", "eva"),
        absences=[away("ada", f"{TUE}T15:00", f"{TUE}T23:00")],
    ).approve(s="ada", u="ivo")
    assert seats(office.delay("s", 4)) == [("s", "ada", "ivo"), ("u", "ivo", "eva")]


def test_a_seat_that_nobody_can_take_stays_open_and_the_rest_stay_approved(quay):
    office = quay(shift("s", drivers=2), employees=people("ada", "ivo", ivo={"no_nights": True}))
    outcome = office.approve(s="ada ivo").delay("s", 16)
    assert seats(outcome) == [("s", "ivo", None)]
    assert (office.plan("s")["state"], office.crew("s"), office.plan("s")["open_seats"]) == (
        "approved",
        "ada",
        1,
    )


def test_seats_that_were_open_before_are_left_alone(quay):
    office = quay(
        shift("s", drivers=2), shift("t", WED, drivers=3), employees=people("ada", "ivo", "eva", "ugo")
    )
    assert len(office.approve(s="ada", t="ada").delay("s", 8)["changes"]) == 1


def test_a_delay_into_the_next_day_moves_the_hours_and_avoids_a_double_booking(quay):
    office = quay(shift("s"), shift("t", WED)).approve(s="ada", t="ada")
    office.delay("s", 24)
    assert office.one("shifts", "s")["day"] == WED
    assert {office.crew("s"), office.crew("t")} == {"ada", "ivo"}
    assert [row["day"] for row in office.items("work", from_=MON, to=THU)] == [WED, WED]


def test_a_pin_that_cannot_be_kept_goes_with_its_person(quay):
    absence = away("ada", f"{TUE}T15:00", f"{TUE}T23:00")
    office = quay(shift("s", include=[{"employee": "ada"}]), absences=[absence]).approve(s="ada")
    outcome = office.delay("s", 4)
    assert (office.crew("s"), office.one("shifts", "s")["include"]) == ("ivo", [])
    assert "pin" in outcome["notes"][0]


def test_a_manager_may_keep_someone_despite_a_rule(quay):
    office = quay(shift("s"), shift("t", WED)).approve(s="ada", t="ada")
    despite = [row["id"] for row in office.delay("s", 8, dry_run=True)["violations"]]
    assert office.delay("s", 8, dry_run=True, despite=despite)["changes"] == []
    assert "reason" in office.delay("s", 8, 422, despite=despite)["message"]
    assert office.delay("s", 8, despite=despite, reason="she asked")["changes"] == []
    assert [row["rule"] for row in office.plan("s")["approval"]["waived"]] == ["rest"]


def test_a_waiver_outlives_a_delay_that_leaves_its_figures_alone(quay):
    staff = people("ada", "ivo", "eva", ada={"regular_weekly_hours": 0, "max_weekly_overtime_hours": 4})
    absence = away("ivo", f"{TUE}T15:00", f"{TUE}T23:00")
    office = quay(shift("s", drivers=2), employees=staff, absences=[absence])
    teams = {"s": team("ada", "ivo")}
    despite = [row["id"] for row in office.step("approve", teams, 409)["violations"]]
    office.step("approve", teams, despite=despite, reason="agreed")
    assert seats(office.delay("s", 2)) == [("s", "ivo", "eva")]
    assert office.plan("s")["approval"]["reason"] == "agreed"
    assert office.flagged() == []


def test_drafts_stay_drafts(quay):
    office = quay(shift("s"), shift("t", WED)).approve(s="ada")
    office.step("draft", {"s": team("ivo"), "t": team("ivo")})
    office.delay("s t", 2)
    assert [(office.plan(key)["state"], office.plan(key)["draft"]) for key in "st"] == [
        ("draft", team("ivo"))
    ] * 2
    assert (office.ends("s"), office.hours("t")) == ({"ada": "16:00"}, "08:00-16:00")


def test_a_double_moves_as_one_stretch(quay):
    office = quay(*double()).approve(a="ada", b="ada")
    office.delay("a b", 2)
    office.extend("a b", 1)
    assert (office.hours("a"), office.hours("b")) == ("08:00-13:00", "13:00-19:00")
    assert "second half" in office.delay("a", 1)["notes"][0]
    assert (office.hours("a"), office.hours("b"), office.crew("b")) == ("09:00-14:00", "14:00-20:00", "ada")
    assert "two hours" in office.delay("b", 3, 422)["message"]


def test_someone_who_leaves_a_double_leaves_both_halves(quay):
    office = quay(*double(), absences=[away("ada", f"{TUE}T17:00", f"{TUE}T23:00")]).approve(a="ada", b="ada")
    assert seats(office.delay("a b", 2)) == [("a", "ada", "ivo"), ("b", "ada", "ivo")]


def test_a_delay_over_the_change_of_the_clocks_keeps_the_length(quay):
    office = quay(shift("s", "2040-03-24", "16:00", "2040-03-25T00:00")).approve(s="ada")
    office.delay("s", 5)
    assert office.hours("s") == "21:00-06:00"


def test_refusals_change_nothing(quay, clock):
    office = quay(
        shift("done", MON), shift("told", MON, "14:00", "22:00"), shift("s", THU), shift("off", WED)
    )
    office.approve(done="ada", told="ivo", s="ada").do("cancel", "off")
    stale = office.named("s")
    office.change("shifts", "s", notes="changed")
    clock(f"{WED}T12:00")
    office.step("correct", {"told": team("ivo")}, reason="clock cards")
    before = office.everything()
    assert office.post("shifts/move", {"shifts": stale, "end_minutes": 60}, 409)["conflict"] == "stale"
    assert "not after its start" in office.extend("s", -8, 422)["message"]
    assert "48" in office.extend("s", 41, 422)["message"]
    assert "has passed" in office.delay("s", -20, 422)["message"]
    assert "cancelled" in office.delay("off", 1, 409)["message"]
    for key in ("done", "told"):
        assert "worked" in office.delay(f"s {key}", 1, 409)["message"]
        assert "worked" in office.extend(key, 1, 409)["message"]
        assert "worked" in office.do("cancel", key, 409)["message"]
    late = [{"employee": "ada", "end": f"{MON}T15:00"}]
    assert "worked" in office.extend("done", 0, 409, exceptions=late)["message"]
    assert "start_minutes" in office.do("move", "s", 422, start_minutes=10**9)["message"]
    office.post("shifts/move", {"shifts": [{"id": "none", "version": 1}]}, 422)
    assert office.everything() == before


def test_a_viewer_cannot_even_preview(quay):
    office = quay(shift("s"))
    office.colleague("Gate", "viewer").post("shifts/move", {"shifts": office.named("s")}, 403, dry_run=True)


def test_an_outcome_that_is_no_longer_the_preview_is_refused(quay):
    office = quay(shift("s"), shift("t", WED)).approve(s="ada", t="ada")
    preview = office.delay("s", 8, dry_run=True)["preview"]
    office.post("absences", away("ivo", TUE, WED), 201)
    assert office.delay("s", 8, 409, preview=preview)["conflict"] == "preview"
    assert office.hours("s") == "06:00-14:00"


def test_what_another_office_books_during_the_solve_is_respected(quay, gateway, monkeypatch):
    rows = shift("s"), shift("u", start="09:00", end="15:00")
    absence = away("ada", f"{TUE}T15:00", f"{TUE}T23:00")
    office, desk = quay(*rows, absences=[absence]).approve(s="ada"), gateway.app.extensions["jobs"]
    run, raced = desk.run_check, []

    def run_and_race(request, *others, **options):
        result = run(request, *others, **options)
        if request["kind"] == "solve" and not raced:
            raced.append(result["assignments"])
            with ThreadPoolExecutor(1) as other_office:
                other_office.submit(office.approve, u="ivo").result()
        return result

    monkeypatch.setattr(desk, "run_check", run_and_race)
    office.delay("s", 4)
    assert raced == [[{"shift": "s", "employee": "ivo", "skill": "driver"}]]
    assert [office.crew("s"), office.crew("u")].count("ivo") == 1
    assert office.flagged() == []


def test_a_preview_is_in_the_readers_language_and_holds_in_any_other(quay):
    office = quay(shift("s"), shift("t", WED)).approve(s="ada", t="ada")
    preview = office.speaking("it").delay("s", 8, dry_run=True)
    assert "riposo" in preview["violations"][0]["message"]
    assert office.delay("s", 8, preview=preview["preview"])["changes"] == preview["changes"]
