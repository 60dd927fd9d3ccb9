"""The gateway's limits on jobs."""

from dataclasses import dataclass

from shared.environment import whole_number

LONGEST_WAIT_SECONDS = 60
# Each open event stream or long poll holds a thread. The server has this many to spare for them.
LISTENERS = 500


@dataclass(frozen=True)
class JobSettings:
    waiting_per_office: int = 1_000
    tries: int = 4
    keep_days: int = 30

    @classmethod
    def from_environment(cls) -> "JobSettings":
        return cls(
            whole_number("QUAYCREW_JOBS_PER_OFFICE", cls.waiting_per_office),
            whole_number("QUAYCREW_JOB_TRIES", cls.tries),
            whole_number("QUAYCREW_JOB_KEEP_DAYS", cls.keep_days, most=36_500),
        )
