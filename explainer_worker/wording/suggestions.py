"""A checked edit as a suggestion."""

from collections.abc import Iterator, Sequence

from explainer_worker.case import Case
from explainer_worker.repairs.edits import Edit, Move, extra_overtime, rows_changed, seats_opened
from explainer_worker.wording.breaches import decision_parts
from explainer_worker.wording.phrases import Parts, clauses, phrase, some, worded
from shared.asp.review import Breach
from shared.documents import Document
from shared.domain.clock import hours

KINDS = {
    "step.put": "fill",
    "step.put_double": "fill",
    "step.extend": "fill",
    "step.remove": "remove",
    "step.drop_seat": "remove",
    "step.move": "move",
    "step.new_role": "move",
    "step.replace": "replace",
    "step.swap": "swap",
    "step.swap_roles": "swap",
}


def suggestion_document(case: Case, edit: Edit, relax: Sequence[Breach] = ()) -> Document:
    remove, add = rows_changed(case, edit)
    steps = list(_steps(case, edit))
    duties = {(person, day): duty for person, day, duty in edit}
    decisions = [
        decision_parts(case, breach, duties.get((breach.employee, case.day_of(breach.shift)), ()))
        for breach in relax
    ]
    overtime, opened = extra_overtime(case, edit), seats_opened(case, edit)
    effects = [phrase("effect.opens", count=opened)] if opened else []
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
    }
    if relax:
        document["relax"] = [
            {"rule": breach.rule, "employee": breach.employee, **worded(parts)}
            for breach, parts in zip(relax, decisions, strict=True)
        ]
    return document


def _kind(steps: list[Parts]) -> str:
    kinds = {KINDS[step["phrase"]] for step in steps}
    return kinds.pop() if len(steps) == 1 or kinds in ({"remove"}, {"replace"}) else "chain"


def _steps(case: Case, edit: Edit) -> Iterator[Parts]:
    waiting = list(edit)
    while waiting:
        move = waiting.pop(0)
        partner = next((other for other in waiting if _trade(case, move, other)), None)
        if partner is None:
            yield _step(case, move)
        else:
            waiting.remove(partner)
            yield _trading_step(case, move, partner)


def _trade(case: Case, one: Move, other: Move) -> bool:
    return (
        one.day == other.day
        and one.duty == case.duty(other.person, other.day)
        and other.duty == case.duty(one.person, one.day)
    )


def _trading_step(case: Case, one: Move, other: Move) -> Parts:
    names = case.names
    if not (one.duty and other.duty):
        coming, going = (one, other) if one.duty else (other, one)
        people = {"employee": names.person(coming.person), "replaced": names.person(going.person)}
        return phrase("step.replace", **people, duty=names.duty(coming.duty))
    people = {"employee": names.person(one.person), "other": names.person(other.person)}
    if len(one.duty) == len(other.duty) == 1 and one.duty[0][0] == other.duty[0][0]:
        (shift, skill), (_, old_skill) = one.duty[0], other.duty[0]
        return phrase("step.swap_roles", **people, old_skill=old_skill, skill=skill, shift=names.shift(shift))
    return phrase("step.swap", **people, old_duty=names.duty(other.duty), duty=names.duty(one.duty))


def _step(case: Case, move: Move) -> Parts:
    names, old, new = case.names, case.duty(move.person, move.day), move.duty
    employee = names.person(move.person)
    gained = tuple(seat for seat in new if seat not in old)
    lost = tuple(dict.fromkeys(seat for seat in old if old.count(seat) > new.count(seat)))
    if not gained:
        if any(shift in dict(new) for shift, _ in lost):
            return phrase("step.drop_seat", employee=employee, duty=names.duty(lost))
        return phrase("step.remove", employee=employee, shifts=some([names.shift(key) for key in dict(lost)]))
    shift, skill = gained[0]
    if not lost and len(gained) == 1:
        return phrase(
            "step.extend" if old else "step.put", employee=employee, shift=names.shift(shift), skill=skill
        )
    if not lost:
        return phrase("step.put_double", employee=employee, duty=names.duty(new))
    if len(lost) == len(gained) == 1 and lost[0][0] == shift:
        return phrase(
            "step.new_role", employee=employee, old_skill=lost[0][1], skill=skill, shift=names.shift(shift)
        )
    return phrase("step.move", employee=employee, old_duty=names.duty(lost), duty=names.duty(gained))
