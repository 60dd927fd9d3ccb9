"""A small made-up terminal in a week that is yet to come, and its planner."""

from benchmarks.client import eventually
from tests.records.offices import Office, names, team

MON, TUE, WED, THU = (f"2040-05-{day:02}" for day in range(7, 11))
TEMPLATE = {
    "id": "cars",
    "rates": [{"kind": "car", "skill": "driver", "vehicles_an_hour": 5}],
    "roles": [{"skill": "lasher", "drivers_each": 4}],
    "most_drivers": 4,
    "shift_times": [{"start": "06:00", "end": "14:00"}, {"start": "14:00", "end": "22:00"}],
}


def people(*ids, **more):
    return [{"id": key, "name": key.title(), "skills": ["driver"]} | more.get(key, {}) for key in ids]


def shift(key, day=TUE, start="06:00", end="14:00", drivers=1, **more):
    times = {"start": f"{day}T{start}", "end": end if "T" in end else f"{day}T{end}"}
    return {"id": key, "vessel": "Aurora", **times, "needs": {"driver": drivers}} | more


def double(drivers=1, **more):
    return shift("a", end="11:00", drivers=drivers, **more), shift(
        "b", TUE, "11:00", "16:00", drivers, continues="a", **more
    )


def call(key="V1", arrival="05:30", departure="22:30", **more):
    times = {
        "arrival": f"{TUE}T{arrival}",
        "departure": departure if "T" in departure else f"{TUE}T{departure}",
    }
    return {"id": key, "vessel": "Aurora", "berth": "North", **times} | more


def away(employee, start, end=None):
    return {"employee": employee, "start": start, "end": end or start}


def seats(outcome):
    return [(row["shift"], row["removed"], row["added"]) for row in outcome["changes"]]


class Quay(Office):
    def __init__(self, gateway, shifts, records):
        usual = {"timezone": "Europe/Rome", "skills": [{"id": "driver"}, {"id": "lasher"}]}
        office = gateway.terminal(
            usual | {"employees": people("ada", "ivo"), "shifts": list(shifts)} | records
        )
        super().__init__(gateway, office.token, office.terminal)

    def approve(self, **teams):
        self.step("approve", {key: team(*members.split()) for key, members in teams.items()})
        return self

    def named(self, *ids):
        return [{"id": key, "version": self.one("shifts", key)["version"]} for key in ids]

    def do(self, verb, ids, status=200, dry_run=False, **more):
        return self.post(
            f"shifts/{verb}", {"shifts": self.named(*ids.split())} | more, status, dry_run=dry_run
        )

    def delay(self, ids, hours, status=200, **more):
        return self.do("move", ids, status, start_minutes=hours * 60, end_minutes=hours * 60, **more)

    def extend(self, ids, hours, status=200, **more):
        return self.do("move", ids, status, end_minutes=hours * 60, **more)

    def on_call(self, verb, status=200, key="V1", dry_run=False, **more):
        found = self.one("calls", key)
        return self.post(
            f"calls/{found['key']}/{verb}", {"version": found["version"]} | more, status, dry_run=dry_run
        )

    def proposal(self, key="V1", **query):
        return self.get(f"calls/{self.one('calls', key)['key']}/proposal", **query)

    def change(self, kind, key, status=200, **fields):
        return self.patch(kind, self.one(kind.replace("_", "-"), key), status, **fields)

    def crew(self, key):
        return " ".join(sorted(names(self.plan(key)["approved"] or [])))

    def hours(self, key):
        found = self.one("shifts", key)
        return f"{found['start'][11:]}-{found['end'][11:]}"

    def ends(self, key):
        return {seat["employee"]: seat["end"][11:] for seat in self.plan(key)["approved"]}

    def worked(self):
        return {
            row["employee"]: row["hours"] for row in self.items("hours", from_=MON, to=THU) if row["hours"]
        }

    def flagged(self):
        eventually(lambda: not self.items("shifts", checked=False), "the rechecks")
        return [row["id"] for row in self.items("shifts", flagged=True)]

    def everything(self):
        """All that a refusal or a preview must leave alone."""
        self.flagged()
        return self.get("")["revision"], *(
            self.items(kind) for kind in ("shifts", "calls", "history", "audit")
        )
