"""`python -m benchmarks`"""

import os
import platform
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import click
import psutil

from benchmarks.contenders import WrongResultError
from benchmarks.cuts import SIZES
from benchmarks.sections import compare, edit, scale, workers
from shared.demo import make_terminal
from shared.documents import Document, parse_document
from shared.errors import InputError
from shared.schemas.reading import read_problem

SECTIONS = ("compare", "scale", "workers", "edit")


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.argument(
    "paths", metavar="[PROBLEM]...", nargs=-1, type=click.Path(True, dir_okay=False, path_type=Path)
)
@click.option(
    "--only", "sections", type=click.Choice(SECTIONS), multiple=True, help="A section; may be repeated."
)
@click.option("--size", "sizes", type=click.Choice(SIZES), multiple=True, help="A size to compare; likewise.")
@click.option("--staff", type=click.IntRange(10, 500), default=130, help="People in the made-up terminals.")
def main(paths: tuple[Path, ...], sections: tuple[str, ...], sizes: tuple[str, ...], staff: int) -> None:
    """Measure Quaycrew, check every plan, and print Markdown tables. Run it on an idle machine.

    \b
    compare  each PROBLEM beside the paper's pairwise program and CP-SAT
    scale    a made-up week, and one ten times its size
    workers  a made-up quarter's simulation on one solver worker and on two
    edit     checking an edited day of the first PROBLEM, against solving it

    With no PROBLEM it makes up two months: one calm, one busy.
    """
    problems = {str(path): _read(path) for path in paths} or {
        "a made-up calm month": make_terminal(staff),
        "a made-up busy month": make_terminal(staff, load=1.05, seed=2),
    }
    sections = sections or SECTIONS
    click.echo(f"# Benchmarks\n\n{_machine()}")
    try:
        if "compare" in sections:
            for name, problem in problems.items():
                compare.report(name, problem, sizes or SIZES)
        if "scale" in sections:
            scale.report(staff)
        if "workers" in sections:
            workers.report(staff)
        if "edit" in sections:
            edit.report(*next(iter(problems.items())))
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
