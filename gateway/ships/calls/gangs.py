"""A gang template's arithmetic: from vehicles to shifts and the people that each needs."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import time
from zoneinfo import ZoneInfo

from gateway.ships.times import Window
from shared.documents import Document
from shared.domain.clock import DAY, local_time, minute_at

# No gang is called in for the scrap of a usual shift that is left when a ship comes or goes.
SHORTEST_SHIFT_MINUTES = 120
UNUSUAL_SHIFT_MINUTES = 8 * 60


def vehicles_of(call: Document) -> Counter[str]:
    """By kind, in small letters, since ship lists are not careful about them."""
    vehicles = Counter[str]()
    for kind, count in [*call["discharge"].items(), *call["load"].items()]:
        vehicles[kind.casefold()] += count
    return vehicles


def driver_hours(template: Document, call: Document) -> defaultdict[str, float]:
    """By the skill that drives. Kinds that the template lacks are left out."""
    vehicles, hours = vehicles_of(call), defaultdict[str, float](float)
    for rate in template["rates"]:
        hours[rate["skill"]] += vehicles[rate["kind"].casefold()] / rate["vehicles_an_hour"]
    return hours


def unrated(template: Document, call: Document) -> list[str]:
    return sorted(vehicles_of(call).keys() - {rate["kind"].casefold() for rate in template["rates"]})


def drivers_for(work: Mapping[str, float], hours: float) -> Counter[str]:
    return Counter({skill: _whole(due / hours) for skill, due in work.items() if due > 0})


def needs_for(template: Document, work: Mapping[str, float], hours: float) -> Counter[str]:
    """The gang that does `work`, in driver-hours by skill, in so many hours."""
    needs = drivers_for(work, hours)
    drivers = needs.total()
    for role in template["roles"]:
        by_ratio = _whole(drivers / role["drivers_each"]) if role["drivers_each"] else 0
        needs[role["skill"]] = max(role["minimum"], needs[role["skill"]] + role["fixed"] + by_ratio)
    return +needs


def minimum_of(template: Document) -> dict[str, int]:
    return {role["skill"]: role["minimum"] for role in template["roles"] if role["minimum"]}


def hours_of(windows: Sequence[Window]) -> float:
    return sum(end - start for start, end in windows) / 60


def is_too_large(template: Document, work: Mapping[str, float], hours: float) -> bool:
    return drivers_for(work, hours).total() > (template["most_drivers"] or math.inf)


def shifts_for(template: Document, work: Mapping[str, float], stay: Window, zone: ZoneInfo) -> list[Window]:
    """The earliest usual shifts of the stay, as few as the largest gang can do the work in."""
    windows = list(_usual_shifts(template, stay, zone))
    if not windows:
        return [(stay[0], min(stay[1], stay[0] + UNUSUAL_SHIFT_MINUTES))]
    for count in range(1, len(windows)):
        if template["most_drivers"] and not is_too_large(template, work, hours_of(windows[:count])):
            return windows[:count]
    return windows


def _usual_shifts(template: Document, stay: Window, zone: ZoneInfo) -> Iterator[Window]:
    """Cut to the stay, and never two at once."""
    free, departure = stay
    day = local_time(free, zone).date() - DAY
    while day <= local_time(departure, zone).date():
        for usual in sorted(template["shift_times"], key=lambda usual: usual["start"]):
            opens, closes = (time.fromisoformat(usual[key].replace("24:", "00:")) for key in ("start", "end"))
            start = max(free, minute_at(day, opens, zone))
            end = min(departure, minute_at(day if closes > opens else day + DAY, closes, zone))
            if end - start >= SHORTEST_SHIFT_MINUTES:
                yield start, end
                free = end
        day += DAY


def _whole(people: float) -> int:
    """Rounded up, but not for the last digits of a division."""
    return max(math.ceil(round(people, 6)), int(people > 0))
