"""A checked edit as a suggestion."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from explainer_worker.case import Case
from explainer_worker.repairs.aims import SHARING_AIMS
from explainer_worker.repairs.edits import (
    Edit,
    Move,
    extra_overtime,
    rows_changed,
    seat_changes,
    seats_opened,
)
from explainer_worker.wording.breaches import decision_parts
from explainer_worker.wording.names import Names
from shared.asp.facts import Duty
from shared.asp.review import Breach
from shared.documents import Document
from shared.domain.clock import hours
from shared.wording.phrases import Parts, clauses, phrase, some, worded

JOINED = ("step.put", "step.remove")
KINDS = {
    "step.put": "fill",
    "step.put_double": "fill",
    "step.add": "fill",
    "step.remove": "remove",
    "step.drop_seat": "remove",
    "step.move": "move",
    "step.new_role": "move",
    "step.replace": "replace",
    "step.swap": "swap",
    "step.swap_roles": "swap",
}


def suggestion_document(
    case: Case, edit: Edit, relax: Sequence[Breach] = (), improves: str | None = None
) -> Document:
    """`improves` is the aim for whose sake the edit is offered."""
    remove, add = rows_changed(case, edit)
    steps = _together(list(_steps(case, edit)))
    duties = {(person, day): duty for person, day, duty in edit}
    decisions = [
        decision_parts(case, breach, duties.get((breach.employee, case.day_of(breach.shift)), ()))
        for breach in relax
    ]
    overtime, opened = extra_overtime(case, edit), seats_opened(case, edit)
    effects = _on_seats(case, edit, opened, improves)
    if overtime:
        name = "effect.more_overtime" if overtime > 0 else "effect.less_overtime"
        effects.append(phrase(name, hours=hours(abs(overtime))))
    document = {
        **worded(clauses(decisions + steps + effects)),
        "kind": "decision" if relax else _kind(steps),
        "remove": [row._asdict() for row in remove],
        "add": [row._asdict() for row in add],
        "extra_overtime_hours": hours(overtime),
        "opens_seats": opened,
        "improves": improves,
    }
    if relax:
        document["relax"] = [
            {"rule": breach.rule, "employee": breach.employee, **worded(parts)}
            for breach, parts in zip(relax, decisions, strict=True)
        ]
    return document


def _on_seats(case: Case, edit: Edit, opened: int, improves: str | None) -> list[Parts]:
    if not opened:
        return []
    if improves in SHARING_AIMS:
        return [phrase(f"effect.shares.{improves}")]
    stopped = {
        shift: case.names.shift(shift)
        for (shift, skill), change in seat_changes(case, edit).items()
        if len(case.team((shift, skill))) + change < case.problem.shifts[shift].least(skill) and change < 0
    }
    name = "effect.opens_below_minimum" if stopped else "effect.opens"
    return [phrase(name, count=opened, **({"shifts": some(list(stopped.values()))} if stopped else {}))]


def _kind(steps: list[Parts]) -> str:
    kinds = {KINDS[step["phrase"]] for step in steps}
    return kinds.pop() if len(steps) == 1 or kinds in ({"remove"}, {"replace"}) else "chain"


class Change(NamedTuple):
    """A move as the seats that it gives and takes."""

    move: Move
    gained: Duty
    lost: Duty


def _change(case: Case, move: Move) -> Change:
    old, new = case.duty(move.person, move.day), move.duty
    lost = dict.fromkeys(seat for seat in old if old.count(seat) > new.count(seat))
    return Change(move, tuple(seat for seat in new if seat not in old), tuple(lost))


def _steps(case: Case, edit: Edit) -> Iterator[Parts]:
    waiting = [_change(case, move) for move in edit]
    while waiting:
        change = waiting.pop(0)
        partner = next(
            (row for row in waiting if (row.gained, row.lost) == (change.lost, change.gained)), None
        )
        if partner is None:
            yield _step(case, change)
        else:
            waiting.remove(partner)
            yield _trade(case.names, *((change, partner) if change.gained else (partner, change)))


def _trade(names: Names, one: Change, other: Change) -> Parts:
    people = {"employee": names.person(one.move.person), "other": names.person(other.move.person)}
    if not one.lost:
        return phrase("step.replace", **people, duty=names.duty(one.gained))
    if roles := _new_role(names, one):
        return phrase("step.swap_roles", **people, **roles)
    return phrase("step.swap", **people, old_duty=names.duty(one.lost), duty=names.duty(one.gained))


def _step(case: Case, change: Change) -> Parts:
    (person, _, duty), gained, lost = change
    names, employee = case.names, case.names.person(person)
    if not gained:
        if any(shift in dict(duty) for shift, _ in lost):
            return phrase("step.drop_seat", employee=employee, duty=names.duty(lost))
        return phrase("step.remove", employee=employee, shifts=some([names.shift(key) for key in dict(lost)]))
    if not lost and len(gained) == 1:
        name = "step.put" if gained == duty else "step.add"
        return phrase(name, employee=employee, shift=names.shift(gained[0][0]), skill=gained[0][1])
    if not lost:
        return phrase("step.put_double", employee=employee, duty=names.duty(gained))
    if roles := _new_role(names, change):
        return phrase("step.new_role", employee=employee, **roles)
    return phrase("step.move", employee=employee, old_duty=names.duty(lost), duty=names.duty(gained))


def _new_role(names: Names, change: Change) -> Parts:
    """Empty unless the person changes only their role on one shift."""
    match change.lost, change.gained:
        case [(old_shift, old_skill)], [(shift, skill)] if old_shift == shift:
            return {"old_skill": old_skill, "skill": skill, "shift": names.shift(shift)}
    return {}


def _together(steps: list[Parts]) -> list[Parts]:
    """Several people put on one role, or taken off one shift, make one step."""
    first = steps[0]
    alike = first["phrase"] in JOINED and all(
        step | {"employee": ""} == first | {"employee": ""} for step in steps
    )
    return (
        [first | {"employee": some([step["employee"] for step in steps])}] if alike and steps[1:] else steps
    )
