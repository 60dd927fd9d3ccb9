"""Small sets of claims that together ask for more than they can draw on (Hall's condition).

A claim asks for a number of things from a set, and a set of things is the bits of an integer.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from math import comb
from typing import NamedTuple, TypeVar

Key = TypeVar("Key", bound=Hashable)
# Finding the very smallest set is NP-hard. Past these, a set is small but perhaps not the smallest.
MOST_SETS_TRIED = 5_000
MOST_CLAIMS_PRUNED = 80


class Claim(NamedTuple):
    count_needed: int
    things: int


def overdrawn_sets(claims: Mapping[Key, Claim], kinds: Sequence[Sequence[Key]] = ()) -> Iterator[list[Key]]:
    """Sets with no claim in common, until the rest can all be met. `kinds` are likely places to look."""
    left = dict(claims)
    while region := _region(left, left):
        found = _smallest(left, region, kinds)
        yield [key for key in left if key in found]
        left = {key: claim for key, claim in left.items() if key not in found}


def pooled(claims: Mapping[Key, Claim], keys: Iterable[Key]) -> Claim:
    needed = things = 0
    for key in keys:
        needed += claims[key].count_needed
        things |= claims[key].things
    return Claim(needed, things)


def _is_overdrawn(claims: Mapping[Key, Claim], keys: Iterable[Key]) -> bool:
    needed, things = pooled(claims, keys)
    return needed > things.bit_count()


def _smallest(claims: Mapping[Key, Claim], region: list[Key], kinds: Sequence[Sequence[Key]]) -> set[Key]:
    tried = 0
    for size in range(1, len(region) + 1):
        tried += comb(len(region), size)
        if tried > MOST_SETS_TRIED and size > 1:
            break
        for keys in combinations(region, size):
            if _is_overdrawn(claims, keys):
                return set(keys)
    inside = set(region)
    regions = [_region(claims, [key for key in kind if key in inside]) for kind in kinds]
    return set(_pruned(claims, min(filter(None, regions), key=len, default=region)))


def _pruned(claims: Mapping[Key, Claim], region: list[Key]) -> list[Key]:
    """Drop each claim without which some of the rest are still overdrawn."""
    for key in sorted(region, key=lambda key: claims[key].count_needed):
        rest = [other for other in region if other != key]
        if len(rest) < len(region):
            if _is_overdrawn(claims, rest):
                region = rest
            elif len(rest) <= MOST_CLAIMS_PRUNED:
                region = _region(claims, rest) or region
    return region


def _region(claims: Mapping[Key, Claim], keys: Iterable[Key]) -> list[Key]:
    """The claims left short by the best sharing, and their rivals. Every smallest set lies among them."""
    held = dict.fromkeys(keys, 0)
    unclaimed = pooled(claims, held).things
    stuck: set[Key] = set()
    for key in held:
        while held[key].bit_count() < claims[key].count_needed:
            came_from, giver = _path(claims, held, key, unclaimed, stuck)
            if giver is None:
                stuck |= came_from.keys()
                break
            thing = _lowest(claims[giver].things & unclaimed)
            unclaimed ^= thing
            held[giver] |= thing
            while giver != key:
                taker = came_from[giver]
                thing = _lowest(claims[taker].things & held[giver])
                held[giver] ^= thing
                held[taker] |= thing
                giver = taker
    return [key for key in held if key in stuck]


def _path(
    claims: Mapping[Key, Claim], held: Mapping[Key, int], start: Key, unclaimed: int, stuck: set[Key]
) -> tuple[dict[Key, Key], Key | None]:
    """Search breadth first for a claim that can take an unclaimed thing and pass one of its own back."""
    came_from, queue = {start: start}, [start]
    for key in queue:
        things = claims[key].things
        if things & unclaimed:
            return came_from, key
        rivals = [
            other
            for other, own in held.items()
            if own & things and other not in came_from and other not in stuck
        ]
        came_from |= dict.fromkeys(rivals, key)
        queue += rivals
    return came_from, None


def _lowest(things: int) -> int:
    return things & -things
