from tests.ships.quay import TUE, WED, away, double, people, seats, shift

THREE = people("ada", "ivo", "eva")


def test_everyone_stays_until_the_new_end_but_the_exceptions(quay, clock):
    office = quay(shift("s", drivers=2)).approve(s="ada ivo")
    clock(f"{TUE}T13:00")
    outcome = office.extend("s", 3, exceptions=[{"employee": "ivo", "end": f"{TUE}T15:00"}])
    assert (office.hours("s"), office.ends("s")) == ("06:00-17:00", {"ada": "17:00", "ivo": "15:00"})
    assert (outcome["changes"], len(outcome["times"])) == ([], 2)
    assert office.worked() == {"ada": 11, "ivo": 9}
    office.extend("s", 1)
    assert office.ends("s") == {"ada": "18:00", "ivo": "15:00"}
    assert office.flagged() == []


def test_tomorrows_seat_is_given_to_another_and_nobody_is_sent_home(quay, clock):
    office = quay(shift("s", start="12:00", end="18:00"), shift("t", WED)).approve(s="ada", t="ada")
    clock(f"{TUE}T17:00")
    assert seats(office.extend("s", 4)) == [("t", "ada", "ivo")]
    assert office.ends("s") == {"ada": "22:00"}


def test_someone_who_cannot_stay_on_is_relieved_at_the_old_end(quay, clock):
    absence = away("ivo", f"{TUE}T15:00", f"{TUE}T23:00")
    office = quay(shift("s", drivers=2), employees=THREE, absences=[absence]).approve(s="ada ivo")
    clock(f"{TUE}T13:00")
    ((relief, gone, comes),) = seats(office.extend("s", 4))
    assert (gone, comes, office.hours(relief), office.plan(relief)["state"]) == (
        None,
        "eva",
        "14:00-18:00",
        "approved",
    )
    assert office.worked() == {"ada": 12, "ivo": 8, "eva": 4}
    assert office.flagged() == []


def test_without_a_relief_they_only_go_home(quay, clock):
    absence = away("ivo", f"{TUE}T15:00", f"{TUE}T23:00")
    office = quay(shift("s", drivers=2), employees=THREE, absences=[absence]).approve(s="ada ivo")
    clock(f"{TUE}T13:00")
    assert office.extend("s", 4, relieve=False)["changes"] == []
    assert office.ends("s") == {"ada": "18:00", "ivo": "14:00"}


def test_a_day_too_long_for_everyone_becomes_a_second_shift(quay):
    office = quay(shift("s")).approve(s="ada")
    ((relief, _, comes),) = seats(office.extend("s", 8, relieve=True))
    assert (office.hours("s"), office.crew("s")) == ("06:00-14:00", "ada")
    assert (office.hours(relief), comes) == ("14:00-22:00", "ivo")


def test_before_the_shift_begins_someone_who_cannot_stay_is_replaced_whole(quay):
    office = quay(shift("s"), absences=[away("ada", f"{TUE}T15:00", f"{TUE}T23:00")]).approve(s="ada")
    assert seats(office.extend("s", 2)) == [("s", "ada", "ivo")]


def test_an_overrun_told_afterwards_is_a_fact_that_the_next_day_must_bear(quay, clock):
    office = quay(shift("s"), shift("t", WED)).approve(s="ada", t="ada")
    clock(f"{TUE}T22:30")
    assert seats(office.extend("s", 8)) == [("t", "ada", "ivo")]
    assert office.worked() == {"ada": 16, "ivo": 8}
    assert "t" not in office.flagged()


def test_the_team_of_a_double_under_way_is_not_replaced(quay, clock):
    office = quay(*double()).approve(a="ada", b="ada")
    clock(f"{TUE}T09:00")
    ((relief, _, comes),) = seats(office.extend("b", 6))
    assert (office.crew("a"), office.ends("b")) == ("ada", {"ada": "16:00"})
    assert (office.hours(relief), comes) == ("16:00-22:00", "ivo")


def test_a_ship_that_is_late_after_the_start_is_still_delayed(quay, clock):
    office = quay(shift("s")).approve(s="ada")
    clock(f"{TUE}T06:20")
    office.delay("s", 5)
    assert (office.ends("s"), office.worked()) == ({"ada": "19:00"}, {"ada": 8})


def test_an_exception_that_cannot_be_is_refused(quay, clock):
    office = quay(shift("s")).approve(s="ada")
    clock(f"{TUE}T13:00")
    before = office.everything()

    def refusal(status, employee, end):
        return office.extend("s", 1, status, exceptions=[{"employee": employee, "end": f"{TUE}T{end}"}])

    assert "not in an approved team" in refusal(422, "ivo", "15:00")["message"]
    assert "after the start" in refusal(422, "ada", "05:00")["message"]
    assert [row["rule"] for row in refusal(409, "ada", "20:00")["violations"]] == ["daily_hours"]
    assert office.everything() == before
