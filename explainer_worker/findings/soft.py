"""What a legal plan may do but had better not: break a soft rule, pass someone over, share a burden badly."""

from datetime import date
from typing import NamedTuple

from explainer_worker.asking.judge import Judge
from explainer_worker.asking.openings import Openings
from explainer_worker.findings.breach_rows import read_breach
from explainer_worker.findings.causes import cause
from explainer_worker.findings.stages import DailyFindings
from explainer_worker.findings.violations import gather, violation_document
from explainer_worker.repairs.swaps import UNWEIGHED, Swaps, Weighing
from shared.documents import Document
from shared.wording.phrases import Parts, phrase

MOST_WEIGHED = 1_000


class SoftFindings(NamedTuple):
    violations: list[Document]
    notices: list[Parts]


def find_soft(judge: Judge, openings: Openings, daily: DailyFindings, weigh: bool) -> SoftFindings:
    """Without `weigh` no swap is sought. A burden badly shared is told only along with its swap."""
    case, passed_over = judge.case, daily.passed_over
    breaches = list(map(read_breach, daily.soft_breaches))
    broken = gather(case, breaches)
    documents = [*(violation_document(case, row, "preference") for row in broken), *passed_over]
    if not weigh:
        return SoftFindings(documents, [])
    swaps = Swaps(judge, openings)
    # A wish that is missed has its own finding.
    told = {(row.rule, row.employee, case.day_of(row.shift).isoformat()) for row in breaches}
    spared = [
        row
        for row in daily.spared
        if all((row["rule"], key, row["day"]) not in told for key in row["employees"])
    ]
    weighings = [swaps.for_soft_rule(row) for row in broken[:MOST_WEIGHED]]
    for row in (*passed_over, *spared)[: MOST_WEIGHED - len(weighings)]:
        weighings.append(swaps.for_preference(date.fromisoformat(row["day"]), *row["employees"]))
    swaps.confirm(weighings)
    for document, weighing in zip([*documents, *spared], weighings, strict=False):
        _tell(document, weighing)
    swaps_offered = {frozenset(map(str, row.suggestion["add"])) for row in weighings if row.suggestion}
    unweighed = sum(not row["suggestions"] and not row["causes"] for row in documents)
    counts = {"notice.mendable": len(swaps_offered), "notice.unweighed": unweighed}
    return SoftFindings(
        documents + [row for row in spared if row["suggestions"]],
        [phrase(name, count=count) for name, count in counts.items() if count],
    )


def _tell(document: Document, weighing: Weighing) -> None:
    if weighing.suggestion:
        document["suggestions"] = [weighing.suggestion]
    elif weighing.obstacle != UNWEIGHED:
        aim = weighing.obstacle or "rules"
        document["causes"] = [cause(document["employees"][0], aim, phrase(f"stands.{aim}"))]
