"""`quaycrew restore`"""

from pathlib import Path

import click
from sqlalchemy import select

from cli.database import data_option, opened_database
from gateway.auth.tokens import Token
from gateway.backup import restore
from gateway.database import Database


@click.command("restore")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@data_option
@click.option("--replace", is_flag=True, help="Go ahead even if the database holds records. They are lost.")
def command(file: Path, data: Path, replace: bool) -> None:
    """Load a backup, in one step. Safe while the service runs."""
    with opened_database(data, must_exist=False) as database:
        known = _tokens(database)
        restore(database, file, replace)
        unknown = sum(works for digest, works in _tokens(database).items() if digest not in known)
    click.echo(f"Restored {file}.")
    if unknown:
        click.echo(
            f"Tokens that are new to this database now work: {unknown}. Any that were revoked after the "
            "backup must be revoked again; see 'quaycrew token list'.",
            err=True,
        )


def _tokens(database: Database) -> dict[str, bool]:
    """Whether each works, by its digest."""
    with database.reading() as session:
        return {
            digest: not revoked for digest, revoked in session.execute(select(Token.digest, Token.revoked_at))
        }
