"""How many people get each duty. Only a double makes that a question: its seats must first be paired."""

from collections import defaultdict

import numpy as np

from shared.asp.roster import OFF
from shared.asp.tables import DayTable, Flags, Ints
from solver_worker.day.scipy_assignment import linear_sum_assignment
from solver_worker.programs.linear import Floats, Program
from solver_worker.scoring import Costs

MOST_VARIABLES_TO_BRANCH_ON = 3_000
NODES = 100
# HiGHS tells costs apart while the largest is at most this many of the least steps.
LARGEST_COST = 10**10
# An aim with more steps than this is weighed coarsely, to leave room for the others.
MOST_STEPS = 1_000


def likely_places(table: DayTable, allowed: Flags, kept: Ints) -> Ints:
    """Starts from the duties `kept`, and pairs the other seats so that most people can take each pair."""
    places = np.bincount(kept[kept != OFF], minlength=len(table.duties))
    left = _seats_left(table, places)
    takers = allowed.sum(axis=0)
    is_pair = table.duty_roles[:, 1] >= 0
    pairs_of = defaultdict(list)
    for duty in np.flatnonzero(is_pair & (takers > 0)):
        pairs_of[table.duty_tour[duty]].append(duty)
    for pairs in pairs_of.values():
        firsts, first_of = np.unique(table.duty_roles[pairs, 0], return_inverse=True)
        seconds, second_of = np.unique(table.duty_roles[pairs, 1], return_inverse=True)
        duty_of = np.full((len(firsts), len(seconds)), OFF)
        duty_of[first_of, second_of] = pairs
        seat_pairs = duty_of[
            np.ix_(
                np.repeat(np.arange(len(firsts)), left[firsts]),
                np.repeat(np.arange(len(seconds)), left[seconds]),
            )
        ]
        ease = np.where(seat_pairs == OFF, 0, len(allowed) + np.log1p(takers[seat_pairs]))
        paired = seat_pairs[linear_sum_assignment(ease, maximize=True)]
        np.add.at(places, paired[paired != OFF], 1)
    places[~is_pair] += _seats_left(table, places)[table.duty_roles[~is_pair, 0]]
    return places


def best_places(table: DayTable, allowed: Flags, costs: Costs) -> tuple[Ints, str | None]:
    """Like `likely_places`, by a linear program. Also the last aim up to which no pairing is better."""
    cost, seat_cost, last_exact = _in_order(costs, allowed, int(table.seats.sum()))
    kinds, sizes = np.unique(np.where(allowed, np.minimum(cost, 0), 0), axis=0, return_counts=True)
    kind, duty = np.nonzero(kinds)
    if not len(kind):
        return np.zeros(len(table.duties), dtype=np.int64), last_exact
    program = Program()
    takes = program.add_variables(sizes[kind])
    places = program.add_variables(table.seats[table.duty_roles[:, 0]])
    program.add_rows(sizes, kind, takes)
    every = np.arange(len(places))
    factors = np.concatenate([np.ones(len(takes)), -np.ones(len(places))])
    program.add_rows(
        np.zeros(len(places)),
        np.concatenate([duty, every]),
        np.concatenate([takes, places]),
        factors,
        equal=True,
    )
    with_role, position = np.nonzero(table.duty_roles >= 0)
    program.add_rows(table.seats, table.duty_roles[with_role, position], places[with_role])
    objective = np.concatenate([kinds[kind, duty], np.zeros(len(places))])
    if seat_cost.any():
        role_of_seat = np.repeat(np.arange(len(table.seats)), table.seats)
        program.add_rows(
            np.zeros(len(table.seats)),
            np.concatenate([role_of_seat, table.duty_roles[with_role, position]]),
            np.concatenate([program.add_variables(np.ones(len(seat_cost))), places[with_role]]),
            np.concatenate([np.ones(len(seat_cost)), -np.ones(len(with_role))]),
        )
        objective = np.concatenate([objective, seat_cost])
    pairs = np.flatnonzero(table.duty_roles[:, 1] >= 0)

    # Whole numbers of pairs leave a plain assignment, so only those need rounding.
    relaxed, solved = program.minimise(objective)
    values = program.dive(objective, places[pairs])
    if relaxed is None or values is None:
        return likely_places(table, allowed, np.zeros(0, dtype=np.int64)), None
    exact = solved and objective @ values < objective @ relaxed + 0.999
    if not exact and len(takes) <= MOST_VARIABLES_TO_BRANCH_ON:
        program.bound(places, 0, program.upper[places])
        program.make_whole(places[pairs], NODES)
        branched, exact = program.minimise(objective, start=values)
        values = values if branched is None else branched
    paired = np.repeat(pairs, np.round(values[places[pairs]]).astype(np.int64))
    return likely_places(table, allowed & (table.duty_roles[:, 1] < 0), paired), last_exact if exact else None


def _in_order(costs: Costs, allowed: Flags, seats: int) -> tuple[Floats, Floats, str | None]:
    """A cost by person and duty and one by seat, for as many aims as fit, and the last held exactly."""
    by_duty, by_seat = np.zeros(allowed.shape), np.zeros(seats)
    last_exact, is_exact = None, True
    for aim, cost in costs.items():
        live = cost if cost.ndim == 1 else np.where(allowed, cost, 0)
        if live.any():
            live = live // np.gcd.reduce(live, axis=None)
            if cost.ndim == 1 and np.abs(live).max() > MOST_STEPS:
                live, is_exact = live * MOST_STEPS // np.abs(live).max(), False
            spread = 1 + np.abs(live).reshape(len(live), -1).max(axis=1).sum()
            if max(np.abs(by_duty).max(initial=0), np.abs(by_seat).max(initial=0)) * spread > LARGEST_COST:
                break
            by_duty, by_seat = (
                by_duty * spread + (live if cost.ndim == 2 else 0),
                by_seat * spread + (live if cost.ndim == 1 else 0),
            )
        last_exact = aim if is_exact else last_exact
    return by_duty, by_seat, last_exact


def _seats_left(table: DayTable, places: Ints) -> Ints:
    duty, position = np.nonzero(table.duty_roles >= 0)
    taken = np.bincount(table.duty_roles[duty, position], places[duty], minlength=len(table.seats))
    return table.seats - taken.astype(np.int64)
