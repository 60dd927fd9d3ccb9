"""Every call that grounds or solves. clingo 6 changes this API, so it stays in one place."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from itertools import chain, islice
from typing import Any, TypeVar

import clingo

from shared.language import tr

# Shown atoms' arguments by predicate. A number is an int, a constant or string a str, a tuple a tuple,
# and any other term the tuple of its name and arguments.
Atoms = defaultdict[str, list[Any]]
Answer = TypeVar("Answer")
POLL_SECONDS = 0.05
_executor = ContextVar[Executor | None]("executor", default=None)
# Its arguments are numbers and constants, but for a last one that may have such arguments of its own.
_FLAT_ATOM = re.compile(r"(\w+)\(([\w,]*\w)(?:\(([\w,]+)\))?\)")


class RuleError(Exception):
    """The rules could not be run as written."""


def derive(programs: Iterable[str]) -> Atoms:
    """The one answer of a program that has no choice to make."""
    control = _grounded(programs, [])
    with control.solve(yield_=True) as models:
        for model in models:
            return _atoms(model.symbols(shown=True))
    raise RuleError(tr("the rules contradict each other"))


@lru_cache(maxsize=6)
def derived_lately(programs: tuple[str, ...]) -> Atoms:
    """For one that holds no plan: it comes again with each edit, and when a solved day is explained."""
    return derive(programs)


def every_answer(programs: Iterable[str]) -> list[Atoms]:
    """All the answers of a program with few of them."""
    control = _grounded(programs, ["--models=0"])
    with control.solve(yield_=True) as models:
        return [_atoms(model.symbols(shown=True)) for model in models]


def optimise(
    programs: Iterable[str], conflicts: int, should_stop: Callable[[], bool]
) -> tuple[Atoms | None, bool]:
    """The best answer within a budget of conflicts, if any, and whether it is proven the best.

    One thread and no clock decide the search, so the same input gives the same answer.
    """
    control = _grounded(
        programs, ["--heuristic=Domain", "--opt-strategy=bb,hier", f"--solve-limit={conflicts}"]
    )
    best: list[Sequence[clingo.Symbol]] = []

    def keep(model: clingo.Model) -> None:
        best[:] = [model.symbols(shown=True)]

    with control.solve(on_model=keep, async_=True) as search:
        while not search.wait(POLL_SECONDS):
            if should_stop():
                search.cancel()
        exhausted = bool(search.get().exhausted)
    return (_atoms(best[0]) if best else None), exhausted


def side_by_side(run: Callable[[list[str]], Answer], programs: Iterable[list[str]]) -> Iterator[Answer]:
    """Each program's answer, in order. They run in turn, unless `running_on` has lent processes."""
    executor, rest = _executor.get(), iter(programs)
    first = list(islice(rest, 2))
    return executor.map(run, chain(first, rest)) if executor and first[1:] else map(run, chain(first, rest))


@contextmanager
def running_on(processes: Executor) -> Iterator[None]:
    """Threads will not do: they contend for clingo's table of symbols, and are slower than one."""
    earlier = _executor.set(processes)
    try:
        yield
    finally:
        _executor.reset(earlier)


def text(value: str) -> str:
    """A user's text as an ASP string."""
    return '"' + value.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def _grounded(programs: Iterable[str], arguments: list[str]) -> clingo.Control:
    # Undefined arithmetic drops a rule with only a notice, so every message counts as an error.
    messages: list[str] = []
    control = clingo.Control(arguments, logger=lambda _, message: messages.append(message.strip()))
    try:
        for program in programs:
            control.add("base", [], program)
        control.ground([("base", [])])
    except RuntimeError as error:
        raise RuleError("\n".join(messages) or str(error)) from None
    if messages:
        raise RuleError("\n".join(messages))
    return control


def _atoms(symbols: Iterable[clingo.Symbol]) -> Atoms:
    atoms: Atoms = defaultdict(list)
    for symbol in symbols:
        # Most atoms hold only numbers and constants, and their text reads far faster than their symbols.
        if flat := _FLAT_ATOM.fullmatch(str(symbol)):
            name, outer, inner = flat.groups()
            arguments = _plain_values(outer)
            if inner:
                arguments[-1] = (arguments[-1], *_plain_values(inner))
            atoms[name].append(tuple(arguments))
        else:
            atoms[symbol.name].append(tuple(map(_value, symbol.arguments)))
    return atoms


def _plain_values(arguments: str) -> list[Any]:
    return [int(part) if part.isdigit() else part for part in arguments.split(",")]


@lru_cache(maxsize=65_536)
def _value(symbol: clingo.Symbol) -> Any:
    if symbol.type == clingo.SymbolType.Number:
        return symbol.number
    if symbol.type == clingo.SymbolType.String:
        return symbol.string
    if symbol.type != clingo.SymbolType.Function:
        return str(symbol)
    arguments = tuple(map(_value, symbol.arguments))
    if not symbol.name:
        return arguments
    return (symbol.name, *arguments) if arguments else symbol.name
