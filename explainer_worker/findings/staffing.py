"""The shifts that lack people, and which of them lack too many to work."""

from collections.abc import Iterator

from explainer_worker.case import Case
from explainer_worker.repairs.aims import SHARING_AIMS
from shared.documents import Document
from shared.domain.problem import Shift
from shared.wording.phrases import Parts, phrase, some, worded


def staffing_documents(case: Case) -> list[Document]:
    return [_document(case, case.problem.shifts[key]) for key in dict(list(case.open_seats))]


def staffing_notices(case: Case, staffing: list[Document], open_seats: list[Document]) -> Iterator[Parts]:
    if stopped := [case.names.shift(row["shift"]) for row in staffing if not row["can_work"]]:
        yield phrase("notice.cannot_work", count=len(stopped), shifts=some(stopped))
    for aim in SHARING_AIMS:
        if shifts := dict.fromkeys(row["shift"] for row in open_seats if row["better_shared"] == aim):
            yield phrase(f"notice.better_shared.{aim}", shifts=some([*map(case.names.shift, shifts)]))
    if pooled := sum(row["from_pool"] for row in open_seats):
        yield phrase("notice.pool", count=pooled)


def _document(case: Case, shift: Shift) -> Document:
    staffed = {skill: min(seats, len(case.team((shift.id, skill)))) for skill, seats in shift.needs.items()}
    lacking = [
        {"skill": skill, "staffed": people, "minimum": shift.least(skill)}
        for skill, people in staffed.items()
        if people < shift.least(skill)
    ]
    filled = sum(staffed.values())
    parts = phrase("staffing", shift=case.names.shift(shift.id), staffed=filled, count=shift.seats)
    if lacking and not filled:
        parts |= phrase("staffing.nobody")
    elif lacking:
        roles = [phrase("staffing.too_few" if row["staffed"] else "staffing.none", **row) for row in lacking]
        parts |= phrase("staffing.cannot_work", roles=some(roles))
    return {
        "shift": shift.id,
        "day": shift.span.day.isoformat(),
        "seats": shift.seats,
        "staffed": filled,
        "can_work": not lacking,
        "below_minimum": lacking,
        **worded(parts),
    }
