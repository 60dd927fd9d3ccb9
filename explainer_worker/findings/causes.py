"""Why a person cannot take a seat, as the plan stands."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from explainer_worker.asking.judge import Judge
from explainer_worker.case import Case, Seat, ShiftPin
from explainer_worker.findings.violations import gather
from explainer_worker.repairs.edits import Move
from explainer_worker.repairs.trials import Trial, run_trials
from explainer_worker.wording.breaches import breach_parts
from shared.asp.facts import Duty
from shared.asp.review import Breach
from shared.documents import Document
from shared.wording.phrases import Parts, phrase, worded

FREE = "free"
# What is hardest to get round is told first. A terminal's own rules come after these.
TELLING_ORDER = (
    "skill",
    "employed",
    "absence",
    "availability",
    "excluded",
    "no_nights",
    "one_role",
    "one_shift_a_day",
    "rest",
    "night_rest",
    "consecutive_nights",
    "consecutive_days",
    "weekly_rest",
    "yearly_overtime",
    "weekly_hours",
    "daily_hours",
    "double_rotation",
    "double_team",
)


class Prospect(NamedTuple):
    """The best duty with which a person could take a seat, and what bars it."""

    duty: Duty
    bars: list[Breach]


def extends(case: Case, own: Duty, seat: Seat) -> bool:
    """Whether the seat makes a double of someone's single shift."""
    return len(own) == 1 and own[0][0] == case.other_half.get(seat[0])


def is_busy(case: Case, person: str, seat: Seat) -> bool:
    own = case.duty(person, case.day_of(seat[0]))
    return bool(own) and not extends(case, own, seat)


def duties_with(case: Case, person: str, seat: Seat, vacant: Collection[Seat] = ()) -> list[Duty]:
    """The ways for someone to have a seat: alone, or on a double with a seat on the other half."""
    own = case.duty(person, case.day_of(seat[0]))
    if extends(case, own, seat):
        return [case.as_duty([*own, seat])]
    other = case.other_half.get(seat[0])
    if other is None:
        return [(seat,)]
    held = case.problem.employees[person].skills
    twins = [(other, skill) for skill in case.problem.shifts[other].needs if skill in held]
    given_up = [case.as_duty([seat, twin]) for twin in twins if twin in vacant]
    return [*given_up, (seat,), *(case.as_duty([seat, twin]) for twin in twins if twin not in vacant)]


def prospect(judge: Judge, person: str, seat: Seat, vacant: Collection[Seat] = ()) -> Prospect:
    """`vacant` are seats that someone is about to give up."""
    case = judge.case
    own = case.duty(person, case.day_of(seat[0]))
    duties = duties_with(case, person, seat, vacant)
    if len(duties) == 1:
        return Prospect(duties[0], judge.bars(person, duties[0]))
    half_alone = [bar for bar in judge.bars(person, (seat,)) if bar.rule == "double_team"]
    prospects = []
    for duty in duties:
        has_room = all(held == seat or held in vacant or held in own or case.room(held) > 0 for held in duty)
        if has_room and (len(duty) > 1 or not half_alone):
            prospects.append(Prospect(duty, judge.bars(person, duty)))
        elif half_alone and len(duty) > 1:
            prospects.append(Prospect(duty, judge.bars(person, duty) + half_alone))
    return min(prospects, key=lambda found: len(found.bars))


def with_team_bars(
    judge: Judge, prospects: Mapping[tuple[str, Seat], Prospect]
) -> dict[tuple[str, Seat], Prospect]:
    """A site's rule may keep someone off a team although their own rules allow it."""
    case, prospects = judge.case, dict(prospects)
    unbarred = [pair for pair, found in prospects.items() if case.judges_teams and not found.bars]
    trials = [
        Trial((Move(person, case.day_of(seat[0]), prospects[person, seat].duty),))
        for person, seat in unbarred
    ]
    for pair, outcome in zip(unbarred, run_trials(judge, trials), strict=True):
        prospects[pair] = prospects[pair]._replace(bars=own_rule_breaches(case, outcome.breaks))
    return prospects


def own_rule_breaches(case: Case, breaches: Iterable[Breach]) -> list[Breach]:
    return [breach for breach in breaches if case.is_own_rule(breach)]


def pin_seats(case: Case, pin: ShiftPin) -> list[Seat]:
    """The seats that would keep a pin; any one, if the person is qualified for none."""
    if pin.skill is not None:
        return [(pin.shift, pin.skill)]
    needs, held = case.problem.shifts[pin.shift].needs, case.problem.employees[pin.employee].skills
    return [(pin.shift, skill) for skill in [skill for skill in needs if skill in held] or list(needs)[:1]]


def pin_prospects(judge: Judge, pin: ShiftPin) -> list[tuple[Seat, Prospect]]:
    """The most promising first."""
    prospects = [(seat, prospect(judge, pin.employee, seat)) for seat in pin_seats(judge.case, pin)]
    return sorted(prospects, key=lambda row: (len(row[1].bars), judge.case.room(row[0]) <= 0))


def bar_causes(case: Case, person: str, found: Prospect) -> list[Document]:
    """A cause for each rule. A site's rule may blame a colleague for the person's coming, or both."""
    theirs_last = sorted(gather(case, found.bars), key=lambda row: person in row.employees)
    by_rule = {row.told.rule: row for row in theirs_last}
    return [
        cause(person, rule, breach_parts(case, by_rule[rule].told, found.duty, by_rule[rule].employees))
        for rule in sorted(by_rule, key=telling_place)
    ]


def busy_cause(case: Case, person: str, seat: Seat) -> Document:
    day = case.day_of(seat[0])
    own, name = case.duty(person, day), case.names.person(person)
    if seat in own:
        return cause(person, "one_role", phrase("cause.seated", employee=name))
    rule = "one_role" if seat[0] in dict(own) else "one_shift_a_day"
    busy = "cause.busy_pinned" if case.pins(person, day) else "cause.busy"
    return cause(person, rule, phrase(busy, employee=name, duty=case.names.duty(own)))


def free_cause(case: Case, person: str) -> Document:
    return cause(person, FREE, phrase("cause.free", employee=case.names.person(person)))


def cause(person: str, rule: str, parts: Parts) -> Document:
    return {"employee": person, "rule": rule, **worded(parts)}


def telling_place(rule: str) -> int:
    return TELLING_ORDER.index(rule) if rule in TELLING_ORDER else len(TELLING_ORDER)


def questions(
    case: Case, wanted: Iterable[tuple[str, Seat]], vacant: Sequence[Seat] = ()
) -> Iterator[tuple[str, Duty]]:
    """All that `prospect` will ask about these people and seats."""
    return ((person, duty) for person, seat in wanted for duty in duties_with(case, person, seat, vacant))
