"""What a roster's cell says of a day: times, a plain word such as `ferie`, or a code of the site's own."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from gateway.sheets.cells import folded, words
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.moments import MINUTES_A_DAY, Clock, read_moment
from gateway.sheets.wording import spellings
from shared.errors import quoted
from shared.language import tr

# Beyond this, an end before the start is more likely a slip (9 to 5, or swapped cells) than a night's work.
LONGEST_ASSUMED_NIGHT = 16 * 60
LONGEST_CELL = 1_000
# In our own grid, these start a line that warns and mark work that is not approved.
WARNING_SIGN, DRAFT = "⚠", "(draft)"
# Only whole words: each office gives single letters a sense of its own.
_OFF = re.compile(
    r"0|(day |giorno (di )?)?(off|rest|free|riposo|libero|libera)( day| settimanale| compensativo)?"
    r"|smont(o|ante)( notte)?"
)
ABSENCE_KINDS = {
    "vacation": re.compile(r"vacation|holidays?|annual leave|ferie"),
    "sick": re.compile(r"sick(ness| leave)?|ill(ness)?|malattia|malat[oa]"),
    "injury": re.compile(r"injury|injured|infortunio"),
    "parental": re.compile(r"(parental|maternit[ay]|paternit[ay])( leave)?|congedo parentale"),
    "training": re.compile(r"training|formazione"),
    "other": re.compile(r"other|(paid )?leave|permesso( retribuito)?|congedo|aspettativa"),
}
_ABSENCE = re.compile(r"\b(absence|absent|away|assen(te|za))\b")
_UNPAID = re.compile(r"\b(unpaid|non retribuit[oae])\b")
_CLOCK = r"[0-9]{1,2}(?:[:.,h]?[0-9]{2})?(?::00)?(?: ?[ap]m\b)?(?: ?\(\+[12]\))?(?: \([+-][0-9:]{5}\))?"
_RANGE = re.compile(
    rf"(?<![0-9:.])(?!1/2\b)({_CLOCK}) ?(?:[-–—→/]|to|alle) ?({_CLOCK})(?![0-9:])", re.IGNORECASE
)
_LONE_CLOCK = re.compile(r"[0-9]{1,2}[:.][0-9]{2}(:00)?")
_OFFSET = re.compile(r" \(([+-][0-9:]{5})\)")
_FILLER = re.compile(r"^(?:[\s,;/+&|]|(?:and|e|from|dalle|ore|h)\b)+|[\s,;/+&|]+$", re.IGNORECASE)


class Away(NamedTuple):
    kind: str | None = None
    paid: bool = True


class Duty(NamedTuple):
    """Work, or with `away` an absence, which lasts all day if it has no times. `detail` stood beside them."""

    start: Clock | None = None
    end: Clock | None = None
    away: Away | None = None
    detail: str = ""
    break_minutes: int = 0


# A day off has no duties.
Meaning = tuple[Duty, ...]


class Codes:
    """A table of codes. One is found in either letter case, unless the table tells `M` from `m`."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self._exact = {code: require_meaning(meaning) for code, meaning in pairs}
        self._loose = {_key(code): meaning for code, meaning in self._exact.items()}
        self._seen: dict[str, Meaning | None] = {}

    def listed(self, code: str) -> Meaning | None:
        return self._exact.get(code, self._loose.get(_key(code)))

    def meaning(self, text: str) -> Meaning | None:
        """None for a text that has to be asked about."""
        if text not in self._seen:
            self._seen[text] = self._meaning(text)
        return self._seen[text]

    def _meaning(self, text: str) -> Meaning | None:
        if (found := self._single(text)) is not None:
            return found
        parts = [self._single(part) for part in re.split(r" ?[+/,\n] ?", text[:LONGEST_CELL])]
        return None if None in parts else tuple(duty for part in parts for duty in part or ())

    def _single(self, text: str) -> Meaning | None:
        if (listed := self.listed(text)) is not None:
            return listed
        plain = plain_meaning(text)
        return plain and tuple(map(self._with_coded_detail, plain))

    def _with_coded_detail(self, duty: Duty) -> Duty:
        """In `8-12 F`, the code says that these are hours of leave."""
        coded = self.listed(duty.detail)
        return duty._replace(away=coded[0].away) if coded else duty


@lru_cache(maxsize=8192)
def plain_meaning(text: str) -> Meaning | None:
    """What a text says with no table of codes."""
    if len(text) > LONGEST_CELL:
        return None
    if values.is_nothing(text) or _OFF.fullmatch(words(text)):
        return ()
    if away := read_away(text):
        return (Duty(away=away),)
    try:
        return _timed(text) or None
    except ValueError:
        return None


def require_meaning(text: str) -> Meaning:
    """Raises ValueError."""
    meaning = plain_meaning(text)
    if meaning is None:
        raise ValueError(
            tr("{text} must be times like 06:00-14:00, absence, unpaid absence or off", text=quoted(text))
        )
    return meaning


def read_away(text: str) -> Away | None:
    plain = words(text[:LONGEST_CELL])
    rest = " ".join(_ABSENCE.sub("", _UNPAID.sub("", plain)).split())
    kind = next((kind for kind, spelling in ABSENCE_KINDS.items() if spelling.fullmatch(rest)), None)
    return Away(kind, paid=not _UNPAID.search(plain)) if kind or (plain and not rest) else None


def is_lone_clock(text: str) -> bool:
    return _LONE_CLOCK.fullmatch(text) is not None


def _timed(text: str) -> Meaning:
    """Raises ValueError."""
    clocks = text.split()
    if len(clocks) % 2 == 0 and all(map(is_lone_clock, clocks)):
        text = "\n".join(f"{start}-{end}" for start, end in zip(clocks[::2], clocks[1::2], strict=True))
    duties: list[Duty] = []
    above = ""
    for line in text.split("\n"):
        # What follows the dot is a vessel, which can have any name.
        line = "" if line.startswith(WARNING_SIGN) else line.partition(" · ")[0]
        if ranges := _RANGE.findall(line):
            duties += [_described(_between(*ends), f"{above} {_RANGE.sub(' ', line)}") for ends in ranges]
            above = ""
        elif duties:
            duties[-1] = _described(duties[-1], line)
        else:
            above += f" {line}"
    return tuple(duties)


def _between(*ends: str) -> Duty:
    start, end = (read_moment(_OFFSET.sub(r"\1", text)).clock for text in ends)
    assert start and end
    if end.minutes <= start.minutes:
        if end.minutes + MINUTES_A_DAY - start.minutes > LONGEST_ASSUMED_NIGHT:
            raise ValueError("too long for a night")
        end = end._replace(minutes=end.minutes + MINUTES_A_DAY)
    return Duty(start, end)


def _described(duty: Duty, text: str) -> Duty:
    if pause := _break().search(text):
        duty, text = duty._replace(break_minutes=int(pause[1])), _break().sub("", text)
    detail = " ".join([*duty.detail.split(), *_FILLER.sub("", text).split()])
    return duty._replace(detail=detail, away=read_away(detail))


@cache
def _break() -> re.Pattern[str]:
    word = "|".join(map(re.escape, {"pausa", *spellings("cell", "break")}))
    return re.compile(rf"\(?\b(?:{word}) ([0-9]{{1,4}})(?: ?min)?\)?", re.IGNORECASE)


def _key(code: str) -> str:
    return folded(code).replace("°", "o").removesuffix(".")
