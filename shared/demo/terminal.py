"""The made-up people, absences, history and shifts, under the default policy."""

import math
from collections import Counter
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import cycle
from random import Random
from typing import NamedTuple

from shared.documents import Document
from shared.domain.clock import DAY, monday_of

FULL_TIME_HOURS = 36
HISTORY_DAYS = 7
PEOPLE_FOR_A_DAILY_SHIFT = 32
SMALLEST_LED_CREW = 8


class Trade(NamedTuple):
    """`held` is the share of the staff who have the skill, `asked` its share of a crew."""

    id: str
    held: float
    asked: float
    mark: str | None = None


DRIVER = Trade("driver", 1.00, 0.62)
# A crew has one foreman, whatever its size.
FOREMAN = Trade("foreman", 0.20, 0.00, "crucial")
SPECIALISTS = (
    Trade("lasher", 0.50, 0.14, "heavy"),
    Trade("hold marshal", 0.32, 0.07, "heavy"),
    Trade("checker", 0.22, 0.07, "crucial"),
    Trade("tractor driver", 0.17, 0.05, "crucial"),
    Trade("inspector", 0.24, 0.05),
)
TRADES = (DRIVER, FOREMAN, *SPECIALISTS)

# A ship's call is one shift or a double, each as (start hour, length). No start or end falls in the small
# hours, when clocks change.
CALLS = {
    ((6, 8),): 24,
    ((14, 8),): 18,
    ((8, 8),): 10,
    ((7, 6),): 8,
    ((13, 7),): 8,
    ((8, 10),): 8,
    ((7, 12),): 4,
    ((22, 8),): 11,
    ((6, 6), (12, 6)): 9,
}
# Each reason has its weight, and its shortest and longest absence in days.
ABSENCES = {"vacation": (5, 3, 10), "sick leave": (3, 1, 4), "training": (2, 1, 2)}

FIRST_NAMES = """
    Agata Alessia Alfredo Andrea Angela Antonio Beatrice Bruno Carla Carmelo Caterina Chiara Claudio Cosimo
    Daniela Davide Domenico Elena Elisa Enzo Fabio Federica Filippo Francesca Gaetano Giacomo Giada Giorgio
    Giulia Giuseppe Ilaria Irene Laura Lorenzo Luca Lucia Marco Marta Matteo Michele Nadia Niccolò Noemi Paola
    Pasquale Pietro Raffaele Renata Rocco Rosa Salvatore Sara Saverio Serena Silvia Simone Teresa Tommaso
    Valeria Vincenzo
"""
SURNAMES = """
    Aiello Albanese Amato Arena Barbaro Barone Basile Battaglia Bellini Benedetto Bianco Bruni Calabrò Caputo
    Carbone Caruso Catalano Cavallaro Colombo Condello Conti Coppola Cordì Costa Crea Cutrì D'Agostino D'Amico
    Donato Esposito Fabbri Falcone Farina Fazio Ferraro Fiore Fontana Foti Franco Galati Gallo Gatto Gentile
    Giordano Grasso Greco Guerra Iannì Laganà Leone Lombardo Longo Macrì Mancuso Marino Martino Mazza Messina
    Minniti Monti Morabito Moretti Napoli Neri Orlando Pagano Palermo Parisi Pellegrino Perri Pugliese Rao
    Ricci Rinaldi Rizzo Romeo Rotondo Ruggiero Russo Sala Santoro Scordo Serra Sorrenti Spanò Surace Tedesco
    Tripodi Valente Ventura Villa Vitale Zappia Zito
"""
VESSELS = """
    Altair Antares Bellatrix Canopo Cassiopea Deneb Libeccio Maestrale Mizar Ostro Polluce Ponente Rigel
    Scirocco Sirio Spica Tramontana Vega Zefiro
"""


def plain_terminal(staff: int, days: int, load: float, seed: int, first: date) -> Document:
    dice = Random(seed)
    calendar = [first + offset * DAY for offset in range(days)]
    employees = _employees(dice, staff, calendar)
    daily_hours = load * sum(_regular_hours(employee) for employee in employees) / 7
    return {
        "description": f"A made-up car terminal: staff {staff}, {first} to {calendar[-1]}, "
        f"load {load:g}, seed {seed}. Its people and ships are invented.",
        "timezone": "Europe/Rome",
        "policy": {"regular_weekly_hours": FULL_TIME_HOURS},
        "skills": [{"id": trade.id} | ({trade.mark: True} if trade.mark else {}) for trade in TRADES],
        "employees": employees,
        "absences": [row for employee in employees for row in _absences(dice, employee, calendar)],
        "history": [row for employee in employees for row in _history(dice, employee, first, load)],
        "shifts": list(_shifts(dice, staff, calendar, daily_hours)),
    }


def _employees(dice: Random, staff: int, calendar: list[date]) -> list[Document]:
    employees: list[Document] = [
        {"id": str(number).zfill(max(3, len(str(staff)))), "name": name, "skills": []}
        for number, name in enumerate(_names(dice, staff), start=1)
    ]
    for trade in TRADES:
        for employee in dice.sample(employees, math.ceil(trade.held * staff)):
            employee["skills"].append(trade.id)
    for employee in dice.sample(employees, round(0.06 * staff)):
        employee["regular_weekly_hours"] = dice.choice([18, 24, 30])
    for employee in dice.sample(employees, round(0.06 * staff)):
        employee["no_nights"] = True
    licensed = [employee for employee in employees if len(employee["skills"]) > 2]
    for employee in dice.sample(licensed, round(0.07 * len(licensed))):
        employee["expires"] = {dice.choice(employee["skills"][1:]): str(dice.choice(calendar))}
    return employees


def _names(dice: Random, count: int) -> list[str]:
    """Every surname is used before any comes again, and likewise every whole name."""
    first_names, surnames = FIRST_NAMES.split(), SURNAMES.split()
    dice.shuffle(surnames)
    unused = {surname: cycle(dice.sample(first_names, len(first_names))) for surname in surnames}
    families = cycle(unused.items())
    return [f"{next(given)} {surname}" for surname, given in (next(families) for _ in range(count))]


def _regular_hours(employee: Document) -> int:
    return employee.get("regular_weekly_hours", FULL_TIME_HOURS)


def _absences(dice: Random, employee: Document, calendar: list[date]) -> Iterator[Document]:
    back = calendar[0]
    for day in calendar:
        if day >= back and dice.random() < 0.01:
            [reason] = dice.choices(list(ABSENCES), [weight for weight, _, _ in ABSENCES.values()])
            back = day + dice.randint(*ABSENCES[reason][1:]) * DAY
            yield {"employee": employee["id"], "start": str(day), "end": str(back - DAY), "reason": reason}


def _history(dice: Random, employee: Document, first: date, load: float) -> Iterator[Document]:
    """The same daytime shift on some days, within the regular week: so the rest and the runs are legal."""
    start, length = dice.choice([6, 8, 14]), 8
    regular_hours = _regular_hours(employee)
    day_off = first - dice.randint(1, HISTORY_DAYS) * DAY
    worked: Counter[date] = Counter()
    for day in (first - offset * DAY for offset in range(HISTORY_DAYS, 0, -1)):
        wanted = dice.random() < load * regular_hours / (6 * length)
        if wanted and day != day_off and worked[monday_of(day)] + length <= regular_hours:
            worked[monday_of(day)] += length
            skill = dice.choice([DRIVER.id, *employee["skills"]])
            yield {"employee": employee["id"], "skill": skill} | times(day, start, length)


def _shifts(dice: Random, staff: int, calendar: list[date], daily_hours: float) -> Iterator[Document]:
    usual_calls = max(staff / PEOPLE_FOR_A_DAILY_SHIFT, min(3, staff / 10))
    fleet = _fleet(2 * math.ceil(usual_calls) + 1)
    # What rounding leaves over is carried forward, so that small terminals get their load and roles too.
    hours_owed = 0.0
    seats_owed = dict.fromkeys(SPECIALISTS, 0.5)
    for day, traffic in zip(calendar, _traffic(dice, len(calendar)), strict=True):
        count = max(1, round(usual_calls * traffic + dice.uniform(-0.7, 0.5)))
        calls = sorted(dice.choices(list(CALLS), list(CALLS.values()), k=count))
        sizes = [dice.uniform(0.75, 1.25) for _ in calls]
        weight = sum(size * length for call, size in zip(calls, sizes, strict=True) for _, length in call)
        number = 0
        for call, size, vessel in zip(calls, sizes, dice.sample(fleet, count), strict=True):
            link: Document = {}
            for start, length in call:
                hours_owed += daily_hours * traffic * size * length / weight
                crew = round(hours_owed / length)
                if crew < 1:
                    break
                hours_owed -= crew * length
                number += 1
                shift = {"id": f"{day}-{number}", "vessel": vessel} | times(day, start, length)
                yield shift | {"needs": _needs(crew, seats_owed)} | link
                link = {"continues": shift["id"]}


def _fleet(least: int) -> list[str]:
    names = VESSELS.split()
    sisters = range(2, math.ceil(least / len(names)) + 1)
    return names + [f"{name} {sister}" for sister in sisters for name in names]


def _traffic(dice: Random, days: int) -> Iterator[float]:
    """Each day's work against the average day's. Every seven days even out."""
    for start in range(0, days, 7):
        week = [dice.uniform(0.8, 1.2) for _ in range(min(7, days - start))]
        yield from (day * len(week) / sum(week) for day in week)


def _needs(crew: int, seats_owed: dict[Trade, float]) -> dict[str, int]:
    needs = {DRIVER.id: crew, FOREMAN.id: int(crew >= SMALLEST_LED_CREW)}
    needs[DRIVER.id] -= needs[FOREMAN.id]
    for trade in SPECIALISTS:
        seats_owed[trade] += trade.asked * crew
        needs[trade.id] = min(int(seats_owed[trade]), needs[DRIVER.id])
        seats_owed[trade] -= needs[trade.id]
        needs[DRIVER.id] -= needs[trade.id]
    return {skill: count for skill, count in needs.items() if count}


def times(day: date, start: int, length: int) -> dict[str, str]:
    days_later, end = divmod(start + length, 24)
    return {"start": f"{day}T{start:02}:00", "end": f"{day + timedelta(days_later)}T{end:02}:00"}
