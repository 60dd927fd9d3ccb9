"""A problem document for some of a terminal's shifts, with all else that the rules need and little more."""

from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence
from datetime import date
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.records.checks.reach import days_in_reach, limits_the_year
from gateway.records.models import WORKED, AbsenceRecord, ShiftRecord, SkillRecord, WishRecord
from gateway.records.people.contacts import without_contact
from gateway.records.plans.roster import Team, approved_teams, plain
from gateway.records.terminals.holidays import holidays_between
from gateway.records.terminals.policy import named_in, policy_between, policy_on, timeline
from gateway.records.work.ledger import drafts_between, during, history_row, last_heavy_turns, work_apart
from gateway.records.work.overtime import overtime_outside
from gateway.records.work.terms import staff_of
from gateway.terminal import Terminal
from shared.documents import Document
from shared.domain.clock import first_minute, local_time, monday_of, year_of_week
from shared.language import ENGLISH, language
from shared.schemas.policy import merged_policy
from shared.schemas.problem import YEAR_HOURS, ShiftSchema
from shared.schemas.reading import each_row, read_span

SHIFT_KEYS = list(ShiftSchema().fields)


def assignments_of(teams: Mapping[str, Team]) -> list[Document]:
    return [{"shift": shift} | member for shift, team in teams.items() for member in plain(team)]


def problem_for(
    session: Session,
    terminal: Terminal,
    shifts: Sequence[ShiftRecord],
    named: Iterable[str],
    count_drafts: bool = False,
    scenarios: Sequence[Document] = (),
    hard_only: bool = False,
) -> Document:
    """`shifts` hold whole doubles. Those who have left are in only if a shift, a rule or `named` has them.

    With `hard_only` it serves to judge a given plan: it has those people alone, and nothing for soft rules.
    """
    zone = terminal.zone
    added = [row for scenario in scenarios for row in scenario.get("add_shifts", [])]
    spans = each_row("scenarios: add_shifts", added, lambda row: read_span(row, zone))
    days = [shift.day for shift in shifts] + [span.day for span in spans]
    last = local_time(max([shift.end_minute for shift in shifts] + [span.end for span in spans]), zone).date()
    tried = [scenario.get("policy", {}) for scenario in [{}, *scenarios]]
    policies = [merged_policy(policy, change) for _, policy in timeline(terminal) for change in tried]
    reach = days_in_reach(days, policies)

    worked = approved_teams(
        session, terminal, [row for row in shifts if row.state == WORKED and not hard_only]
    )
    rows = [_shift_row(terminal, shift, worked.get(shift.id)) for shift in shifts]
    wanted = {*named, *named_in(policies, "employee"), *(key for row in rows for key in row["exclude"])}
    wanted |= {pin["employee"] for row in rows for pin in row["include"]}
    staff = {
        person.id: without_contact(person.document)
        for person in staff_of(session, terminal, wanted if hard_only else None)
        if person.id in wanted or not person.is_gone_at(first_minute(min(days), zone))
    }
    if limits_the_year(policies):
        staff = _with_years(session, terminal, staff, days, reach)

    # Drafts count beside the approved teams, not in their place: those stay booked until a draft is approved.
    drafts = drafts_between(session, terminal, *reach) if count_drafts else None
    own = {shift.id for shift in shifts}
    work = work_apart(session, terminal, *reach, wanted if hard_only else None, own, drafts)[1]
    turns = [] if hard_only else last_heavy_turns(session, terminal, reach[0])
    skills = select(SkillRecord.document).filter_by(terminal_id=terminal.id).order_by(SkillRecord.id)
    optional = {
        "holidays": [day.isoformat() for day in holidays_between(terminal, *reach)],
        "wishes": [] if hard_only else _periods(session, terminal, WishRecord, staff, min(days), last),
    }
    return {
        "timezone": terminal.timezone,
        **policy_between(terminal, *reach),
        "skills": list(session.scalars(skills)),
        "employees": list(staff.values()),
        "absences": list(map(without_reason, _periods(session, terminal, AbsenceRecord, staff, *reach))),
        "history": [history_row(row, zone) for row in turns + work if row.employee in staff],
        "shifts": rows,
        **{key: value for key, value in optional.items() if value},
    }


def in_readers_language(problem: Document) -> Document:
    """Unless its options name one."""
    if language() == ENGLISH:
        return problem
    return problem | {"options": {"language": language()} | problem.get("options", {})}


def without_reason(absence: Document) -> Document:
    """No rule asks why someone is away, and a job's documents are kept."""
    return {key: absence[key] for key in ("employee", "start", "end", "paid")}


def _periods(
    session: Session, terminal: Terminal, table: Any, staff: Container[str], first: date, last: date
) -> list[Document]:
    rows = select(table.document).where(during(table, terminal, first, last))
    return [
        row
        for row in session.scalars(rows.order_by(table.start_minute, table.key))
        if row["employee"] in staff
    ]


def _with_years(
    session: Session,
    terminal: Terminal,
    staff: dict[str, Document],
    days: Iterable[date],
    reach: tuple[date, date],
) -> dict[str, Document]:
    """The year's overtime in the weeks that the history does not reach, before and after, as one figure."""
    for year in {year_of_week(monday_of(day)) for day in days}:
        for key, minutes in overtime_outside(session, terminal, year, *reach).items():
            if person := staff.get(key):
                total = min(YEAR_HOURS, person["overtime_before"].get(str(year), 0) + minutes / 60)
                staff[key] = person | {"overtime_before": person["overtime_before"] | {str(year): total}}
    return staff


def _shift_row(terminal: Terminal, shift: ShiftRecord, worked: Team | None) -> Document:
    row = {key: shift.document[key] for key in SHIFT_KEYS}
    if worked is not None:
        # A worked half cannot be history while its other half is planned, so its team is pinned instead.
        needs = dict(Counter(member["skill"] for member in worked))
        return row | {"needs": needs, "minimum": {}, "include": plain(worked), "exclude": []}
    if not shift.pool_seats:
        return row
    ordered = Counter(seat["skill"] for seat in shift.pool_seats)
    needs, usual = dict(Counter(row["needs"]) - ordered), policy_on(terminal, shift.day).get("pool", {})
    minimum = {skill: max(0, row["minimum"].get(skill, 1) - count) for skill, count in ordered.items()}
    pool = {skill: max(0, (usual | row["pool"]).get(skill, 0) - count) for skill, count in ordered.items()}
    minimum = {skill: least for skill, least in (row["minimum"] | minimum).items() if skill in needs}
    return row | {"needs": needs, "minimum": minimum, "pool": row["pool"] | pool}
