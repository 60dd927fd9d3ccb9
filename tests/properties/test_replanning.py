"""A plan handed out changes only for a reason."""

from hypothesis import assume, given

from benchmarks.checker import Score
from tests.properties.claims import assert_honest
from tests.support.builders import day_by_day, rows_of, solve
from tests.support.exhaustive import best_plan
from tests.support.strategies import dice, problems, seeded


@seeded(25)
@given(problems(days=3) | problems(days=3).map(day_by_day))
def test_no_new_fact_changes_nothing(document):
    first = solve(document)
    again = solve(document | {"previous": first["assignments"]})
    assert rows_of(again) == rows_of(first)
    assert not again.get("changes")


@seeded(25)
@given(problems(days=3), dice())
def test_a_sick_call_is_no_worse_than_striking_the_person_off_and_its_changes_are_listed(document, dice):
    first = solve(document)
    assume(first["assignments"])
    seat = dice.choice(first["assignments"])
    [shift] = (row for row in document["shifts"] if row["id"] == seat["shift"])
    sick = {"employee": seat["employee"], "start": shift["start"], "end": shift["end"]}
    document = document | {"absences": [*document["absences"], sick], "previous": first["assignments"]}

    result = solve(document)
    score = assert_honest(document, result, best_plan(document))
    struck_off = rows_of(first)
    while not (rest := Score(document, struck_off)).legal:
        barred = {(breach.shift, breach.employee) for breach in rest.breaches if breach.rule != "included"}
        struck_off = {row for row in struck_off if row[:2] not in barred}
    assert score.rank <= rest.rank

    def listed(side):
        return {
            (change["shift"], change[side], change["skill"]) for change in result["changes"] if change[side]
        }

    assert listed("removed") == rows_of(first) - rows_of(result)
    assert listed("added") == rows_of(result) - rows_of(first)
