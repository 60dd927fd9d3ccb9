"""What a person's unspent hours are worth, found by letting the days ahead bid for them.

Each role of each way that a day may turn out offers a wage. Each person takes the work that pays best,
less its overtime, knowing the later days' odds but not their outcomes. Wages rise where too few come and
fall where too many do. When they have settled, what someone can still expect to earn is the overtime, or
the open seats, that their hours will spare the others. Wages, overtime and worth are all in hours.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Ints = NDArray[np.int64]

# What a seat that stays open counts as.
HIGHEST_WAGE = 24.0
# Choices are blurred, or everyone would rush to the same role. The blur shrinks as the wages settle.
BLURS = [*np.geomspace(3, 1, 8).tolist(), *[1.0] * 12]
# The days' wages must rise together, which takes many rounds unless a rise carries on.
MOMENTUM = 0.5
LONGEST_STRIDE = 3
TINY = 1e-9


@dataclass(frozen=True)
class Staff:
    """People in kinds that nothing tells apart. Their state is the regular time left, in steps."""

    step_hours: float
    left: Ints  # by state, rising by one; below 0 is overtime
    holds: Floats  # by kind and skill
    least_left: Ints  # by kind: where the limit on overtime lies
    people: Floats  # by kind and state, before the first day


@dataclass(frozen=True)
class Offers:
    """One day. An offer is some hours of work in one of its outcomes."""

    chances: Floats  # by outcome; what is missing from 1 is a day without work
    outcome: Ints  # by offer
    steps: Ints  # by offer: how long it is
    seats: Floats  # by skill and offer
    free: Floats  # by kind and offer: 1 if they could work those hours


def settled(staff: Staff, offers: list[Offers]) -> list["MarketDay"]:
    days = [MarketDay(staff, each) for each in offers]
    for blur in BLURS:
        later = np.zeros_like(staff.people)
        for day in reversed(days):
            later = day.weigh(later, blur)
        people = staff.people
        for day in days:
            people = day.hire(people)
    return days


class MarketDay:
    """`worth` and `people` are by kind and state, on the eve of the day."""

    def __init__(self, staff: Staff, offers: Offers) -> None:
        self.staff, self.offers = staff, offers
        self.lengths, length = np.unique(offers.steps, return_inverse=True)
        # Offers of one length in one outcome are alike in all but their wages, so they share a slot.
        self.slot = length * len(offers.chances) + offers.outcome
        self.in_slot = np.eye(len(self.lengths) * len(offers.chances), dtype=np.float32)[self.slot]
        left = staff.left - self.lengths[:, None]
        self.next_state = np.maximum(left - staff.left[0], 0)
        overtime = np.minimum(self.lengths[:, None], np.maximum(-left, 0)) * staff.step_hours
        self.cost = np.where(left >= staff.least_left[:, None, None], overtime, np.inf).astype(np.float32)
        self.wages, self.rise = np.zeros_like(offers.seats), np.zeros_like(offers.seats)
        self.is_needed = (offers.seats > 0).astype(np.float32)

    def weigh(self, later: Floats, blur: float) -> Floats:
        """The worth before this day, from that after it."""
        self.later, self.blur = later, blur
        gain = later[:, self.next_state] - later[:, None, :] - self.cost
        self.appeal = np.exp(np.minimum(gain, 0) / blur)  # by kind, length and state
        self.pull = np.exp(self.wages / blur) * self.is_needed
        self.slots, self.odds = self._odds(self.offers.free)
        self.worth = self._worth(self.odds)
        return self.worth

    def loss_without(self, barred: NDArray[np.bool_]) -> Floats:
        """How much of the worth goes if some offers cannot be taken."""
        return self.worth - self._worth(self._odds(self.offers.free * ~barred)[1])

    def hire(self, people: Floats) -> Floats:
        """Move the wages towards filling the seats, and tell how people stand after the day."""
        self.people, offers = people, self.offers
        choosing = people[:, None, :] / self.odds  # by kind, outcome and state
        drawn = (self.appeal @ choosing.transpose(0, 2, 1)).reshape(len(people), -1)
        hired = self.pull * (self.staff.holds.T @ (drawn[:, self.slot] * offers.free))
        lack = np.log((offers.seats + TINY) / (hired + TINY))
        self.rise = MOMENTUM * self.rise + self.blur * lack.clip(-LONGEST_STRIDE, LONGEST_STRIDE)
        self.wages = (self.wages + self.rise).clip(-HIGHEST_WAGE, HIGHEST_WAGE)
        working = self.appeal * ((self.slots * offers.chances) @ choosing)
        after = np.maximum(people - working.sum(axis=1), 0)
        for length, moved in zip(self.lengths, working.transpose(1, 0, 2), strict=True):
            after[:, : max(0, after.shape[1] - length)] += moved[:, length:]
        return after

    def _odds(self, free: Floats) -> tuple[Floats, Floats]:
        """Each slot's pull on each kind; and by kind, outcome and state, 1 in how many stays at home."""
        pulls = ((self.staff.holds @ self.pull) * free) @ self.in_slot
        slots = pulls.reshape(len(free), len(self.lengths), len(self.offers.chances))
        return slots, 1 + slots.transpose(0, 2, 1) @ self.appeal

    def _worth(self, odds: Floats) -> Floats:
        return self.later + self.blur * (self.offers.chances @ np.log(odds))
