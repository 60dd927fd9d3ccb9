"""Prometheus metrics. The queues are read from the job records at each scrape."""

from collections.abc import Iterator

from flask import Response, request
from prometheus_client import REGISTRY, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.exposition import CONTENT_TYPE_PLAIN_0_0_4
from prometheus_client.registry import Collector
from sqlalchemy import func, select

from gateway.auth.access import not_signed_in, sign_in
from gateway.crew.models import Notice
from gateway.database import now
from gateway.errors import ApiError
from gateway.jobs.desk import Desk, current_desk
from gateway.jobs.tables import Job
from gateway.routing import Blueprint
from shared.language import tr
from shared.queue.names import QUEUES, SERVICES, Queue

blueprint = Blueprint("metrics", __name__, description="For Prometheus.")


@blueprint.get("/metrics")
@blueprint.doc(security=[{"token": []}])
@blueprint.response(200, {"type": "string"}, content_type="text/plain")
@blueprint.alt_response(401, "UNAUTHORIZED")
@blueprint.alt_response(403, "FORBIDDEN")
@blueprint.alt_response(429, "TOO_MANY_REQUESTS")
@blueprint.alt_response(503, "SERVICE_UNAVAILABLE")
def metrics() -> Response:
    """Read the metrics

    They cover every terminal, so this takes a token of the whole installation. A viewer's will do.
    """
    given = request.authorization
    if given is None or given.type != "bearer" or not given.token:
        raise not_signed_in()
    if not sign_in(given.token).reaches(None):
        raise ApiError(403, tr("the metrics take a token of the whole installation, not of one terminal"))
    text = generate_latest(REGISTRY) + generate_latest(_Queues(current_desk()))
    return Response(text, content_type=CONTENT_TYPE_PLAIN_0_0_4)


class _Queues(Collector):
    def __init__(self, desk: Desk) -> None:
        self.desk = desk

    def collect(self) -> Iterator[GaugeMetricFamily]:
        waits = Job.ticket.is_(None)
        by_queue = (
            select(
                Job.service,
                Job.lane,
                func.count().filter(waits),
                func.count().filter(~waits),
                func.min(Job.created_at).filter(waits),
            )
            .where(Job.service.in_(SERVICES))
            .group_by(Job.service, Job.lane)
        )
        with self.desk.store.database.reading() as session:
            rows = {(row[0], row[1]): row[2:] for row in session.execute(by_queue)}
            outbox = select(func.count(), func.min(Notice.created_at)).where(Notice.next_try_at.is_not(None))
            unsent, unsent_since = session.execute(outbox).one()
        waiting = _gauge("quaycrew_queue_waiting_jobs", "Jobs that wait for a free worker.")
        running = _gauge("quaycrew_queue_running_jobs", "Jobs that have been handed to a worker.")
        oldest = _gauge("quaycrew_queue_oldest_job_seconds", "The age of the oldest waiting job.")
        workers = _gauge("quaycrew_queue_workers", "Workers with a pulse; 0 while Redis is away.")
        courier = self.desk.courier
        for queue in QUEUES:
            waiters, runners, since = rows.get(queue, (0, 0, None))
            waiting.add_metric(queue, waiters)
            running.add_metric(queue, runners)
            oldest.add_metric(queue, (now() - since).total_seconds() if since else 0)
            workers.add_metric(queue, courier.dispatcher.workers[queue] if courier else 0)
        yield from (waiting, running, oldest, workers)
        yield GaugeMetricFamily("quaycrew_notices_waiting", "Notices in the outbox.", unsent)
        age = (now() - unsent_since).total_seconds() if unsent_since else 0
        yield GaugeMetricFamily("quaycrew_notices_oldest_seconds", "The age of the oldest of them.", age)
        yield GaugeMetricFamily(
            "quaycrew_listeners", "Open event streams and long polls.", len(self.desk.listeners)
        )


def _gauge(name: str, about: str) -> GaugeMetricFamily:
    return GaugeMetricFamily(name, about, labels=Queue._fields)
