"""`options.language` changes every message in a result, and nothing else."""

import json
from pathlib import Path

import pytest

import quaycrew
from shared.demo import make_terminal
from shared.language import speaking
from shared.pieces import one_by_one
from shared.rules.catalogue import catalogue, soft_rules
from shared.schemas.request import read_request
from shared.watch import Watch
from solver_worker.jobs import run_piece, run_solver
from tests.language.twins import assert_translated, assert_twins, in_italian, messages
from tests.support.builders import assignments, away, check, person, problem, shift, solve

EXAMPLES = Path(__file__).parents[2] / "examples"
BRACES = "{employee} {0} {count"


def example(name):
    return json.loads((EXAMPLES / f"{name}.json").read_text())


def short_week(**keys):
    """Only Ada can lash, she is wanted in two places on Monday, and her week is 10 h."""
    return problem(
        [person("ada", "lasher", regular_weekly_hours=10), "bo", "cy"],
        [
            shift("s1", "Mon 06-14", lasher=1),
            shift("s2", "Mon 06-14", lasher=1),
            shift("s3", "Tue 06-13:30", lasher=1),
            shift("s4", "Wed 06-14"),
            shift("s5", "Thu 06-14"),
        ],
        **keys,
    )


@pytest.mark.parametrize("document", [example("short-staffed"), make_terminal(staff=20, days=2, load=3)])
def test_a_plan_is_the_same_and_every_message_differs(document):
    assert_twins(quaycrew.solve(document), quaycrew.solve(in_italian(document)))


def test_a_check_with_its_causes_and_repairs():
    document, plan = example("one-day"), example("hand-made-plan")
    english = quaycrew.check(document, plan)
    assert any(row["suggestions"] for row in english["violations"])
    assert_twins(english, quaycrew.check(in_italian(document), plan))


def test_candidates():
    document = short_week(absences=away("cy", "Wed"))
    asked = {"assignments": assignments([("s1", "ada", "lasher")])}, {"shift": "s4", "skill": "driver"}
    assert_twins(quaycrew.candidates(document, *asked), quaycrew.candidates(in_italian(document), *asked))


def test_rules_of_the_catalogue_wishes_and_a_forecast_that_lacks_history():
    apart = {
        "rule": "keep_apart",
        "parameters": dict(zip(parameters("keep_apart"), ["bo", "cy"], strict=True)),
    }
    document = problem(
        ["bo", "cy", "di"],
        [shift("s", "Mon 06-14", driver=2)],
        policy={"rules": [apart]},
        wishes=[away("bo", "Mon")[0] | {"want": "off"}],
        options={"anticipate": True},
    )
    plan = [("s", "bo"), ("s", "cy")]
    english = check(document, plan)
    assert {row["rule"] for row in english["violations"]} >= {"keep_apart", "wish"}
    assert_twins(english, check(in_italian(document), plan))
    assert_twins(solve(document), solve(in_italian(document)))


def parameters(rule):
    return [parameter.name for parameter in catalogue()[rule].parameters]


def test_a_simulation_with_its_advice_verdicts_and_stages():
    document = short_week(
        leave_requests=away("ada", "Tue") + away("bo", "Wed", "Thu") + away("cy", "Sun"),
        scenarios=[{"name": "x", "demand_factor": 2}],
        uncertainty={"runs": 1, "sickness": 0.2},
        options={"advise": True, "anticipate": True, "notice_days": 3},
    )
    stages = {"en": set(), "it": set()}
    english = quaycrew.simulate(document, on_progress=lambda _, stage: stages["en"].add(stage))
    italian = quaycrew.simulate(in_italian(document), on_progress=lambda _, stage: stages["it"].add(stage))
    assert {row["action"] for row in english["advice"]} == {"train", "hire"}
    assert_twins(english, italian)
    assert "Pianificazione degli scenari" in stages["it"]
    assert not stages["en"] & stages["it"]


def test_a_piece_carries_its_language_to_another_worker():
    def elsewhere(pieces, watch, stage):
        with speaking("en"):
            return one_by_one(run_piece)(json.loads(json.dumps(pieces)), watch, stage)

    document = short_week(leave_requests=away("cy", "Sun"), scenarios=[{"name": "x"}])
    draft = run_solver(
        read_request({"kind": "simulate", "problem": in_italian(document)}), Watch(), elsewhere
    )
    assert messages(draft) == ["cy non ha turni in quel periodo, quindi le ferie non costano nulla."]


@pytest.mark.parametrize(
    ("until", "told"),
    [
        ("Mon", "Senza ada resterebbe scoperto 1 posto in più: driver su s1 (lun 3 mag)."),
        (
            "Tue",
            "Senza ada resterebbero scoperti 2 posti in più: "
            "driver su s1 (lun 3 mag), driver su s2 (mar 4 mag).",
        ),
    ],
)
def test_plural_forms(until, told):
    shifts = [shift("s1", "Mon 06-14"), shift("s2", "Tue 06-14")]
    document = problem(["ada"], shifts, leave_requests=away("ada", "Mon", until))
    assert messages(solve(in_italian(document), "simulate")["leave_requests"]) == [told]


def test_decimals_have_commas_and_a_name_with_braces_stays_text():
    people = [person("ada", name=BRACES), person("bo", regular_weekly_hours=5)]
    document = problem(people, [shift("s", "Mon 06-13:30")], leave_requests=away("ada", "Mon"))
    assert messages(solve(in_italian(document), "simulate")["leave_requests"]) == [
        f"Altre persone possono coprire il turno di {BRACES}, con 2,5 h di straordinario in più."
    ]
    broken = check(in_italian(document | {"policy": {"max_daily_hours": 7.25}}), [("s", "ada")])
    assert broken["violations"][0]["message"] == (
        f"{BRACES} lavorerebbe 7,5 h nella giornata di lun 3 mag; il massimo è di 7,25 h."
    )


def test_the_rules_titles_and_labels():
    def words():
        rules = [rule.described() for rule in (*catalogue().values(), *soft_rules().values())]
        texts = [rule[key] for rule in rules for key in ("title", "about")]
        return list(filter(None, texts + [row["label"] for rule in rules for row in rule["parameters"]]))

    english = words()
    with speaking("it"):
        assert_translated(english, words())
