"""Whole sentences in the reader's language. The source holds the English, and one file each other."""

from shared.language.choice import ENGLISH, language, languages, speaking
from shared.language.formats import day_name, full_date, listed, number
from shared.language.sentences import marked, marked_plural, tr, trc, trn

__all__ = [
    "ENGLISH",
    "day_name",
    "full_date",
    "language",
    "languages",
    "listed",
    "marked",
    "marked_plural",
    "number",
    "speaking",
    "tr",
    "trc",
    "trn",
]
