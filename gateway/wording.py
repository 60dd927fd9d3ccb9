"""Dates in the gateway's sentences, and its own stored words, for whoever reads them now."""

from datetime import datetime

from shared.language import ENGLISH, full_date, language, marked, tr
from shared.schemas.fields import parse_moment

ABSENCE_DELETED = marked("its absence was deleted")


def local_moment(moment: str) -> str:
    """English keeps the ISO form, which programs may read."""
    if language() == ENGLISH:
        return moment
    read = parse_moment(moment)
    return f"{full_date(read.date())} {read:%H:%M}" if isinstance(read, datetime) else full_date(read)


def retold_note(note: str | None) -> str | None:
    """What a person typed stays as it is."""
    return tr(ABSENCE_DELETED) if note == ABSENCE_DELETED else note
