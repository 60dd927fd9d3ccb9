"""The terms that a person works on, as a staff sheet gives them: hours, nights, first and last days."""

import re
from datetime import date, timedelta

from gateway.sheets.cells import folded, words
from gateway.sheets.findings import SheetError
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.tables.table import Column, Row, Table
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.codes import plain_meaning
from gateway.sheets.reading.text.moments import MINUTES_A_DAY, has_date, read_moment, weekday_of
from gateway.sheets.wording import in_english
from shared import limits
from shared.documents import Document
from shared.errors import quoted
from shared.language import marked, tr
from shared.schemas.problem import WEEK_HOURS, YEAR_HOURS
from shared.schemas.problem import WEEKDAYS as WEEKDAY_KEYS

# By field: the weeks that its hours are for.
WEEKS = {"weekly_hours": 1, "monthly_hours": 52 / 12, "yearly_hours": 52}
LONGEST_LIKELY_WEEK, LONGEST_LIKELY_DAY = 60, 8
LONG_AGO = timedelta(days=62)
# In a list of contracts: the hours before the first date, and the hours of the terminal's policy.
AT_FIRST, USUAL = "at first", "usual"
BEGINNING = str(date(limits.FIRST_YEAR, 1, 1))
_WEEKLY = re.compile(r"week|wk|sett")
_NOT_WEEKLY = re.compile(r"month|mes[ei]|mensil|\bday|daily|giorn|year|ann[ou]|%")
_YEAR = re.compile(r"\b(?:19|2[01])[0-9]{2}\b")
_WEEKDAYS = re.compile(r"([^\W\d]{2,9})'?\.?(?: ?[-–] ?([^\W\d]{2,9})'?\.?)?")


def drop_unlikely_fields(table: Table) -> None:
    table.drop_unless("contracts", lambda text: ":" in text)
    table.drop_unless("max_weekly_overtime_hours", values.has_digit)
    table.drop_unless("overtime_before", values.has_digit)
    table.drop_unless("first_day", lambda text: has_date(text) or (len(text) == 5 and text.isdecimal()))
    table.drop_unless(
        "unavailable", lambda text: any(weekday_of(word) is not None for word in words(text).split())
    )
    # With a row for each skill, Start date is that of a certificate.
    first, is_by_skill = table.first_of("first_day"), table.first_of("skill") and table.first_of("expires")
    if first and is_by_skill and words(first.meaning) in ("start date", "data inizio"):
        told = marked("the column {heading} was left out: it starts a skill")
        table.leave_out(table.fields.pop("first_day"), told, first.renaming("first day"))


class Terms:
    def __init__(self, table: Table, ledger: Ledger) -> None:
        self._table, self._ledger = table, ledger
        self._hours = next((name for name in WEEKS if name in table.fields), "weekly_hours")
        self._ask_about_hours()

    def read(self, row: Row) -> dict[str, tuple[object, Column | None]]:
        """By a person's field: its value and its column. Fields that the sheet lacks are left out."""
        readers = {
            "regular_weekly_hours": ((self._hours,), self._weekly_hours),
            "no_nights": (("no_nights", "nights"), self._no_nights),
            "tags": (("tags",), lambda row, column: row.read(column, _tags)),
            "first_day": (("first_day",), self._day),
            "last_day": (("last_day",), self._day),
            "contracts": (("contracts",), self._contracts),
            "max_weekly_overtime_hours": (("max_weekly_overtime_hours",), self._amount),
            "unavailable": (("unavailable",), lambda row, column: row.read(column, _unavailable)),
            "overtime_before": (("overtime_before",), self._overtime_before),
        }
        terms: dict[str, tuple[object, Column | None]] = {}
        for name, (fields, read) in readers.items():
            if (column := self._table.first_of(*fields)) and not self._is_long_past(row, name, column):
                with row.blaming(column):
                    terms[name] = read(row, column), column
        first, last = (str(terms.get(name, [None])[0] or "") for name in ("first_day", "last_day"))
        if first and last and last < first:
            raise SheetError(
                row.at(terms["last_day"][1]), tr("the last day comes before the first, {day}", day=first)
            )
        return terms

    def _ask_about_hours(self) -> None:
        table, column = self._table, self._table.first_of("weekly_hours")
        if column is None or column.explained or table.first_of("stamp"):
            return
        hours = {row.line.number: _hours_or_none(row.peek(column)) for row in table.rows}
        heading = folded(column.heading)
        is_weekly = _WEEKLY.search(heading) is not None
        is_other = not is_weekly and (
            _NOT_WEEKLY.search(heading) or all(0 < (n or 0) <= LONGEST_LIKELY_DAY for n in hours.values())
        )
        for row in table.rows:
            given = hours[row.line.number]
            if given is not None and (is_other or given > LONGEST_LIKELY_WEEK or not (given or is_weekly)):
                told = tr("is {text} the hours of a week?", text=quoted(row.cell(column)))
                meanings = [
                    name.replace("_", " ") for name, weeks in WEEKS.items() if given <= WEEK_HOURS * weeks
                ]
                table.report.ask(
                    row.at(column), told, column.renaming(*meanings) if meanings else None, column.ignoring()
                )
                del table.fields["weekly_hours"]
                return

    def _is_long_past(self, row: Row, name: str, column: Column) -> bool:
        """Whether 03/04/2015 is in March or April changes no plan, so it is not worth a question."""
        if name != "first_day" or not has_date(text := row.text(column)):
            return False
        try:
            self._ledger.dates.day(row, column, text)
        except SheetError:
            if all(day < date.today() - LONG_AGO for day in read_moment(text).days.values()):
                told = tr(
                    "{text} was left out: it is not certain, and too long ago to matter", text=quoted(text)
                )
                self._table.report.note(row.at(column), told, topic="long past")
                return True
        return False

    def _amount(self, row: Row, column: Column, weeks: float = 1) -> float | None:
        if values.is_nothing(row.cell(column)):
            return None
        hours = self._ledger.hours.read(row, column, of_a_week=True)
        return _at_most(hours if weeks == 1 else round(hours / weeks, 2), WEEK_HOURS)

    def _weekly_hours(self, row: Row, column: Column) -> float | None:
        return self._amount(row, column, WEEKS[self._hours])

    def _no_nights(self, row: Row, column: Column) -> bool:
        text, is_inverse = row.cell(column), "no_nights" not in self._table.fields
        if is_inverse and values.is_nothing(text):
            told = tr(
                "an empty cell was read as: this person can work nights. Write no for someone who cannot"
            )
            self._table.report.note(row.at(column), told, topic="nights")
        return not values.is_nothing(text) and values.flag(text) != is_inverse

    def _day(self, row: Row, column: Column) -> str | None:
        text = row.text(column)
        return None if values.is_nothing(text) else str(self._ledger.dates.day(row, column, text))

    def _contracts(self, row: Row, column: Column) -> list[Document]:
        """From `at first: 36; 2027-03-01: 24`."""
        contracts = [
            {
                "from": BEGINNING
                if in_english(folded(start)) == AT_FIRST
                else str(self._ledger.dates.day(row, column, start)),
                "regular_weekly_hours": None
                if in_english(folded(hours)) == USUAL
                else _at_most(values.hours(hours), WEEK_HOURS),
            }
            for start, hours in values.pairs(row.cell(column))
        ]
        if (
            len({contract["from"] for contract in contracts}) < len(contracts)
            or len(contracts) > limits.CONTRACTS
        ):
            raise ValueError(
                tr(
                    "a person has at most {limit} contracts, each from a day of its own",
                    limit=limits.CONTRACTS,
                )
            )
        return sorted(contracts, key=lambda contract: contract["from"])

    def _overtime_before(self, row: Row, column: Column) -> dict[str, float]:
        """From `2027: 180`, or from `180` under a heading with the year."""
        text, year = row.cell(column), _YEAR.search(column.heading)
        if year and not values.is_nothing(text) and not _YEAR.match(text):
            return {year[0]: _at_most(self._ledger.hours.read(row, column, of_a_week=True), YEAR_HOURS)}
        given = [("", text)] if values.is_number(text) else values.pairs(text)
        if not all(_YEAR.fullmatch(year) and int(year) >= limits.FIRST_YEAR for year, _ in given):
            raise ValueError(
                tr("{text} needs its year, as in 2027: 180, or the heading does", text=quoted(text))
            )
        return {year: _at_most(values.hours(hours), YEAR_HOURS) for year, hours in given}


def _hours_or_none(text: str) -> float | None:
    try:
        return values.hours(text)
    except ValueError:
        return None


def _at_most(hours: float, most: int) -> float:
    if hours > most:
        raise ValueError(tr("{hours:g} hours must be at most {most:,}", hours=hours, most=most))
    return hours


def _tags(text: str) -> list[str]:
    tags = list(dict.fromkeys(str(values.unquoted(item)) for item in values.items(text, lambda _: False)))
    if len(tags) > limits.TAGS or any(len(tag) > limits.ID_LENGTH for tag in tags):
        raise ValueError(
            tr(
                "a person has at most {limit} tags, of at most {length} characters",
                limit=limits.TAGS,
                length=limits.ID_LENGTH,
            )
        )
    return tags


def _unavailable(text: str) -> list[Document]:
    """From `fri 14:00-22:00; sun`, or `lun-mer 6-8`."""
    entries = []
    for item in values.items(re.sub(" (e|and) ", "; ", text), lambda _: False):
        found = _WEEKDAYS.match(plain := folded(item))
        rest = plain[found.end() :].strip() if found else plain
        first, last = (weekday_of(found[end] or found[1]) if found else None for end in (1, 2))
        times = _times(rest) if rest else {}
        if first is None or last is None or times is None:
            raise ValueError(
                tr("{text} is not a weekday, alone or with times as in fri 14:00-22:00", text=quoted(item))
            )
        days = range(first, first + (last - first) % 7 + 1)
        entries += [{"weekday": WEEKDAY_KEYS[day % 7]} | times for day in days]
    if len(entries) > limits.UNAVAILABLE:
        raise ValueError(tr("a person has at most {limit} such times", limit=limits.UNAVAILABLE))
    return entries


def _times(text: str) -> Document | None:
    """Unlike a shift's, these can last any part of a day, so the end is always taken as the next day's."""
    meaning = plain_meaning(text) or plain_meaning(f"{text} (+1)")
    if not meaning or len(meaning) > 1 or meaning[0].detail or not (meaning[0].start and meaning[0].end):
        return None
    start, end = meaning[0].start.minutes % MINUTES_A_DAY, meaning[0].end.minutes % MINUTES_A_DAY
    return {
        "start": "{:02}:{:02}".format(*divmod(start, 60)),
        "end": "24:00" if "24" in text[-5:-2] and not end else "{:02}:{:02}".format(*divmod(end, 60)),
    }
