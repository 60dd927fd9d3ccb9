"""What a user can say to settle what a file leaves open, and what a terminal remembers of it."""

import codecs
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from gateway.sheets.cells import folded
from gateway.sheets.reading.text.codes import require_meaning
from shared import limits
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import marked, tr

# The sheets that make a problem document, and those that only a terminal's records have a place for.
KINDS = ("staff", "skills", "shifts", "absences", "history", "wishes", "holidays")
RECORD_KINDS = (*KINDS, "calls")
DATE_ORDERS = ("dmy", "mdy")
HOURS_NOTATIONS = ("clock", "decimal")
ROW_VERDICTS = ("read", "skip")
# Whether a vessel's rows are further visits, or move those that are stored.
VISIT_VERDICTS = ("add", "update")
CONFLICT_WINNERS = ("records", "sheet", "overwrite")
HIGHEST_LEVEL = 10
# The others are about one file: the next has another month, and other worksheets.
REMEMBERED_VALUES = ("date_order", "encoding", "skill_level", "hours_notation")
REMEMBERED_LISTS = ("rename", "ignore_column", "code", "rows", "person")
# Python lists these as encodings, but no spreadsheet is saved in them.
TRANSFORMS = ("unicode-escape", "raw-unicode-escape", "punycode", "idna")
PAIRS = {
    "rename": marked("rename: {text} must be HEADING=MEANING, as in 'Sigla=id'"),
    "code": marked("code: {text} must be CODE=MEANING, as in 'M=06:00-14:00', 'F=absence' or 'R=off'"),
    "rows": marked("rows: {text} must be TEXT=read or TEXT=skip, or VESSEL=add or VESSEL=update"),
    "person": marked("person: {text} must be NAME=ID"),
}
_MONTH = re.compile(r"([0-9]{4})-(0[1-9]|1[0-2])(-[0-3][0-9])?")


@dataclass(frozen=True)
class Options:
    """Each list holds texts like `Sigla=id`. `usual_date_order` yields to a file's own dates."""

    date_order: str | None = None
    encoding: str | None = None
    skill_level: int | None = None
    hours_notation: str | None = None
    month: str | None = None
    conflicts: str | None = None
    worksheet: Sequence[str] = ()
    rename: Sequence[str] = ()
    ignore_column: Sequence[str] = ()
    code: Sequence[str] = ()
    rows: Sequence[str] = ()
    person: Sequence[str] = ()
    usual_date_order: str | None = None

    def __post_init__(self) -> None:
        if self.encoding is not None and not _is_encoding(self.encoding):
            raise InputError(
                tr("encoding: {text} is not known; use a name like cp1250", text=quoted(self.encoding))
            )
        if self.month is not None and not _is_month(self.month):
            raise InputError(
                tr("month: {text} must be like 2027-06, or a grid's first date", text=quoted(self.month))
            )
        for text in self.worksheet:
            if "=" not in text or text.partition("=")[0] not in RECORD_KINDS:
                raise InputError(
                    tr(
                        "worksheet: {text} must be KIND=NAME, with one of {kinds}",
                        text=quoted(text),
                        kinds=", ".join(RECORD_KINDS),
                    )
                )
        for name, form in PAIRS.items():
            for text in getattr(self, name):
                subject, answer = _pair(text)
                if not (subject and answer) or (
                    name == "rows" and answer not in ROW_VERDICTS + VISIT_VERDICTS
                ):
                    raise InputError(tr(form, text=quoted(text)))
        for code, meaning in self.pairs("code"):
            try:
                require_meaning(meaning)
            except ValueError as error:
                raise InputError(tr("code: for {code}, {fault}", code=quoted(code), fault=error)) from None

    def pairs(self, name: str) -> list[tuple[str, str]]:
        return [_pair(text) for text in getattr(self, name)]

    def answers(self, name: str, kind: str) -> dict[str, str]:
        """One of the lists as it holds for a kind of sheet, by folded text. Later answers win."""
        return {text: answer for subject, answer in self.pairs(name) if (text := heading_for(kind, subject))}

    def worksheets_for(self, kind: str) -> list[str]:
        return [text.partition("=")[2] for text in self.worksheet if text.startswith(f"{kind}=")]

    def ignored(self, kind: str) -> set[str]:
        return {heading for text in self.ignore_column if (heading := heading_for(kind, text))}

    def named_columns(self) -> list[str]:
        return [*(heading for heading, _ in self.pairs("rename")), *self.ignore_column]

    def to_remember(self, remembered: Document) -> Document:
        """What a terminal remembers after these answers. A new one ends the old one to its question."""
        kept = {name: getattr(self, name) or remembered.get(name) for name in REMEMBERED_VALUES}
        for name in REMEMBERED_LISTS:
            is_column = name in ("rename", "ignore_column")
            answered = self.named_columns() if is_column else [subject for subject, _ in self.pairs(name)]
            kept[name] = [*_unanswered(name, remembered.get(name, []), answered), *getattr(self, name)]
        return {name: value for name, value in kept.items() if value}

    def lasting(self) -> "Options":
        """Without what is said of one ship list alone."""
        return replace(self, rows=[text for text in self.rows if _pair(text)[1] not in VISIT_VERDICTS])

    def over(self, remembered: Document) -> "Options":
        usual: Document = {"date_order": self.date_order, "usual_date_order": remembered.get("date_order")}
        return replace(self, **self.to_remember(remembered) | usual)


def heading_for(kind: str, text: str) -> str | None:
    """The folded heading that an option names in a sheet. `absences:Id` names none in the other sheets."""
    scope, colon, heading = text.partition(":")
    if colon and scope in RECORD_KINDS:
        return folded(heading) if scope == kind else None
    return folded(text)


def _unanswered(name: str, texts: Iterable[str], answered: list[str]) -> list[str]:
    def questions(subject: str) -> set[tuple[str, str]]:
        # M and m can be two codes.
        spelt = {kind: subject if name == "code" else heading_for(kind, subject) for kind in RECORD_KINDS}
        return {(kind, text) for kind, text in spelt.items() if text}

    settled = {question for subject in answered for question in questions(subject)}
    return [text for text in texts if not questions(_pair(text)[0] if name in PAIRS else text) & settled]


def _pair(text: str) -> tuple[str, str]:
    subject, _, answer = text.rpartition("=")
    return subject.strip(), answer.strip()


def _is_month(text: str) -> bool:
    found = _MONTH.fullmatch(text)
    return found is not None and limits.FIRST_YEAR <= int(found[1]) <= limits.LAST_YEAR


def _is_encoding(name: str) -> bool:
    try:
        "".encode(name)
        return codecs.lookup(name).name not in TRANSFORMS
    except (LookupError, ValueError):
        return False
