"""A seeded run of delays, overruns and cancellations, held to the independent checker."""

from datetime import date
from random import Random

from benchmarks.checker import Score
from shared.demo import make_terminal
from tests.ships.quay import Quay

SEED, STEPS = 1, 12


def approved_seats(shifts):
    return {
        (row["id"], seat["skill"], seat["employee"])
        for row in shifts
        for seat in row["plan"]["approved"] or []
    }


def told(outcome, side):
    return {(row["shift"], row["skill"], row[side]) for row in outcome["changes"] if row[side]}


def test_the_plan_stays_legal_and_every_change_is_told(gateway):
    dice, problem = Random(SEED), make_terminal(staff=24, days=5, load=1.1, seed=SEED, first=date(2040, 5, 7))
    problem["shifts"] = [row for row in problem["shifts"] if row["start"] < "2040-05-11"]
    office = Quay(gateway, [], problem)
    job = office.job("solve", from_="2040-05-07", to="2040-05-11")
    drafts = office.post("plans/from-job", {"job": job["id"]})["items"]
    shifts, mended = office.step("approve", [row["id"] for row in drafts])["items"], 0
    for _ in range(STEPS):
        row, before = dice.choice(shifts), approved_seats(shifts)
        whole = " ".join(filter(None, [row["continues"], row["id"], row["continued_by"]]))
        if row["plan"]["state"] == "cancelled":
            outcome = office.do("restore", row["id"])
        elif (roll := dice.random()) < 0.25:
            outcome = office.do("cancel", row["id"])
        elif roll < 0.45:
            outcome = office.extend(whole, dice.choice([1, 2]))
        else:
            outcome = office.delay(whole, dice.choice([-3, 2, 5, 9, 20]))
        shifts = office.items("shifts")
        after = approved_seats(shifts)
        assert (told(outcome, "removed"), told(outcome, "added")) == (before - after, after - before)
        assert outcome["violations"] or row["plan"]["state"] == "cancelled" or not after - before
        live = [row for row in shifts if row["plan"]["state"] != "cancelled"]
        assert {row["plan"]["state"] for row in live} == {"approved"}
        plan = [{"shift": key, "skill": skill, "employee": person} for key, skill, person in after]
        assert not Score(problem | {"shifts": live}, plan).broken_rules
        mended += bool(outcome["violations"])
    assert mended
    assert office.flagged() == []
