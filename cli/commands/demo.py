"""`quaycrew demo`: print a made-up terminal."""

import json
from datetime import datetime

import click

from shared import limits
from shared.demo import make_terminal
from shared.documents import Document
from shared.errors import InputError
from shared.schemas.reading import build_problem

MOST_STAFF = 5_000
LIGHTEST_LOAD, HEAVIEST_LOAD = 0.05, 3
# History comes before the first day, and the last absences end after the last one.
FIRST_YEAR, LAST_YEAR = limits.FIRST_YEAR + 1, limits.LAST_YEAR - 3


@click.command(context_settings={"show_default": True})
@click.option("--staff", type=click.IntRange(1, MOST_STAFF), default=130, help="People on the payroll.")
@click.option("--days", type=click.IntRange(1, limits.DAYS), default=30, help="Days with shifts.")
@click.option("--load", default=0.85, help="Hours that the shifts ask for, over the staff's regular hours.")
@click.option("--seed", default=1, help="Another number gives another terminal.")
@click.option("--first", type=click.DateTime(["%Y-%m-%d"]), default="2027-05-03", help="The first day.")
@click.option("--agreement", is_flag=True, help="Add Italy's starting values, people's own terms and wishes.")
def command(staff: int, days: int, load: float, seed: int, first: datetime, agreement: bool) -> None:
    """Print the problem document of a made-up car terminal."""
    if not LIGHTEST_LOAD <= load <= HEAVIEST_LOAD:
        raise InputError(f"--load: must be from {LIGHTEST_LOAD} to {HEAVIEST_LOAD}, not {load}")
    if not FIRST_YEAR <= first.year <= LAST_YEAR:
        raise InputError(f"--first: must be in the years {FIRST_YEAR} to {LAST_YEAR}, not {first.year}")
    if staff * days > limits.EMPLOYEE_DAYS:
        raise InputError(f"--staff times --days is past the limit of {limits.EMPLOYEE_DAYS:,}")
    terminal = make_terminal(staff, days, load, seed, first.date(), agreement)
    # A terminal too large to solve is refused here, not after it has been saved.
    build_problem(terminal)
    click.echo(_row_by_row(terminal).encode())


def _row_by_row(document: Document) -> str:
    """JSON with a line for each person and shift, so that it can be read and edited."""

    def written(value: object) -> str:
        return json.dumps(value, ensure_ascii=False)

    def listed(rows: list[Document]) -> str:
        return "[\n" + ",\n".join(f"    {written(row)}" for row in rows) + "\n  ]" if rows else "[]"

    entries = (
        f"  {written(key)}: {listed(value) if isinstance(value, list) else written(value)}"
        for key, value in document.items()
    )
    return "{\n" + ",\n".join(entries) + "\n}"
