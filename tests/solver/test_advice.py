from shared.schemas.result import ResultSchema
from tests.solver.drafts import draft
from tests.solver.test_commands import MARKUP, quaycrew
from tests.support.builders import away, person, problem, shift, solve

DAYS = ("Mon", "Tue", "Wed", "Thu")
ADVISE = {"advise": True}


def each_day(**needs):
    return [shift(day, f"{day} 06-14", **needs) for day in DAYS]


def steps(answer):
    keys = ("action", "skill", "employee", "open_seats_saved", "overtime_hours_saved")
    return [tuple(row[key] for key in keys) for row in answer["advice"]]


def test_where_a_skill_is_short_the_person_who_is_free_is_trained():
    # Two checkers are needed and one exists. b is there every day, c on Thursday alone.
    people = [person("a", "checker"), person("b", name="Bruno"), person("c")]
    document = problem(people, each_day(checker=2), absences=away("c", "Mon", "Wed"), options=ADVISE)
    result = solve(document, "simulate")
    assert steps(result) == [
        ("train", "checker", "b", 4, 0),
        ("hire", "checker", None, 4, 0),
        ("train", "checker", "c", 1, 0),
    ]
    assert result["advice"][0]["message"] == "Training Bruno as checker would fill 4 open seats."
    assert (result["diagnosis"]["short_of"], result["diagnosis"]["skills"]) == ("skills", ["checker"])
    assert ResultSchema().validate(result) == {}


def test_where_people_are_short_nobody_is_trained_whichever_role_stays_open():
    answer = draft(
        problem([person("a", "lasher"), "b"], each_day(driver=1, lasher=2), options=ADVISE), "simulate"
    )
    assert steps(answer) == [("hire", "lasher", None, 4, 0)]
    assert answer["diagnosis"]["short_of"] == "people"


def test_training_can_save_overtime_alone():
    # The one checker works six days of 8 hours: 12 above the week.
    shifts = [shift(day, f"{day} 06-14", checker=1) for day in (*DAYS, "Fri", "Sat")]
    answer = draft(problem([person("a", "checker"), "b"], shifts, options=ADVISE), "simulate")
    assert steps(answer)[0] == ("train", "checker", "b", 0, 12)


def test_a_skill_that_has_expired_is_renewed():
    people = [person("a", "checker", expires={"checker": "2027-05-04"})]
    answer = draft(problem(people, each_day(checker=1), options=ADVISE), "simulate")
    assert steps(answer)[0] == ("train", "checker", "a", 2, 0)


def test_each_saving_is_that_of_its_scenario():
    people = [person("a", "checker"), person("b", name="B" * 400), person("New hire 1", "lasher")]
    document = problem(people, each_day(checker=2, lasher=2), options=ADVISE | {"notice_days": 1})
    advice = draft(document, "simulate")["advice"]
    compared = draft(document | {"scenarios": [row["scenario"] for row in advice]}, "simulate")
    saved = [compared["totals"]["open_seats"] - row["totals"]["open_seats"] for row in compared["scenarios"]]
    assert saved == [row["open_seats_saved"] for row in advice] != []


def test_with_enough_people_there_is_no_advice():
    answer = draft(problem(["a"], each_day(), options=ADVISE), "simulate")
    assert (answer["advice"], answer["diagnosis"]["short_of"]) == ([], "nothing")


def test_out_of_time_no_saving_is_claimed():
    answer = draft(problem(["a"], each_day(driver=2), options=ADVISE | {"time_limit_seconds": 0}), "simulate")
    assert (answer["advice"], answer["diagnosis"], answer["stopped"]) == ([], None, "time_limit")


def test_a_shortage_that_knowing_the_ships_would_end_is_one_of_notice():
    # Blind, a takes the night, since b has a crucial skill. But b is away in the morning.
    shifts = [shift("night", "Mon 22-06"), shift("morning", "Tue 08-16")]
    options = ADVISE | {"notice_days": 1}
    document = problem(
        ["a", person("b", "checker")], shifts, absences=away("b", "Tue 07-20"), options=options
    )
    answer = draft(document, "simulate")
    assert (answer["diagnosis"]["short_of"], steps(answer)) == ("notice", [("hire", "driver", None, 1, 0)])


def test_the_command_prints_ranges_notice_and_advice_with_names_as_they_are():
    people = [person("a", "checker"), person("b", name=MARKUP)]
    document = problem(
        people, each_day(checker=2)[:2], uncertainty={"runs": 2}, policy={"pool": {"checker": 1}}
    )
    printed = quaycrew("simulate", document, "--advise", "--notice-days", "1", "--processes", "1").stdout
    for text in (
        "Uncertain runs: 2",
        "3 days ahead",
        "Pool h",
        "Skills are short",
        f"Training {MARKUP} as checker",
    ):
        assert text in printed
