"""Who goes first: the lane that a job takes, and its turn among the offices in that lane."""

from sqlalchemy import ColumnElement, and_, func, select
from sqlalchemy.orm import Session

from gateway.jobs.tables import Job
from shared.queue.names import LONG, QUICK, Queue
from shared.schemas.request import Request

# About a week of a 300-person terminal: a few seconds' work at most.
QUICK_DAYS = 7
QUICK_EMPLOYEE_DAYS = 2_100
FIRST_TURN = 0


def lane_for(request: Request) -> str:
    if request.kind == "simulate":
        return LONG
    if request.kind == "candidates":
        return QUICK
    days = len(request.problem.days)
    if request.kind == "check" and request.days is not None:
        days = len(request.days)
    small = days <= QUICK_DAYS and days * len(request.problem.employees) <= QUICK_EMPLOYEE_DAYS
    return QUICK if days <= 1 or small else LONG


def of_office(job: Job) -> ColumnElement[bool]:
    return and_(Job.terminal_id == job.terminal_id, Job.office == job.office)


def next_turn(session: Session, job: Job, queue: Queue) -> int:
    """Offices take turns: a job stands one round behind its office's last, or else in the coming round."""
    turns = select(func.max(Job.turn).filter(of_office(job)), func.min(Job.turn)).where(
        Job.service == queue.service, Job.lane == queue.lane, Job.turn > FIRST_TURN, Job.ticket.is_(None)
    )
    last_of_office, this_round = session.execute(turns).one()
    return (last_of_office or this_round or FIRST_TURN) + 1
