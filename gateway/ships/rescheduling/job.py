"""One run of a change to shifts whose teams are to stay approved."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from gateway.records.changes import Change
from gateway.records.checks.verdicts import gist, question_about
from gateway.records.models import APPROVED, DRAFT, ShiftRecord
from gateway.records.plans.approval import signed
from gateway.records.plans.roster import Team, approved_teams, plain
from gateway.records.plans.steps import book
from gateway.records.store.edits import Edit
from gateway.records.store.kinds import SHIFTS, Known
from gateway.records.store.saving import save
from gateway.records.work.counting import Work
from gateway.ships.kinds import CALLS
from gateway.ships.models import CallRecord
from gateway.ships.rescheduling.memory import Memory
from gateway.ships.times import shift_name
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import marked, tr


@dataclass
class Rescheduling:
    """`now` is the same minute in every run."""

    change: Change
    body: Document
    memory: Memory
    now: int
    notes: list[str] = field(default_factory=list)
    # The shifts to answer with, whether or not they change.
    named: set[str] = field(default_factory=set)
    # The shifts whose teams are to be checked, and the seats that each has gained.
    to_mend: dict[ShiftRecord, Counter[str]] = field(default_factory=dict)
    teams_before: dict[str, Team] = field(default_factory=dict)
    # The violations that the change ran into, and the gists of those that may stand.
    met: dict[str, Document] = field(default_factory=dict)
    waived: set[str] = field(default_factory=set)
    reasons_given: dict[str, str] = field(default_factory=dict)
    # Whether a team follows a change of its shift's needs too.
    resizes: bool = False
    # Whether the teams hold anything that the solver has not judged. If not, a preview needs no last check.
    may_be_refused: bool = False

    def __post_init__(self) -> None:
        self.session, self.terminal = self.change.session, self.change.terminal
        self.reason: str | None = self.body.get("reason") or None
        self.change.mends = True

    def edit(self, fields: Mapping[ShiftRecord, Document]) -> None:
        """All at once, since the halves of a double must fit each other."""
        known, edits = Known.load(self.session, self.terminal), []
        for shift, own in fields.items():
            self.named.add(shift.id)
            try:
                edits.append(Edit(SHIFTS, shift, SHIFTS.read(shift.document | own, known)))
            except ValueError as error:
                raise InputError(tr("shift {id}: {fault}", id=quoted(shift.id), fault=error)) from None
        if edits:
            save(self.change, known, edits)

    def remember_team(self, shift: ShiftRecord) -> None:
        if shift.id not in self.teams_before:
            self.teams_before[shift.id] = approved_teams(self.session, self.terminal, [shift]).get(
                shift.id, []
            )

    def book(self, shift: ShiftRecord, seats: Sequence[Work]) -> None:
        """What its approval waived stays waived while the figures are the same. A draft stays a draft."""
        self.remember_team(shift)
        waivers, draft, edited = (shift.approval or {}).get("waived", []), shift.draft, shift.edited
        self.waived |= {waiver.get("gist", waiver["id"]) for waiver in waivers}
        if shift.approval and waivers:
            self.reasons_given[shift.id] = shift.approval["reason"]
        reason = self.reason or self.reasons_given.get(shift.id)
        book(self.change, shift, seats, signed(self.change, reason), self.reason, APPROVED)
        if draft not in (None, plain(seat._asdict() for seat in seats)):
            shift.draft, shift.edited, shift.state = draft, edited, DRAFT
            self.note_on(shift, marked("{shift} also has a draft, which stays as it is."))

    def violations(self, shifts: Iterable[ShiftRecord]) -> list[Document]:
        """Of the teams as they are booked now."""
        question = self.memory.snapshot(lambda: question_about(self.session, self.terminal, shifts))
        found = question.violations(self.memory.recall)
        despite = self.body.get("despite", [])
        self.waived |= {gist(row) for row in found if row["id"] in despite or row["id"] in self.waived}
        return found

    def meet(self, violations: Iterable[Document]) -> None:
        for violation in violations:
            if not self.is_waived(violation) or violation["id"] in self.body.get("despite", []):
                self.met.setdefault(gist(violation), violation)

    def is_waived(self, violation: Document) -> bool:
        return gist(violation) in self.waived

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def note_on(self, shift: ShiftRecord, message: str, **values: str) -> None:
        self.note(tr(message, shift=shift_name(shift.document), **values))

    def cancellation(self) -> Document:
        return self.change.signed | {"reason": self.reason}

    def set_cancellation(self, call: CallRecord, cancellation: Document | None) -> None:
        before, call.cancellation = call.cancellation, cancellation
        call.version += 1
        action = "cancelled" if cancellation else "restored"
        old, new = {"cancellation": before}, {"cancellation": cancellation}
        self.change.note(action, CALLS.name, call.key, call.id, old, new)
