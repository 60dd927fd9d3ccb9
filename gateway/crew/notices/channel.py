"""What every way of sending a notice has in common."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import ClassVar, Protocol
from urllib.parse import SplitResult, urlsplit

from shared.documents import Document
from shared.errors import InputError

TIMEOUT_SECONDS = 15


@dataclass(frozen=True)
class Message:
    """`facts` say the same as `text`, for a program."""

    uid: str
    created_at: datetime
    address: str
    language: str
    subject: str
    text: str
    facts: Document


class Undelivered(Exception):
    """Its text is stored and logged, so it holds no address and nothing that the other side wrote."""

    def __init__(self, cause: str, for_good: bool = False) -> None:
        super().__init__(cause)
        self.for_good = for_good


class Channel(Protocol):
    name: ClassVar[str]
    # The field of a person's record that it sends to.
    field: ClassVar[str]

    def send(self, message: Message) -> None:
        """Raises Undelivered."""


def paired(given: Mapping[str, str], first: str, second: str) -> bool:
    """Whether two settings are there. Half of a channel is a mistake."""
    for present, missing in ((first, second), (second, first)):
        if present in given and missing not in given:
            raise InputError(f"{missing}: is required with {present}")
    return first in given


def server_url(given: Mapping[str, str], variable: str, *schemes: str) -> SplitResult:
    """The refusal does not repeat the URL, which may hold a password."""
    try:
        parts = urlsplit(given[variable])
        is_plain = given[variable].isascii() and given[variable].isprintable() and " " not in given[variable]
        if is_plain and parts.scheme in schemes and parts.hostname and parts.port != 0 and not parts.fragment:
            return parts
    except ValueError:
        pass
    starts = " or ".join(f"{scheme}://" for scheme in schemes)
    raise InputError(f"{variable}: must be {starts} and a host, with special characters percent-encoded")
