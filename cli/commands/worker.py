"""`quaycrew worker`"""

import logging
import socket
from importlib import import_module

import click

from shared.queue.logs import start_logging
from shared.queue.names import LANES, SERVICES, Queue
from shared.queue.settings import JobLimits, redis_url


@click.command("worker")
@click.argument("service", type=click.Choice(SERVICES))
@click.option(
    "--lane",
    type=click.Choice(LANES),
    help="Serve this lane alone. Otherwise each lane gets a process, which is restarted if it exits.",
)
@click.option("--health", is_flag=True, help="Run nothing: exit with 0 if this host's worker has a pulse.")
def command(service: str, lane: str | None, health: bool) -> None:
    """Run a solver or an explainer. It needs QUAYCREW_REDIS_URL, and nothing else."""
    url, limits = redis_url(), JobLimits.from_environment()
    if health:
        _require_pulses([Queue(service, each) for each in ([lane] if lane else LANES)], url)
        return
    from shared.asp.rulebook import load_rulebook

    start_logging(f"{service}-{lane}" if lane else service)
    load_rulebook()
    if lane:
        _serve_lane(Queue(service, lane), url, limits)
    else:
        _supervise_lanes(service, url)


def _require_pulses(queues: list[Queue], url: str) -> None:
    from redis import RedisError

    from shared.queue.broker import connect
    from shared.queue.pulses import Pulses

    try:
        alive = {pulse.queue for pulse in Pulses(connect(url)).read() if pulse.host == socket.gethostname()}
    except RedisError as error:
        raise click.ClickException(f"Redis does not answer: {error}") from None
    if silent := [str(queue) for queue in queues if queue not in alive]:
        raise click.ClickException(f"no worker of this host has a pulse on {' or '.join(silent)}")


def _serve_lane(queue: Queue, url: str, limits: JobLimits) -> None:
    from shared.queue.worker import Worker

    Worker(queue, url, limits).serve(import_module(f"{queue.service}_worker.tasks").add_tasks)


def _supervise_lanes(service: str, url: str) -> None:
    from cli.launcher.service import worker_recipes
    from cli.launcher.supervisor import Supervisor
    from shared.queue.broker import connect

    # A faulty address is refused here, and not by each lane at each of its starts.
    connect(url)
    with Supervisor([worker_recipes(service)], None, logging.getLogger(__name__).warning) as supervisor:
        supervisor.run()
