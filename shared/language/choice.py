"""Which languages there are, and which one is being spoken."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

ENGLISH = "en"
CATALOGUES = Path(__file__).parent / "catalogues"
_spoken = ContextVar("language", default=ENGLISH)


@cache
def languages() -> tuple[str, ...]:
    return ENGLISH, *sorted(path.stem for path in CATALOGUES.glob("*.po"))


def language() -> str:
    return _spoken.get()


def language_of(problem: object) -> str:
    """What a problem document asks for. It may not have been validated yet."""
    options = problem.get("options") if isinstance(problem, Mapping) else None
    code = options.get("language") if isinstance(options, Mapping) else None
    return str(code) if code in languages() else ENGLISH


@contextmanager
def speaking(code: str | None) -> Iterator[None]:
    """For this thread alone. No code, or one whose catalogue is gone, means English."""
    before = _spoken.set(code if code in languages() else ENGLISH)
    try:
        yield
    finally:
        _spoken.reset(before)
