"""For the commands that work on the gateway's database directly."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path

import click

from gateway.database import Database
from gateway.engines import database_url
from gateway.errors import ApiError, StorageError
from gateway.migrations import bring_up_to_date
from gateway.settings import Settings
from shared.errors import InputError

data_option = click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    default=Settings.data_dir,
    envvar="QUAYCREW_DATA_DIR",
    show_default=True,
    help="The folder given to `quaycrew up`. QUAYCREW_DATABASE_URL, if set, is used instead.",
)


@contextmanager
def opened_database(data: Path, must_exist: bool = True, upgrade: bool = True) -> Iterator[Database]:
    settings = replace(Settings.from_environment(), data_dir=data)
    url = database_url(settings)
    if must_exist and url.drivername == "sqlite" and not Path(str(url.database)).exists():
        raise InputError(f"there is no database at {url.database}; name the folder with --data")
    try:
        with closing(Database(settings)) as database:
            if upgrade:
                bring_up_to_date(database)
            yield database
    except (ApiError, StorageError) as error:
        raise InputError(str(error)) from None
