"""The soft rules' shapes, counted for a roster as `encodings/core/penalties.lp` counts them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from shared.asp.numbering import RuleTerm
from shared.asp.tables import Flags, Ints
from shared.domain.clock import Span

if TYPE_CHECKING:
    from shared.asp.roster import Roster

BEYOND_ANY_WEEK = 10**9


@dataclass
class _Prices:
    """One day's, with the weights in them."""

    points: int
    weights: dict[RuleTerm, int]
    fixed: Ints  # by person and duty
    # For each other day's index: by tour here and tour there, with a last column for being off.
    clashes: dict[int, Ints] = field(default_factory=dict)
    # Who wants it, what it is worth, and by day's index the tours that grant it, the last being off.
    wants: list[tuple[int, int, dict[int, Flags]]] = field(default_factory=list)
    # By person: the steps' minutes, and the price before the first and from each on.
    week_prices: list[tuple[Ints, Ints]] = field(default_factory=list)
    head_starts: dict[RuleTerm, Ints] = field(default_factory=dict)


class Penalties:
    def __init__(self, roster: "Roster") -> None:
        self._roster, self._facts = roster, roster.facts
        self._prices: dict[int, _Prices] = {}
        self._scale = np.full(roster.people, 10)
        for person, tenths in self._facts.remembered.scales.items():
            self._scale[person] = tenths
        self._wants = list(self._open_wants())

    def of_day(self, index: int) -> Ints:
        """By person and duty."""
        roster, table = self._roster, self._roster.tables[index]
        if index not in self._prices:
            self._prices[index] = self._read(index)
        prices = self._prices[index]
        by_tour = np.zeros((roster.people, len(table.tours)), dtype=np.int64)
        for other, pairs in prices.clashes.items():
            by_tour += pairs.T[roster.tour[other]]
        for person, worth, granting in prices.wants:
            if not any(tours[roster.tour[day, person]] for day, tours in granting.items() if day != index):
                by_tour[person] -= worth * granting[index][:-1]
        for part in (*self._caps(index, prices), *self._weeks(index, prices), *self._shares(index, prices)):
            by_tour += part
        return prices.fixed + by_tour[:, table.duty_tour]

    def _caps(self, index: int, prices: _Prices) -> Iterator[Ints]:
        roster, table = self._roster, self._roster.tables[index]
        for period in (period for period in table.periods if period.weight):
            left = np.maximum(roster.left_of(period, [index]), 0)[:, None]
            each = 1 if period.unit in ("minutes", "overtime") else prices.points
            yield period.weight * each * np.maximum(roster.uses(period, index) - left, 0)
        for stretch in (stretch for stretch in table.stretches if stretch.weight):
            is_long = roster.work.stretch_days(index, stretch.rest) > stretch.most_days
            yield stretch.weight * prices.points * is_long

    def _weeks(self, index: int, prices: _Prices) -> Iterator[Ints]:
        for steps, amounts in prices.week_prices:
            totals = self._roster.week_minutes(index)[:, None] + np.append(
                0, self._roster.tables[index].tour_minutes
            )
            price = np.take_along_axis(amounts, (steps[:, None] <= totals[:, :, None]).sum(axis=2), axis=1)
            yield price[:, 1:] - price[:, :1]

    def _shares(self, index: int, prices: _Prices) -> Iterator[Ints]:
        roster, today = self._roster, self._roster.day_numbers[index]
        table, monday = roster.tables[index], today - today % 7
        for rule, unit, days in table.shapes["share"]:
            start, weight = 20 * prices.head_starts.get(rule, np.int64(0)), prices.weights[rule]
            if unit == "overtime":
                others = _hours_begun(roster.work.overtime_by_week(monday - days, monday + days, today)).sum(
                    axis=0
                )
                above = roster.week_minutes(index) - roster.due(index)
                own = _hours_begun(above)
                added = _hours_begun(above[:, None] + table.tour_minutes) - own[:, None]
                rise = (2 * (others + own) * self._scale + start)[:, None] + added * self._scale[:, None]
                yield weight * rise * added
            elif (marked := roster.work.marked_tours(index, rule)).any():
                count = roster.work.days(today - days, today + days, [index], rule)
                yield np.outer(
                    weight * (((2 * count + 1) * self._scale + start) * prices.points // 20), marked
                )

    def _read(self, index: int) -> _Prices:
        roster, facts, table = self._roster, self._facts, self._roster.tables[index]
        shapes, weights = table.shapes, dict(table.shapes["weight"])
        [(points,)] = shapes["points"]
        prices = _Prices(points, weights, np.zeros(table.able.shape, dtype=np.int64))
        on_shift, in_role, numbers = defaultdict(list), defaultdict(list), {}
        for number, duty in enumerate(table.duties):
            numbers[facts.duties[duty]] = number
            for shift, skill in duty:
                on_shift[facts.shifts[shift]].append(number)
                in_role[facts.shifts[shift], facts.skills[skill]].append(number)
        for rule, person, shift, _, amount in shapes["shift_charge"]:
            if shift in on_shift:
                prices.fixed[person, on_shift[shift]] += weights.get(rule, 0) * amount
        for rule, person, shift, skill in shapes["soft_unfit"]:
            prices.fixed[person, in_role[shift, skill]] += weights[rule] * points
        for rule, duty, _ in shapes["soft_flaw"]:
            if duty in numbers:
                prices.fixed[:, numbers[duty]] += weights[rule] * points
        for rule, span, other, _ in shapes["soft_clash"]:
            here, there = facts.spans.keys[span], facts.spans.keys[other]
            if here.day == table.day != there.day and (beside := roster.index_of.get(there.day)) is not None:
                pairs = np.outer(self._tours_on(index, {here})[:-1], self._tours_on(beside, {there}))
                prices.clashes[beside] = prices.clashes.get(beside, 0) + weights[rule] * points * pairs
        prices.wants = [
            (person, weights[rule] * points, granting)
            for rule, person, granting in self._wants
            if index in granting and rule in weights
        ]
        prices.week_prices = list(self._week_prices(index, weights))
        for rule, person, amount in facts.remembered.head_starts.get(roster.day_numbers[index], ()):
            prices.head_starts.setdefault(rule, np.zeros(roster.people, dtype=np.int64))[person] = amount
        return prices

    def _week_prices(self, index: int, weights: dict[RuleTerm, int]) -> Iterator[tuple[Ints, Ints]]:
        roster, today = self._roster, self._roster.day_numbers[index]
        tables: defaultdict[RuleTerm, defaultdict[int, list[tuple[int, int]]]] = defaultdict(
            lambda: defaultdict(list)
        )
        for rule, person, monday, minutes, amount in roster.tables[index].shapes["week_price"]:
            if monday == today - today % 7:
                tables[rule][person].append((minutes, weights.get(rule, 0) * amount))
        for by_person in tables.values():
            most = max(map(len, by_person.values()))
            steps, amounts = (
                np.full((roster.people, most), BEYOND_ANY_WEEK),
                np.full((roster.people, most + 1), 0),
            )
            for person, rows in by_person.items():
                steps[person, : len(rows)], amounts[person, 1 : len(rows) + 1] = zip(
                    *sorted(rows), strict=True
                )
            yield steps, amounts

    def _open_wants(self) -> Iterator[tuple[RuleTerm, int, dict[int, Flags]]]:
        """Those that the history does not grant."""
        roster, wanted = self._roster, self._facts.remembered.wanted
        worked = {(row.employee, row.span) for row in roster.problem.history} if wanted else set()
        for (key, rule, _), spans in wanted.items():
            if not any((key, span) in worked for span in spans):
                indexes = sorted({roster.index_of[span.day] for span in spans if span.day in roster.index_of})
                yield (
                    rule,
                    self._facts.people[key],
                    {index: self._tours_on(index, spans) for index in indexes},
                )

    def _tours_on(self, index: int, spans: set[Span]) -> Flags:
        """By tour, with a last entry for being off."""
        table, days = self._roster.tables[index], self._roster.problem.days
        return np.append(
            table.tours_with({shift.id for shift in days[table.day] if shift.span in spans}), False
        )


def _hours_begun(minutes: Ints) -> Ints:
    return (np.maximum(minutes, 0) + 59) // 60
