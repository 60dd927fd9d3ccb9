"""`quaycrew up`"""

from pathlib import Path

import click


@click.command("up")
@click.option("--demo", is_flag=True, help="Add a made-up terminal of 130 people, unless it is there.")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 picks a free port."
)
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    default="quaycrew-data",
    envvar="QUAYCREW_DATA_DIR",
    show_default=True,
    help="The folder for the records and the log.",
)
@click.option(
    "--solvers",
    type=click.IntRange(1, 64),
    default=1,
    show_default=True,
    help="Solvers, and explainers of long jobs. A long job is spread over all of them.",
)
@click.option("--verbose", is_flag=True, help="Show the log here as well.")
def command(demo: bool, port: int, host: str, data: Path, solvers: int, verbose: bool) -> None:
    """Start Redis, the gateway and the workers, and keep them running until Ctrl-C.

    QUAYCREW_ADMIN_TOKEN sets the first token. QUAYCREW_REDIS_URL and QUAYCREW_DATABASE_URL point at a
    Redis and a PostgreSQL of your own.
    """
    from cli.launcher.stack import run_stack

    run_stack(data, host, port, solvers, demo, verbose)
