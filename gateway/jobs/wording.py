"""What is said of a job. The gateway stores English and a worker the job's language, whoever reads it."""

from gateway.jobs.tables import Job
from shared.language import marked
from shared.language.retelling import retranslated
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
    return job.stage and retranslated(job.stage)


def error_of(job: Job) -> str | None:
    return job.error and retranslated(job.error)
