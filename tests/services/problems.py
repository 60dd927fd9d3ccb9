"""Made-up problems of the sizes that the services tell apart."""

from functools import cache

from shared.demo import make_terminal
from shared.queue.packing import pack, unpack
from tests.support.builders import solve

# No search is cut short on a slow machine, so that results can be compared.
UNHURRIED = {"options": {"time_limit_seconds": 3600}}

ONE_DAY = make_terminal(staff=30, days=1) | UNHURRIED
FORTNIGHT = make_terminal(staff=60, days=14, load=1.0) | UNHURRIED
# Long enough to be caught in the middle. No test waits for its natural end.
QUARTER = make_terminal(staff=60, days=91, load=1.0) | UNHURRIED


def solved_here(problem, kind="solve"):
    """The result as it would come through JSON, but with no service."""
    return unpack(pack(solve(problem, kind)))


@cache
def fortnight_result():
    return solved_here(FORTNIGHT)
