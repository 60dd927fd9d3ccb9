"""Independent pieces of a job, and who runs them."""

from shared.pieces import PieceRunner, Spread, slowest_first

__all__ = ["PieceRunner", "Spread", "slowest_first"]
