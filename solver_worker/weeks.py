"""Where `jobs.py` still finds a week's piece."""

from solver_worker.look_ahead.windows import run_week

__all__ = ["run_week"]
