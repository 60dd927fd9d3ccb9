"""A made-up terminal in next week, whenever that is, and a docker's phone."""

import re
from datetime import date, timedelta
from html import unescape
from itertools import count
from urllib.parse import urlsplit

from icalendar import Calendar

from shared.language import day_name
from tests.records.offices import ago
from tests.support.builders import person, problem

MONDAY, TUESDAY, WEDNESDAY = (ago(-days) for days in (7, 8, 9))
ADA, BO = "Ada <b>Neri</b> & {name}", "Bo Russo"
_addresses = count(1)


def shift(key, day, vessel, **more):
    times = {"start": f"{day}T06:00", "end": f"{day}T14:00"}
    return {"id": key, "vessel": vessel, "needs": {"driver": 1}} | times | more


RECORDS = problem(
    [
        person("ada", name=ADA, phone="+44 7700 900001", email="ada@example.org"),
        person("bo", name=BO, phone="+44 7700 900002", language="it"),
        person("cy", "foreman", name="Cy Conti"),
        person("di", "checker", name="Di Dini"),
    ],
    [
        shift(
            "a",
            MONDAY,
            "Aurora",
            berth="4",
            needs={"driver": 1, "foreman": 1, "checker": 1},
            notes="Office only",
        ),
        shift("b", TUESDAY, "Borea"),
        shift("c", WEDNESDAY, "Calipso"),
    ],
)


def named(day):
    return day_name(date.fromisoformat(day))


def later(day, days):
    return str(date.fromisoformat(day) + timedelta(days))


def delay(office, key, minutes):
    row = {"id": key, "version": office.one("shifts", key)["version"]}
    office.post("shifts/move", {"shifts": [row], "start_minutes": minutes, "end_minutes": minutes})


def cancel(office, key):
    office.post("shifts/cancel", {"shifts": [{"id": key, "version": office.one("shifts", key)["version"]}]})


def knowing(office, **query):
    return {(row["employee"], row["shift"]): row for row in office.get("who-knows", **query)["items"]}


def states(office, **query):
    return {seat: row["state"] for seat, row in knowing(office, **query).items()}


def words_of(response):
    return " ".join(unescape(re.sub(r"(?s)<(style|script).*?</\1>|<[^>]+>", " ", response.text)).split())


class Phone:
    """It holds a new link, and nothing else."""

    def __init__(self, office, employee):
        self.link = office.post(f"employees/{office.one('employees', employee)['key']}/link", {}, 201)
        self.page, self.feed = (urlsplit(self.link[key]).path for key in ("url", "calendar_url"))
        self.use(office.gateway)

    def use(self, gateway):
        self.browser = gateway.app.test_client()
        self.browser.environ_base["REMOTE_ADDR"] = f"phone {next(_addresses)}"

    def get(self, path=None, status=200, **options):
        response = self.browser.get(path or self.page, **options)
        assert response.status_code == status, response.text
        return response

    def read(self):
        return words_of(self.get())

    def marks(self):
        return list(dict.fromkeys(re.findall(r'name="shift" value="([^"]+)"', self.get().text)))

    def do(self, action, status=303, **form):
        response = self.browser.post(self.page, data={"do": action} | form)
        assert response.status_code == status, response.text
        return words_of(response)

    def look(self):
        """As a browser does, which reports what it has shown."""
        words = self.read()
        self.do("see", 204, shift=self.marks(), quietly="yes")
        return words

    def events(self):
        return Calendar.from_ical(self.get(self.feed).data).events
