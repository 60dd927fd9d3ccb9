"""Scores a plan from raw documents, in plain Python.

The tests and the benchmarks hold the product to this, so it imports nothing of the product's.
"""

from benchmarks.checker.score import LEVELS, Rank, Score
from benchmarks.checker.terminal import Row, Terminal

__all__ = ["LEVELS", "Rank", "Row", "Score", "Terminal"]
