"""From the entries of grids to history and absences."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import groupby

from gateway.sheets.cells import folded, one_line
from gateway.sheets.findings import NAMES_TOLD, Remedy, Report, SheetError, listed
from gateway.sheets.reading.grids.entries import Entries, Entry
from gateway.sheets.reading.grids.layout import Layout
from gateway.sheets.reading.kinds.attendance import absence_of
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.tables.periods import unknown_code
from gateway.sheets.reading.tables.statuses import could_strike_out
from gateway.sheets.reading.text.codes import DRAFT, LONGEST_ASSUMED_NIGHT, Codes, Duty, is_lone_clock
from gateway.sheets.reading.text.moments import MINUTES_A_DAY
from gateway.sheets.wording import spellings
from shared.documents import Document
from shared.domain.clock import DAY
from shared.errors import quoted
from shared.language import marked, tr

Done = tuple[Entry, Duty]


def read_grids(layouts: list[tuple[str, Layout]], ledger: Ledger, report: Report) -> None:
    """The grids are read together, since leave or a night can run from one month into the next."""
    duties: defaultdict[str, list[Done]] = defaultdict(list)
    unknown: dict[str, Entry] = {}
    cells: Counter[str] = Counter()
    for kind, layout in layouts:
        entries = Entries(layout, kind, ledger, report)
        with report.collecting():
            for entry in _with_clocks_paired(iter(entries), entries.codes):
                meaning = entries.codes.meaning(entry.text)
                if meaning is None or any(
                    _is_in_doubt(duty, entry, entries.codes, ledger) for duty in meaning
                ):
                    unknown.setdefault(folded(entry.text), entry)
                    cells[folded(entry.text)] += 1
                for duty in meaning or ():
                    # Beside times, Training is a role if the terminal has such a skill.
                    is_role = duty.away and ledger.skills.matches(duty.detail)
                    duties[entry.employee].append((entry, duty._replace(away=None) if is_role else duty))
    _ask_about(unknown, cells, report)
    for done in duties.values():
        done.sort(key=lambda item: (item[0].day, item[1].start.minutes if item[1].start else 0))
        _put_absences([item for item in done if item[1].away], ledger, report)
        _put_work([item for item in done if not item[1].away], ledger, report)


def _is_in_doubt(duty: Duty, entry: Entry, codes: Codes, ledger: Ledger) -> bool:
    """Times beside a word such as `cancelled` may never have been worked."""
    if duty.away or not duty.detail or not could_strike_out(duty.detail):
        return False
    return codes.listed(entry.text) is None and not ledger.skills.matches(duty.detail)


def _with_clocks_paired(entries: Iterator[Entry], codes: Codes) -> Iterator[Entry]:
    """A start and an end can have a cell each, side by side or one below the other."""
    waiting: dict[tuple[str, date], Entry] = {}
    for entry in entries:
        if codes.meaning(entry.text) is not None or not is_lone_clock(entry.text):
            yield entry
        elif start := waiting.pop((entry.employee, entry.day), None):
            yield start._replace(text=f"{start.text}-{entry.text}")
        else:
            waiting[entry.employee, entry.day] = entry
    yield from waiting.values()


def _ask_about(unknown: dict[str, Entry], cells: Counter[str], report: Report) -> None:
    ranked = [(unknown[code], count) for code, count in cells.most_common()]
    for entry, count in ranked[:NAMES_TOLD]:
        report.fault(unknown_code(entry.place, entry.text, count).finding)
    if rest := [entry for entry, _ in ranked[NAMES_TOLD:]]:
        report.ask(
            rest[0].place,
            tr("these codes are unknown too: {codes}", codes=listed(entry.text for entry in rest)),
        )


def _put_absences(done: list[Done], ledger: Ledger, report: Report) -> None:
    """Days in a row with one code are one absence."""
    runs: list[tuple[Entry, Document]] = []
    for _, alike in groupby(sorted(done, key=_cause), _cause):
        last: Document = {}
        for entry, duty in alike:
            assert duty.away
            if not (period := _period(entry, duty, ledger, report)):
                continue
            if not duty.start and last.get("end") in (str(entry.day - DAY), str(entry.day)):
                last["end"] = period["end"]
            else:
                last = absence_of(entry.employee, period, duty.away, duty.detail or one_line(entry.text))
                runs.append((entry, last))
    for entry, record in sorted(runs, key=lambda run: run[1]["start"]):
        ledger.put_new("absences", record, entry.place)


def _cause(item: Done) -> tuple[str, bool]:
    return folded(item[0].text), bool(item[1].start)


def _put_work(done: list[Done], ledger: Ledger, report: Report) -> None:
    previous: Document = {}
    for entry, duty in _with_nights_joined(done):
        if any(draft in duty.detail for draft in spellings("cell", DRAFT)):
            report.note(entry.place, tr("a draft was left out: nobody has worked it"), topic="drafts")
            continue
        if not (period := _period(entry, duty, ledger, report)):
            continue
        record: Document = {"employee": entry.employee} | period
        if detail := entry.role or duty.detail:
            if len(skills := ledger.skills.matches(detail)) == 1:
                [record["skill"]] = skills
            else:
                remedy = Remedy("code", [f"{detail}=absence"], marked("if it is no work, use {option}"))
                told = tr(
                    "{text} beside the times is no skill and no code, and was left out", text=quoted(detail)
                )
                report.note(entry.place, told, remedy, topic=f"beside {detail[:3]}")
        if duty.start and duty.start.minutes >= MINUTES_A_DAY:
            record["counts_for"] = str(entry.day)
        if record != previous and record["start"] < previous.get("end", ""):
            report.note(
                entry.place,
                tr("this overlaps the same person's work until {end}", end=previous["end"]),
                topic="overlap",
            )
        ledger.put_new("history", previous := record, entry.place)


def _with_nights_joined(done: list[Done]) -> list[Done]:
    """22:00-24:00 on one day and 00:00-06:00 on the next are one night."""
    joined: list[Done] = []
    for entry, duty in done:
        if joined and duty.start and duty.end and duty.start.minutes == 0:
            before, first = joined[-1]
            assert first.start and first.end
            end = duty.end._replace(minutes=duty.end.minutes + MINUTES_A_DAY)
            if (
                entry.day - before.day == DAY
                and first.end.minutes in (MINUTES_A_DAY - 1, MINUTES_A_DAY)
                and end.minutes - first.start.minutes <= LONGEST_ASSUMED_NIGHT
                and (first.detail == duty.detail or not (first.detail and duty.detail))
            ):
                joined[-1] = (
                    before,
                    first._replace(end=end, break_minutes=first.break_minutes + duty.break_minutes),
                )
                continue
        joined.append((entry, duty))
    return joined


def _period(entry: Entry, duty: Duty, ledger: Ledger, report: Report) -> Document | None:
    try:
        return ledger.periods.on(entry.day, duty)
    except ValueError as error:
        report.fault(SheetError(entry.place, str(error)).finding)
        return None
