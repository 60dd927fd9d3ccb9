"""What a second solver worker gains on a quarter's simulation."""

from benchmarks import tables
from benchmarks.contenders import WrongResultError, verified
from benchmarks.sections.service import running, timed
from shared.demo import make_terminal
from shared.documents import Document

QUARTER_DAYS, BUSY = 91, 1.05
RUNS = 3
SCENARIOS = [
    {"name": "a tenth more traffic", "demand_factor": 1.1},
    {"name": "less overtime", "policy": {"max_weekly_overtime_hours": 4}},
    {"name": "a tenth less traffic", "demand_factor": 0.9},
]


def report(staff: int) -> None:
    tables.heading(
        "Two solver workers against one",
        f"A made-up simulation of {staff:,} people and {QUARTER_DAYS} days through `quaycrew up`, from "
        "sending the job to holding its result. "
        f"The quickest of {RUNS} runs counts. Both must give the same plan.",
    )
    quarter = make_terminal(staff, QUARTER_DAYS)
    simulations = {
        "the quarter alone": quarter,
        "a busy quarter alone": make_terminal(staff, QUARTER_DAYS, load=BUSY),
    }
    for count, name in enumerate(("one scenario", "two scenarios", "three scenarios"), 1):
        simulations[f"with {name}"] = quarter | {"scenarios": SCENARIOS[:count]}
    tables.columns("simulation", "one worker", "two workers", "times as fast", "open seats", "overtime")
    with running(solvers=1) as one, running(solvers=2) as two:
        for name, problem in simulations.items():
            # In turn, so that a machine whose speed drifts favours neither.
            runs = [[timed(client, "simulate", problem) for client in (one, two)] for _ in range(RUNS)]
            _print_row(name, problem, *(min(own, key=lambda run: run[0]) for own in zip(*runs, strict=True)))


def _print_row(name: str, problem: Document, *runs: tuple[float, Document]) -> None:
    (slow, alone), (quick, shared) = runs
    if any(alone.get(key) != shared.get(key) for key in ("assignments", "scenarios")):
        raise WrongResultError(f"{name}: the result depends on the number of workers")
    score = verified(problem, shared)
    times = tables.seconds(slow), tables.seconds(quick), f"{slow / quick:.2f}"
    tables.row(name, *times, score.open_seats, tables.hours(score.overtime_hours))
