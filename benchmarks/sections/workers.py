"""What a second solver worker gains on a quarter's simulation."""

from benchmarks import tables
from benchmarks.contenders import WrongResultError, verified
from benchmarks.sections.service import running, timed
from shared.demo import make_terminal

QUARTER_DAYS, BUSY = 91, 1.05
SCENARIOS = [
    {"name": "a tenth more traffic", "demand_factor": 1.1},
    {"name": "less overtime", "policy": {"max_weekly_overtime_hours": 4}},
    {"name": "a tenth less traffic", "demand_factor": 0.9},
]


def report(staff: int) -> None:
    tables.heading(
        "Two solver workers against one",
        f"A made-up simulation of {staff:,} people and {QUARTER_DAYS} days through `quaycrew up`, from "
        "sending the job to holding its result. Both must give the same plan.",
    )
    quarter = make_terminal(staff, QUARTER_DAYS)
    simulations = {
        "the quarter alone": quarter,
        "a busy quarter alone": make_terminal(staff, QUARTER_DAYS, load=BUSY),
    }
    for count, name in enumerate(("one scenario", "two scenarios", "three scenarios"), 1):
        simulations[f"with {name}"] = quarter | {"scenarios": SCENARIOS[:count]}
    runs = {}
    for solvers in (1, 2):
        with running(solvers) as client:
            for name, problem in simulations.items():
                runs[name, solvers] = timed(client, "simulate", problem)

    tables.columns("simulation", "one worker", "two workers", "times as fast", "open seats", "overtime")
    for name, problem in simulations.items():
        (slow, alone), (quick, shared) = runs[name, 1], runs[name, 2]
        if any(alone.get(key) != shared.get(key) for key in ("assignments", "scenarios")):
            raise WrongResultError(f"{name}: the result depends on the number of workers")
        score = verified(problem, shared)
        times = tables.seconds(slow), tables.seconds(quick), f"{slow / quick:.2f}"
        tables.row(name, *times, score.open_seats, tables.hours(score.overtime_hours))
