"""Random tiny problems and plans. Each is small enough for `exhaustive`.

Hypothesis hands out a seed and plain dice do the rest: its own draws lean so far towards empty lists and
first choices that rules which need three things to meet would seldom be reached.
"""

import json
from datetime import date, datetime, timedelta
from random import Random

from hypothesis import HealthCheck, Phase, note, settings
from hypothesis import strategies as st
from hypothesis.internal.conjecture import providers

from benchmarks.checker import Row, Score, Terminal
from tests.support.builders import MONDAY, SKILLS, assignments

PEOPLE = ["ada", "bea", "carlo", "dino", "elsa", "furio"]
# A plain week, and those in which Rome's clocks change. No time below is between 02:00 and 03:00.
MONDAYS = [MONDAY, MONDAY, date(2027, 3, 22), date(2027, 10, 25)]
# Shifts as (start hour, length).
HOURS = [(6, 8), (6, 6), (7, 12), (9, 4), (11, 8), (14, 8), (13.5, 7.5), (17, 8), (22, 8), (0, 8)]
DOUBLES = [((6, 6), (12, 6)), ((8, 4), (14, 5)), ((6, 7), (13, 7)), ((18, 6), (24, 6)), ((22, 6), (29, 4))]
POLICIES = {
    "regular_weekly_hours": [12, 16, 20, 22.5, 40],
    "max_weekly_overtime_hours": [0, 4, 7.5],
    "max_daily_hours": [7.5, 8, 10, 14],
    "fair_gap_hours": [0, 4, 12],
    "min_rest_hours": [0, 8, 16, 30],
    "night_rest_hours": [0, 11, 48],
    "max_consecutive_days": [1, 2, 3],
}

# Hypothesis also draws on the constants of each of our modules that is loaded, and has no setting against it.
# A test's examples would change with each edit, and with the tests that its worker happened to run before.
providers.HypothesisProvider._local_constants = providers.Constants()


def seeded(examples):
    """Settings for a property test: the same examples on every run, however slow the machine."""
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        report_multiple_bugs=False,
        phases=[Phase.explicit, Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def dice():
    return st.integers(0, 2**64).map(Random)


def problems(days=1, previous=False, having=()):
    """Problem documents of up to `days` days. With `previous`, each has a plan to keep to.

    `having` are functions of `terms`, each of which adds something to the document.
    """
    return dice().map(lambda dice: _noted(random_problem(dice, days, previous, having)))


def problems_with_plans(days=1, legal=False, having=()):
    """Pairs of a problem and a list of (shift, employee, skill)."""

    def build(dice):
        document = random_problem(dice, days, having=having)
        return _noted(document), _noted(random_plan(dice, document, legal))

    return dice().map(build)


def random_problem(dice, days=1, previous=False, having=()):
    first = dice.choice(MONDAYS) + timedelta(dice.randrange(7))
    calendar = [first + timedelta(offset) for offset in range(dice.randint(min(2, days), days))]
    # Problems with no obstacles and people to spare leave the preferences something to decide.
    trouble = dice.choice([0, 0.4, 1])
    most_people, most_shifts = (5, 3) if days == 1 else (3, 2)
    people = PEOPLE[: dice.randint(2, most_people) if trouble else most_people + 1]
    skills = ["driver", *dice.sample([skill["id"] for skill in SKILLS[1:]], dice.randint(1, 3))]
    shifts = [row for day in calendar for row in _shifts(dice, day, skills, most_shifts - (not trouble))]
    for row in shifts:
        row["include"] = [_pin(dice, who, row) for who in people if dice.random() < 0.07 * trouble]
        row["exclude"] = [who for who in people if dice.random() < 0.06 * trouble]
    oddness = 0.1 + 0.2 * trouble
    document = {
        "timezone": "Europe/Rome",
        "policy": {key: dice.choice(values) for key, values in POLICIES.items() if dice.random() < oddness},
        "skills": SKILLS,
        "employees": [_employee(dice, who, calendar, trouble) for who in people],
        "absences": [_absence(dice, who, calendar) for who in people if dice.random() < 0.2 * trouble],
        "history": [row for who in people for row in _history(dice, who, calendar, skills, trouble)],
        "shifts": shifts,
    }
    for add in having:
        add(dice, document, calendar)
    if previous:
        document["previous"] = assignments(random_plan(dice, document, legal=dice.random() < 0.5))
    return document


def random_plan(dice, document, legal=False):
    """A plan that is `legal` keeps every hard rule but the pins. Any other may break whatever it meets."""
    terminal = Terminal(document)
    seats = [(shift, skill) for shift, needs in terminal.needs.items() for skill in needs]
    rows = [Row(shift, who, skill) for shift, skill in seats for who in terminal.people]
    dice.shuffle(rows)
    plan = []
    for row in rows:
        # Someone on a double's smaller half can only be added together with a seat on the other half.
        twins = [[other] for other in rows if other[:2] == (terminal.other_half.get(row.shift), row.employee)]
        for extra in [[], *twins]:
            if Score(terminal, [*plan, row, *extra]).legal:
                plan += [row, *extra]
                break
    kept = {row for row in plan if legal or dice.random() < 0.85}
    return sorted(kept.union([] if legal else rows[: dice.randint(1, 3)]))


def _noted(value):
    """A failing test prints it whole, ready to be saved as a file."""
    note(json.dumps(value))
    return value


def times(day, start, length):
    midnight = datetime(day.year, day.month, day.day)
    edges = {"start": start, "end": start + length}
    return {
        key: (midnight + timedelta(hours=hours)).isoformat(timespec="minutes") for key, hours in edges.items()
    }


def _shifts(dice, day, skills, most):
    count = dice.randint(1, most)
    halves = dice.choice(DOUBLES) if count > 1 and dice.random() < 0.35 else ()
    for number, hours in enumerate([*halves, *dice.choices(HOURS, k=count - len(halves))]):
        roles = dice.sample(skills, dice.choice([1, 1, 2]))
        row = {"id": f"{day:%a}{number}", "needs": {role: dice.choice([1, 1, 1, 2]) for role in roles}}
        link = {"continues": f"{day:%a}0"} if halves and number == 1 else {}
        yield row | times(day, *hours) | link


def _pin(dice, who, shift):
    role = dice.choice([None, None, "driver", *shift["needs"]])
    return {"employee": who} | ({"skill": role} if role else {})


def _employee(dice, who, calendar, trouble):
    held = [skill["id"] for skill in SKILLS if dice.random() < (0.6 if skill.get("crucial") else 0.85)]
    row = {"id": who, "skills": held}
    if dice.random() < 0.25:
        row["regular_weekly_hours"] = dice.choice([8, 18, 22.5, 24])
    if dice.random() < 0.15 * trouble:
        row["no_nights"] = True
    if held and dice.random() < 0.2 * trouble:
        row["expires"] = {dice.choice(held): str(dice.choice(calendar) - timedelta(dice.randrange(2)))}
    return row


def _absence(dice, who, calendar):
    day = dice.choice(calendar) + timedelta(dice.randrange(2))
    whole_day = {"start": str(day), "end": str(day)}
    return {"employee": who} | dice.choice([whole_day, times(day, *dice.choice(HOURS))])


def _history(dice, who, calendar, skills, trouble):
    """Work before, after and now and then on the problem's days. It need not be legal itself."""
    busy = dice.choice([0.15, 0.4, 0.8])
    for offset in range(-7, len(calendar) + 2):
        chance = busy if offset < 0 else 0.05 * trouble if offset < len(calendar) else 0.25 * trouble
        if dice.random() < chance:
            hours = dice.choice(HOURS) if dice.random() < trouble else (6, dice.choice([4, 6, 8]))
            role = {"skill": dice.choice(skills)} if dice.random() < 0.85 else {}
            yield {"employee": who} | role | times(calendar[0] + timedelta(offset), *hours)
