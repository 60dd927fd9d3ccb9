"""`quaycrew backup`"""

from pathlib import Path

import click

from cli.database import data_option, opened_database
from gateway.backup import back_up
from shared.errors import InputError


@click.command("backup")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@data_option
@click.option("--replace", is_flag=True, help="Write over FILE if it exists.")
def command(file: Path, data: Path, replace: bool) -> None:
    """Save all records, tokens and jobs in FILE. Safe while the service runs."""
    if file.exists() and not replace:
        raise InputError(f"{file} exists; choose another name, or add --replace")
    with opened_database(data, upgrade=False) as database:
        back_up(database, file)
    click.echo(f"Saved {file} ({file.stat().st_size / 2**20:.1f} MB).")
