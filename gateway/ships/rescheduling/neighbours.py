"""The approved shifts that a mend may change, beside those that moved."""

from collections.abc import Sequence

from gateway.records.models import WORKED, ShiftRecord
from gateway.records.plans.roster import shift_records_between
from gateway.records.shifts.doubles import with_other_halves
from gateway.records.terminals.policy import policy_on
from gateway.ships.rescheduling.job import Rescheduling
from shared.domain.clock import DAY

DAY_MINUTES = 24 * 60


def neighbours_of(job: Rescheduling, shifts: Sequence[ShiftRecord]) -> list[ShiftRecord]:
    """Those within a day or the longest rest, unless they have begun or their approval waived a rule."""
    policies = [policy_on(job.terminal, shift.day) for shift in shifts]
    rests = (policy[key] for policy in policies for key in ("min_rest_hours", "night_rest_hours"))
    reach = max(DAY_MINUTES, round(60 * max(rests)))
    days, margin = [shift.day for shift in shifts], (reach // DAY_MINUTES + 2) * DAY
    around = shift_records_between(job.session, job.terminal, min(days) - margin, max(days) + margin)
    near = with_other_halves(
        job.session,
        job.terminal,
        [
            other
            for other in around
            if other not in shifts
            and any(
                other.start_minute < shift.end_minute + reach
                and shift.start_minute < other.end_minute + reach
                for shift in shifts
            )
        ],
    )
    closed = [
        shift
        for shift in near
        if not shift.approval
        or shift.approval["waived"]
        or shift.state == WORKED
        or shift.start_minute <= job.now
    ]
    closed = with_other_halves(job.session, job.terminal, closed)
    return [shift for shift in near if shift not in closed]
