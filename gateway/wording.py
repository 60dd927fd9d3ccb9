"""Dates in the gateway's sentences, and stored words of our own, for whoever reads them now."""

from contextlib import suppress
from datetime import datetime

from shared.documents import Document
from shared.language import ENGLISH, full_date, language, marked, tr
from shared.schemas.fields import parse_moment
from shared.wording import sentence

ABSENCE_DELETED = marked("its absence was deleted")


def local_moment(moment: str) -> str:
    """English keeps the ISO form, which programs may read."""
    if language() == ENGLISH:
        return moment
    read = parse_moment(moment)
    return f"{full_date(read.date())} {read:%H:%M}" if isinstance(read, datetime) else full_date(read)


def retold(stored: Document) -> Document:
    """A flag or a waiver. Its `message` stands in if it has no `parts`, or ones that cannot be worded."""
    shown = {key: value for key, value in stored.items() if key != "parts"}
    with suppress(KeyError, ValueError):
        return shown | {"message": sentence(stored["parts"])}
    return shown | {"message": tr(stored["message"])}


def with_waivers_retold(stored: Document | None) -> Document | None:
    """An approval, or its entry in the audit trail."""
    if not stored or not stored.get("waived"):
        return stored
    return stored | {"waived": [retold(waiver) for waiver in stored["waived"]]}


def retold_note(note: str | None) -> str | None:
    """What a person typed stays as it is."""
    return tr(ABSENCE_DELETED) if note == ABSENCE_DELETED else note
