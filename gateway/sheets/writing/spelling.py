"""Ids and names, spelt so that an import reads back the very same text. Most need no change."""

import re
from collections import Counter
from collections.abc import Iterable

from gateway.sheets.cells import is_error_value, tidy, verbatim
from gateway.sheets.reading.tables import headings
from gateway.sheets.reading.tables.header import is_word
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.names import is_mangled_number, loosely
from shared.language import trc

_MISTAKABLE = (
    values.is_nothing,
    is_error_value,
    values.is_ditto,
    headings.is_total_label,
    headings.is_heading,
    is_mangled_number,
)
_PLAIN_ITEM = re.compile(r"[\w.'-]+( (?!as |come )[\w.'-]+)*")


def exact(text: str | None) -> str | None:
    """For a cell that holds one text."""
    if not text:
        return None
    return verbatim(text) if tidy(text) != text or any(looks(text) for looks in _MISTAKABLE) else text


def exact_item(text: str) -> str:
    """For an item of a list, where it may hold the list's own separators."""
    if _PLAIN_ITEM.fullmatch(text) and exact(text) == text and values.mark(text) is None:
        return text
    is_tidy = tidy(f"[{text}]") == f"[{text}]" and "\\" not in text
    spelt = (
        text
        if is_tidy
        else "".join(sign if sign.isascii() and sign.isalnum() else f"\\u{{{ord(sign):x}}}" for sign in text)
    )
    return '"' + spelt.replace('"', '""') + '"'


def exact_list(items: Iterable[str]) -> str | None:
    return "; ".join(items) or None


class SkillSpellings:
    """An import ignores the letter case of skills, so two that differ only in that need care."""

    def __init__(self, skills: list[str]) -> None:
        self._alike = Counter(map(loosely, skills))

    def cell(self, skill: str) -> str:
        return verbatim(skill) if self._alike[loosely(skill)] > 1 else exact(skill) or skill

    def heading(self, skill: str) -> str:
        is_plain = (
            self.cell(skill) == skill
            and is_word(skill)
            and not headings.field_of(skill, headings.CONTACT)
            and not headings.is_heading(skill.rstrip("0123456789 "))
            and not (
                headings.is_no_skill(skill) or headings.named_skill(skill) or headings.expiring_skill(skill)
            )
        )
        if is_plain:
            return skill
        return (
            f"{trc('heading', 'Skill')}: {skill}"
            if tidy(skill) == skill and self._alike[loosely(skill)] == 1
            else verbatim(skill)
        )
