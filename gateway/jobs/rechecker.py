"""Works off the rechecks that the records owe, a few days of one terminal after another's."""

import logging
import time
from collections.abc import Callable
from functools import partial

from gateway.auth.caller import ADMIN, Caller
from gateway.database import Database
from gateway.errors import ApiError, StorageError
from gateway.records.checks.rechecks import recheck_some, terminals_to_recheck
from shared.documents import Document
from shared.errors import InputError

RECHECKER = Caller(office="recheck", role=ADMIN)
FIRST_PAUSE_SECONDS, LONGEST_PAUSE_SECONDS = 0.5, 30
RunCheck = Callable[[Document, Caller, str | None], Document]

log = logging.getLogger(__name__)


class Rechecker:
    """Several gateways may do the same recheck. The first to finish stores it."""

    def __init__(self, database: Database, run_check: RunCheck) -> None:
        self.database, self.run_check = database, run_check
        # For each terminal whose last recheck failed: the pause since then, and when it ends.
        self._paused: dict[str, tuple[float, float]] = {}

    def run_round(self) -> bool:
        """Says whether anything was rechecked. Raises StorageError."""
        with self.database.reading() as session:
            owed = terminals_to_recheck(session)
        self._paused = {key: pause for key, pause in self._paused.items() if key in owed}
        due = [key for key in owed if self._paused.get(key, (0, 0))[1] <= time.monotonic()]
        return sum(map(self._recheck, due)) > 0

    def _recheck(self, terminal: str) -> bool:
        try:
            recheck_some(self.database, terminal, partial(self._check, terminal))
        except StorageError:
            raise
        except Exception as error:
            # One terminal that cannot be checked, for a faulty rule of its own, must not hold up the others.
            is_foreseen = isinstance(error, ApiError | InputError)
            log.warning("terminal=%s stays unchecked: %s", terminal, error, exc_info=not is_foreseen)
            pause = min(
                2 * self._paused.get(terminal, (FIRST_PAUSE_SECONDS / 2, 0))[0], LONGEST_PAUSE_SECONDS
            )
            self._paused[terminal] = pause, time.monotonic() + pause
            return False
        self._paused.pop(terminal, None)
        return True

    def _check(self, terminal: str, request: Document) -> Document:
        return self.run_check(request, RECHECKER, terminal)
