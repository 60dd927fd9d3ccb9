"""From documents to domain types: every id known, every time real."""

from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import replace
from datetime import date
from functools import lru_cache
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

from shared import limits
from shared.documents import Document
from shared.domain.clock import Span, end_minute, first_minute, span_between
from shared.domain.problem import (
    Absence,
    Assignment,
    Employee,
    Options,
    Pin,
    Policy,
    Problem,
    Shift,
    Skill,
    UnpaidAbsence,
    Wish,
    Worked,
)
from shared.errors import InputError, quoted, unknown
from shared.language import tr
from shared.schemas.employment import read_contracts, read_days_employed, read_unavailable
from shared.schemas.fields import parse_moment
from shared.schemas.policy import at_least, at_most, check_rules, dated_policies, read_policy
from shared.schemas.problem import DEFAULT_OPTIONS, DEFAULT_POLICY, PlanSchema, ProblemSchema
from shared.schemas.shape import row_path, shaped
from shared.schemas.size import check_size

LONGEST_BREAK_IN_A_DOUBLE = 120
Item = TypeVar("Item")


def read_problem(document: Any) -> Problem:
    return build_problem(shaped(ProblemSchema(), document))


def read_plan(problem: Problem, document: Any) -> list[Assignment]:
    return read_assignments(
        "plan.assignments", shaped(PlanSchema(), document, "plan")["assignments"], problem
    )


def build_problem(document: Document) -> Problem:
    """Like `read_problem`, for a document whose shape is known to be right."""
    zone = ZoneInfo(document["timezone"])
    policy = read_policy(DEFAULT_POLICY | document.get("policy", {}))
    changes = tuple((day, read_policy(changed)) for day, changed in dated_policies(document))
    skills = _by_id("skills", document["skills"], lambda row: Skill(**row))
    employees = _by_id(
        "employees", document["employees"], lambda row: read_employee(row, zone, policy, skills, changes)
    )
    check_rules("policy", document.get("policy", {}), employees, skills)
    for index, change in enumerate(document.get("policy_changes", [])):
        check_rules(f"policy_changes[{index}].policy", change["policy"], employees, skills)
    shifts = _by_id("shifts", document["shifts"], lambda row: read_shift(row, zone, employees, skills))
    shifts = join_doubles(shifts)
    history = each_row(
        "history", document.get("history", []), lambda row: read_worked(row, zone, employees, skills)
    )
    problem = Problem(
        zone=zone,
        policy=policy,
        skills=skills,
        employees=employees,
        shifts={shift.id: shift for shift in sorted(shifts.values(), key=lambda s: (s.span, s.id))},
        absences=tuple(read_absences("absences", document.get("absences", []), zone, employees)),
        history=tuple(history),
        previous=(),
        options=Options(**DEFAULT_OPTIONS | document.get("options", {})),
        wishes=tuple(
            each_row("wishes", document.get("wishes", []), lambda row: read_wish(row, zone, employees))
        ),
        holidays=frozenset(map(date.fromisoformat, document.get("holidays", []))),
        policy_changes=changes,
    )
    check_size(problem)
    return replace(
        problem, previous=tuple(read_assignments("previous", document.get("previous", []), problem))
    )


def read_assignments(path: str, rows: list[Document], problem: Problem) -> list[Assignment]:
    def assignment(row: Document) -> Assignment:
        require_known("shift", [row["shift"]], problem.shifts)
        require_known("employee", [row["employee"]], problem.employees)
        require_known("skill", [row["skill"]], problem.skills)
        return Assignment(**row)

    return each_row(path, rows, assignment)


def read_absences(
    path: str, rows: list[Document], zone: ZoneInfo, employees: Container[str]
) -> list[Absence]:
    def absence(row: Document) -> Absence:
        require_known("employee", [row["employee"]], employees)
        kind = Absence if row.get("paid", True) else UnpaidAbsence
        return kind(row["employee"], *read_period(row, zone), row.get("reason"))

    return each_row(path, rows, absence)


def read_period(row: Document, zone: ZoneInfo) -> tuple[int, int]:
    """A row's `start` and `end`. Raises ValueError."""
    return _period(row["start"], row["end"], zone)


# Many absences and wishes share their days.
@lru_cache(maxsize=8192)
def _period(start_text: str, end_text: str, zone: ZoneInfo) -> tuple[int, int]:
    start, end = first_minute(parse_moment(start_text), zone), end_minute(parse_moment(end_text), zone)
    if end <= start:
        raise ValueError(
            tr("the end, {end}, must come after the start, {start}", end=end_text, start=start_text)
        )
    return start, end


def read_span(row: Document, zone: ZoneInfo) -> Span:
    """A shift's or a history row's stretch of work. Raises ValueError."""
    start, end = read_period(row, zone)
    if end - start > 60 * limits.SHIFT_HOURS:
        raise ValueError(
            tr(
                "{start} to {end} is longer than {most} hours",
                start=row["start"],
                end=row["end"],
                most=limits.SHIFT_HOURS,
            )
        )
    span, unpaid = span_between(start, end, zone), row.get("break_minutes") or 0
    if unpaid >= end - start:
        raise ValueError(
            tr(
                "break_minutes, {minutes}, must be less than the {length} from start to end",
                minutes=unpaid,
                length=end - start,
            )
        )
    return span._replace(break_minutes=unpaid) if unpaid else span


def require_known(
    kind: str, ids: Iterable[str | None], known: Container[str], within: str | None = None
) -> None:
    """Raises ValueError with the first id that is not known."""
    for key in ids:
        if key is not None and key not in known:
            raise ValueError(unknown(kind, key, within))


def each_row(path: str, rows: Sequence[Any], build: Callable[[Any], Item]) -> list[Item]:
    """Build every row, and report the faulty ones together."""
    items, faults = [], []
    for index, row in enumerate(rows):
        try:
            items.append(build(row))
        except ValueError as error:
            faults.append(f"{row_path(path, index, row)}: {error}")
    if faults:
        raise InputError(faults)
    return items


def _by_id(path: str, rows: list[Document], build: Callable[[Document], Item]) -> dict[str, Item]:
    items: dict[str, Item] = {}

    def add(row: Document) -> None:
        if row["id"] in items:
            raise ValueError(tr("this id is used twice"))
        items[row["id"]] = build(row)

    each_row(path, rows, add)
    return dict(sorted(items.items()))


def read_employee(
    row: Document,
    zone: ZoneInfo,
    policy: Policy,
    skills: Container[str],
    policy_changes: Sequence[tuple[date, Policy]] = (),
) -> Employee:
    expires, most_overtime = row.get("expires", {}), row.get("max_weekly_overtime_hours")
    require_known("skill", [*row["skills"], *expires], skills)
    first_day, last_day = read_days_employed(row)
    regular_minutes, contracts = read_contracts(row, policy, policy_changes)
    return Employee(
        id=row["id"],
        name=row.get("name") or row["id"],
        skills=frozenset(row["skills"]),
        expires={skill: end_minute(parse_moment(text), zone) for skill, text in sorted(expires.items())},
        regular_minutes=regular_minutes,
        no_nights=row.get("no_nights", False),
        tags=frozenset(row.get("tags", [])),
        first_day=first_day,
        last_day=last_day,
        contracts=contracts,
        max_overtime_minutes=None if most_overtime is None else at_most(most_overtime),
        unavailable=read_unavailable(row),
        overtime_before={
            int(year): at_least(h) for year, h in sorted(row.get("overtime_before", {}).items())
        },
    )


def read_shift(row: Document, zone: ZoneInfo, employees: Container[str], skills: Container[str]) -> Shift:
    pins = {Pin(pin["employee"], pin.get("skill")) for pin in row.get("include", [])}
    include = tuple(sorted(pins, key=lambda pin: (pin.employee, pin.skill or "")))
    for key in ("needs", "minimum", "pool"):
        require_known("skill", row.get(key, {}), skills, key)
    require_known("employee", (pin.employee for pin in include), employees, "include")
    require_known("skill", (pin.skill for pin in include), skills, "include")
    require_known("employee", row.get("exclude", []), employees, "exclude")
    for skill, least in row.get("minimum", {}).items():
        if least > (need := row["needs"].get(skill, 0)):
            raise ValueError(
                tr(
                    "the minimum of {least} for {skill} is above the need of {need}",
                    least=least,
                    skill=quoted(skill),
                    need=need,
                )
            )
    return Shift(
        id=row["id"],
        vessel=row.get("vessel") or None,
        span=read_span(row, zone),
        needs={skill: count for skill, count in sorted(row["needs"].items()) if count},
        include=include,
        exclude=frozenset(row.get("exclude", [])),
        continues=row.get("continues"),
        minimum=dict(sorted(row.get("minimum", {}).items())),
        priority=row.get("priority", 0),
        pool=dict(sorted(row.get("pool", {}).items())),
    )


def read_wish(row: Document, zone: ZoneInfo, employees: Container[str]) -> Wish:
    """Raises ValueError."""
    require_known("employee", [row["employee"]], employees)
    return Wish(row["employee"], *read_period(row, zone), row["want"] == "work")


def join_doubles(shifts: dict[str, Shift]) -> dict[str, Shift]:
    """Check each double, and let its second half count for the first one's day."""
    joined, continued = dict(shifts), set()
    for second in shifts.values():
        if second.continues is None:
            continue
        halves = {"second": quoted(second.id), "first": quoted(second.continues)}
        first = shifts.get(second.continues)
        if first is None:
            raise InputError(tr("shift {second} continues {first}, which is no known shift", **halves))
        if first.continues is not None or first.id in continued:
            raise InputError(
                tr("shift {second} continues {first}, but a shift is in one double at most", **halves)
            )
        if not 0 <= second.span.start - first.span.end <= LONGEST_BREAK_IN_A_DOUBLE:
            raise InputError(
                tr(
                    "shift {second} continues {first}, "
                    "so it must start when that one ends or at most two hours later",
                    **halves,
                )
            )
        continued.add(first.id)
        joined[second.id] = replace(second, span=second.span._replace(day=first.span.day))
    return joined


def read_worked(row: Document, zone: ZoneInfo, employees: Container[str], skills: Container[str]) -> Worked:
    person, skill = row["employee"], row.get("skill")
    if person not in employees or skill not in skills:
        require_known("employee", [person], employees)
        require_known("skill", [skill], skills)
    span = _worked_span(row["start"], row["end"], row.get("break_minutes"), row.get("counts_for"), zone)
    return Worked(person, span, skill)


# A history has thousands of rows, but few different hours.
@lru_cache(maxsize=8192)
def _worked_span(start: str, end: str, unpaid: int | None, counts_for: str | None, zone: ZoneInfo) -> Span:
    span = read_span({"start": start, "end": end, "break_minutes": unpaid}, zone)
    if counts_for:
        day = date.fromisoformat(counts_for)
        if not 0 <= (span.day - day).days <= 3:
            raise ValueError(
                tr("counts_for, {day}, must be the day of the start or one of the three before", day=day)
            )
        span = span._replace(day=day)
    return span
