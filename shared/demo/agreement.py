"""What a real workforce has beside its skills: terms, holidays, wishes, and ships that matter more."""

import math
from collections.abc import Iterator
from copy import deepcopy
from datetime import date, datetime, timedelta
from random import Random

from shared.demo.terminal import HISTORY_DAYS, times
from shared.documents import Document
from shared.domain.clock import DAY, monday_of, year_of_week
from shared.public_holidays import public_holidays
from shared.starting_values import STARTING_VALUES

ITALY = STARTING_VALUES["italy"]
WEEKLY_COMMITMENTS: tuple[Document, ...] = (
    {"weekday": "wed", "start": "14:00", "end": "20:00"},
    {"weekday": "fri", "start": "18:00", "end": "06:00"},
    {"weekday": "sat"},
    {"weekday": "sun"},
)
WISHES_A_WEEK = 0.4
# A shift longer than this has an unpaid break.
LONG_SHIFT_HOURS, BREAK_MINUTES = 10, 30
# The share of its usual people with which a gang can still work, on the ships that state one.
SMALLEST_GANG = {"driver": 0.5, "lasher": 0.5}


def with_agreement(terminal: Document, seed: int, first: date, days: int) -> Document:
    """Under Italy's starting values. The dice are its own, so the people and shifts stay as they were."""
    dice, terminal = Random(f"agreement {seed}"), deepcopy(terminal)
    calendar = [first + offset * DAY for offset in range(days)]
    people = terminal["employees"]
    _give_terms(dice, people, calendar)
    _rank_ships(dice, terminal["shifts"])
    for absence in terminal["absences"]:
        if absence["reason"] == "vacation" and dice.random() < 0.1:
            absence["paid"] = False
    hired = {person["id"] for person in people if "first_day" in person}
    years = range((first - 2 * HISTORY_DAYS * DAY).year, (calendar[-1] + 7 * DAY).year + 1)
    return terminal | {
        "description": f"{terminal['description']} Its policy is the starting values for Italy.",
        "policy": deepcopy(ITALY["policy"]) | terminal["policy"],
        "holidays": [str(day) for day in public_holidays(ITALY["country"], None, years)],
        "history": [row for row in terminal["history"] if row["employee"] not in hired],
        "wishes": [wish for person in people for wish in _wishes(dice, person, calendar)],
    }


def _give_terms(dice: Random, people: list[Document], calendar: list[date]) -> None:
    """A few full-timers get one term of their own each. All but the hires have had some overtime."""
    full_timers = [person for person in people if "regular_weekly_hours" not in person]
    dice.shuffle(full_timers)

    def some(share: float) -> list[Document]:
        return [full_timers.pop() for _ in range(round(share * len(people)))]

    for person in some(0.025):
        person["first_day"] = str(dice.choice(calendar))
    for person in some(0.015):
        person["last_day"] = str(dice.choice(calendar))
    for person in some(0.025):
        monday = monday_of(dice.choice(calendar)) + 7 * DAY
        person["contracts"] = [{"from": str(monday), "regular_weekly_hours": dice.choice([24, 30])}]
    for person in some(0.05):
        person["unavailable"] = [dict(dice.choice(WEEKLY_COMMITMENTS))]
    for person in some(0.025):
        person["max_weekly_overtime_hours"] = dice.choice([0, 4])
    monday = monday_of(calendar[0])
    allowed_so_far = ITALY["policy"]["max_yearly_overtime_hours"] * (monday.isocalendar().week - 1) / 53
    for person in people:
        if "first_day" not in person and (hours := round(dice.triangular(0, 1, 0.2) * allowed_so_far)):
            person["overtime_before"] = {str(year_of_week(monday)): hours}


def _rank_ships(dice: Random, shifts: list[Document]) -> None:
    """A few lines come first, and state the gang that they cannot do without."""
    vessels = sorted({shift["vessel"] for shift in shifts})
    liners = dice.sample(vessels, math.ceil(len(vessels) / 6))
    for shift in shifts:
        if shift["vessel"] in liners:
            needs = shift["needs"]
            least = {
                role: math.ceil(part * needs[role]) for role, part in SMALLEST_GANG.items() if role in needs
            }
            shift |= {"priority": 1, "minimum": least}
        length = datetime.fromisoformat(shift["end"]) - datetime.fromisoformat(shift["start"])
        if length > timedelta(hours=LONG_SHIFT_HOURS):
            shift["break_minutes"] = BREAK_MINUTES


def _wishes(dice: Random, person: Document, calendar: list[date]) -> Iterator[Document]:
    """Mostly a day or an evening off, and now and then a day's work."""
    for day in calendar:
        employed = person.get("first_day", str(day)) <= str(day) <= person.get("last_day", str(day))
        if employed and dice.random() < WISHES_A_WEEK / 7:
            whole_day = {"start": str(day), "end": str(day)}
            kinds = [
                whole_day | {"want": "off"},
                times(day, 17, 6) | {"want": "off"},
                whole_day | {"want": "work"},
            ]
            yield {"employee": person["id"]} | dice.choices(kinds, [5, 3, 2])[0]
