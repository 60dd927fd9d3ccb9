"""Who is passed over for whom on a day, by the shapes that clingo derives from the preferences' files."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import numpy as np

from explainer_worker.case import Case
from shared.asp.roster import Roster
from shared.asp.standings import Standings
from shared.asp.tables import OFF, Flags
from shared.domain.clock import DAY, monday_of


class Finding(NamedTuple):
    """`rule` would put `employee` before each of `rivals`. It is violated, unless `by` says otherwise."""

    rule: str
    by: str | None
    day: date
    employee: str
    rivals: list[str]


class DayComparison:
    """It knows each person's own rules, and none about a whole team."""

    def __init__(self, case: Case, roster: Roster, day: date) -> None:
        self._case, self._roster, self._day = case, roster, day
        self._index = roster.index_of[day]
        self._standings, self._duties = Standings(roster, self._index), roster.duty[self._index]
        is_known = np.ones(roster.people, dtype=bool)
        is_known[[roster.facts.people[person] for person in self._with_impossible_duties()]] = False
        self._passed, self._chosen = (side[is_known[side]] for side in self._standings.sides(self._duties))
        self._swaps = self._standings.compare(self._duties, self._passed, self._chosen)

    def passed_over(self) -> Iterator[Finding]:
        pairs = self._standings.pairs(self._duties, self._passed, self._chosen)
        for rule, outranks in zip(self._standings.names, pairs, strict=True):
            yield from self._findings(rule, None, outranks)

    def overruled(self) -> Iterator[Finding]:
        could, is_off, overtime, _, aheads = self._swaps
        measures = list(zip(self._standings.measures, aheads, strict=True))
        undecided = could & is_off & (overtime == 0)
        for place, (earlier, ahead) in enumerate(measures):
            for later, later_ahead in measures[place + 1 :]:
                gives_way = undecided & (ahead < -earlier.margin) & (later_ahead > later.margin)
                yield from self._findings(later.rule, earlier.rule, gives_way)
            undecided &= np.abs(ahead) <= earlier.margin

    def spared(self) -> Iterator[tuple[str, str]]:
        """Someone off, and someone whose duty would cost them less penalty; the greatest gain first."""
        could, is_off, overtime, penalty, _ = self._swaps
        gains = np.where(could & is_off & (overtime <= 0), -penalty, 0)
        people = self._roster.facts.people.keys
        while gains.any():
            row, column = np.unravel_index(gains.argmax(), gains.shape)
            yield people[self._passed[row]], people[self._chosen[column]]
            gains[row], gains[:, column] = 0, 0

    def measure(self, rule: str, person: str, chosen: str) -> int:
        """Where someone stands for the duty of the one chosen, by a preference or by overtime."""
        people, table = self._roster.facts.people, self._roster.tables[self._index]
        duty = self._duties[people[chosen]]
        for name, _, values, by_turns in self._standings.measures:
            if name == rule:
                return int(values[people[person], duty if by_turns else 0])
        return int(self._roster.overtime(self._index)[people[person], table.duty_tour[duty]])

    def _findings(self, rule: str, by: str | None, pairs: Flags) -> Iterator[Finding]:
        people = self._roster.facts.people.keys
        # A rule about teams may forbid the swap with one rival and allow it with the next.
        most = None if self._case.judges_teams else 1
        for row in np.flatnonzero(pairs.any(axis=1)):
            rivals = [people[number] for number in self._chosen[pairs[row]][:most]]
            yield Finding(rule, by, self._day, people[self._passed[row]], rivals)

    def _with_impossible_duties(self) -> Iterator[str]:
        """The tables cannot hold a duty that nobody may have, so they miscount that person's week."""
        roster, monday = self._roster, monday_of(self._day)
        for day in (monday + offset * DAY for offset in range(7)):
            if day in roster.index_of:
                duties = roster.duty[roster.index_of[day]].tolist()
                yield from (
                    key for key in self._case.duties_on(day) if duties[roster.facts.people[key]] == OFF
                )
