"""Dates in the gateway's sentences, and stored words of our own, for whoever reads them now."""

from contextlib import suppress
from datetime import datetime
from functools import lru_cache

from shared.documents import Document
from shared.language import ENGLISH, full_date, language, marked, tr
from shared.public_holidays import public_holidays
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


def with_waivers_retold(stored: Document) -> Document:
    """An approval, or its entry in the audit trail."""
    if not stored.get("waived"):
        return stored
    return stored | {"waived": [retold(waiver) for waiver in stored["waived"]]}


def with_holidays_retold(settings: Document) -> Document:
    """A terminal's settings. The calendar's names are stored in English, and any other name was typed."""
    calendar = settings.get("holiday_calendar")
    if language() == ENGLISH or not calendar:
        return settings

    def name(row: Document) -> str | None:
        names = _holiday_names(calendar["country"], calendar["region"], int(row["date"][:4]), language())
        return names.get(row["name"], row["name"])

    return settings | {"holidays": [row | {"name": name(row)} for row in settings["holidays"]]}


@lru_cache(maxsize=512)
def _holiday_names(country: str, region: str | None, year: int, code: str) -> dict[str, str]:
    english, local = (public_holidays(country, region, [year], each) for each in (ENGLISH, code))
    return {name: local[day] for day, name in english.items()}


def retold_note(note: str | None) -> str | None:
    """What a person typed stays as it is."""
    return tr(ABSENCE_DELETED) if note == ABSENCE_DELETED else note
