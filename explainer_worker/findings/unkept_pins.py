"""Why a pin is not kept."""

from collections.abc import Iterable

from explainer_worker.asking.judge import Judge
from explainer_worker.case import Case, Seat, ShiftPin
from explainer_worker.findings.causes import (
    Prospect,
    bar_causes,
    busy_cause,
    cause,
    free_cause,
    is_busy,
    pin_prospects,
    pin_seats,
    questions,
    with_team_bars,
)
from shared.asp.review import Breach, Role
from shared.documents import Document
from shared.wording.phrases import phrase


def pin_of(breach: Breach) -> ShiftPin:
    """The pin that a breach of `included` is about."""
    return ShiftPin(
        breach.shift, breach.employee, breach.detail.skill if isinstance(breach.detail, Role) else None
    )


def pins_in_question(case: Case, breaches: Iterable[Breach]) -> list[ShiftPin]:
    """Those not kept, then those kept at the price of another rule."""
    unkept, costly = [], []
    for breach in breaches:
        if breach.rule == "included":
            unkept.append(pin_of(breach))
        else:
            costly += case.pins(breach.employee, case.day_of(breach.shift))
    return list(dict.fromkeys(unkept + costly))


def pin_causes(judge: Judge, pins: list[ShiftPin]) -> dict[ShiftPin, list[Document]]:
    """As the plan stands, for the role in which the person comes nearest."""
    case = judge.case
    judge.ask(questions(case, ((pin.employee, seat) for pin in pins for seat in pin_seats(case, pin))))
    best = {pin: options[0] for pin in pins if (options := pin_prospects(judge, pin))}
    prospects = with_team_bars(judge, {(pin.employee, seat): found for pin, (seat, found) in best.items()})
    return {
        pin: _causes(case, pin.employee, best[pin][0], prospects[pin.employee, best[pin][0]])
        if pin in best
        else [cause(pin.employee, "headcount", phrase("cause.no_seats", shift=case.names.shift(pin.shift)))]
        for pin in pins
    }


def _causes(case: Case, person: str, seat: Seat, found: Prospect) -> list[Document]:
    causes = bar_causes(case, person, found)
    if is_busy(case, person, seat):
        causes.append(busy_cause(case, person, seat))
    if not case.seats(seat):
        causes.append(
            cause(
                person, "headcount", phrase("cause.no_seat", shift=case.names.shift(seat[0]), skill=seat[1])
            )
        )
    elif case.room(seat) <= 0:
        # A pin goes before an unpinned holder, who is no obstacle worth naming beside a real one.
        team = case.team(seat)
        if not causes or all(case.pins(other, case.day_of(seat[0])) for other in team):
            full = phrase(
                "cause.full", count=case.seats(seat), skill=seat[1], employees=case.names.people(team)
            )
            causes.append(cause(person, "headcount", full))
    return causes or [free_cause(case, person)]
