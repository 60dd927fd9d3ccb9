"""Whole sentences in the reader's language. The source holds the English, and one file each other."""

from shared.language.choice import ENGLISH, language, language_of, languages, speaking
from shared.language.formats import day_name, full_date, listed, long_date, number, short_date
from shared.language.sentences import marked, marked_plural, tr, trc, trn

__all__ = [
    "ENGLISH",
    "day_name",
    "full_date",
    "language",
    "language_of",
    "languages",
    "listed",
    "long_date",
    "marked",
    "marked_plural",
    "number",
    "short_date",
    "speaking",
    "tr",
    "trc",
    "trn",
]
