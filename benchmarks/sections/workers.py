"""What a second worker of each kind gains on a simulation."""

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
        "Two workers of each kind against one",
        f"A made-up simulation of {staff:,} people and {QUARTER_DAYS} days through `quaycrew up`, from "
        "sending the job to holding its result. "
        f"The quickest of {RUNS} runs counts. Both must give the same result.",
    )
    quarter = make_terminal(staff, QUARTER_DAYS)
    simulations = {
        "the quarter alone": quarter,
        "a busy quarter alone": make_terminal(staff, QUARTER_DAYS, load=BUSY),
    }
    for count, name in enumerate(("one scenario", "two scenarios", "three scenarios"), 1):
        simulations[f"with {name}"] = quarter | {"scenarios": SCENARIOS[:count]}
    compare(simulations, RUNS)


def compare(simulations: dict[str, Document], repeats: int) -> None:
    tables.columns("simulation", "one worker", "two workers", "times as fast", "open seats", "overtime")
    with running(solvers=1) as one, running(solvers=2) as two:
        for name, problem in simulations.items():
            # In turn, so that a machine whose speed drifts favours neither.
            runs = [[timed(client, "simulate", problem) for client in (one, two)] for _ in range(repeats)]
            _print_row(name, problem, *(min(own, key=lambda run: run[0]) for own in zip(*runs, strict=True)))


def _print_row(name: str, problem: Document, *runs: tuple[float, Document]) -> None:
    (slow, alone), (quick, shared) = runs
    if alone != shared or alone["stopped"]:
        raise WrongResultError(f"{name}: the result depends on the number of workers, or on the time limit")
    score = verified(problem, {"assignments": shared["assignments"]})
    times = tables.seconds(slow), tables.seconds(quick), f"{slow / quick:.2f}"
    tables.row(name, *times, score.open_seats, tables.hours(score.overtime_hours))
