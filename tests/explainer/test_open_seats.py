"""Why a seat is open, and which seats compete for too few people."""

from itertools import combinations
from random import Random

from explainer_worker.findings.competition import Claim, overdrawn_sets, pooled
from tests.explainer.asking import causes_of, check, only
from tests.support.builders import away, person, problem, shift, worked


def checkers(*keys):
    return [person(key, "checker") for key in keys]


def test_every_holder_of_the_skill_has_a_cause():
    people = [*checkers("seated", "driving", "elsewhere", "away", "tired", "idle"), "unskilled"]
    shifts = [shift("s", "Tue 06-14", checker=3, driver=1), shift("t", "Tue 14-22")]
    document = problem(people, shifts, absences=away("away", "Tue"), history=worked("tired", "Mon 14-22"))

    seat = only(
        check(document, [("s", "seated", "checker"), ("s", "driving"), ("t", "elsewhere")])["open_seats"]
    )

    assert causes_of(seat) == {
        ("seated", "one_role"),
        ("driving", "one_role"),
        ("elsewhere", "one_shift_a_day"),
        ("away", "absence"),
        ("tired", "rest"),
        ("idle", "free"),
    }
    assert seat["message"] == (
        "Shift s (Tue 4 May 06:00–14:00) has 2 of its 3 checker seats open. Of the 6 people with the skill, "
        "1 is free, 1 is away, 1 would lack rest, 1 works another shift that day, "
        "1 has another role on it and 1 has such a seat."
    )


def test_a_person_barred_twice_has_both_causes():
    document = problem(["a"], [shift("s", "Mon 06-14", exclude=["a"])], absences=away("a", "Mon 10-12"))

    seat = only(check(document, [])["open_seats"])

    assert [cause["rule"] for cause in seat["causes"]] == ["absence", "excluded"]
    assert "away from Mon 3 May 10:00 to Mon 3 May 12:00" in seat["causes"][0]["message"]


def test_a_skill_that_nobody_holds_is_said_so():
    seat = only(check(problem(["a"], [shift("s", "Mon 06-14", foreman=1)]), [])["open_seats"])

    assert seat["message"].endswith("has its one foreman seat open. Nobody has the skill.")
    assert (seat["causes"], seat["suggestions"]) == ([], [])


def test_a_seat_on_half_a_double_gets_the_cause_that_bars_the_whole():
    shifts = [shift("x", "Mon 06-13"), shift("y", "Mon 13-20", continues="x")]

    seat = only(check(problem(["a", "b"], shifts), [("x", "a")])["open_seats"])

    assert causes_of(seat) == {("a", "daily_hours"), ("b", "daily_hours"), ("b", "double_team")}


def test_three_shifts_that_compete_for_too_few_checkers_are_named_and_no_more():
    shifts = [shift(key, "Mon 06-14", checker=3, driver=1) for key in "abc"] + [shift("d", "Mon 14-22")]
    people = [*checkers(*"1234567"), *"wxyz"]

    shortage = only(check(problem(people, shifts), [])["shortages"])

    assert (shortage["shifts"], shortage["skills"]) == (["a", "b", "c"], ["checker"])
    assert (shortage["needed"], shortage["free"]) == (9, list("1234567"))
    assert "need 9 people as checker; 7 are free" in shortage["message"]


def test_two_skills_held_by_one_person_make_a_shortage():
    shifts = [shift("a", "Mon 06-14", checker=1), shift("b", "Mon 14-22", foreman=1)]

    shortage = only(check(problem([person("p", "checker", "foreman"), "q"], shifts), [])["shortages"])

    assert (shortage["skills"], shortage["free"]) == (["checker", "foreman"], ["p"])


def test_a_shortage_of_only_some_seats_says_which():
    people = [person("p", "checker", "foreman"), person("q", "foreman")]
    shifts = [
        shift("a", "Mon 06-14", checker=1, foreman=1),
        shift("b", "Mon 14-22", foreman=1, exclude=["q"]),
    ]

    shortage = only(check(problem(people, shifts), [])["shortages"])

    assert shortage["message"] == (
        "These seats need 2 people between them: 1 on shift a (Mon 3 May 06:00–14:00) as checker "
        "and 1 on shift b (Mon 3 May 14:00–22:00) as foreman; 1 is free: p."
    )


def test_the_halves_of_a_double_do_not_compete():
    shifts = [shift("x", "Mon 06-12"), shift("y", "Mon 12-18", continues="x")]

    assert check(problem(["a"], shifts), [])["shortages"] == []


def test_someone_pinned_elsewhere_is_not_free():
    shifts = [shift("a", "Mon 06-14", include=["p"]), shift("b", "Mon 06-14", checker=1)]

    shortage = only(check(problem([*checkers("p"), "q"], shifts), [("a", "p")])["shortages"])

    assert (shortage["shifts"], shortage["free"]) == (["b"], [])


def test_overdrawn_sets_are_the_smallest_and_leave_none_behind():
    def smallest(claims):
        sets = (keys for size in range(1, len(claims) + 1) for keys in combinations(claims, size))
        return next((keys for keys in sets if is_overdrawn(claims, keys)), ())

    def is_overdrawn(claims, keys):
        needed, things = pooled(claims, keys)
        return needed > things.bit_count()

    dice, found = Random(1), 0
    for _ in range(300):
        claims = {
            key: Claim(dice.randint(1, 2), dice.getrandbits(9) & dice.getrandbits(9)) for key in range(7)
        }
        for keys in overdrawn_sets(dict(claims)):
            assert is_overdrawn(claims, keys)
            assert len(keys) == len(smallest(claims))
            claims = {key: claim for key, claim in claims.items() if key not in keys}
            found += 1
        assert not smallest(claims)
    assert found > 100


def test_among_many_claims_the_set_has_none_to_spare():
    # Thirty claims in a row share twenty-nine things; ten more hang on to the row but have their own.
    row = {key: Claim(1, (0b11 << key >> 1) & (2**29 - 1)) for key in range(30)}
    hangers = {100 + key: Claim(1, 1 | 1 << 40 + key) for key in range(10)}

    assert list(overdrawn_sets(row | hangers)) == [list(row)]
