"""What a person's page shows. It is built from their own rows alone, and their foremen's names."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from typing import Any

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from gateway.crew.knowledge import CONFIRMED, away_from, state_of
from gateway.crew.models import Posting
from gateway.crew.postings import is_news, postings_of_person
from gateway.crew.wording import (
    CHANGED,
    clock_times,
    day_of,
    kind_of_change,
    period_in_words,
    place_of,
    seat_in_words,
)
from gateway.records.models import Booking, EmployeeRecord, ShiftRecord
from gateway.records.store.kinds import LEAVE_REQUESTS, WISHES, Kind
from gateway.records.store.listing import select_records
from gateway.records.work.hours import weeks_between
from gateway.terminal import Terminal, this_minute
from shared.documents import Document
from shared.domain.clock import DAY
from shared.language import day_name

# Where a terminal has not said which role it is.
USUAL_FOREMEN = ("foreman", "caposquadra", "capo squadra")
WEEKS_BACK, WEEKS_AHEAD = 2, 1


def page_of(session: Session, terminal: Terminal, person: EmployeeRecord) -> Document:
    postings = postings_of_person(session, terminal, person.id, this_minute())
    foremen, away = _foremen(session, terminal, postings), away_from(session, terminal, postings)
    return {
        "name": person.document["name"] or person.id,
        "terminal": terminal.name,
        "today": terminal.today,
        "shifts": [
            _shift(row, terminal.today) | {"foremen": foremen[row.shift], "away": row.key in away}
            for row in postings
        ],
        "weeks": _weeks(session, terminal, person),
        "leave": [
            {"key": row.key, "period": period_in_words(row.document), "state": row.state}
            for row in coming(session, terminal, person, LEAVE_REQUESTS)
        ],
        "wishes": [
            {"key": row.key, "period": period_in_words(row.document), "want": row.document["want"]}
            for row in coming(session, terminal, person, WISHES)
        ],
    }


def coming(session: Session, terminal: Terminal, person: EmployeeRecord, kind: Kind) -> Sequence[Any]:
    return session.scalars(select_records(terminal, kind, employee=person.id, first=terminal.today)).all()


def mark_of(posting: Posting) -> str:
    """A form names the edition that it showed, so that nobody confirms what they have not read."""
    return f"{posting.key}:{posting.edition}"


def _shift(posting: Posting, today: date) -> Document:
    seat, seen = posting.seat, posting.seen
    change = kind_of_change(seen, seat) if seen is None or is_news(seen, seat) else None
    return {
        "mark": mark_of(posting),
        "day": day_of(seat["start"]),
        "days_ahead": (date.fromisoformat(seat["start"][:10]) - today).days,
        "times": clock_times(seat),
        "skill": seat["skill"],
        "place": place_of(seat),
        "cancelled": seat["cancelled"],
        "change": change,
        "was": seat_in_words(seen) if seen and change == CHANGED else None,
        "unseen": seen != seat or posting.known != seat,
        "confirmed": state_of(posting) == CONFIRMED,
    }


def _foremen(session: Session, terminal: Terminal, postings: Sequence[Posting]) -> dict[str, list[str]]:
    own = {row.shift: row.employee for row in postings if not row.seat["cancelled"]}
    is_foreman = (
        Booking.skill == terminal.foreman_skill
        if terminal.foreman_skill
        else func.lower(Booking.skill).in_(USUAL_FOREMEN)
    )
    same_person = (EmployeeRecord.terminal_id == Booking.terminal_id) & (
        EmployeeRecord.id == Booking.employee
    )
    seats = (
        select(ShiftRecord.id, Booking.employee, EmployeeRecord.document["name"].as_string())
        .join_from(ShiftRecord, Booking)
        .join(EmployeeRecord, same_person)
        .where(ShiftRecord.terminal_id == terminal.id, ShiftRecord.id.in_(own), is_foreman)
    )
    names = defaultdict(list)
    for shift, employee, name in session.execute(seats.order_by(Booking.employee)):
        if name and employee != own[shift]:
            names[shift].append(name)
    return names


def _weeks(session: Session, terminal: Terminal, person: EmployeeRecord) -> list[Document]:
    monday = terminal.this_monday
    first, last = monday - 7 * WEEKS_BACK * DAY, monday + (7 * WEEKS_AHEAD + 6) * DAY
    ((_, _, weeks),) = weeks_between(session, terminal, first, last, [person.id])
    return [
        week | {"name": day_name(date.fromisoformat(week["monday"])), "is_now": week["monday"] == str(monday)}
        for week in weeks
    ]
