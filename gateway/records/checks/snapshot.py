"""A problem document for some of a terminal's shifts, with all else that the rules need and little more."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from datetime import date

from sqlalchemy.orm import Session

from gateway.records.models import WORKED, EmployeeRecord, ShiftRecord
from gateway.records.plans.roster import Team, approved_teams, plain
from gateway.records.store.kinds import ABSENCES, EMPLOYEES, SKILLS, Kind
from gateway.records.store.listing import select_records
from gateway.records.work.ledger import counted_once, drafts_between, last_heavy_turns, work_between
from gateway.terminal import Terminal
from shared.documents import Document
from shared.domain.clock import DAY, first_minute, local_time, monday_of
from shared.schemas.problem import EmployeeSchema, ShiftSchema
from shared.schemas.reading import each_row, read_span

# How far a site's own rules may look. It is well beyond the longest rest that a policy can ask for.
LEAST_REACH_DAYS = 35
EMPLOYEE_KEYS, SHIFT_KEYS = list(EmployeeSchema().fields), list(ShiftSchema().fields)


def days_in_reach(days: Sequence[date], policies: Iterable[Document]) -> tuple[date, date]:
    """The whole weeks in which other work can matter to work on these days, under any of the policies."""
    reach = DAY * max(LEAST_REACH_DAYS, *(policy["max_consecutive_days"] for policy in policies))
    return monday_of(min(days) - reach), monday_of(max(days) + reach) + 6 * DAY


def assignments_of(teams: Mapping[str, Team]) -> list[Document]:
    return [{"shift": shift} | member for shift, team in teams.items() for member in plain(team)]


def problem_for(
    session: Session,
    terminal: Terminal,
    shifts: Sequence[ShiftRecord],
    named: Iterable[str],
    count_drafts: bool = False,
    scenarios: Sequence[Document] = (),
) -> Document:
    """`shifts` hold whole doubles. People who have left are in it only if pinned, excluded or `named`."""
    zone = terminal.zone
    added = [row for scenario in scenarios for row in scenario.get("add_shifts", [])]
    spans = each_row("scenarios: add_shifts", added, lambda row: read_span(row, zone))
    days = [shift.day for shift in shifts] + [span.day for span in spans]
    first = min(days)
    last = local_time(max([shift.end_minute for shift in shifts] + [span.end for span in spans]), zone).date()

    def records(kind: Kind, **filters: date) -> Sequence:
        return session.scalars(select_records(terminal, kind, **filters)).all()

    worked = approved_teams(session, terminal, [shift for shift in shifts if shift.state == WORKED])
    rows = [_shift_row(shift, worked.get(shift.id)) for shift in shifts]
    wanted = {*named, *(key for row in rows for key in row["exclude"])}
    wanted |= {pin["employee"] for row in rows for pin in row["include"]}
    start = first_minute(first, zone)
    staff = {
        person.id: person
        for person in records(EMPLOYEES)
        if person.id in wanted or not person.is_gone_at(start)
    }
    absences = [
        without_reason(absence.document)
        for absence in records(ABSENCES, first=first, last=last)
        if absence.employee in staff
    ]

    reach = days_in_reach(
        days, [terminal.policy | scenario.get("policy", {}) for scenario in [{}, *scenarios]]
    )
    work = last_heavy_turns(session, terminal, reach[0]) + work_between(session, terminal, *reach)
    if count_drafts:
        # Beside the approved teams, not in their place: those stay booked until a draft is approved.
        work += [row for team in drafts_between(session, terminal, *reach).values() for row in team]
    own = {shift.id for shift in shifts}
    history = counted_once(row for row in work if row.shift not in own and row.employee in staff)
    return {
        "timezone": terminal.timezone,
        "policy": terminal.policy,
        "skills": [skill.document for skill in records(SKILLS)],
        "employees": [
            {key: person.document[key] for key in EMPLOYEE_KEYS if key in person.document}
            for person in staff.values()
        ],
        "absences": absences + _departures(staff.values(), last),
        "history": [row.as_history(zone) for row in history],
        "shifts": rows,
    }


def without_reason(absence: Document) -> Document:
    """No rule asks why someone is away, and a job's documents are kept."""
    return {key: absence[key] for key in ("employee", "start", "end", "paid")}


def _shift_row(shift: ShiftRecord, worked: Team | None) -> Document:
    row = {key: shift.document[key] for key in SHIFT_KEYS if key in shift.document}
    if worked is None:
        return row
    # A worked half cannot be history while its other half is planned, so its team is pinned instead.
    needs = dict(Counter(member["skill"] for member in worked))
    return row | {"needs": needs, "include": plain(worked), "exclude": []}


def _departures(staff: Iterable[EmployeeRecord], last: date) -> list[Document]:
    """To the rules, someone who has left is absent."""
    leaving = {
        person.id: date.fromisoformat(day) + DAY for person in staff if (day := person.document["last_day"])
    }
    return [
        {"employee": key, "start": gone.isoformat(), "end": last.isoformat(), "reason": "left the terminal"}
        for key, gone in leaving.items()
        if gone <= last
    ]
