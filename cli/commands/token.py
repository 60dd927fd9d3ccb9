"""`quaycrew token`"""

from pathlib import Path

import click

from cli.database import data_option, opened_database
from gateway.auth.caller import OPERATOR, PLANNER, ROLES
from gateway.auth.issuing import create_token, revoke_token, select_tokens, show_token
from gateway.auth.schemas import NewTokenSchema
from gateway.routing import LARGEST_KEY
from shared.errors import InputError
from shared.schemas.shape import shaped

COLUMNS = ("key", "terminal", "office", "name", "role", "created_at", "revoked_at")


@click.group("token")
def command() -> None:
    """Make, list and revoke tokens, on the database itself."""


@command.command()
@click.option("--office", required=True, help="The office that will use it.")
@click.option("--role", type=click.Choice(ROLES), default=PLANNER, show_default=True)
@click.option("--terminal", help="The id of the terminal that it reaches.")
@click.option("--all-terminals", is_flag=True, help="Make a token of the whole installation.")
@click.option("--name", help="Its holder, for the audit trail.")
@data_option
def create(all_terminals: bool, data: Path, **fields: str | None) -> None:
    """Print a new token. It cannot be shown again."""
    if all_terminals == (fields["terminal"] is not None):
        raise InputError("give either --terminal or --all-terminals")
    with opened_database(data) as database:
        click.echo(create_token(database, OPERATOR, **shaped(NewTokenSchema(), fields))["token"])


@command.command("list")
@data_option
def list_tokens(data: Path) -> None:
    """List the tokens, without their secrets."""
    with opened_database(data) as database, database.reading() as session:
        tokens = [show_token(token) for token in session.scalars(select_tokens(None))]
    rows = [[column.removesuffix("_at").upper() for column in COLUMNS]] + [
        [str(token[column] or ("(all)" if column == "terminal" else "-")) for column in COLUMNS]
        for token in tokens
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(map(str.ljust, row, widths)).rstrip())


@command.command()
@click.argument("key", type=click.IntRange(1, LARGEST_KEY))
@data_option
def revoke(key: int, data: Path) -> None:
    """Revoke the token with this KEY, as `list` shows it."""
    with opened_database(data) as database:
        revoke_token(database, OPERATOR, key)
    click.echo(f"Revoked token {key}.")
