"""Whether a stack's processes grow under a steady load."""

from collections import defaultdict
from contextlib import suppress
from statistics import median

import psutil

from benchmarks.stack import Stack

MOST_GROWTH = 1.05
WATCHED = {"solver": "solver --lane quick", "explainer": "explainer --lane quick", "gateway": "gateway"}


class Memory:
    """Each process has its own readings, so that one that is replaced hides no growth."""

    def __init__(self) -> None:
        self.readings: defaultdict[str, defaultdict[int, list[float]]] = defaultdict(
            lambda: defaultdict(list)
        )

    def read(self, stack: Stack) -> None:
        for service, words in WATCHED.items():
            with suppress(psutil.NoSuchProcess):
                for child in stack.process(words).children():
                    self.readings[service][child.pid].append(child.memory_info().rss / 2**20)

    def megabytes(self, service: str) -> tuple[float, float]:
        """In the second and in the last fifth of its longest-lived process. The first is for warming up."""
        life = max(self.readings[service].values(), key=len)
        fifth = max(1, len(life) // 5)
        return median(life[fifth : 2 * fifth] or life), median(life[-fifth:])

    def growing(self) -> list[str]:
        sizes = {service: self.megabytes(service) for service in self.readings}
        return [service for service, (early, late) in sizes.items() if late > MOST_GROWTH * early]
