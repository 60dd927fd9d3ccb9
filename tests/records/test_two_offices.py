"""Two offices edit, import, approve and correct at random, and the records stay true."""

from collections import defaultdict
from itertools import pairwise
from random import Random

import pytest

from tests.records.offices import ago, team
from tests.support.builders import away, check, person, problem, shift, span, worked

PEOPLE = ["ada", "bo", "cy", "di"]
PAST, COMING = [ago(number) for number in range(14, 8, -1)], [ago(-number) for number in range(18, 25)]
CLOCKS = ["06-14", "14-22", "22-06", "08-20"]
CLOCKED = ["05:54-14:06", "06-10", "13-23", "21:50-06"]
PAY = ("hours", "overtime_hours", "due_hours", "credited_hours")
STEPS = 45


class Port:
    """Each step returns the person whose ended weeks it asks to change, if any, or a set of them."""

    def __init__(self, gateway, seed):
        self.dice = dice = Random(seed)
        self.shifts = {f"{day} {clock}": day for day in PAST + COMING for clock in dice.sample(CLOCKS, 2)}
        rows = [shift(key, key, driver=2) for key in self.shifts]
        policy = {"credit_absences": True, "regular_weekly_hours": 24}
        north = gateway.terminal(problem([person(key) for key in PEOPLE], rows, policy=policy))
        self.offices = [north, north.colleague("South", "admin")]
        self.office = north
        # What each office last read. It acts on that, however old.
        self.seen = {}

    def step(self, name=None):
        self.office = self.dice.choice(self.offices)
        names = ["approve"] * 2 + [
            "correct",
            "withdraw",
            "person",
            "policy",
            "needs",
            "absence",
            "clock",
            "undo",
        ]
        return getattr(self, name or self.dice.choice(names))() or set()

    def send(self, method, path, body):
        answer = self.office.send(method, path, json=body)
        assert answer.status_code in (200, 201, 409, 422), answer.text
        return answer

    def pick(self, **filters):
        if self.office not in self.seen or self.dice.random() < 0.8:
            self.seen[self.office] = self.office.items("shifts")
        rows = self.seen[self.office]
        return self.dice.choice([row for row in rows if row["plan"]["approved"] or not filters] or rows)

    def plan(self, name, row, more, **body):
        answer = self.send(
            "POST", f"plans/{name}", {"shifts": [{"id": row["id"], "version": row["version"]} | more]} | body
        )
        if answer.status_code == 200 and row["day"] in PAST:
            return {seat["employee"] for seat in (row["plan"]["approved"] or []) + more.get("team", [])}
        return None

    def approve(self):
        return self.plan(
            "approve", self.pick(), {"team": team(*self.dice.sample(PEOPLE, self.dice.randint(1, 2)))}
        )

    def correct(self):
        row = self.pick(approved=True)
        times = span(f"{row['day']} {self.dice.choice(CLOCKS)}") if row["day"] in PAST else {}
        return self.plan(
            "correct", row, {"team": [team(self.dice.choice(PEOPLE))[0] | times]}, reason="so it went"
        )

    def withdraw(self):
        row = self.pick(approved=True)
        asked = self.plan("withdraw", row, {})
        return None if row["plan"]["state"] == "worked" else asked

    def person(self):
        choices = {
            "no_nights": [True, False],
            "expires": [{}, {"driver": COMING[3]}],
            "regular_weekly_hours": [None, 4, 12],
            "unavailable": [[], [{"weekday": "sat"}]],
            "last_day": [None, COMING[4]],
            "name": ["Renamed", None],
        }
        field = self.dice.choice(list(choices))
        row = {"id": self.dice.choice(PEOPLE), field: self.dice.choice(choices[field])}
        self.send("POST", "records", {"employees": [row]})

    def policy(self):
        choices = {"min_rest_hours": [8, 17], "max_daily_hours": [8, 12], "regular_weekly_hours": [8, 24]}
        choices |= {
            "max_consecutive_days": [1, 6],
            "max_yearly_overtime_hours": [None, 2],
            "credit_absences": [True, False],
        }
        field = self.dice.choice(list(choices))
        dated = self.dice.choice([{}, {"from_": COMING[3]}])
        self.office.settings(policy={field: self.dice.choice(choices[field])}, **dated)

    def needs(self):
        row = self.pick(approved=True)
        edit = self.dice.choice([{"needs": {"driver": 1}}, {"needs": {"driver": 2}}, {"exclude": PEOPLE[:1]}])
        self.send("PATCH", f"shifts/{row['key']}", {"version": row["version"]} | edit)

    def absence(self):
        return self.period(
            "absences", away(self.dice.choice(PEOPLE), self.dice.choice([self.when(), self.when()[:10]]))
        )

    def clock(self):
        return self.period("history", worked(self.dice.choice(PEOPLE), self.when()))

    def undo(self):
        kind = self.dice.choice(["absences", "history"])
        for row in self.dice.sample(rows := self.office.items(kind), min(1, len(rows))):
            self.office.delete(kind, row)
            return {row["employee"]} if row["start"] < ago(0) else None
        return None

    def when(self):
        return f"{self.dice.choice(PAST + COMING)} {self.dice.choice(CLOCKED)}"

    def period(self, kind, rows):
        self.send("POST", "records", {kind: rows})
        return {rows[0]["employee"]} if rows[0]["start"] < ago(0) else None

    def pay(self):
        rows = self.office.items("hours", from_=PAST[0], to=ago(1))
        return {row["employee"]: [row[key] for key in PAY] for row in rows}

    def work(self):
        return self.office.items("work", from_=PAST[0], to=COMING[-1])

    def flags(self):
        self.office.flags()
        rows = self.office.items("shifts", flagged=True, from_=COMING[0])
        return {(row["id"], flag["rule"]) for row in rows for flag in row["plan"]["flags"]}

    def fresh_check(self):
        """Each coming shift alone, from all the records and with no snapshot or mark."""
        records, work, found = self.office.get("records"), self.work(), set()
        absences = [{key: row[key] for key in ("employee", "start", "end")} for row in records["absences"]]
        for row in self.office.items("shifts", from_=COMING[0]):
            seats = row["plan"]["approved"] or []
            history = [
                {key: other[key] for key in ("employee", "start", "end")}
                | {"counts_for": min(other["day"], other["start"][:10])}
                for other in work
                if other["shift"] != row["id"]
            ]
            document = {key: records[key] for key in ("timezone", "policy", "skills", "employees")} | {
                "policy_changes": records.get("policy_changes", []),
                "shifts": [{key: row[key] for key in ("id", "start", "end", "needs", "exclude")}],
                "absences": absences,
                "history": history,
            }
            result = (
                check(document, [(row["id"], seat["employee"]) for seat in seats])
                if seats
                else {"violations": []}
            )
            found |= {
                (row["id"], violation["rule"])
                for violation in result["violations"]
                if violation["severity"] == "hard"
            }
        return found


@pytest.mark.parametrize("seed", range(3))
def test_flags_equal_a_fresh_check_no_minute_is_paid_twice_and_no_ended_week_moves_unasked(gateway, seed):
    port = Port(gateway, seed)
    for _ in range(12):
        port.step("approve")
    for number in range(1, STEPS + 1):
        before, asked = port.pay(), port.step()
        assert {key for key, figures in port.pay().items() if figures != before[key]} <= asked, number
        if number % 15 == 0:
            assert_paid_once(port)
            assert_flags_are_fresh(port)


def assert_paid_once(port):
    theirs = defaultdict(list)
    for row in port.work():
        theirs[row["employee"]].append(row)
    for row in port.office.items("hours", from_=PAST[0], to=COMING[-1]):
        rows = theirs[row["employee"]]
        assert all(one["end"] <= later["start"] for one, later in pairwise(rows))
        assert row["hours"] == pytest.approx(sum(one["hours"] for one in rows), abs=0.1)


def assert_flags_are_fresh(port):
    """Where the ledger gives a seat other times than its shift's, a plain check judges other times."""
    flags, fresh = port.flags(), port.fresh_check()
    as_booked = {(row["shift"], row["employee"], row["start"], row["end"]) for row in port.work()}
    altered = {
        row["id"]
        for row in port.office.items("shifts", from_=COMING[0])
        for seat in row["plan"]["approved"] or []
        if (row["id"], seat["employee"], seat["start"], seat["end"]) not in as_booked
    }
    assert {pair for pair in flags if pair[0] not in altered} == {
        pair for pair in fresh if pair[0] not in altered
    }
    assert {pair for pair in fresh if pair[1] == "absence"} <= flags
