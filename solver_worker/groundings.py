"""A long problem's groundings as pieces, so that others help to read the rules and to check the plan."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from itertools import islice
from typing import Any

from shared.asp.door import RuleError, derive
from shared.documents import Document
from shared.pieces import Spread
from shared.watch import Watch

TASK = "grounding"
# Fewer are done sooner than help comes; more would all be in memory at once.
FEWEST_AT_ONCE, MOST_AT_ONCE = 4, 32


class SharedGroundings(Executor):
    """For `door.running_on`."""

    def __init__(self, spread: Spread) -> None:
        self._spread = spread

    def map(
        self,
        fn: Callable[..., Any],
        *iterables: Iterable[Any],
        timeout: float | None = None,
        chunksize: int = 1,
    ) -> Iterator[Any]:
        programs = iter(*iterables)
        while batch := list(islice(programs, MOST_AT_ONCE)):
            # A helper would refuse those words even in a name or a comment.
            if fn is derive and len(batch) >= FEWEST_AT_ONCE and not any(map(_may_reach_out, batch)):
                answers = self._spread([{"task": TASK, "program": each} for each in batch], Watch(), "")
                for atoms in answers:
                    yield defaultdict(list, {name: list(map(_tuples, rows)) for name, rows in atoms.items()})
            else:
                yield from map(fn, batch)


def run_grounding(piece: Document) -> Document:
    return derive(piece["program"])


def refuse_foreign_directives(piece: Document) -> None:
    """What comes through Redis may not make clingo read a file or run a script."""
    if piece["task"] == TASK and _may_reach_out(piece["program"]):
        raise RuleError("a program from another worker holds #include or #script")


def _may_reach_out(program: list[str]) -> bool:
    return any("#include" in text or "#script" in text for text in program)


def _tuples(value: Any) -> Any:
    """JSON has made lists of them."""
    return tuple(map(_tuples, value)) if type(value) is list else value
