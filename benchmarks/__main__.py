"""`python -m benchmarks`"""

import os
import platform
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import click
import psutil

from benchmarks.contenders import WrongResultError
from benchmarks.cuts import SIZES
from benchmarks.sections import (
    against,
    agreement,
    compare,
    crew,
    day_ahead,
    delay,
    edit,
    grid,
    large,
    records,
    scale,
    shortage,
    turns,
    uncertainty,
    workers,
)
from shared.demo import make_terminal
from shared.documents import Document, parse_document
from shared.errors import InputError
from shared.schemas.reading import read_problem


@dataclass(frozen=True)
class Asked:
    """What the command line gives the sections."""

    given: dict[str, Document]
    staff: int
    sizes: Sequence[str]
    checkout: Path | None

    @cached_property
    def months(self) -> dict[str, Document]:
        return self.given or {
            "a made-up calm month": make_terminal(self.staff),
            "a made-up busy month": make_terminal(self.staff, load=1.05, seed=2),
        }


def _compare(asked: Asked) -> None:
    for name, problem in asked.months.items():
        compare.report(name, problem, asked.sizes)


def _against(asked: Asked) -> None:
    if asked.checkout:
        against.report(asked.months, asked.checkout)


SECTIONS: dict[str, Callable[[Asked], None]] = {
    "compare": _compare,
    "shortage": lambda asked: shortage.report(asked.given or shortage.made_up(asked.staff)),
    "turns": lambda asked: turns.report(asked.given or turns.made_up(asked.staff)),
    "agreement": lambda asked: agreement.report(asked.given or agreement.made_up(asked.staff)),
    "against": _against,
    "scale": lambda asked: scale.report(asked.staff),
    "workers": lambda asked: workers.report(asked.staff),
    "day-ahead": lambda asked: day_ahead.report(asked.staff),
    "uncertainty": lambda asked: uncertainty.report(asked.staff),
    "edit": lambda asked: edit.report(*next(iter(asked.months.items()))),
    "large": lambda asked: large.report(asked.staff),
    "delay": lambda asked: delay.report(asked.staff),
    "records": lambda asked: records.report(asked.staff),
    "crew": lambda asked: crew.report(10 * asked.staff),
    "grid": lambda asked: grid.report(asked.staff),
}


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.argument(
    "paths", metavar="[PROBLEM]...", nargs=-1, type=click.Path(True, dir_okay=False, path_type=Path)
)
@click.option(
    "--only", "sections", type=click.Choice(list(SECTIONS)), multiple=True, help="A section; may be repeated."
)
@click.option("--size", "sizes", type=click.Choice(SIZES), multiple=True, help="A size to compare; likewise.")
@click.option("--staff", type=click.IntRange(10, 500), default=130, help="People in the made-up terminals.")
@click.option(
    "--against", "checkout", type=click.Path(True, file_okay=False, path_type=Path), help="Another checkout."
)
def main(
    paths: tuple[Path, ...],
    sections: tuple[str, ...],
    sizes: tuple[str, ...],
    staff: int,
    checkout: Path | None,
) -> None:
    """Measure Quaycrew, check every plan, and print Markdown tables. Run it on an idle machine.

    \b
    compare      each PROBLEM beside the paper's pairwise program and CP-SAT
    shortage     where each PROBLEM's open seats fall
    turns        who is passed over in each PROBLEM
    agreement    each PROBLEM that has working-time terms or wishes, with them and without
    against      each PROBLEM here and in the checkout that --against names
    scale        a made-up week, and one ten times its size
    workers      a made-up quarter's simulation on one worker of each kind and on two
    day-ahead    made-up terminals planned a day at a time, blind and anticipating
    uncertainty  uncertain months on one worker and on two, and their memory
    edit         checking an edited day of the first PROBLEM, against solving it
    large        the workbench's questions at a made-up terminal, and at one ten times its size
    delay        previewing a ship's delay, against solving its day
    records      the flagged list and an edit, with a month stored and with three years
    crew         a planner's polls while ten times the staff open their personal pages
    grid         importing a made-up year's roster grid

    With no PROBLEM, each section makes up its own.
    """
    if "against" in sections and not checkout:
        raise click.UsageError("the section 'against' needs --against")
    # Python would fall back on the installed Quaycrew, and time it against itself.
    if checkout and not (checkout / "cli" / "__main__.py").is_file():
        raise click.BadParameter(f"{checkout} is no checkout of Quaycrew", param_hint="--against")
    asked = Asked({str(path): _read(path) for path in paths}, staff, sizes or SIZES, checkout)
    click.echo(f"# Benchmarks\n\n{_machine()}")
    try:
        for name in dict.fromkeys(sections or SECTIONS):
            SECTIONS[name](asked)
    except WrongResultError as error:
        raise click.ClickException(str(error)) from None


def _read(path: Path) -> Document:
    try:
        problem = parse_document(path.read_bytes(), str(path))
        if not read_problem(problem).shifts:
            raise InputError("shifts: there is none to measure")
    except InputError as error:
        raise click.BadParameter(str(error), param_hint=str(path)) from None
    return problem


def _machine() -> str:
    versions = [f"Python {platform.python_version()}"]
    for package in ("quaycrew", "clingo", "ortools"):
        with suppress(PackageNotFoundError):
            versions.append(f"{package} {version(package)}")
    memory = psutil.virtual_memory().total / 2**30
    hardware = f"{platform.system()} on {platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GiB"
    return f"{hardware}, load average {os.getloadavg()[0]:.1f} at the start. {', '.join(versions)}."


if __name__ == "__main__":
    main()
