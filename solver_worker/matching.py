"""A day's best duties by min-cost assignment: the counting that clingo is bad at."""

from collections import defaultdict

import numpy as np

from shared.asp.roster import OFF
from shared.asp.tables import DayTable, Flags, Ints
from solver_worker.assignment import linear_sum_assignment
from solver_worker.linear import Floats, Program

MOST_VARIABLES_TO_BRANCH_ON = 3_000
NODES = 100


def in_order(costs: list[Ints], allowed: Flags) -> Floats:
    """One cost that minimises several in their order. Its least step is 1."""
    total, weight = np.zeros(allowed.shape), 1.0
    for cost in reversed(costs):
        live = np.where(allowed, cost, 0)
        step = np.gcd.reduce(live, axis=None) if live.any() else 0
        if step:
            total += live * (weight / step)
            weight *= 1 + np.abs(live).max(axis=1).sum() // step
    return total


def assign(places: Ints, allowed: Flags, cost: Floats, ties: Floats) -> Ints:
    """Each person's duty. `places` is how many may have each; `ties`, from 0 to 1, settles equal costs."""
    duties = np.full(len(allowed), OFF)
    people = np.flatnonzero(allowed.any(axis=1))
    offered = np.flatnonzero(places)
    columns = np.repeat(np.arange(len(offered)), np.minimum(places, allowed.sum(axis=0))[offered])
    part = np.ix_(people, offered)
    value = np.where(allowed[part], np.minimum(cost[part] + ties[part] / (len(people) + 1), 0), 0)
    rows, chosen = linear_sum_assignment(value[:, columns])
    worthwhile = value[rows, columns[chosen]] < 0
    duties[people[rows[worthwhile]]] = offered[columns[chosen[worthwhile]]]
    return duties


def likely_places(table: DayTable, allowed: Flags, kept: Ints) -> Ints:
    """How many people get each duty. Exact without doubles, whose seats must first be paired.

    Starts from the duties `kept`, and pairs the other seats so that most people can take each pair.
    """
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


def best_places(table: DayTable, allowed: Flags, cost: Floats) -> tuple[Ints, bool]:
    """Like `likely_places`, by a linear program, and whether no pairing is better."""
    kinds, sizes = np.unique(np.where(allowed, np.minimum(cost, 0), 0), axis=0, return_counts=True)
    kind, duty = np.nonzero(kinds)
    if not len(kind):
        return np.zeros(len(table.duties), dtype=np.int64), True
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
    pairs = np.flatnonzero(table.duty_roles[:, 1] >= 0)

    # Whole numbers of pairs leave a plain assignment, so only those need rounding.
    relaxed, solved = program.minimise(objective)
    values = program.dive(objective, places[pairs])
    if relaxed is None or values is None:
        return likely_places(table, allowed, np.zeros(0, dtype=np.int64)), False
    exact = solved and objective @ values < objective @ relaxed + 0.999
    if not exact and len(takes) <= MOST_VARIABLES_TO_BRANCH_ON:
        program.bound(places, 0, program.upper[places])
        program.make_whole(places[pairs], NODES)
        branched, exact = program.minimise(objective, start=values)
        values = values if branched is None else branched
    paired = np.repeat(pairs, np.round(values[places[pairs]]).astype(np.int64))
    return likely_places(table, allowed & (table.duty_roles[:, 1] < 0), paired), bool(exact)


def _seats_left(table: DayTable, places: Ints) -> Ints:
    duty, position = np.nonzero(table.duty_roles >= 0)
    taken = np.bincount(table.duty_roles[duty, position], places[duty], minlength=len(table.seats))
    return table.seats - taken.astype(np.int64)
