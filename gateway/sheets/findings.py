"""What an import has to tell: faults and questions, which stop it, and notes on what it assumed."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import reduce
from typing import NamedTuple

from shared import language, limits
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import marked, tr, trn

NOTES_TOLD = 200
NAMES_TOLD = 12
# An answer to one of these holds for every cell that raises the same question, so it is asked once.
SETTLE_ALL = ("date_order", "skill_level", "hours_notation", "code", "rows", "person")


class Place(NamedTuple):
    """Rows count from 1 and columns from 0."""

    file: str
    worksheet: str | None = None
    row: int | None = None
    column: int | None = None
    heading: str = ""

    def __str__(self) -> str:
        parts = [self.file]
        if self.worksheet is not None:
            parts.append(tr("worksheet {name}", name=quoted(self.worksheet)))
        if self.row is not None:
            parts.append(tr("row {row}", row=self.row))
        if self.column is not None:
            heading = f" ({self.heading[:60]})" if self.heading else ""
            parts.append(tr("column {letters}", letters=column_letters(self.column)) + heading)
        return ", ".join(parts)


@dataclass(frozen=True)
class Remedy:
    """The option that settles a finding, with the values that it could take.

    The option and its choices are the same in every language. `purpose` is a message, with blanks for the
    `{option}` and for a `{name}`.
    """

    option: str
    choices: Sequence[str] = ()
    purpose: str = marked("to settle it, use {option}")
    name: str = ""

    def advice(self, as_flag: bool) -> str:
        values = _joined_by_or(text if text.isalnum() else quoted(text) for text in self.choices)
        if as_flag:
            option = f"--{self.option.replace('_', '-')} {values}"
        else:
            option = tr("the option {option} with {values}", option=self.option, values=values)
        return tr(self.purpose, option=option, name=self.name)


@dataclass(frozen=True)
class Finding:
    """A fault with `remedies` is a question. `cells` is the part of the sheet around its place."""

    place: Place
    text: str
    remedies: tuple[Remedy, ...] = ()
    cells: Document | None = None

    def message(self, as_flag: bool = False) -> str:
        """With `as_flag`, an option is spelt as on the command line."""
        return "; ".join([f"{self.place}: {self.text}", *(way.advice(as_flag) for way in self.remedies)])

    def document(self) -> Document:
        file, worksheet, row, column, _ = self.place
        remedies = [{"option": way.option, "choices": list(way.choices)} for way in self.remedies]
        return {
            "message": self.message(),
            "place": str(self.place),
            "text": self.text,
            "file": file,
            "worksheet": worksheet,
            "row": row,
            "column": None if column is None else column_letters(column),
            **(remedies[0] if remedies else {"option": None, "choices": []}),
            "remedies": remedies,
            "cells": self.cells,
        }


class SheetError(Exception):
    """One fault. Reading goes on with the next row or file, to find the others."""

    def __init__(self, place: Place, text: str, *remedies: Remedy | None) -> None:
        self.finding = Finding(place, text, tuple(filter(None, remedies)))
        super().__init__(self.finding.message())


class ImportRefusedError(InputError):
    """All the faults of an import, and the notes made on the way to them."""

    def __init__(self, findings: Sequence[Finding], notes: Sequence[Finding]) -> None:
        self.findings, self.notes = findings, notes
        super().__init__([finding.message() for finding in findings])


class Report:
    def __init__(self) -> None:
        self.faults: list[Finding] = []
        self._notes: dict[tuple[str, str | None, object], tuple[Finding, int]] = {}

    def note(self, place: Place, text: str, *remedies: Remedy | None, topic: str | None = None) -> None:
        """Of a sheet's notes on one `topic`, the first is told and the others are counted."""
        if topic is None and len(self._notes) >= NOTES_TOLD:
            topic = "the rest"
        key = place.file, place.worksheet, topic or (place, text)
        first, count = self._notes.get(key, (Finding(place, text, tuple(filter(None, remedies))), 0))
        self._notes[key] = first, count + 1 if topic else 1

    @property
    def notes(self) -> list[Finding]:
        return [
            note if count == 1 else replace(note, text=f"{note.text} ({_more_like_it(count - 1)})")
            for note, count in self._notes.values()
        ]

    def ask(self, place: Place, text: str, *remedies: Remedy | None) -> None:
        self.fault(SheetError(place, text, *remedies).finding)

    def fault(self, finding: Finding) -> None:
        remedies = finding.remedies
        if remedies and remedies[0].option in SETTLE_ALL and remedies in (f.remedies for f in self.faults):
            return
        self.faults.append(finding)
        if len(self.faults) >= limits.FAULTS_SOUGHT:
            self.stop_on_faults()

    @contextmanager
    def collecting(self) -> Iterator[None]:
        try:
            yield
        except SheetError as error:
            self.fault(error.finding)

    def stop_on_faults(self) -> None:
        if self.faults:
            raise ImportRefusedError(self.faults, self.notes)


def column_letters(column: int) -> str:
    rest, last = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def listed(names: Iterable[str]) -> str:
    told = [quoted(name) for name in names]
    untold = len(told) - NAMES_TOLD
    first = ", ".join(told[:NAMES_TOLD])
    if untold > 0:
        return trn("{names} and {count} more", "{names} and {count} more", untold, names=first)
    return first


def either(names: Iterable[str]) -> str:
    return _joined_by_or(map(quoted, names))


def _joined_by_or(texts: Iterable[str]) -> str:
    """With no commas, which the texts themselves can hold."""
    return reduce(lambda first, last: language.listed([first, last], "or") if first else last, texts, "")


def _more_like_it(count: int) -> str:
    return trn("{count} more like this", "{count} more like this", count)
