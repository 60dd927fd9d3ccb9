"""Which stored call or shift a row with no id means, when a newer list has other times for its vessel."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from gateway.sheets.cells import folded
from gateway.sheets.reading.tables.table import Row, rows_remedy
from shared.errors import quoted
from shared.language import tr

FURTHEST_MOVE = timedelta(days=3)


class Visit(NamedTuple):
    """Its times are local, and compare as text."""

    vessel: str
    start: str
    end: str

    def distance(self, other: "Visit") -> timedelta:
        return abs(datetime.fromisoformat(self.start[:16]) - datetime.fromisoformat(other.start[:16]))

    def overlaps(self, other: "Visit") -> bool:
        return self.start < other.end and other.start < self.end


class Listing(NamedTuple):
    """The days that a list speaks for, and when it is read. With `is_whole_stay`, a row is a call."""

    first: str
    last: str
    now: str
    is_whole_stay: bool


def moved_visits(
    rows: Sequence[tuple[Row, Visit]], stored: Mapping[str, Visit], listing: Listing
) -> dict[int, str]:
    """By index in `rows`, the id of the stored one that it moves. No other row has any of `stored`."""
    theirs, ours = defaultdict(list), defaultdict(list)
    for key, visit in sorted(stored.items(), key=lambda item: item[1].start):
        theirs[folded(visit.vessel)].append((key, visit))
    for index, (_, visit) in sorted(enumerate(rows), key=lambda item: item[1][1].start):
        ours[folded(visit.vessel)].append((index, visit))
    moved: dict[int, str] = {}
    for vessel in filter(None, ours.keys() & theirs.keys()):
        row, visit = rows[ours[vessel][0][0]]
        verdict = row.table.verdict(vessel)
        near = [
            (key, old)
            for key, old in theirs[vessel]
            if any(old.distance(new) <= FURTHEST_MOVE for _, new in ours[vessel])
        ]
        news = [new for _, new in ours[vessel]]
        likely = [
            item for item in near if verdict == "update" or _is_replaced(item[1], news, len(near), listing)
        ]
        pairs = {} if verdict == "add" else _paired(ours[vessel], likely)
        for index, key in pairs.items():
            told = tr(
                "read as new times for {id}, which starts at {start}",
                id=quoted(key),
                start=stored[key].start.replace("T", " "),
            )
            remedy = rows_remedy(row.table.kind, visit.vessel, "add")
            row.table.report.note(rows[index][0].at(), told, remedy, topic=f"moved {vessel}")
        if not (pairs or verdict) and any(old.end > listing.now for _, old in near):
            told = tr(
                "read as further work, beside what is stored for {vessel} on the days around",
                vessel=quoted(visit.vessel),
            )
            row.table.report.note(row.at(), told, rows_remedy(row.table.kind, visit.vessel, "update"))
        moved |= pairs
    return moved


def _is_replaced(old: Visit, news: list[Visit], visits: int, listing: Listing) -> bool:
    """Tomorrow's list must not move today's shifts of a ship that stays, nor a daily ferry's call."""
    if any(map(old.overlaps, news)):
        return True
    is_listed = listing.first <= old.start[:10] <= listing.last
    is_daily = visits > 1 or any(
        old.start[10:] == new.start[10:] for new in news if old.distance(new) <= FURTHEST_MOVE
    )
    return old.end > listing.now and (is_listed or (listing.is_whole_stay and not is_daily))


def _paired(rows: list[tuple[int, Visit]], stored: list[tuple[str, Visit]]) -> dict[int, str]:
    """A delay keeps the order of a ship's shifts. Where their number changes, the nearest go together."""
    if len(rows) == len(stored):
        in_order = list(zip(rows, stored, strict=True))
        if all(new.distance(old) <= FURTHEST_MOVE for (_, new), (_, old) in in_order):
            return {index: key for (index, _), (key, _) in in_order}
    pairs: dict[int, str] = {}
    for distance, index, key in sorted(
        (new.distance(old), index, key) for index, new in rows for key, old in stored
    ):
        if distance <= FURTHEST_MOVE and index not in pairs and key not in pairs.values():
            pairs[index] = key
    return pairs
