"""How often someone is passed over when there are people to spare."""

from collections import Counter
from collections.abc import Mapping

from benchmarks import contenders, tables
from benchmarks.checker import Terminal
from shared.demo import make_terminal
from shared.documents import Document

LOADS, SEEDS = (0.7, 0.8, 0.9), (1, 2, 3)
RULES = ("turnover", "fairness", "crucial", "overtime")


def made_up(staff: int) -> dict[str, Document]:
    return {
        f"made up, load {load}, seed {seed}": make_terminal(staff, load=load, seed=seed)
        for load in LOADS
        for seed in SEEDS
    }


def report(problems: Mapping[str, Document]) -> None:
    tables.heading(
        "Passed over",
        "People and days, by rule. The last column is turnover and fairness together, over the seats. "
        "A problem with shares is left out, as the checker does not price them.",
    )
    tables.columns("problem", "planner", "seats", *RULES, "share")
    for name, problem in problems.items():
        if Terminal(problem).has_shares:
            continue
        for planner, look_ahead in (("day by day", False), ("look-ahead", True)):
            score = contenders.once(problem, look_ahead).score
            counts, seats = Counter(rule for rule, _, _ in score.passed_over), score.totals["seats"]
            share = (counts["turnover"] + counts["fairness"]) / max(1, seats)
            tables.row(name, planner, seats, *(counts[rule] for rule in RULES), f"{share:.2%}")
