"""The shifts that a call should have: new ones from its gang template, or its own, fitted to its news."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.records.models import WORKED, ShiftRecord
from gateway.records.terminals.policy import policy_on
from gateway.ships.calls import gangs
from gateway.ships.calls.showing import live, shifts_of
from gateway.ships.models import CallRecord, GangTemplateRecord
from gateway.ships.times import Window, shift_name, stamped, stay_of
from gateway.terminal import Terminal
from shared.documents import Document
from shared.errors import quoted
from shared.language import tr, trn

# Work that ends this close to the ship's departure is taken to last until then.
TIED_MINUTES = 120


def is_ahead(shift: ShiftRecord, call: CallRecord, now: int) -> bool:
    """Whether its work is yet to begin, as it is while the ship has not come."""
    waits = now < shift.end_minute and now < call.start_minute and not call.document["actual_arrival"]
    return shift.state != WORKED and (now < shift.start_minute or waits)


@dataclass
class Proposer:
    session: Session
    terminal: Terminal
    call: CallRecord
    now: int
    notes: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.shifts = live(shifts_of(self.session, self.terminal, self.call))
        self.ahead = [shift for shift in self.shifts if is_ahead(shift, self.call, self.now)]
        self.begun = [shift for shift in self.shifts if shift not in self.ahead]
        self.before = self.call.fitted_to or self.call.document

    def proposal(self, afresh: bool) -> Document:
        rows = self._afresh() if afresh or not self.shifts else self._with_new_load(self.retimed())
        if self.begun:
            self.notes.append(tr("Shifts that have begun are left as they are."))
        return {"version": self.call.version, "shifts": rows, "notes": self.notes}

    def retimed(self) -> list[Document]:
        """The shifts ahead move with the arrival, and the last one's end with the departure."""
        came, went = stay_of(self.before, self.terminal.zone)
        later = 0 if self.begun else self.call.start_minute - came
        departure, rows = self.call.end_minute, []
        for shift in self.ahead:
            start, end = max(self.now, shift.start_minute + later), shift.end_minute + later
            if not later:
                start = shift.start_minute
            if departure != went:
                if shift is self.ahead[-1] and went - shift.end_minute <= TIED_MINUTES:
                    end = self._within_a_day(shift, start, shift.end_minute + departure - went)
                elif shift.end_minute <= went:
                    end = min(end, departure)
            if start < end:
                rows.append(self._row(shift, (start, end)))
            if start < end and end > departure and shift.end_minute <= went:
                self.notes.append(
                    tr("{shift} would end after the ship's departure.", shift=shift_name(shift.document))
                )
        return rows

    def _within_a_day(self, shift: ShiftRecord, start: int, end: int) -> int:
        first = next((half for half in self.shifts if half.id == shift.continues), None)
        most = int(60 * policy_on(self.terminal, shift.day)["max_daily_hours"])
        most -= first.end_minute - first.start_minute if first else 0
        latest = start + max(most, shift.end_minute - shift.start_minute)
        if end > latest:
            self.notes.append(
                tr(
                    "{vessel} stays longer than its last shift can last. Add a shift if there is more to do.",
                    vessel=self.call.document["vessel"],
                )
            )
        return min(end, latest)

    def _with_new_load(self, rows: list[Document]) -> list[Document]:
        """Each need changes by what the template says of the difference, so a planner's own changes last."""
        if not rows or gangs.vehicles_of(self.before) == gangs.vehicles_of(self.call.document):
            return rows
        if not (template := self._template()):
            return rows
        left, whole = (gangs.hours_of(_windows(shifts)) for shifts in (self.ahead, self.shifts))
        then, now = (gangs.driver_hours(template, call) for call in (self.before, self.call.document))
        planned = {skill: hours * left / whole for skill, hours in then.items()}
        due = {skill: hours + now[skill] - then[skill] for skill, hours in planned.items()}
        self._warn_if_too_large(template, due, left)
        old, new = (gangs.needs_for(template, work, left) for work in (planned, due))

        def resized(row: Document) -> Document:
            needs = (Counter[str](row["needs"]) + new - old if any(then.values()) else new) | (
                Counter[str](row["minimum"])
            )
            return row | {"needs": dict(needs)}

        return [resized(row) for row in rows]

    def _afresh(self) -> list[Document]:
        template = self._template()
        taken = [shift.end_minute for shift in self.begun]
        stay = max(self.call.start_minute, self.now, *taken), self.call.end_minute
        if stay[0] >= stay[1]:
            self.notes.append(tr("No time is left before the ship's departure."))
        if not template or stay[0] >= stay[1]:
            return [self._row(shift, (shift.start_minute, shift.end_minute)) for shift in self.ahead]
        work = gangs.driver_hours(template, self.call.document)
        for shift in self.begun:
            for skill in work:
                work[skill] -= shift.document["needs"].get(skill, 0) * gangs.hours_of(_windows([shift]))
        if not gangs.drivers_for(work, 1):
            self.notes.append(tr("There are no vehicles to move, so the template gives its smallest gang."))
        windows = gangs.shifts_for(template, work, stay, self.terminal.zone)
        self._warn_if_too_large(template, work, gangs.hours_of(windows))
        gang = {
            "needs": dict(gangs.needs_for(template, work, gangs.hours_of(windows))),
            "minimum": gangs.minimum_of(template),
            "continues": None,
        }
        # A stored shift takes the place of a new one, so that its team can stay.
        pairs = zip_longest(self.ahead[: len(windows)], windows)
        return [self._row(shift, window) | gang for shift, window in pairs]

    def _template(self) -> Document | None:
        templates = select(GangTemplateRecord.document).filter_by(terminal_id=self.terminal.id)
        if named := self.call.document["template"]:
            templates = templates.where(GangTemplateRecord.id == named)
        found = self.session.scalars(templates.limit(2)).all()
        if len(found) != 1:
            self.notes.append(tr("The call has no gang template, so nothing is proposed from its vehicles."))
            return None
        if kinds := gangs.unrated(found[0], self.call.document):
            names = ", ".join(map(quoted, kinds))
            self.notes.append(
                tr("The template has no rate for {kinds}, so those vehicles are not counted.", kinds=names)
            )
        return found[0]

    def _warn_if_too_large(self, template: Document, work: dict[str, float], hours: float) -> None:
        if gangs.is_too_large(template, work, hours):
            self.notes.append(
                trn(
                    "The work takes more than the template's {count} driver on a shift.",
                    "The work takes more than the template's {count} drivers on a shift.",
                    template["most_drivers"],
                )
            )

    def _row(self, shift: ShiftRecord | None, window: Window) -> Document:
        times = stamped(window, self.terminal.zone)
        if shift is None:
            return times
        own = {key: shift.document[key] for key in ("needs", "minimum")}
        return {"id": shift.id, "version": shift.version} | times | own


def _windows(shifts: Sequence[ShiftRecord]) -> list[Window]:
    return [(shift.start_minute, shift.end_minute) for shift in shifts]
