"""The people and the skills that are known so far, found however a sheet spells them."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from functools import lru_cache

from gateway.sheets.cells import Verbatim, folded
from gateway.sheets.findings import either
from shared import limits
from shared.errors import quoted
from shared.language import marked, tr

# Capitals and old keyboards have BELLO' for Bellò.
_TYPED_ACCENT = re.compile(r"(?<=[aeiou])['`‘](?!\w)")


# By kind: for a text that fits several, for one that fits none, and for one that nearly fits.
_FAULTS = {
    "employee": (
        marked("{text} could be the employee {names}"),
        marked("unknown employee {text}"),
        marked("unknown employee {text}; did you mean {near}?"),
    ),
    "skill": (
        marked("{text} could be the skill {names}"),
        marked("unknown skill {text}"),
        marked("unknown skill {text}; did you mean {near}?"),
    ),
    "shift": (
        marked("{text} could be the shift {names}"),
        marked("unknown shift {text}"),
        marked("unknown shift {text}; did you mean {near}?"),
    ),
}


class Names:
    """Ids, looked up as they are, and then under each looser `spelling` in turn."""

    def __init__(self, kind: str, *spellings: Callable[[str], str]) -> None:
        self._ambiguous, self._unknown, self._misspelt = _FAULTS[kind]
        self._ids: dict[str, None] = {}
        self._loose = {spelling: defaultdict[str, set[str]](set) for spelling in spellings}

    def __contains__(self, key: object) -> bool:
        return key in self._ids

    def add(self, key: str) -> None:
        if len(key) > limits.ID_LENGTH:
            raise ValueError(
                tr("{text} is longer than {limit} characters", text=quoted(key), limit=limits.ID_LENGTH)
            )
        self._ids[str(key)] = None
        for spelling, ids in self._loose.items():
            ids[spelling(key)].add(str(key))

    def matches(self, text: str) -> set[str]:
        if text in self._ids or isinstance(text, Verbatim) or not text:
            return {str(text)} & self._ids.keys()
        found = (ids.get(spelling(text)) for spelling, ids in self._loose.items())
        return next(filter(None, found), set())

    def find(self, text: str) -> str | None:
        """Raises ValueError if the text could mean several."""
        found = sorted(self.matches(text))
        if len(found) > 1:
            raise ValueError(self.ambiguous(text, found[:5]))
        return found[0] if found else None

    def require(self, text: str) -> str:
        """Raises ValueError."""
        found = self.find(text)
        if found is None:
            raise ValueError(self.unknown(text))
        return found

    def ambiguous(self, text: str, keys: Iterable[str]) -> str:
        return tr(self._ambiguous, text=quoted(text), names=either(keys))

    def unknown(self, text: str) -> str:
        near = self.nearest(text)
        return tr(self._misspelt if near else self._unknown, text=quoted(text), near=quoted(near))

    def nearest(self, text: str) -> str | None:
        spelt = {folded(key): key for key in self._ids}
        near = get_close_matches(folded(text[: limits.ID_LENGTH]), spelt, n=1, cutoff=0.75)
        return spelt[near[0]] if near else None


class People(Names):
    """A person can also be called by name, with its words in any order."""

    def __init__(self) -> None:
        super().__init__("employee", folded, _without_zeros)
        self._by_name: defaultdict[str, set[str]] = defaultdict(set)
        self._by_word: defaultdict[str, set[str]] = defaultdict(set)

    def add_name(self, key: str, name: str) -> None:
        if spelt := name_key(name):
            self._by_name[spelt].add(str(key))
            for word in spelt.split():
                self._by_word[word].add(spelt)

    def by_part_of_name(self, text: str) -> set[str]:
        """Whom `Bellò M.`, `Bellò` or `Bellò Marta (driver)` could mean."""
        parts = name_key(re.sub(r"\([^()]*\)$", "", text)).split()
        whole, initials = (
            {part for part in parts if len(part) > 1},
            {part for part in parts if len(part) == 1},
        )
        names = set.intersection(*(self._by_word.get(word, set()) for word in whole)) if whole else set()
        fitting = (name for name in names if initials <= {word[0] for word in set(name.split()) - whole})
        return {key for name in fitting for key in self._by_name[name]}

    def nearest(self, text: str) -> None:
        """An id that is one digit off is somebody else, so none is suggested."""

    def by_id(self, text: str) -> set[str]:
        return super().matches(text)

    def by_name(self, text: str) -> set[str]:
        return self._by_name.get(name_key(text), set())

    def matches(self, text: str) -> set[str]:
        return self.by_id(text) or (set() if isinstance(text, Verbatim) else self.by_name(text))


def skill_names(ids: Iterable[str]) -> Names:
    names = Names("skill", folded, loosely)
    for key in ids:
        names.add(key)
    return names


def is_mangled_number(text: str) -> bool:
    """Whether a program took an id for a number, and wrote 7 as 7.0 or a long one as 1.23E+11."""
    return (
        not isinstance(text, Verbatim)
        and re.fullmatch(r"[0-9]+\.0|[0-9]([.,][0-9]+)?E\+[0-9]+", text) is not None
    )


def loosely(skill: str) -> str:
    return re.sub(r"[ _-]+", " ", _TYPED_ACCENT.sub("", folded(skill))).removesuffix(".")


def singulars(text: str) -> list[str]:
    """What an English or Italian plural could come from: drivers, autisti, capi squadra."""
    first, space, rest = text.lower().partition(" ")
    italian = (
        [first[:-1] + ending + space + rest for ending in ("a", "e", "o", "io")]
        if first.endswith("i")
        else []
    )
    english = [
        re.sub(ending, new, text.lower()) for ending, new in (("s$", ""), ("es$", ""), ("men$", "man"))
    ]
    return [word for word in english + italian if word != text.lower()]


@lru_cache(maxsize=2 * limits.EMPLOYEES)
def name_key(name: str) -> str:
    return " ".join(sorted(re.sub(r"[,'`‘.-]", " ", folded(name)).split()))


def _without_zeros(text: str) -> str:
    """Excel turns 007 into 7, and other programs turn 7 into 7.0."""
    number = re.fullmatch(r"0*([0-9]+?)(?:[.,]0)?", folded(text))
    return number[1] if number else folded(text)
