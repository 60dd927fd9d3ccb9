"""One log format for every service: a line on standard error for each event."""

import logging
import os
import time

from shared.errors import InputError, quoted

LEVELS = ("debug", "info", "warning", "error")


def log_level() -> str:
    level = (os.environ.get("QUAYCREW_LOG_LEVEL") or "info").lower()
    if level not in LEVELS:
        raise InputError(f"QUAYCREW_LOG_LEVEL: must be one of {', '.join(LEVELS)}, not {quoted(level)}")
    return level


def start_logging(service: str) -> None:
    formatter = logging.Formatter(
        f"%(asctime)s.%(msecs)03dZ %(levelname)s {service}[%(process)d] %(message)s", "%Y-%m-%dT%H:%M:%S"
    )
    formatter.converter = time.gmtime
    handler = logging.StreamHandler()
    handler.setFormatter(formatter)
    logging.basicConfig(level=log_level().upper(), handlers=[handler], force=True)
    logging.captureWarnings(True)
    # A full disk must not turn each line into a traceback.
    logging.raiseExceptions = False
    for library in ("alembic", "celery", "kombu"):
        logging.getLogger(library).setLevel(logging.WARNING)
