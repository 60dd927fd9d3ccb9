"""What this gateway has seen happen to jobs. With several gateways, each counts its own share."""

from prometheus_client import Counter, Histogram

from gateway.jobs.tables import Job

SECONDS = (0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 900, 3600)

ACCEPTED = Counter("quaycrew_jobs_accepted", "Jobs accepted.", ["kind"])
ENDED = Counter("quaycrew_jobs_ended", "Jobs that succeeded, failed or were cancelled.", ["kind", "state"])
RETRIED = Counter("quaycrew_job_retries", "Steps that were started again.", ["cause"])
WAITED = Histogram("quaycrew_job_wait_seconds", "From acceptance to start.", ["lane"], buckets=SECONDS)
RAN = Histogram("quaycrew_job_run_seconds", "From start to end.", ["kind"], buckets=SECONDS)


def count_end(job: Job) -> None:
    ENDED.labels(job.kind, job.state).inc()
    if job.started_at and job.finished_at:
        WAITED.labels(job.lane).observe((job.started_at - job.created_at).total_seconds())
        RAN.labels(job.kind).observe((job.finished_at - job.started_at).total_seconds())
