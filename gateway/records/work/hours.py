"""Each person's figures for payroll, by week and in all."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Sequence
from datetime import date
from fractions import Fraction
from itertools import pairwise

from sqlalchemy.orm import Session

from gateway.records.work.counting import Work
from gateway.records.work.ledger import (
    People,
    by_person,
    drafts_between,
    heavy_skills,
    last_heavy_turns,
    work_apart,
)
from gateway.records.work.overtime import overtime_outside
from gateway.records.work.terms import terms_between
from gateway.terminal import Terminal
from shared.documents import Document
from shared.domain.clock import DAY, end_minute, first_minute, hours, monday_of, span_between, year_of_week
from shared.domain.problem import Absence, Employee, Problem

SUMMED = (
    "hours",
    "overtime_hours",
    "due_hours",
    "credited_hours",
    "night_hours",
    "sunday_hours",
    "holiday_hours",
)
SUNDAY = 6


def hours_between(
    session: Session,
    terminal: Terminal,
    first: date,
    last: date,
    drafts: bool = False,
    employee: str | None = None,
    every_week: bool = False,
) -> list[Document]:
    """A row for everyone who was on the staff or worked in these days, by id.

    Without `every_week`, a week with no work and no absence counts in the totals but is not listed.
    """
    people, heavy = None if employee is None else [employee], set(heavy_skills(session, terminal))
    earlier = by_person(last_heavy_turns(session, terminal, monday_of(first)))
    rows = []
    for person, work, weeks in weeks_between(session, terminal, first, last, people, drafts):
        is_on_staff = (person.first_day or last) <= last and (person.last_day or first) >= first
        if is_on_staff or any(week["hours"] for week in weeks):
            listed = [week for week in weeks if every_week or week["hours"] or week["absence_hours"]]
            who = {"employee": person.id, "name": person.name}
            who |= {"regular_weekly_hours": weeks[-1]["regular_weekly_hours"]}
            turns = _turns(earlier[person.id] + work, first, heavy)
            rows.append(who | _totals(weeks) | turns | {"weeks": listed})
    return rows


def weeks_between(
    session: Session, terminal: Terminal, first: date, last: date, people: People, drafts: bool = False
) -> Iterable[tuple[Employee, list[Work], list[Document]]]:
    """Each person, their work since the first week's Monday, and their figures for every week."""
    # The days before `first` in its week decide where overtime begins.
    start = monday_of(first)
    mondays = [start + 7 * DAY * week for week in range((last - start).days // 7 + 1)]
    drafted = drafts_between(session, terminal, start, last) if drafts else {}
    work = by_person(work_apart(session, terminal, start, last, people, drafts=drafted, replaced=drafted)[1])
    terms, absences = (
        terms_between(session, terminal, start, mondays[-1] + 6 * DAY, people),
        defaultdict(list),
    )
    for absence in terms.absences:
        absences[absence.employee].append(absence)
    before = overtime_outside(session, terminal, year_of_week(start), start, date.max)
    for person in terms.employees.values():
        by_week, weeks = defaultdict(list), []
        for row in work[person.id]:
            by_week[monday_of(row.day)].append(row)
        so_far = Counter(person.overtime_before) + Counter({year_of_week(start): before[person.id]})
        for monday in mondays:
            rows, days = by_week[monday], (max(first, monday), min(last, monday + 6 * DAY))
            due = terms.working_time.due(person.id, monday)
            so_far[year_of_week(monday)] += max(0, sum(row.minutes for row in rows) - due)
            minutes = _worked(terms, rows, days[0], due) | _owed(terms, person, *days)
            weeks.append(
                {"monday": monday.isoformat(), "regular_weekly_hours": hours(person.regular_on(days[1]))}
                | {key: hours(minutes[key]) for key in SUMMED}
                | {"absence_hours": _absent(terms, person, absences[person.id], *days)}
                | {"year_overtime_hours": hours(so_far[year_of_week(monday)])}
            )
        yield person, work[person.id], weeks


def _worked(terms: Problem, week: Sequence[Work], first: date, due: int) -> dict[str, float]:
    """Overtime falls on the days that pass the due week, so that two months that share a week add up."""
    rows = [row for row in week if row.day >= first]
    total, earlier = sum(row.minutes for row in week), sum(row.minutes for row in week if row.day < first)
    return {
        "hours": total - earlier,
        "overtime_hours": max(0, total - max(due, earlier)),
        "night_hours": sum(
            span_between(row.start, row.end, terms.zone).night_minutes * row.minutes / (row.end - row.start)
            for row in rows
        ),
        "sunday_hours": sum(row.minutes for row in rows if row.day.weekday() == SUNDAY),
        "holiday_hours": sum(row.minutes for row in rows if row.day in terms.holidays),
    }


def _owed(terms: Problem, person: Employee, first: date, last: date) -> dict[str, float]:
    monday, time = monday_of(first), terms.working_time

    def until(day: date) -> tuple[int, int]:
        """Due and credited before a day."""
        if day == monday:
            return 0, 0
        if day == monday + 7 * DAY:
            return time.due(person.id, monday), time.credited(person.id, monday)
        shares = sum(_share(terms, person, monday + offset * DAY) for offset in range(day.weekday()))
        credited = time.credited_before(person.id, day)
        return min(int(shares) - credited, time.due(person.id, monday)), credited

    (due_before, credited_before), (due, credited) = until(first), until(last + DAY)
    return {"due_hours": due - due_before, "credited_hours": credited - credited_before}


def _share(terms: Problem, person: Employee, day: date) -> Fraction:
    working_days = terms.policy_on(monday_of(day)).working_days_a_week
    return Fraction(person.regular_on(day) if day.weekday() < working_days else 0, working_days)


def _absent(
    terms: Problem, person: Employee, absences: Sequence[Absence], first: date, last: date
) -> dict[str, float]:
    """By kind, up to each working day's share. Of two absences at one time, the later entry counts."""
    start, end = first_minute(first, terms.zone), end_minute(last, terms.zone)
    near = [absence for absence in reversed(absences) if absence.start < end and start < absence.end]
    minutes = defaultdict[str, float](float)
    for day in (first + offset * DAY for offset in range((last - first).days + 1 if near else 0)):
        if day in terms.holidays or not person.is_employed_on(day):
            continue
        left = float(_share(terms, person, day))
        start, end = first_minute(day, terms.zone), end_minute(day, terms.zone)
        bounds = sorted(
            {start, end, *(bound for row in near for bound in (row.start, row.end) if start < bound < end)}
        )
        free = set(pairwise(bounds))
        for absence in near:
            covered = {part for part in free if absence.start <= part[0] < absence.end}
            taken = min(left, sum(until - since for since, until in covered))
            minutes[str(absence.reason)] += taken
            free, left = free - covered, left - taken
    return {kind: hours(count) for kind, count in sorted(minutes.items()) if count}


def _totals(weeks: Sequence[Document]) -> Document:
    """Of the figures as they are shown, so that the rows add up to the last decimal."""
    absent = Counter[str]()
    for week in weeks:
        absent.update(week["absence_hours"])
    return (
        {key: round(sum(week[key] for week in weeks), 2) for key in SUMMED}
        | {"absence_hours": {kind: round(count, 2) for kind, count in sorted(absent.items())}}
        | {"year_overtime_hours": weeks[-1]["year_overtime_hours"]}
    )


def _turns(work: Iterable[Work], first: date, heavy: Container[str]) -> Document:
    turns = sorted(
        (row for row in work if row.skill is not None and row.skill in heavy), key=lambda row: row.day
    )
    return {
        # A seat that an absence has cut in two is one turn.
        "heavy_shifts": len({row.shift or row.start for row in turns if row.day >= first}),
        "last_heavy_day": turns[-1].day.isoformat() if turns else None,
        "last_heavy_skill": turns[-1].skill if turns else None,
    }
