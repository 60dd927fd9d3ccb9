"""All that there is to say about a plan: first the verdicts, then the causes, then the repairs."""

from dataclasses import dataclass, field
from itertools import islice

from explainer_worker.aims import SHARING_AIMS
from explainer_worker.case import Case
from explainer_worker.causes import cause, questions
from explainer_worker.judge import Judge
from explainer_worker.open_seats import idle_holders, open_seat_documents, within_budget
from explainer_worker.openings import Openings
from explainer_worker.pin_conflicts import PinConflicts, conflict_document
from explainer_worker.preferences import overruled_documents, passed_over_document, upheld
from explainer_worker.repairs.suggestions import Target, suggest
from explainer_worker.shortages import MOST_A_DAY, find_shortages
from explainer_worker.unkept_pins import pin_causes, pin_of, pins_in_question
from explainer_worker.violations import Violation, gather, violation_document
from explainer_worker.wording.phrases import Parts, phrase
from shared.asp.review import violations_on
from shared.documents import Document
from shared.watch import Watch

# Of violations, and again of roles with open seats.
MOST_REPAIRED = 150
# Asked along with the preferences, a question saves a grounding but costs more than it would alone.
MOST_EARLY_QUESTIONS = 4_000


@dataclass
class Findings:
    hard: list[Document]
    passed_over: list[Document]
    overruled: list[Document]
    open_seats: list[Document] = field(default_factory=list)
    shortages: list[Document] = field(default_factory=list)
    pin_conflicts: list[Document] = field(default_factory=list)
    notices: list[Parts] = field(default_factory=list)
    has_preferences: bool = True


def verdicts(case: Case) -> Findings:
    """What is broken and what is open, and no more."""
    judge = Judge(case)
    broken = gather(case, violations_on(judge.facts, case.days, case.plan))
    hard = [violation_document(case, row) for row in broken]
    return Findings(hard, [], [], open_seat_documents(judge, []), has_preferences=False)


def find(case: Case, watch: Watch) -> Findings:
    judge = Judge(case)
    watch.report(0, "checking the plan")
    explained = [] if watch.cancelled() else within_budget(case)
    asked = islice(questions(case, idle_holders(case, explained)), MOST_EARLY_QUESTIONS)
    review = judge.review(asked)
    hard = {row: violation_document(case, row) for row in gather(case, review.violations)}
    passed_over, overruled = upheld(judge, review)
    found = Findings(
        hard=list(hard.values()),
        passed_over=[passed_over_document(case, row, review.standings) for row in passed_over],
        overruled=overruled_documents(case, overruled),
    )
    if not hard and not case.open_seats:
        return found

    watch.report(0.4, "finding the causes")
    explained = [] if watch.cancelled() else explained
    found.open_seats = open_seat_documents(judge, explained)
    _explain_pins(judge, found, hard, seek_conflicts=not watch.cancelled())
    if watch.cancelled():
        found.notices.append(phrase("notice.not_explained"))
        return found
    if len(explained) < len(case.open_seats):
        found.notices.append(
            phrase("notice.causes_capped", listed=len(explained), count=len(case.open_seats))
        )

    watch.report(0.6, "seeking repairs")
    openings = Openings(judge)
    _repair(judge, openings, found, hard)
    found.shortages, days_with_more = find_shortages(case, openings, explained)
    if days_with_more:
        found.notices.append(phrase("notice.shortages_capped", count=len(days_with_more), listed=MOST_A_DAY))
    return found


def _explain_pins(
    judge: Judge, found: Findings, hard: dict[Violation, Document], seek_conflicts: bool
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


def _repair(judge: Judge, openings: Openings, found: Findings, hard: dict[Violation, Document]) -> None:
    seats = list(zip(judge.case.open_seats, found.open_seats, strict=True))
    sought: list[tuple[Target, Document]] = [*list(hard.items())[:MOST_REPAIRED], *seats[:MOST_REPAIRED]]
    suggestions = suggest(judge, openings, [target for target, _ in sought])
    for (_, document), own in zip(sought, suggestions, strict=True):
        document["suggestions"] = own
        if own and own[0]["improves"] in SHARING_AIMS:
            document["better_shared"] = own[0]["improves"]
    for kind, count in (("violations", len(hard)), ("open_seats", len(seats))):
        if count > MOST_REPAIRED:
            found.notices.append(phrase(f"notice.repairs_capped.{kind}", sought=MOST_REPAIRED, count=count))
