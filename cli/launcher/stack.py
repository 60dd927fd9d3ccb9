"""Everything on one machine: Redis, the gateway and the workers."""

import os
import socket
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from urllib.parse import quote

import click
from redis import RedisError

from cli.launcher.claims import address_of, listen_on, locked_folder
from cli.launcher.embedded_redis import embedded_redis
from cli.launcher.journal import Journal, journal_in
from cli.launcher.readiness import Readiness
from cli.launcher.service import Recipe, quaycrew, worker_recipes
from cli.launcher.supervisor import Supervisor
from gateway.auth.caller import ADMIN
from gateway.auth.tokens import FIRST_OFFICE, adopt_first_token, issue_token
from gateway.errors import StorageError
from gateway.jobs.settings import JobSettings
from gateway.migrations import open_database
from gateway.settings import Settings
from shared.asp.rulebook import load_rulebook
from shared.errors import InputError
from shared.queue.broker import connect
from shared.queue.logs import log_level
from shared.queue.names import EXPLAINER, LONG, SOLVER
from shared.queue.settings import REDIS_URL, JobLimits, redis_url


def run_stack(data: Path, host: str, port: int, solvers: int, demo: bool, verbose: bool) -> None:
    data = data.resolve()
    settings = replace(Settings.from_environment(), data_dir=data)
    _check_settings(settings)
    with ExitStack() as held:
        held.enter_context(locked_folder(data))
        listener = held.enter_context(listen_on(host, port))
        token = _prepare_records(settings, demo)
        tiers, url = [], settings.redis_url
        if url is None:
            redis, url = held.enter_context(embedded_redis(data))
            tiers.append([redis])
        workers = _workers(url, solvers)
        tiers.append([_gateway(data, url, listener), *workers])
        journal = held.enter_context(journal_in(data, verbose))
        supervisor = held.enter_context(Supervisor(tiers, journal.inlet, _teller(journal, verbose)))
        if settings.redis_url:
            _warn_if_silent(url, supervisor.tell)
        address = address_of(listener)
        supervisor.run(until=Readiness(address, url, len(workers), supervisor, journal))
        if not supervisor.stopping:
            _announce(address, token, journal)
        supervisor.run()


def _check_settings(settings: Settings) -> None:
    """What a service would refuse is refused here, once and in plain sight."""
    log_level()
    JobSettings.from_environment()
    JobLimits.from_environment()
    load_rulebook()
    if settings.redis_url:
        connect(redis_url())


def _prepare_records(settings: Settings, demo: bool) -> str:
    """Returns an admin's token: the configured one, or a new one, since only digests are stored."""
    try:
        database = open_database(settings)
        if demo:
            from gateway.demo import seed_demo

            seed_demo(database)
        if token := settings.admin_token:
            adopt_first_token(database, token)
        else:
            with database.writing() as session:
                _, token = issue_token(session, FIRST_OFFICE, ADMIN, None, name="printed by quaycrew up")
    except StorageError as error:
        raise InputError(str(error)) from None
    database.close()
    return token


def _gateway(data: Path, url: str, listener: socket.socket) -> Recipe:
    # The launcher holds the listening socket, so requests wait, and are not refused, during a restart.
    return Recipe(
        "gateway",
        quaycrew("gateway", "--socket", str(listener.fileno())),
        {REDIS_URL: url, "QUAYCREW_DATA_DIR": str(data)},
        keep_open=[listener.fileno()],
    )


def _workers(url: str, solvers: int) -> list[Recipe]:
    for_workers = {REDIS_URL: url, "QUAYCREW_ADMIN_TOKEN": "", "QUAYCREW_DATABASE_URL": ""}
    recipes = worker_recipes(EXPLAINER, environment=for_workers)
    for number in range(1, solvers + 1):
        recipes += worker_recipes(SOLVER, f"-{number}", for_workers)
        if number > 1:
            # They share a long plan's weeks.
            recipes += worker_recipes(EXPLAINER, f"-{number}", for_workers, [LONG])
    return recipes


def _warn_if_silent(url: str, tell: Callable[[str], None]) -> None:
    """It may be starting too, so this is no reason to give up."""
    try:
        with connect(url) as redis:
            redis.ping()
    except RedisError as error:
        tell(f"waiting for the Redis at {REDIS_URL}: {error}")


def _teller(journal: Journal, echoed: bool) -> Callable[[str], None]:
    def tell(news: str) -> None:
        moment = datetime.now(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
        journal.write(f"{moment} WARNING launcher[{os.getpid()}] {news}")
        if not echoed:
            with suppress(OSError):
                click.echo(f"quaycrew: {news}", err=True)

    return tell


def _announce(address: str, token: str, journal: Journal) -> None:
    click.echo(
        f"Quaycrew is running at {address}\n\n"
        f"  Sign in:  {address}/sign-in#token={quote(token, safe='')}\n"
        f"  Token:    {token}\n"
        f"  API:      {address}/api/docs\n"
        f"  Log:      {journal.path}\n\n"
        "Press Ctrl-C to stop."
    )
