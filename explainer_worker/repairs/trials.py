"""clingo's verdict on edits: what each would break, and whether it mends what it is meant for."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from explainer_worker.asking.judge import Judge
from explainer_worker.asking.rule_texts import looks_at_other_days
from explainer_worker.case import Case
from explainer_worker.findings.violations import Violation
from explainer_worker.repairs.edits import Edit, rows_changed, seat_changes
from shared.asp.door import every_answer, side_by_side
from shared.asp.facts import Duty, day_number
from shared.asp.review import Breach, Limit, Review, Role, read_review
from shared.asp.rulebook import encoding
from shared.domain.clock import monday_of
from shared.domain.problem import Assignment

MOST_TRIALS_A_PROGRAM = 250
# The grounder lists every sum of a person's uncertain hours.
MOST_UNCERTAIN_ROWS = 8


class Trial(NamedTuple):
    edit: Edit
    target: Violation | None = None


class Outcome(NamedTuple):
    """`breaks` are the breaches that the plan does not have already.

    `team_penalty` is the rise in what the soft rules about teams cost.
    """

    mends: bool
    breaks: list[Breach]
    team_penalty: int = 0

    @property
    def is_harmless(self) -> bool:
        return not self.breaks and self.team_penalty <= 0


def run_trials(judge: Judge, trials: Sequence[Trial], nearby: bool = True) -> list[Outcome]:
    """Without `nearby`, a site's rule that looks at other days is heard only on the days edited."""
    case = judge.case
    reach = judge.facts.reach if nearby and _teams_look_at_other_days(judge) else 0
    days_of = [_days(judge, trial, reach) for trial in trials]
    by_day: defaultdict[date, list[int]] = defaultdict(list)
    for number, days in enumerate(days_of):
        for day in days:
            by_day[day].append(number)
    # The plan as it stands is tried too, for the price of its teams.
    unedited, everything = len(trials), [*trials, Trial(())]
    for numbers in by_day.values() if case.judges_teams else ():
        numbers.append(unedited)
    shares = [
        (day, share)
        for day, numbers in sorted(by_day.items())
        for share in _shares(judge, day, numbers, everything)
    ]
    programs = (
        _program(judge, day, {number: everything[number] for number in share}) for day, share in shares
    )
    after = [Review() for _ in everything]
    charges: Counter[tuple[int, date]] = Counter()
    for (day, _), answers in zip(shares, side_by_side(every_answer, programs), strict=True):
        for atoms in answers:
            [(number,)] = atoms["on_trial"]
            charges[number, day] = sum(charge[-1] for charge in atoms["team_penalty"])
            if atoms["violation"] or atoms["soft_violation"]:
                found = read_review(judge.facts, atoms)
                after[number].violations += found.violations
                after[number].soft += found.soft
    return [
        Outcome(
            mends=not (target and any(target.includes(case, row) for row in found.violations + found.soft)),
            breaks=[breach for breach in found.violations if not _was_there(judge, edit, breach)],
            team_penalty=sum(charges[number, day] - charges[unedited, day] for day in days),
        )
        for number, ((edit, target), found, days) in enumerate(zip(trials, after, days_of, strict=False))
    ]


def _teams_look_at_other_days(judge: Judge) -> bool:
    return judge.case.judges_teams and looks_at_other_days(judge.facts.rulebook.own_text)


def _days(judge: Judge, trial: Trial, reach: int) -> set[date]:
    case, days = judge.case, {move.day for move in trial.edit}
    if reach:
        days = {near for near in case.problem.days if any(abs(near - day).days <= reach for day in days)}
    # A person's other days may be under a stricter policy, which the new work can break from afar.
    for person, day, _ in (move for move in trial.edit if move.duty and case.problem.policy_changes):
        policy = case.problem.policy_on(day)
        days.update(
            other
            for other in case.problem.days
            if abs(other - day).days <= judge.facts.memory
            and case.problem.policy_on(other) != policy
            and case.duty(person, other)
        )
    if trial.target is None:
        return days
    watched = sorted({case.day_of(breach.shift) for breach in trial.target.breaches})
    if isinstance(limit := trial.target.told.detail, Limit) and limit.unit == "overtime":
        # It stands under every day of a week alike, and a year has many.
        watched = list({monday_of(day): day for day in watched if day not in days}.values())
    return days.union(watched)


def _elsewhere(judge: Judge, day: date, edit: Edit) -> tuple[list[Assignment], list[Assignment]]:
    """The rows that an edit drops and adds on the other days within reach."""
    near = tuple(move for move in edit if 0 < abs(move.day - day).days <= judge.facts.reach)
    return rows_changed(judge.case, near)


def _is_remembered(judge: Judge, day: date, edit: Edit) -> bool:
    """Whether it changes work that the rules are told of only in sum, so that it needs facts of its own."""
    return judge.hard_sight > judge.facts.reach and any(
        monday_of(move.day) != monday_of(day) for move in edit
    )


def _shares(judge: Judge, day: date, numbers: list[int], trials: Sequence[Trial]) -> list[list[int]]:
    """The day's trials in as few programs as stay quick to ground."""
    alone: list[list[int]] = []
    shares: list[tuple[list[int], defaultdict[str, set[Assignment]]]] = []
    for number in numbers:
        rows = defaultdict(set)
        for changed in _elsewhere(judge, day, trials[number].edit):
            for row in changed:
                rows[row.employee].add(row)
        if _is_remembered(judge, day, trials[number].edit) or any(
            len(own) > MOST_UNCERTAIN_ROWS for own in rows.values()
        ):
            alone.append([number])
            continue
        for share, uncertain in shares:
            if len(share) < MOST_TRIALS_A_PROGRAM and all(
                len(uncertain[person] | own) <= MOST_UNCERTAIN_ROWS for person, own in rows.items()
            ):
                break
        else:
            share, uncertain = [], defaultdict(set)
            shares.append((share, uncertain))
        share.append(number)
        for person, own in rows.items():
            uncertain[person] |= own
    return [share for share, _ in shares] + alone


def _program(judge: Judge, day: date, trials: dict[int, Trial]) -> list[str]:
    case, facts = judge.case, judge.facts
    moves = [(number, move) for number, trial in trials.items() for move in trial.edit if move.day == day]
    free = {move.person for _, move in moves}
    among = None if case.judges_teams else _people(case, day, list(trials.values()))
    elsewhere = {number: _elsewhere(judge, day, trial.edit) for number, trial in trials.items()}
    rows, settled = judge.rows_near([day]), []
    if len(trials) == 1:
        [(edit, _)] = trials.values()
        dropped, added = rows_changed(case, tuple(move for move in edit if move.day != day))
        rows, elsewhere = [row for row in rows if row not in dropped] + added, {}
        settled = [f"trial_touches({facts.people[move.person]})." for move in edit]
    uncertain = {row for dropped, _ in elsewhere.values() for row in dropped}
    uncertain.update(row for row in case.rows_on[day] if row.employee in free)
    # The others are there to make up the teams, and their other days seldom matter.
    moving = {move.person for trial in trials.values() for move in trial.edit}
    everyone_matters = _teams_look_at_other_days(judge)
    certain = [
        row
        for row in rows
        if row not in uncertain
        and (everyone_matters or row.employee in moving or case.day_of(row.shift) == day)
    ]

    def term(duty: Duty) -> str:
        return str(facts.duties[duty]) if duty else f"off({day_number(day)})"

    own = {person: case.duty(person, day) for person in sorted(free)}
    lines = [
        *settled,
        # A trial on its own is a fact, and then nothing is uncertain.
        *(f"{'trial' if len(trials) > 1 else 'on_trial'}({number})." for number in trials),
        *(f"free({facts.people[person]},{day_number(day)})." for person in own),
        *(f"untried_duty({facts.people[person]},{term(duty)})." for person, duty in own.items()),
        *(f"trial_duty({number},{facts.people[move.person]},{term(move.duty)})." for number, move in moves),
        facts.seats(dict.fromkeys(filter(None, [*own.values(), *(move.duty for _, move in moves)]))),
        *(
            f"untried_violation({row.term},{facts.people[row.employee]},{facts.shifts[row.shift]})."
            for row in judge.violations(day)
            if among is None or row.employee in among
        ),
    ]
    for number, (dropped, added) in elsewhere.items():
        lines += [*_work(judge, "trial_drops", number, dropped), *_work(judge, "trial_adds", number, added)]
    for number, (_, target) in trials.items():
        breaches = target.breaches if target else ()
        lines += [f"trial_mends({number},{row.term},{facts.shifts[row.shift]})." for row in breaches]
    view = facts.view([day], certain, among)
    return [facts.rulebook.hard, encoding("explain/trials.lp"), view, "".join(lines)]


def _people(case: Case, day: date, trials: list[Trial]) -> set[str]:
    """The built-in rules need only those who move, and whoever shares a role with them."""
    people = {move.person for trial in trials for move in trial.edit}
    seats = {
        seat
        for trial in trials
        for move in trial.edit
        if move.day == day
        for seat in (*move.duty, *case.duty(move.person, day))
    }
    people.update(row.employee for trial in trials if trial.target for row in trial.target.breaches)
    return people.union(*map(case.team, seats))


def _work(judge: Judge, predicate: str, trial: int, rows: list[Assignment]) -> Iterator[str]:
    facts = judge.facts
    for copy, row in ((rows[:index].count(row), row) for index, row in enumerate(rows)):
        span, skill = judge.case.problem.shifts[row.shift].span, facts.skills[row.skill]
        name = f"({predicate},{facts.shifts[row.shift]},{skill},{copy})"
        yield f"{predicate}({trial},{facts.people[row.employee]},{name},{facts.spans[span]},{skill})."
        yield facts.span_facts(span)


def _was_there(judge: Judge, edit: Edit, breach: Breach) -> bool:
    """Whether the plan has this breach already, or a worse one of the kind."""
    case, detail = judge.case, breach.detail
    if breach.rule == "headcount" and isinstance(detail, Role):
        return seat_changes(case, edit).get((breach.shift, detail.skill), 0) <= 0
    before = [
        row.detail
        for row in judge.violations(case.day_of(breach.shift))
        if row._replace(detail=detail) == breach
    ]
    if isinstance(detail, Limit):
        day = case.day_of(breach.shift)
        shifts = {shift for move in edit if move[:2] == (breach.employee, day) for shift, _ in move.duty}
        # More work for someone past a limit is a new breach, even where the count of days stays the same.
        return shifts <= dict(case.duty(breach.employee, day)).keys() and any(
            isinstance(old, Limit) and old[:3] == detail[:3] and old.total >= detail.total for old in before
        )
    return detail in before
