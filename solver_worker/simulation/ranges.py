"""The uncertain runs as pieces, and their figures as ranges."""

from collections.abc import Iterable

from shared.documents import Document
from shared.language import tr
from shared.pieces import Spread
from shared.watch import Stretch, Watch
from solver_worker.deadline import Deadline

MEASURES = ("open_seats", "overtime_hours", "below_minimum", "pool_hours")
WEEK_MEASURES = ("open_seats", "overtime_hours")


def uncertain_runs(document: Document, plan: list[Document], deadline: Deadline, spread: Spread) -> Document:
    """The result's keys about the runs that ended. They are also shown whenever one does."""
    asked = document["uncertainty"]["runs"]
    common = {"task": "run", "problem": document, "plan": plan, "until": deadline.until}
    pieces = [common | {"run": number} for number in range(1, asked + 1)]
    return _summary(spread(pieces, _Showing(deadline.watch, asked), tr("Living through the runs")), asked)


class _Showing(Stretch):
    def __init__(self, whole: Watch, asked: int) -> None:
        super().__init__(whole, 0, 1)
        self._asked = asked
        self._answers: list[Document] = []

    def report(self, done: float, stage: str) -> None:
        super().report(
            done,
            tr("Living through the runs: {done} of {asked} done", done=len(self._answers), asked=self._asked),
        )

    def piece_ended(self, answer: Document) -> None:
        if answer:
            self._answers.append(answer)
            self.show(_summary(self._answers, self._asked))


def _summary(answers: list[Document], asked: int) -> Document:
    runs = sorted(filter(None, answers), key=lambda run: run["run"])
    weeks = [{week["period"]: week for week in run["weeks"]} for run in runs]
    # A late ship may take a single shift of one run into a further week.
    periods = {key for own in weeks for key, week in own.items() if any(map(week.get, WEEK_MEASURES))}
    periods |= set.intersection(*map(set, weeks)) if weeks else set()
    return {
        "runs_asked": asked,
        "runs": [{"run": run["run"]} | {key: run["totals"][key] for key in MEASURES} for run in runs],
        "ranges": {key: _range(run["totals"][key] for run in runs) for key in MEASURES} if runs else None,
        "week_ranges": [
            {"period": period}
            | {key: _range(own.get(period, {}).get(key, 0) for own in weeks) for key in WEEK_MEASURES}
            for period in sorted(periods)
        ],
    }


def _range(figures: Iterable[float]) -> dict[str, float]:
    """Each is some run's own figure: the least that so many in a hundred runs do not exceed."""
    ranked = sorted(figures)
    return {f"p{share}": ranked[(share * len(ranked) - 1) // 100] for share in (10, 50, 90)}
