"""How people, days and duties are named for clingo."""

from collections.abc import Iterable
from datetime import date
from typing import Generic, TypeVar

# One person's work for a day: a shift and a skill for each seat, in the order of time.
Duty = tuple[tuple[str, str], ...]
# A rule as an answer names it: its name, with its use if it is one of several.
RuleTerm = str | tuple[str, int | str]
Key = TypeVar("Key")


def day_number(day: date) -> int:
    return day.toordinal() - 1


def day_of(number: int) -> date:
    return date.fromordinal(number + 1)


def term_text(value: object) -> str:
    """A term of an answer, written for a program again. It may hold no strings."""
    if not isinstance(value, tuple):
        return str(value)
    if isinstance(value[0], str):
        return f"{value[0]}({','.join(map(term_text, value[1:]))})"
    return f"({','.join(map(term_text, value))})"


class Numbering(Generic[Key]):
    """clingo never frees a symbol and cuts text at NUL, so everything travels as a small number."""

    def __init__(self, keys: Iterable[Key] = ()) -> None:
        self.keys = list(keys)
        self.numbers = {key: number for number, key in enumerate(self.keys)}

    def __getitem__(self, key: Key) -> int:
        number = self.numbers.get(key)
        if number is None:
            number = self.numbers[key] = len(self.keys)
            self.keys.append(key)
        return number
