"""The queue's settings, read from the environment."""

import os
from dataclasses import dataclass

from shared import limits
from shared.environment import whole_number
from shared.errors import InputError

REDIS_URL = "QUAYCREW_REDIS_URL"
LONGEST_GRACE_SECONDS = 120


def redis_url() -> str:
    url = os.environ.get(REDIS_URL, "")
    if not url.lower().startswith(("redis://", "rediss://", "unix://")):
        # The value may hold a password, so it is not repeated.
        raise InputError(f"{REDIS_URL}: must be set to an address like redis://localhost:6379/0")
    return url


@dataclass(frozen=True)
class JobLimits:
    """What a worker gives to one job."""

    seconds: int = 2 * limits.TIME_LIMIT_SECONDS
    memory_mb: int = 4096

    @classmethod
    def from_environment(cls) -> "JobLimits":
        return cls(
            whole_number("QUAYCREW_JOB_SECONDS", cls.seconds),
            whole_number("QUAYCREW_JOB_MEMORY_MB", cls.memory_mb),
        )

    @property
    def grace_seconds(self) -> int:
        """How long a job that was told to stop may take to hand in what it has."""
        return min(LONGEST_GRACE_SECONDS, max(10, self.seconds))
