"""A small made-up terminal, and its records as the API shows them."""

from datetime import date, timedelta

from benchmarks.client import checked

NOW = "2027-06-13T10:00:00+02:00"
MONDAY, TUESDAY = "2027-06-14", "2027-06-15"
# A Monday that is past by the gateway's clock too, which is not set.
LONG_AGO = "2020-01-06"
HTML_NAME = "<img src=x onerror=alert(1)> O'Neil"
AWKWARD_ID = 'a/b "7"'


def person(key, name, *skills):
    return {"id": key, "name": name, "skills": list(skills)}


def shift(key, vessel, day, start, end, **needs):
    return {"id": key, "vessel": vessel, "start": f"{day}T{start}", "end": f"{day}T{end}", "needs": needs}


def small_terminal():
    """Dario is away on Monday, and Greco's late shift on Monday would leave no rest before Tuesday's."""
    return {
        "timezone": "Europe/Rome",
        "skills": [{"id": "driver"}, {"id": "lasher", "heavy": True}, {"id": "checker", "crucial": True}],
        "employees": [
            person("007", "Niccolò Greco", "driver", "lasher"),
            person("012", "Anna Bruno", "driver", "lasher"),
            person("020", "Carla Costa", "driver"),
            person("031", "Dario Dini", "driver"),
            person("044", "Elsa Ferri", "driver"),
            person(AWKWARD_ID, HTML_NAME, "checker"),
        ],
        "absences": [{"employee": "031", "start": MONDAY, "end": MONDAY, "reason": "vacation"}],
        "shifts": [
            shift("aurora", "Aurora", MONDAY, "06:00", "14:00", driver=1, lasher=1, checker=1),
            shift("borea", "Borea", MONDAY, "14:00", "22:00", driver=1),
            shift("calipso", "Calipso", TUESDAY, "06:00", "14:00", driver=1),
        ],
    }


TEAMS = {
    "aurora": {"020": "driver", "012": "lasher", AWKWARD_ID: "checker"},
    "borea": {"007": "driver"},
}


class Harbour:
    def __init__(self, stack, terminal, records):
        self.stack, self.id, self.api = stack, terminal, stack.client()
        self.post("records", records)

    def post(self, path, body, office=None):
        return checked((office or self.api).post(f"terminals/{self.id}/{path}", json=body))

    def rows(self, kind, **query):
        return checked(self.api.get(f"terminals/{self.id}/{kind}", params=query))["items"]

    def one(self, kind, key):
        (row,) = self.rows(kind, id=key)
        return row

    def change(self, kind, key, fields):
        row = self.one(kind, key)
        body = fields | {"version": row["version"]}
        checked(self.api.patch(f"terminals/{self.id}/{kind}/{row['key']}", json=body))

    def terminal(self):
        return checked(self.api.get(f"terminals/{self.id}"))

    def change_terminal(self, changes):
        checked(
            self.api.patch(f"terminals/{self.id}", json=changes | {"version": self.terminal()["version"]})
        )

    def work_long_ago(self, employee, days):
        """Eight hours a day from LONG_AGO on."""
        dates = (date.fromisoformat(LONG_AGO) + timedelta(offset) for offset in range(days))
        rows = [{"employee": employee, "start": f"{day}T06:00", "end": f"{day}T14:00"} for day in dates]
        self.post("records", {"history": rows})

    def office(self, name, role="planner"):
        return self.stack.office(name, role, self.id)

    def token(self, office, role):
        return self.office(office, role).token

    def team(self, key, part="team"):
        return {seat["employee"]: seat["skill"] for seat in self.one("shifts", key)["plan"][part] or []}

    def set_teams(self, action, teams=TEAMS, office=None):
        """`action` is draft or approve."""
        shifts = [
            {"id": key, "version": self.one("shifts", key)["version"]}
            | {"team": [{"employee": employee, "skill": skill} for employee, skill in team.items()]}
            for key, team in teams.items()
        ]
        self.post(f"plans/{action}", {"shifts": shifts}, office)
