"""All that there is to say about a plan: first the verdicts, then the causes, then the repairs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields
from datetime import date
from itertools import islice
from typing import Any

from explainer_worker.asking.judge import Judge
from explainer_worker.asking.openings import Openings
from explainer_worker.asking.suspects import suspects
from explainer_worker.case import Case
from explainer_worker.findings.breach_rows import breach_row
from explainer_worker.findings.causes import cause, questions
from explainer_worker.findings.open_seats import idle_holders, open_seat_documents, within_budget
from explainer_worker.findings.pin_conflicts import PinConflicts, conflict_document
from explainer_worker.findings.preferences import find_preferences
from explainer_worker.findings.shortages import MOST_A_DAY, find_shortages
from explainer_worker.findings.unkept_pins import pin_causes, pin_of, pins_in_question
from explainer_worker.findings.violations import Violation, gather, violation_document
from explainer_worker.repairs.aims import SHARING_AIMS
from explainer_worker.repairs.suggestions import suggest
from shared.asp.review import Breach
from shared.documents import Document
from shared.language import tr
from shared.watch import Watch
from shared.wording.phrases import Parts, phrase

# Of violations, and again of roles with open seats.
MOST_REPAIRED = 150
# Asked along with the verdict, a question saves a grounding but costs more than it would alone.
MOST_EARLY_QUESTIONS = 4_000


@dataclass
class DailyFindings:
    """What can be found a day at a time. It is all JSON, so any worker may find it."""

    # As `breach_row` writes them.
    hard_breaches: list[list[Any]] = field(default_factory=list)
    soft_breaches: list[list[Any]] = field(default_factory=list)
    passed_over: list[Document] = field(default_factory=list)
    spared: list[Document] = field(default_factory=list)
    overruled: list[Document] = field(default_factory=list)
    open_seats: list[Document] = field(default_factory=list)
    shortages: list[Document] = field(default_factory=list)
    days_with_more_shortages: list[str] = field(default_factory=list)

    @classmethod
    def joined(cls, parts: Sequence[Document]) -> "DailyFindings":
        return cls(*([row for part in parts for row in part[key.name]] for key in fields(cls)))


@dataclass
class HardFindings:
    """One violation can reach over many days, so these are found in one place."""

    violations: list[Document]
    pin_conflicts: list[Document] = field(default_factory=list)
    notices: list[Parts] = field(default_factory=list)


def find_daily(judge: Judge, openings: Openings, days: Sequence[date], watch: Watch) -> DailyFindings:
    case = judge.case
    watch.report(0, tr("checking the plan"))
    seats = [seat for seat in case.open_seats if case.day_of(seat[0]) in days]
    affordable = set(() if watch.cancelled() else within_budget(case))
    explained = [seat for seat in seats if seat in affordable]
    asked = islice(questions(case, idle_holders(case, explained)), MOST_EARLY_QUESTIONS)
    openings.prepare(days)
    review = judge.review(days, asked, suspects(openings, days))
    found = DailyFindings(
        hard_breaches=list(map(breach_row, review.violations)),
        soft_breaches=list(map(breach_row, review.soft)),
        **find_preferences(openings, days)._asdict(),
    )
    if not seats:
        return found

    watch.report(0.4, tr("finding the causes"))
    found.open_seats = open_seat_documents(judge, seats, [] if watch.cancelled() else explained)
    if watch.cancelled():
        return found

    watch.report(0.6, tr("seeking repairs"))
    repaired = set(sorted(case.open_seats, key=lambda seat: not case.below_minimum(seat))[:MOST_REPAIRED])
    sought = {seat: row for seat, row in zip(seats, found.open_seats, strict=True) if seat in repaired}
    for document, own in zip(sought.values(), suggest(judge, openings, list(sought)), strict=True):
        document["suggestions"] = own
        if own and own[0]["improves"] in SHARING_AIMS:
            document["better_shared"] = own[0]["improves"]
    found.shortages, days_with_more = find_shortages(case, openings, explained)
    found.days_with_more_shortages = [day.isoformat() for day in days_with_more]
    return found


def find_hard(judge: Judge, openings: Openings, breaches: Iterable[Breach], watch: Watch) -> HardFindings:
    case = judge.case
    hard = {row: violation_document(case, row) for row in gather(case, breaches)}
    found = HardFindings(list(hard.values()))
    if not hard:
        return found
    _explain_pins(judge, found, hard, seek_conflicts=not watch.cancelled())
    if not watch.cancelled():
        watch.report(0, tr("seeking repairs"))
        sought = list(hard)[:MOST_REPAIRED]
        for violation, own in zip(sought, suggest(judge, openings, sought), strict=True):
            hard[violation]["suggestions"] = own
    return found


def verdicts(judge: Judge) -> tuple[HardFindings, DailyFindings]:
    """What is broken and what is open, and no more."""
    case = judge.case
    hard = [violation_document(case, row) for row in gather(case, judge.review(case.days).violations)]
    return HardFindings(hard), DailyFindings(open_seats=open_seat_documents(judge, list(case.open_seats), []))


def omissions(case: Case, hard: HardFindings, daily: DailyFindings, cancelled: bool) -> list[Parts]:
    """The notices for what was left out."""
    seats = len(case.open_seats)
    if cancelled:
        return [phrase("notice.not_explained")] if seats or hard.violations else []
    notices = list(hard.notices)
    if (listed := len(within_budget(case))) < seats:
        notices.append(phrase("notice.causes_capped", listed=listed, count=seats))
    for kind, count in (("violations", len(hard.violations)), ("open_seats", seats)):
        if count > MOST_REPAIRED:
            notices.append(phrase(f"notice.repairs_capped.{kind}", sought=MOST_REPAIRED, count=count))
    if days := daily.days_with_more_shortages:
        notices.append(phrase("notice.shortages_capped", count=len(days), listed=MOST_A_DAY))
    return notices


def _explain_pins(
    judge: Judge, found: HardFindings, hard: dict[Violation, Document], seek_conflicts: bool
) -> None:
    case = judge.case
    suspects = pins_in_question(case, (breach for violation in hard for breach in violation.breaches))
    conflicts = PinConflicts(case, suspects if seek_conflicts else [])
    found.pin_conflicts = [conflict_document(case, conflict) for conflict in conflicts.found]
    if conflicts.capped:
        found.notices.append(phrase("notice.pins_capped"))
    unkept = {pin_of(row.told): document for row, document in hard.items() if row.told.rule == "included"}
    for pin, causes in pin_causes(judge, list(unkept)).items():
        unkept[pin]["causes"] = causes + [
            cause(pin.employee, "included", conflict_document(case, conflict)["parts"])
            for conflict in conflicts.involving(pin)
        ]
