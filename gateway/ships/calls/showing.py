"""Calls with their shifts, and how well those are staffed."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.database import in_batches
from gateway.records.models import CANCELLED, ShiftRecord
from gateway.records.plans.roster import shift_records_between, show_shifts
from gateway.ships.calls.gangs import vehicles_of
from gateway.ships.models import ARRIVED, DEPARTED, EXPECTED, CallRecord
from gateway.ships.times import Window, minute, stamped, stay_of, window_of
from gateway.terminal import Terminal
from shared.documents import Document
from shared.domain.clock import DAY, end_minute, first_minute

# A shift that counts for so many days before another may still run into it.
OVERHANG = 3 * DAY
# Shifts of one vessel with no call, and no longer a pause than this between them, are taken for one stay.
LONGEST_PAUSE_MINUTES = 4 * 60


def shifts_by_call(session: Session, terminal: Terminal, ids: Iterable[str]) -> dict[str, list[ShiftRecord]]:
    """In order of time, the cancelled ones too."""
    found = defaultdict(list)
    shifts = select(ShiftRecord).filter_by(terminal_id=terminal.id)
    for batch in in_batches(ids):
        ordered = shifts.where(ShiftRecord.call.in_(batch)).order_by(ShiftRecord.start_minute, ShiftRecord.id)
        for shift in session.scalars(ordered):
            found[str(shift.call)].append(shift)
    return found


def shifts_of(session: Session, terminal: Terminal, call: CallRecord) -> list[ShiftRecord]:
    return shifts_by_call(session, terminal, [call.id])[call.id]


def live(shifts: Iterable[ShiftRecord]) -> list[ShiftRecord]:
    return [shift for shift in shifts if shift.state != CANCELLED]


def has_changed(call: CallRecord, terminal: Terminal) -> bool:
    """Whether its times or vehicles are others than those that its shifts were set for."""
    then, now = call.fitted_to or call.document, call.document
    return stay_of(then, terminal.zone) != stay_of(now, terminal.zone) or vehicles_of(then) != vehicles_of(
        now
    )


def show_calls(session: Session, terminal: Terminal, calls: Sequence[CallRecord]) -> list[Document]:
    own = shifts_by_call(session, terminal, [call.id for call in calls])
    rows = show_shifts(session, terminal, [shift for shifts in own.values() for shift in shifts])
    shown = {row["id"]: row for row in rows}

    def show(call: CallRecord) -> Document:
        document, shifts = call.document, [shown[shift.id] for shift in own[call.id]]
        state = (
            DEPARTED if document["actual_departure"] else ARRIVED if document["actual_arrival"] else EXPECTED
        )
        changed = state != DEPARTED and bool(live(own[call.id])) and has_changed(call, terminal)
        return (
            {"key": call.key, "version": call.version, **document}
            | {"state": CANCELLED if call.cancellation else state, "cancellation": call.cancellation}
            | {"changed": changed, **_stay(terminal, [(call.start_minute, call.end_minute)], shifts)}
        )

    return [show(call) for call in calls]


def berths_between(session: Session, terminal: Terminal, first: date, last: date) -> list[Document]:
    """Every stay that touches these days, in order of time."""
    zone = terminal.zone
    opens, closes = first_minute(first, zone), end_minute(last, zone)
    shifts = shift_records_between(session, terminal, first - OVERHANG, last + DAY)
    served = {shift.call for shift in shifts if shift.call}
    lies = (CallRecord.end_minute > opens) & (CallRecord.start_minute < closes)
    own = select(CallRecord).filter_by(terminal_id=terminal.id)
    calls = {call.id: call for call in session.scalars(own.where(lies))}
    for batch in in_batches(served - calls.keys()):
        calls |= {call.id: call for call in session.scalars(own.where(CallRecord.id.in_(batch)))}
    loose = show_shifts(session, terminal, [shift for shift in shifts if not shift.call])
    stays = show_calls(session, terminal, list(calls.values())) + _without_calls(terminal, loose)
    timed = [(window_of(stay, zone), stay) for stay in stays]
    timed.sort(key=lambda pair: pair[0])
    return [stay for (start, end), stay in timed if start < closes and end > opens]


def _without_calls(terminal: Terminal, shifts: Sequence[Document]) -> list[Document]:
    zone, groups, latest = terminal.zone, [], dict[tuple[str | None, ...], list[Document]]()
    for shift in shifts:
        key = shift["vessel"] or shift["id"], shift["berth"], shift["arrival"]
        group = latest.get(key)
        if not group or (
            not shift["arrival"]
            and minute(shift["start"], zone) - minute(group[-1]["end"], zone) > LONGEST_PAUSE_MINUTES
        ):
            group = latest[key] = []
            groups.append(group)
        group.append(shift)

    def show(group: list[Document]) -> Document:
        head = group[0]
        times = {
            "arrival": head["arrival"] or head["start"],
            "departure": head["departure"] or group[-1]["end"],
        }
        stay = minute(times["arrival"], zone), minute(times["departure"], zone)
        state = CANCELLED if all(shift["plan"]["state"] == CANCELLED for shift in group) else EXPECTED
        names = {"vessel": head["vessel"] or head["id"], "berth": head["berth"], "state": state}
        return names | times | _stay(terminal, [stay], group)

    return [show(group) for group in groups]


def _stay(terminal: Terminal, windows: list[Window], shifts: Sequence[Document]) -> Document:
    rows = [_serving(shift) for shift in shifts]
    counted = [row for row in rows if row["state"] != CANCELLED]
    moments = [
        moment for window in windows + [window_of(row, terminal.zone) for row in counted] for moment in window
    ]
    staffing = {
        key: sum(row[key] for row in counted) for key in ("seats", "covered", "pool", "below_minimum")
    }
    staffing |= {key: all(row[key] for row in counted) for key in ("approved", "checked")}
    staffing["flagged"] = any(row["flagged"] for row in counted)
    return stamped((min(moments), max(moments)), terminal.zone) | {"shifts": rows, "staffing": staffing}


def _serving(shift: Document) -> Document:
    plan, needs = shift["plan"], Counter[str](shift["needs"])
    seated = Counter(seat["skill"] for seat in plan["team"] + plan["pool"])
    least = Counter({skill: shift["minimum"].get(skill, 1) for skill in needs})
    return {key: shift[key] for key in ("id", "day", "start", "end")} | {
        "state": plan["state"],
        "seats": needs.total(),
        "covered": (needs & seated).total(),
        "pool": len(plan["pool"]),
        "below_minimum": (least - seated).total(),
        "approved": plan["approved"] is not None and plan["draft"] is None,
        "flagged": bool(plan["flags"]),
        "checked": plan["checked"],
    }
