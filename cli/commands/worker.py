"""`quaycrew worker`"""

import logging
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
def command(service: str, lane: str | None) -> None:
    """Run a solver or an explainer. It needs QUAYCREW_REDIS_URL, and nothing else."""
    from shared.asp.rulebook import load_rulebook

    url, limits = redis_url(), JobLimits.from_environment()
    start_logging(f"{service}-{lane}" if lane else service)
    load_rulebook()
    if lane:
        _serve_lane(Queue(service, lane), url, limits)
    else:
        _supervise_lanes(service)


def _serve_lane(queue: Queue, url: str, limits: JobLimits) -> None:
    from shared.queue.worker import Worker

    worker = Worker(queue, url, limits)
    import_module(f"{queue.service}_worker.tasks").add_tasks(worker)
    worker.serve()


def _supervise_lanes(service: str) -> None:
    from cli.launcher.service import worker_recipes
    from cli.launcher.supervisor import Supervisor

    with Supervisor([worker_recipes(service)], None, logging.getLogger(__name__).warning) as supervisor:
        supervisor.run()
