"""The errors that are a user's to mend."""

from collections.abc import Sequence

from shared.language import marked, tr, trn

MOST_FAULTS_TOLD = 20
_UNKNOWN = {
    "employee": marked("unknown employee {id}"),
    "shift": marked("unknown shift {id}"),
    "skill": marked("unknown skill {id}"),
}


class InputError(Exception):
    """Bad input. Each fault names its field, row or id."""

    def __init__(self, faults: str | Sequence[str]) -> None:
        self.faults = [faults] if isinstance(faults, str) else list(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        untold = len(self.faults) - MOST_FAULTS_TOLD
        rest = [trn("and {count} more", "and {count} more", untold)] if untold > 0 else []
        return "\n".join(self.faults[:MOST_FAULTS_TOLD] + rest)


class TooLargeError(InputError):
    """Input past one of the limits in `shared.limits`."""


def unknown(kind: str, key: object, within: str | None = None) -> str:
    """`kind` is employee, shift or skill, and `within` is the field that names it."""
    if within is None:
        return tr(_UNKNOWN[kind], id=quoted(key))
    if kind == "skill":
        return tr("unknown skill in {field}: {id}", field=within, id=quoted(key))
    return tr("unknown employee in {field}: {id}", field=within, id=quoted(key))


def quoted(value: object) -> str:
    """A user's value, short and printable enough for a message."""
    text = repr(value)
    return text if len(text) <= 210 else text[:200] + "…"
