"""The errors that are a user's to mend."""

from collections.abc import Sequence

MOST_FAULTS_TOLD = 20


class InputError(Exception):
    """Bad input. Each fault names its field, row or id."""

    def __init__(self, faults: str | Sequence[str]) -> None:
        self.faults = [faults] if isinstance(faults, str) else list(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        untold = len(self.faults) - MOST_FAULTS_TOLD
        return "\n".join(self.faults[:MOST_FAULTS_TOLD] + [f"and {untold} more"] * (untold > 0))


class TooLargeError(InputError):
    """Input past one of the limits in `shared.limits`."""


def quoted(value: object) -> str:
    """A user's value, short and printable enough for a message."""
    text = repr(value)
    return text if len(text) <= 210 else text[:200] + "…"
