"""What the holder of a link may do. Each action touches their own rows alone, and raises InputError."""

from collections.abc import Callable, Iterator
from datetime import date, timedelta

from werkzeug.datastructures import MultiDict

from gateway.crew.knowledge import BY_PAGE, confirm, tell
from gateway.crew.models import Posting
from gateway.crew.page.content import coming, mark_of
from gateway.crew.postings import postings_of_person
from gateway.records.changes import Change
from gateway.records.models import DENIED, PENDING, EmployeeRecord
from gateway.records.store.deleting import delete_record
from gateway.records.store.kinds import EMPLOYEES, LEAVE_REQUESTS, WISHES, Kind
from gateway.records.store.saving import create_record, update_record
from gateway.terminal import this_minute
from shared.documents import Document
from shared.errors import InputError
from shared.language import languages, marked, tr
from shared.schemas.shape import shaped

LEAVE_KINDS = {
    "vacation": marked("Holiday leave"),
    "parental": marked("Parental leave"),
    "training": marked("A course"),
    "other": marked("Other leave"),
}
MOST_PENDING, MOST_WISHES = 20, 100
FURTHEST_AHEAD, LONGEST_REASON = timedelta(days=730), 200

Form = MultiDict[str, str]


def see(change: Change, person: EmployeeRecord, form: Form) -> None:
    for posting in _shown(change, person, form):
        posting.seen = posting.seat
        tell(posting, posting.seat, BY_PAGE)


def confirm_shifts(change: Change, person: EmployeeRecord, form: Form) -> None:
    postings = list(_shown(change, person, form))
    if len(postings) < len(set(form.getlist("shift"))):
        raise InputError(
            tr("Your shifts have changed since you opened this page. Read them again, then confirm.")
        )
    for posting in postings:
        posting.seen = posting.seat
        confirm(posting, BY_PAGE)


def ask_for_leave(change: Change, person: EmployeeRecord, form: Form) -> None:
    period, requests = _period(change, form), coming(change.session, change.terminal, person, LEAVE_REQUESTS)
    # A second tap on a slow line asks for nothing more.
    if any(row.state != DENIED and period.items() <= row.document.items() for row in requests):
        return
    if sum(row.state == PENDING for row in requests) >= MOST_PENDING:
        raise InputError(tr("Too many of your requests are waiting. Withdraw one, or ask the office."))
    if (kind := form.get("kind")) not in LEAVE_KINDS:
        raise InputError(tr("Choose a kind of leave."))
    if len(reason := form.get("reason", "").strip()) > LONGEST_REASON:
        raise InputError(tr("The note may have {most} characters at most.", most=LONGEST_REASON))
    _create(change, person, LEAVE_REQUESTS, period | {"kind": kind, "reason": reason})


def withdraw_leave(change: Change, person: EmployeeRecord, form: Form) -> None:
    for request in coming(change.session, change.terminal, person, LEAVE_REQUESTS):
        if str(request.key) == form.get("key"):
            if request.state != PENDING:
                raise InputError(
                    tr("The office has already decided on this request. Ask there to change it.")
                )
            delete_record(change, LEAVE_REQUESTS, request)


def add_wish(change: Change, person: EmployeeRecord, form: Form) -> None:
    period, wishes = _period(change, form), coming(change.session, change.terminal, person, WISHES)
    if (want := form.get("want")) not in ("off", "work"):
        raise InputError(tr("Choose whether you would rather be off or work."))
    if same := next((row for row in wishes if period.items() <= row.document.items()), None):
        update_record(change, WISHES, same.key, same.version, {"want": want})
    elif len(wishes) >= MOST_WISHES:
        raise InputError(tr("You have too many wishes. Remove one first."))
    else:
        _create(change, person, WISHES, period | {"want": want})


def remove_wish(change: Change, person: EmployeeRecord, form: Form) -> None:
    for wish in coming(change.session, change.terminal, person, WISHES):
        if str(wish.key) == form.get("key"):
            delete_record(change, WISHES, wish)


def choose_language(change: Change, person: EmployeeRecord, form: Form) -> None:
    if (code := form.get("language")) not in languages():
        raise InputError(tr("Choose one of the languages offered."))
    update_record(change, EMPLOYEES, person.key, person.version, {"language": code})


def _shown(change: Change, person: EmployeeRecord, form: Form) -> Iterator[Posting]:
    marks = set(form.getlist("shift"))
    postings = postings_of_person(change.session, change.terminal, person.id, this_minute())
    return (posting for posting in postings if mark_of(posting) in marks)


def _period(change: Change, form: Form) -> Document:
    try:
        start = date.fromisoformat(form.get("start", ""))
        end = date.fromisoformat(form.get("end") or str(start))
    except ValueError:
        raise InputError(tr("Choose the first day, and the last if it is another.")) from None
    if end < start:
        raise InputError(tr("The last day is before the first."))
    if start < change.terminal.today or end > change.terminal.today + FURTHEST_AHEAD:
        raise InputError(tr("Choose days from today to two years ahead."))
    return {"start": str(start), "end": str(end)}


def _create(change: Change, person: EmployeeRecord, kind: Kind, row: Document) -> None:
    create_record(change, kind, shaped(kind.schema(), row | {"employee": person.id}))


# By the name in a form: the action, and the part of the page to come back to.
ACTIONS: dict[str, tuple[Callable[[Change, EmployeeRecord, Form], None], str]] = {
    "see": (see, "shifts"),
    "confirm": (confirm_shifts, "shifts"),
    "ask": (ask_for_leave, "leave"),
    "withdraw": (withdraw_leave, "leave"),
    "wish": (add_wish, "wishes"),
    "unwish": (remove_wish, "wishes"),
    "language": (choose_language, "top"),
}
