"""The words of a notice. They are few, since it may go as an SMS."""

from gateway.crew.models import Notice
from gateway.crew.notices.channel import Message
from gateway.crew.wording import CANCELLED, NEW, kind_of_change, seat_in_words
from gateway.terminal import Terminal
from shared.documents import Document
from shared.language import language, speaking, tr, trn


def compose(
    notice: Notice, missed: set[str], terminal: Terminal, person: Document, address: str, usual_language: str
) -> Message:
    """`missed` are the shifts for which the person is absent."""
    changes = [
        row | {"change": kind_of_change(row["before"], row["after"]), "away": row["shift"] in missed}
        for row in notice.changes
    ]
    who = {"terminal": terminal.id, "timezone": terminal.timezone, "employee": person["id"]}
    facts = who | {"name": person["name"], "changes": changes}
    with speaking(person.get("language") or usual_language):
        subject = _subject(terminal, changes)
        greeting = tr(
            "{name}, this is {terminal}.", name=person["name"] or person["id"], terminal=terminal.name
        )
        text = "\n".join([greeting, *map(_line, changes)])
        return Message(notice.uid, notice.created_at, address, language(), subject, text, facts)


def _subject(terminal: Terminal, changes: list[Document]) -> str:
    kinds, count, name = {row["change"] for row in changes}, len(changes), terminal.name
    if kinds == {NEW}:
        return trn("{terminal}: {count} new shift", "{terminal}: {count} new shifts", count, terminal=name)
    if kinds == {CANCELLED}:
        return trn(
            "{terminal}: {count} shift cancelled",
            "{terminal}: {count} shifts cancelled",
            count,
            terminal=name,
        )
    return tr("{terminal}: your work has changed", terminal=name)


def _line(change: Document) -> str:
    """Someone on sick leave must not take a change of times for a call to work."""
    if change["away"] and change["change"] != CANCELLED:
        return f"{_news(change)} {tr('You are recorded as absent at this time.')}"
    return _news(change)


def _news(change: Document) -> str:
    after = seat_in_words(change["after"])
    if change["change"] == NEW:
        return tr("New shift: {work}.", work=after)
    # A cancellation names the shift as they were last told of it.
    before = seat_in_words(change["before"])
    if change["change"] == CANCELLED:
        return tr("Cancelled: {work}. Do not come for it.", work=before)
    return tr("Changed: now {work}. It was {before}.", work=after, before=before)
