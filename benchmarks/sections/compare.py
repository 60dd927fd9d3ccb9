"""Quaycrew beside the pairwise baseline and CP-SAT."""

from collections import Counter
from collections.abc import Iterator, Sequence
from importlib.util import find_spec

from benchmarks import contenders, cuts, tables
from benchmarks.contenders import Run, WrongResultError
from shared.documents import Document

CP_SAT_TIME_FACTOR = 10


def report(name: str, problem: Document, sizes: Sequence[str]) -> None:
    given, problem = problem, cuts.without_agreement(problem)
    has_cp_sat = find_spec("ortools") is not None
    method = f"{len(problem['employees']):,} people. Times are of the whole process. "
    if problem != given:
        method += "Its agreement is left out, as the baselines know the plain rules alone. "
    if has_cp_sat:
        method += (
            f"CP-SAT has two threads and {CP_SAT_TIME_FACTOR} times Quaycrew's time (with look-ahead, where "
            "there are several days), and is spared the preferences."
        )
    else:
        method += "CP-SAT is left out, as ortools is not installed: `pip install '.[benchmark]'` adds it."
    tables.heading(f"Beside the baselines: {name}", method)
    tables.columns(
        "size",
        "seats",
        "planner",
        "time",
        "CPU",
        "open seats",
        "overtime",
        "heavy repeats",
        "passed over",
        "note",
    )
    for size in sizes:
        for planner, run, note in _runs(cuts.first(size, problem), has_cp_sat):
            totals = run.score.totals
            tables.row(
                size,
                totals["seats"],
                planner,
                tables.seconds(run.seconds),
                tables.seconds(run.cpu_seconds),
                totals["open_seats"],
                tables.hours(totals["overtime_hours"]),
                totals["heavy_repeats"],
                _passed_over(run),
                note,
            )


def _runs(problem: Document, has_cp_sat: bool) -> Iterator[tuple[str, Run, str]]:
    paper = contenders.pairwise(problem)
    answers = paper.result["answers"]
    runs = sum(answers.values())
    yield (
        "pairwise",
        paper,
        f"answers {runs - answers.get('unanswered', 0)} of {runs}, the rest filled greedily",
    )
    ours = contenders.quaycrew(problem, look_ahead=False)
    yield "Quaycrew, day by day", ours, _note(ours, paper)
    if len(ours.score.terminal.days) > 1:
        ours = contenders.quaycrew(problem, look_ahead=True)
        yield "Quaycrew, look-ahead", ours, _note(ours, paper)
    if has_cp_sat:
        limit = CP_SAT_TIME_FACTOR * ours.seconds
        yield "CP-SAT", contenders.cp_sat(problem, limit), f"given {tables.seconds(limit)}"


def _note(ours: Run, paper: Run) -> str:
    if ours.result["preferences"] != ours.score.preferences:
        raise WrongResultError(
            f"the plan claims {ours.result['preferences']}, and is {ours.score.preferences}"
        )
    return f"{paper.seconds / ours.seconds:.1f} times pairwise's speed; bound: {tables.bound(ours.result)}"


def _passed_over(run: Run) -> str:
    by_rule = Counter(rule for rule, _, _ in run.score.passed_over)
    counts = ", ".join(f"{rule} {count:,}" for rule, count in by_rule.most_common())
    return f"{by_rule.total():,} ({counts})" if by_rule else "0"
