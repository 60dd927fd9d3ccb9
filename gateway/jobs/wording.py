"""What the gateway itself says of a job. It is stored in English, and translated for each reader."""

from gateway.jobs.tables import Job
from shared.language import marked, tr
from shared.queue.names import EXPLAINER, SOLVER

FIRST_STAGE = {SOLVER: marked("Building the teams"), EXPLAINER: marked("Checking the plan")}
STARTING_AGAIN = marked("Waiting to start again")
OWN_FAULT = marked("The gateway met a fault of its own. Its log has the details.")
WORKER_DIED = {
    SOLVER: marked(
        "The solver died {count} times while running this job, so it is not tried again. "
        "The machine may be short of memory; see the worker's log."
    ),
    EXPLAINER: marked(
        "The explainer died {count} times while running this job, so it is not tried again. "
        "The machine may be short of memory; see the worker's log."
    ),
}


def stage_of(job: Job) -> str | None:
    return job.stage and tr(job.stage)


def error_of(job: Job) -> str | None:
    """A worker's reason may quote a user's text, so only our own have blanks."""
    if job.error in WORKER_DIED.values():
        return tr(str(job.error), count=job.workers_lost)
    return job.error and tr(job.error)
