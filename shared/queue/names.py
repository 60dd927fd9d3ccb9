"""The services and their lanes. Each pair has a Celery queue of its own."""

from typing import NamedTuple

SOLVER, EXPLAINER = SERVICES = ("solver", "explainer")
QUICK, LONG = LANES = ("quick", "long")


class Queue(NamedTuple):
    service: str
    lane: str

    def __str__(self) -> str:
        return f"quaycrew.{self.service}.{self.lane}"

    @property
    def task(self) -> str:
        """The task that carries out an order. Its one argument is the order's ticket."""
        return f"quaycrew.{self.service}"


QUEUES = [Queue(service, lane) for service in SERVICES for lane in LANES]
