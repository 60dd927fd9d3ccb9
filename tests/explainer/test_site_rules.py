"""A site's own rules, obeyed by the solver and explained by the explainer with no Python changed."""

from pathlib import Path

import pytest

from shared.asp.rulebook import RULES_DIR_VARIABLE, load_rulebook
from shared.errors import InputError
from tests.explainer.asking import candidates, causes_of, check, only
from tests.explainer.edits import applied, edit_of, relaxed
from tests.support.builders import away, person, problem, rows_of, shift, solve, worked

ROOT = Path(__file__).parents[2]
# The pair that the example keeps apart.
ONE, OTHER = person("004", name="Fazio"), person("006", name="Leone")
TRAINEE, FOREMAN = person("t", tags=["trainee"]), person("f", "foreman")
DECLARED = 'site_rule(ours, "{employee} may not work {shift}").\n'


@pytest.fixture
def examples(monkeypatch):
    monkeypatch.setenv(RULES_DIR_VARIABLE, str(ROOT / "examples" / "site_rules"))


@pytest.fixture
def install(monkeypatch, tmp_path):
    def write(text):
        (tmp_path / "ours.lp").write_bytes(text if isinstance(text, bytes) else text.encode())
        monkeypatch.setenv(RULES_DIR_VARIABLE, str(tmp_path))

    return write


def documented(rule):
    """A rule as docs/site-rules.md prints it."""
    blocks = (ROOT / "docs" / "site-rules.md").read_text(encoding="utf-8").split("```")[1::2]
    return next(block for block in blocks if f"site_rule({rule}," in block).partition("\n")[2]


@pytest.mark.usefixtures("examples")
class TestNeverTogether:
    def test_the_solver_takes_only_one_of_the_two(self):
        # Fazio and Leone would go first, as they hold no crucial skill.
        people = [ONE, OTHER, person("c", "checker")]

        result = solve(problem(people, [shift("s", "Mon 06-14", driver=2)]))

        assert ("s", "c", "driver") in rows_of(result)
        assert (result["status"], result["preferences"]) == ("complete", "strict")

    def test_a_seat_stays_open_with_the_rule_as_its_cause(self):
        result = solve(problem([ONE, OTHER], [shift("s", "Mon 06-14", driver=2)]))

        seat = only(result["open_seats"])
        assert {cause["rule"] for cause in seat["causes"]} == {"never_together", "one_role"}
        assert relaxed(only(seat["suggestions"])) == {("never_together", "004"), ("never_together", "006")}

    def test_check_names_the_rule_and_offers_only_repairs_that_keep_it(self):
        document = problem([ONE, OTHER, "c"], [shift("s", "Mon 06-14", vessel="Vega", driver=2)])
        rows = [("s", "004", "driver"), ("s", "006", "driver")]

        violation = only(check(document, rows)["violations"])

        assert (violation["rule"], violation["employees"]) == ("never_together", ["004", "006"])
        assert violation["message"] == "Fazio and Leone may not work Vega (Mon 3 May 06:00–14:00) together."
        assert len(violation["suggestions"]) == 2
        for suggestion in violation["suggestions"]:
            assert check(document, applied(rows, suggestion))["status"] == "complete"

    def test_nobody_is_passed_over_for_a_swap_that_the_rule_forbids(self):
        # Leone has the fewest hours. He cannot join Fazio in place of c, but he can take Fazio's seat.
        document = problem(
            [ONE, OTHER, "c"], [shift("s", "Wed 06-14", driver=2)], history=worked("c", "Mon 06-16")
        )
        rows = [("s", "004"), ("s", "c")]
        assert check(document, rows)["preferences"] == "strict"

        document["history"] += worked("004", "Mon 06-16")
        assert only(check(document, rows)["violations"])["employees"] == ["006", "004"]

    def test_nor_is_a_preference_overruled_by_such_a_swap(self):
        people = [ONE, person("006", "lasher"), person("c", "lasher")]
        history = worked("c", "Mon 06-18") + worked("006", "last Fri 06-10", skill="lasher")
        document = problem(people, [shift("s", "Wed 06-14", driver=1, lasher=1)], history=history)

        assert check(document, [("s", "c", "lasher")])["preferences"] == "prioritized"
        assert check(document, [("s", "c", "lasher"), ("s", "004")])["preferences"] == "strict"

    def test_pinning_both_is_a_conflict(self):
        result = solve(
            problem([ONE, OTHER, "c"], [shift("s", "Mon 06-14", include=["004", "006"], driver=2)])
        )

        assert only(result["pin_conflicts"])["rules"] == ["never_together"]
        assert "never_together" in {
            cause["rule"] for cause in only(result["violations"], "included")["causes"]
        }


@pytest.mark.usefixtures("examples")
class TestTraineeWithForeman:
    def test_the_solver_puts_the_trainee_on_the_foremans_shift(self):
        for first, second in ("xy", "yx"):
            shifts = [shift(first, "Mon 06-14"), shift(second, "Mon 06-14", driver=1, foreman=1)]

            result = solve(problem([TRAINEE, FOREMAN, "d"], shifts))

            assert rows_of(result) == {
                (first, "d", "driver"),
                (second, "t", "driver"),
                (second, "f", "foreman"),
            }

    def test_without_a_foreman_the_trainee_stays_off(self):
        shifts = [shift("s", "Mon 06-14", driver=1, foreman=1)]

        result = solve(problem([TRAINEE, FOREMAN], shifts, absences=away("f", "Mon")))

        assert result["assignments"] == []
        assert ("t", "trainee_with_foreman") in causes_of(result["open_seats"][0])

    def test_check_suggests_seating_the_foreman(self):
        document = problem([TRAINEE, FOREMAN], [shift("s", "Mon 06-14", driver=1, foreman=1)])

        violation = only(check(document, [("s", "t")])["violations"])

        assert (
            violation["message"]
            == "t is a trainee, and shift s (Mon 3 May 06:00–14:00) has no foreman beside them."
        )
        assert edit_of(violation["suggestions"][0]) == (set(), {("s", "f", "foreman")})

    def test_the_trainee_is_no_candidate_for_a_shift_with_no_foreman(self):
        document = problem([TRAINEE, "d"], [shift("s", "Mon 06-14")])

        for skill in ("driver", None):
            free, barred = candidates(document, [], "s", skill)["candidates"]
            assert (free["employee"], only(barred["bars"])["rule"]) == ("d", "trainee_with_foreman")

    def test_pinned_trainees_do_not_conflict_while_a_foreman_could_join_them(self):
        people = [TRAINEE, person("u", tags=["trainee"]), FOREMAN]
        document = problem(people, [shift("s", "Mon 06-14", include=["t", "u"], driver=2, foreman=1)])

        assert check(document, [])["pin_conflicts"] == []


def test_the_documented_bar_keeps_someone_off_a_vessel(install):
    install(documented("tanker_permit"))
    document = problem(["a", person("b", tags=["tanker permit"])], [shift("s", "Mon 06-14", vessel="Eolo")])

    assert rows_of(solve(document)) == {("s", "b", "driver")}
    assert only(check(document, [("s", "a")])["violations"])["rule"] == "tanker_permit"


def test_the_documented_limit_caps_the_days_of_a_week(install):
    install(documented("five_days"))
    days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat"]
    document = problem(["a"], [shift(name, f"{name} 06-10") for name in days])

    assert solve(document)["totals"]["open_seats"] == 1
    violation = only(check(document, [(name, "a") for name in days])["violations"])
    assert (violation["rule"], len(violation["suggestions"][0]["remove"])) == ("five_days", 1)


def test_no_suggestion_breaks_a_rule_that_shows_only_on_the_next_day(install):
    install(
        DECLARED + "breaks(ours, Person, Shift) :- on_shift(Person, Shift), shift_time(Shift, Day, _, _),"
        ' tagged(Person, "alternate days"), works_on(Person, Day - 1).'
    )
    people = [person("a", tags=["alternate days"]), "b"]
    document = problem(people, [shift("mon", "Mon 06-14"), shift("tue", "Tue 06-14")])

    suggestions = only(check(document, [("tue", "a")])["open_seats"])["suggestions"]

    assert [edit_of(row)[1] for row in suggestions] == [{("mon", "b", "driver")}]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (DECLARED + "\nbreaks(ours, P, S) :- on_shift(P, S)\nx.", 4, "syntax error"),
        (DECLARED + "breaks(ours, P, S) :- on_shfit(P, S).", 2, "on_shfit"),
        (DECLARED + "breaks(ours, P, S) :- person(P).", 2, "unsafe"),
        (DECLARED + "breaks(theirs, P, S) :- on_shift(P, S).", 2, "declares theirs"),
        (DECLARED + "breaks(ours, P) :- person(P).", 2, "takes 3 arguments"),
        (DECLARED + ":- on_shift(P, S).", 2, "conclude breaks/3"),
        (DECLARED + "{ maybe(P) } :- person(P).", 2, "only facts and plain rules"),
        (DECLARED + "holds(P, S) :- person(P), heavy(S).", 2, "defined elsewhere"),
        (DECLARED + '#include "other.lp".', 2, "#include"),
        ('% Ours.\nsite_rule(rest, "too tired").', 2, "named rest already"),
        ('site_rule(ours, "{vessel} is closed").', 1, "{vessel}"),
        ("site_rule(ours).", 1, "is declared as"),
        ("note(1).", 1, "declares no rule"),
    ],
)
def test_a_faulty_file_is_reported_with_its_name_and_line(install, text, line, words):
    install(text)

    with pytest.raises(InputError) as refusal:
        load_rulebook()

    assert f"ours.lp, line {line}:" in str(refusal.value)
    assert words in str(refusal.value)


def test_a_file_saved_on_windows_is_read(install):
    install("\ufeff% Perché.\r\n" + DECLARED.replace("\n", "\r\n"))

    assert list(load_rulebook().site_messages) == ["ours"]


def test_a_file_in_another_encoding_or_a_missing_folder_is_named(install, monkeypatch, tmp_path):
    install(("% Perché.\n" + DECLARED).encode("cp1252"))
    with pytest.raises(InputError, match=r"ours\.lp.*UTF-8"):
        load_rulebook()

    monkeypatch.setenv(RULES_DIR_VARIABLE, str(tmp_path / "nowhere"))
    with pytest.raises(InputError, match="nowhere"):
        load_rulebook()
