"""`quaycrew import`: from spreadsheets to a problem document."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click
from marshmallow import ValidationError

from cli.files import why_unread
from cli.language import language_option
from gateway.sheets.files.opening import Upload
from gateway.sheets.findings import Finding, ImportRefusedError
from gateway.sheets.limits import FILE_BYTES
from gateway.sheets.reading.importing import import_sheets
from gateway.sheets.reading.options import DATE_ORDERS, HIGHEST_LEVEL, HOURS_NOTATIONS, KINDS, Options
from gateway.sheets.reading.problem import problem_document
from shared.documents import Document
from shared.errors import InputError
from shared.language import tr
from shared.schemas.fields import Timezone
from shared.schemas.shape import faults_in

FILE = click.Path(path_type=Path)


@click.command("import")
@click.option(
    "--timezone", required=True, metavar="ZONE", help="Where the times are local, such as Europe/Rome."
)
@click.option("--staff", type=FILE, required=True, help="The people, with their hours and skills.")
@click.option("--skills", type=FILE, help="Which skills are heavy or crucial, or who holds them.")
@click.option("--shifts", type=FILE, help="The shifts, with how many people each role needs.")
@click.option("--absences", type=FILE, help="Who is away, and when: a list, or a grid of days.")
@click.option("--history", type=FILE, help="Work outside these shifts: a list, or a grid of days.")
@click.option("--wishes", type=FILE, help="Who would like to be off, or to work, and when.")
@click.option("--holidays", type=FILE, help="The dates of public holidays.")
@click.option(
    "--code",
    multiple=True,
    metavar="CODE=MEANING",
    help="What a cell or a heading means: M=06:00-14:00, F=absence or R=off. Repeatable.",
)
@click.option("--month", metavar="YYYY-MM", help="The month of a grid that names none, or its first date.")
@click.option(
    "--date-order",
    type=click.Choice(DATE_ORDERS, case_sensitive=False),
    help="Whether 03/04/2027 has the day or the month first.",
)
@click.option(
    "--encoding", metavar="NAME", help="The encoding of text files that are not Unicode, such as cp1250."
)
@click.option(
    "--worksheet",
    multiple=True,
    metavar="KIND=NAME",
    help="A worksheet to read, such as shifts=May. Repeatable.",
)
@click.option(
    "--rename",
    multiple=True,
    metavar="HEADING=MEANING",
    help="What a heading means, such as Sigla=id. Repeatable.",
)
@click.option("--ignore-column", multiple=True, metavar="HEADING", help="A column to leave out. Repeatable.")
@click.option(
    "--skill-level",
    type=click.IntRange(1, HIGHEST_LEVEL),
    metavar="N",
    help="In a matrix of levels, the least that counts as holding a skill.",
)
@click.option(
    "--rows",
    multiple=True,
    metavar="TEXT=read|skip",
    help="Whether the rows with this status or name count. Repeatable.",
)
@click.option("--person", multiple=True, metavar="NAME=ID", help="Whom a name stands for. Repeatable.")
@click.option(
    "--hours-notation",
    type=click.Choice(HOURS_NOTATIONS, case_sensitive=False),
    help="Whether 7,30 hours has minutes or hundredths.",
)
@language_option
def command(timezone: str, **given: Any) -> None:
    """Print the problem document for CSV, xlsx, xls, xlsb or ods files.

    It stops with a question where a sheet could mean several things. Whatever is left out or assumed is told
    on standard error.
    """
    try:
        Timezone().deserialize(timezone)
    except ValidationError as error:
        raise InputError(list(faults_in(error.messages, timezone, "--timezone"))) from None
    paths = {kind: given.pop(kind) for kind in KINDS}
    options = Options(**given)
    uploads = {kind: _read(path) for kind, path in paths.items() if path}
    try:
        imported = import_sheets(uploads, {"timezone": timezone}, options)
    except ImportRefusedError as error:
        _tell(error.notes)
        raise InputError([finding.message(as_flag=True) for finding in error.findings]) from None
    document, notes = problem_document(imported, timezone)
    _tell(notes)
    # As bytes, since the document is UTF-8 whatever the terminal's locale.
    click.echo(_json(document).encode())


def _json(document: Document) -> str:
    """A row to a line, so that a year's history stays within the size of a document."""
    line = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode

    def member(name: str, value: object) -> str:
        if isinstance(value, list) and value:
            return f"{line(name)}: [\n" + ",\n".join(f"  {line(row)}" for row in value) + "\n]"
        return f"{line(name)}: {line(value)}"

    return "{\n" + ",\n".join(member(*item) for item in document.items()) + "\n}"


def _read(path: Path) -> Upload:
    try:
        with path.open("rb") as file:
            return Upload(click.format_filename(path), file.read(FILE_BYTES + 1))
    except OSError as error:
        raise InputError(f"{click.format_filename(path)}: {why_unread(error)}") from None


def _tell(notes: Sequence[Finding]) -> None:
    for note in notes:
        click.echo(tr("note: {message}", message=note.message(as_flag=True)), err=True)
