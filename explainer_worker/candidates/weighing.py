"""Who can take a seat, and why the others cannot."""

from collections.abc import Iterable

from explainer_worker.asking.judge import Judge
from explainer_worker.asking.openings import Openings
from explainer_worker.asking.ranking import ranked
from explainer_worker.candidates.candidate import Candidate, candidate_document, least_penalties
from explainer_worker.case import Case, Seat
from explainer_worker.findings.causes import (
    is_busy,
    own_rule_breaches,
    prospect,
    questions,
    with_team_bars,
)
from explainer_worker.repairs.decisions import can_be_allowed
from explainer_worker.repairs.seatings import seatings
from explainer_worker.repairs.suggestions import as_repair
from explainer_worker.wording.suggestions import suggestion_document
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import tr
from shared.schemas import request
from shared.wording.phrases import clauses, phrase, worded

# So many of the free get a checked edit, and as many of the others.
MOST_SEATED = 100


def candidates_document(case: Case, asked: request.Seat) -> Document:
    judge = Judge(case)
    seats = _seats(case, asked)
    shift, skill = case.names.shift(asked.shift), seats[0][1] if asked.employee else asked.skill
    # Before any other question numbers the duties, so that the tables of the day's check serve again.
    openings = Openings(judge)
    openings.prepare(case.days)
    people = _maybe_free(openings, seats, asked.employee) if asked.free_only else case.problem.employees
    candidates = _weighed(judge, people, seats, asked.employee)
    if asked.free_only:
        candidates = [row for row in candidates if row.is_free]
    # With no seat named, nobody is asked to make way.
    newcomers = _newcomers(case, candidates) if skill else _for_open_seats(judge, candidates)
    tried = _most_promising(case, newcomers)
    _seat(openings, tried, (asked.employee, seats[0]) if asked.employee else None)
    least = least_penalties(candidates)
    # Seating them may have shown a rule about teams to bar some more.
    listed = [row for row in _in_order(case, candidates) if row.is_free or not asked.free_only]
    rows = [candidate_document(case, row, rank, least) for rank, row in enumerate(listed, 1)]
    staff = len(case.problem.employees)
    role = phrase("name.seat", skill=skill, shift=shift) if skill else shift
    free = sum(row.is_free and row.person != asked.employee for row in candidates)
    heading = [phrase("candidates" if free else "candidates.none", seat=role, count=free, people=staff)]
    if len(tried) < len(newcomers):
        heading.append(phrase("candidates.capped", count=len(tried)))
    answer = {"shift": asked.shift, "skill": skill, **worded(clauses(heading)), "candidates": rows}
    return answer | {"unlisted": staff - len(rows)}


def _maybe_free(openings: Openings, seats: list[Seat], leaver: str | None) -> list[str]:
    """Those whom the tables do not rule out. They know only the seats that a shift needs."""
    case, day = openings.case, openings.case.day_of(seats[0][0])
    tables = openings.on(day)
    if not all(case.seats((row.shift, row.skill)) for row in case.rows_on[day]):
        return list(case.problem.employees)
    able = {person for seat in seats for person in tables.able_for(seat) if not is_busy(case, person, seat)}
    return [key for key in case.problem.employees if key == leaver or key in able]


def _weighed(judge: Judge, people: Iterable[str], seats: list[Seat], leaver: str | None) -> list[Candidate]:
    """Each in the role in which they come nearest."""
    case, day = judge.case, judge.case.day_of(seats[0][0])
    vacant = case.duty(leaver, day) if leaver else ()
    choices = {person: _choices(case, person, seats) for person in people}
    pairs = list(questions(case, ((person, seat) for person, own in choices.items() for seat in own), vacant))
    review = judge.weigh(pairs)
    candidates = []
    for person, own in choices.items():
        seat, found = min(
            ((seat, prospect(judge, person, seat, vacant)) for seat in own), key=lambda row: len(row[1].bars)
        )
        if person == leaver:
            blamed = [row for row in own_rule_breaches(case, judge.violations(day)) if row.shift == seat[0]]
            rules = {row.rule for row in blamed if row.employee == person}
            found = found._replace(bars=found.bars + [row for row in blamed if row.rule in rules])
        busy = person != leaver and is_busy(case, person, seat)
        pair = person, found.duty
        soft_bars = [row for row in review.barred[pair] if judge.facts.weight(row)]
        penalties = review.penalties.get(pair, {})
        candidates.append(
            Candidate(person, seat, found, review.standings.get(pair), busy, soft_bars, penalties)
        )
    return candidates


def _newcomers(case: Case, candidates: list[Candidate]) -> list[Candidate]:
    return [
        row
        for row in candidates
        if row.seat not in case.duty(row.person, case.day_of(row.seat[0]))
        and can_be_allowed(case, row.prospect.bars)
    ]


def _for_open_seats(judge: Judge, candidates: list[Candidate]) -> list[Candidate]:
    free = [row for row in candidates if row.is_free]
    prospects = with_team_bars(judge, {(row.person, row.seat): row.prospect for row in free})
    for row in free:
        row.prospect = prospects[row.person, row.seat]
    return [row for row in free if row.is_free and judge.case.room(row.seat) > 0]


def _most_promising(case: Case, candidates: list[Candidate]) -> list[Candidate]:
    """Under a site's rules all the free are tried, since only that shows whether they are."""
    ordered = _in_order(case, candidates)
    free = [row for row in ordered if row.is_free]
    return free[: None if case.judges_teams else MOST_SEATED] + ordered[len(free) :][:MOST_SEATED]


def _seat(openings: Openings, candidates: list[Candidate], given_up: tuple[str, Seat] | None) -> None:
    """Give each candidate their suggestion, and the bars that only trying it shows."""
    case = openings.case
    newcomers = {row.person: row for row in candidates}
    duties = {row.person: row.prospect.duty for row in candidates}
    for person, (edit, outcome) in seatings(openings, duties, given_up).items():
        candidate = newcomers[person]
        candidate.team_penalty = outcome.team_penalty
        if repair := as_repair(case, edit, outcome):
            theirs_first = tuple(sorted(edit, key=lambda move: move.person != person))
            candidate.suggestion = suggestion_document(case, theirs_first, repair.relax)
        if candidate.is_free:
            candidate.prospect = candidate.prospect._replace(bars=own_rule_breaches(case, outcome.breaks))


def _seats(case: Case, asked: request.Seat) -> list[Seat]:
    """The roles in question, those with open seats first."""
    shift, where = case.problem.shifts[asked.shift], quoted(asked.shift)
    if asked.employee is not None:
        own = case.duty(asked.employee, shift.span.day)
        held = [seat for seat in own if seat[0] == shift.id and asked.skill in (None, seat[1])]
        if not held:
            raise InputError(
                tr(
                    "seat: {employee} has no such seat on shift {shift} in this plan",
                    employee=quoted(asked.employee),
                    shift=where,
                )
            )
        return held[:1]
    if asked.skill is not None and asked.skill not in shift.needs:
        raise InputError(
            tr(
                "seat: shift {shift} has no seat for the skill {skill}",
                shift=where,
                skill=quoted(asked.skill),
            )
        )
    if not shift.needs:
        raise InputError(tr("seat: shift {shift} has no seats", shift=where))
    seats = [(shift.id, skill) for skill in shift.needs if asked.skill in (None, skill)]
    return sorted(seats, key=lambda seat: (case.room(seat) <= 0, case.problem.skills[seat[1]].heavy))


def _choices(case: Case, person: str, seats: list[Seat]) -> list[Seat]:
    own = case.duty(person, case.day_of(seats[0][0]))
    held = [seat for seat in seats if seat[1] in case.problem.employees[person].skills]
    return [seat for seat in seats if seat in own] or held or seats[:1]


def _in_order(case: Case, candidates: list[Candidate]) -> list[Candidate]:
    """The free by the preferences, then the barred by how near they come."""
    by_person = {candidate.person: candidate for candidate in candidates}
    figures = {
        row.person: (
            row.standing.overtime_minutes,
            row.standing.penalty + row.team_penalty,
            *row.standing.measures,
        )
        for row in candidates
        if row.standing and row.is_free
    }
    barred = sorted(
        (candidate for candidate in candidates if not candidate.is_free),
        key=lambda row: (
            row.seat[1] not in case.problem.employees[row.person].skills,
            row.suggestion is None,
            "relax" in (row.suggestion or {}),
            (row.suggestion or {}).get("opens_seats", 0),
            len(row.prospect.bars),
            case.names.person(row.person),
        ),
    )
    margins = [margin for _, margin in case.facts.preferences(case.days[0])]
    return [by_person[person] for person in ranked(figures, margins)] + barred
