"""What the forecast of the days ahead did to a plan."""

from dataclasses import replace
from datetime import date

from explainer_worker.asking.comparisons import DayComparison
from explainer_worker.asking.openings import roster_of
from explainer_worker.case import Case
from shared.wording.phrases import Parts, phrase


def anticipation_notices(case: Case) -> list[Parts]:
    if not case.problem.forecast:
        return []
    day = max(case.problem.days)
    kept = _kept_back(case, day) if day in case.days else []
    if not kept:
        return [phrase("notice.anticipated")]
    return [phrase("notice.kept_back", day=day.isoformat(), employees=case.names.people(kept))]


def _kept_back(case: Case, day: date) -> list[str]:
    """Those who would count as passed over, but for the forecast."""
    blind = Case(replace(case.problem, forecast={}), case.plan, None)
    return sorted(_passed_over(blind, day) - _passed_over(case, day))


def _passed_over(case: Case, day: date) -> set[str]:
    return {found.employee for found in DayComparison(case, roster_of(case, [day]), day).passed_over()}
