"""The words that exports write, and the way back from any language to the English that an import knows.

The catalogues hold them under the contexts `heading`, `worksheet` and `cell`, so an import reads whatever
an export can write.
"""

from functools import cache
from typing import Literal

from gateway.sheets.cells import words
from shared.language import ENGLISH, languages, trc
from shared.language.catalogue import CONTEXT_MARK, catalogue

Context = Literal["heading", "worksheet", "cell"]


def originals(context: Context, text: str) -> list[str]:
    """The English words that this text translates, whatever its letter case, accents and punctuation."""
    return _originals(context).get(words(text), [])


def in_english(cell: str) -> str:
    return next(iter(originals("cell", cell)), cell)


@cache
def spellings(context: Context, english: str) -> tuple[str, ...]:
    """In every language."""
    return english, *(text for original, text in _translations(context) if original == english)


def weekday_words() -> list[str]:
    return [
        trc("cell", "mon"),
        trc("cell", "tue"),
        trc("cell", "wed"),
        trc("cell", "thu"),
        trc("cell", "fri"),
        trc("cell", "sat"),
        trc("cell", "sun"),
    ]


def kind_name(kind: str) -> str:
    """A kind of sheet or of record, for a message."""
    return {
        "staff": trc("kind of sheet", "staff"),
        "employees": trc("kind of sheet", "employees"),
        "skills": trc("kind of sheet", "skills"),
        "shifts": trc("kind of sheet", "shifts"),
        "absences": trc("kind of sheet", "absences"),
        "history": trc("kind of sheet", "history"),
        "wishes": trc("kind of sheet", "wishes"),
        "holidays": trc("kind of sheet", "holidays"),
        "calls": trc("kind of sheet", "calls"),
    }[kind]


@cache
def _originals(context: Context) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for english, text in _translations(context):
        found.setdefault(words(text), []).append(english)
    return found


def _translations(context: Context) -> list[tuple[str, str]]:
    prefix = context + CONTEXT_MARK
    return [
        (key.removeprefix(prefix), forms[0])
        for code in languages()
        if code != ENGLISH
        for key, forms in catalogue(code).forms.items()
        if key.startswith(prefix)
    ]
