"""Numbers, marks and lists as people type them. Each function raises ValueError with a user's message."""

import re
import unicodedata
from collections.abc import Callable, Iterator

from gateway.sheets.cells import Verbatim, folded, one_line
from gateway.sheets.wording import in_english
from shared.errors import quoted
from shared.language import tr
from shared.schemas.fields import UNPRINTABLE

NOTHING = {"", "-", "--", "–", "—", "/", "n/a", "n.a.", "n/d", "n.d.", "none", "null", "nessuno", "nessuna"}
DITTO = {
    "idem",
    "ditto",
    "stessa",
    "stesso",
    "uguale",
    "id.",
    "c.s.",
    "come sopra",
    "as above",
    "same",
    '"',
    "''",
    "〃",
    "“",
    "”",
    "„",
    "»",
}
TICKS = set("✓✔✅☑√")
CROSSES = set("✗✘❌✖☒")
# These could hardly be anything but a mark, while s, n or 1 could be a size, a shift or a team.
PLAIN_YES = TICKS | {"x", "×", "●", "•", "■"}
YES = PLAIN_YES | {"yes", "y", "si", "si'", "s", "true", "vero", "ok", "v"}
NO = NOTHING | {"no", "n", "o", "false", "falso", "○", "☐", "□"}
_NUMBER = re.compile(r"\+?([0-9]{1,15}([.,][0-9]*)?|[.,][0-9]+)(e[+-]?[0-9]{1,2})?")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_HOURS_AND_MINUTES = re.compile(r"([0-9]{1,3}) ?(?::|h) ?([0-5][0-9])(?::00| ?m| ?min)?")
_HOURS_UNIT = re.compile(r" ?(h|hrs?|hours?|ore)\.?$")
_MINUTES_UNIT = re.compile(r" ?(m|mins?|minut(es|i)|'|′)\.?$")
_LIST_PIECE = re.compile(r'"(?:[^"]|"")*"|\([^()]*\)| [/+] |.', re.DOTALL)
_ESCAPE = re.compile(r"\\u\{((?:10|[0-9a-f])?[0-9a-f]{1,4})\}")
_LIST_SEPARATORS = {";", ",", "|", "\n", " / ", " + "}


def is_nothing(text: str) -> bool:
    return not isinstance(text, Verbatim) and text.lower() in NOTHING


def is_ditto(text: str) -> bool:
    return not isinstance(text, Verbatim) and text.lower() in DITTO


def mark(text: str) -> bool | None:
    """None for a text that is no mark."""
    if is_number(text):
        return {0.0: False, 1.0: True}.get(number(text))
    key = folded(text)
    key = key if key in NO else key.removesuffix(".")
    key = key if key in YES or key in NO else in_english(key)
    return True if key in YES else False if key in NO else None


def flag(text: str) -> bool:
    marked = mark(text)
    if marked is None:
        raise ValueError(tr("{text} is neither yes nor no", text=quoted(text)))
    return marked


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(_plain(text)) is not None


def has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def number(text: str) -> float:
    plain = _plain(text)
    if not _NUMBER.fullmatch(plain):
        raise ValueError(tr("{text} is not a number, or is below zero", text=quoted(text)))
    return float(plain.replace(",", "."))


def whole_number(text: str, most: int) -> int:
    if is_nothing(text):
        return 0
    value = number(text)
    if _THOUSANDS.fullmatch(text):
        raise ValueError(
            tr("the mark in {text} could part thousands or decimals; write it without", text=quoted(text))
        )
    if not value.is_integer() or value > most:
        raise ValueError(tr("{text} must be a whole number from 0 to {most:,}", text=quoted(text), most=most))
    return int(value)


def could_be_minutes(text: str) -> str | None:
    """The digits after the mark in 7,30, which is seven and a half hours in many offices."""
    found = re.fullmatch(r"[0-9]+[.,]([0-5][0-9]|3)", _HOURS_UNIT.sub("", _plain(text)))
    return found[1].ljust(2, "0") if found else None


def hours(text: str, as_clock: bool = False) -> float:
    """From 22.5, 22,5, 22:30 or 22h30, and with `as_clock` from 22,30."""
    plain = _HOURS_UNIT.sub("", _plain(text))
    if as_clock and (minutes := could_be_minutes(text)):
        plain = f"{int(number(plain))}:{minutes}"
    if clock := _HOURS_AND_MINUTES.fullmatch(plain):
        value = int(clock[1]) + int(clock[2]) / 60
    elif is_number(plain):
        value = number(plain)
    else:
        raise ValueError(tr("{text} is not a number of hours, like 36, 22.5 or 22:30", text=quoted(text)))
    return int(value) if value.is_integer() else value


def break_minutes(text: str, in_minutes: bool) -> int:
    """From 30, 30 min, 0:30 or 1 h. Unless the heading says minutes, a bare number below 5 is hours."""
    if is_nothing(text) or mark(text) is False:
        return 0
    plain = _plain(text)
    bare = _MINUTES_UNIT.sub("", plain)
    if is_number(bare) and (in_minutes or bare != plain or number(bare) >= 5):
        return whole_number(bare, 24 * 60)
    try:
        return round(60 * hours(text, as_clock=could_be_minutes(text) not in ("25", "50")))
    except ValueError:
        raise ValueError(
            tr("{text} is not the length of a break, like 30 or 0:30", text=quoted(text))
        ) from None


def items(text: str, is_known: Callable[[str], bool]) -> list[str]:
    """The items of a list in a cell, still in their quotation marks. A known name is never cut."""
    if is_nothing(text):
        return []
    if isinstance(text, Verbatim) or ('"' not in text and is_known(one_line(text))):
        return [one_line(text)]
    found = list(_parts(text, _LIST_SEPARATORS - {","}))
    for separator in ",/":
        found = [part for item in found for part in _cut(item, separator, is_known)]
    return found


def pairs(text: str) -> list[tuple[str, str]]:
    """From `2027: 180; 2028: 20`."""
    found = [re.split(" ?[:=] ?", part, maxsplit=1) for part in _parts(text, {";", "\n", "|"})]
    if is_nothing(text):
        return []
    if any(len(pair) < 2 for pair in found):
        raise ValueError(tr("{text} needs a colon in each of its entries", text=quoted(text)))
    return [(key, value) for key, value in found]


def unquoted(item: str) -> str:
    """An item's own text. One with a separator in it stands in quotation marks, and can hold escapes."""
    if isinstance(item, Verbatim) or len(item) < 3 or not item[0] == item[-1] == '"':
        return item
    text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), item[1:-1].replace('""', '"'))
    if UNPRINTABLE.search(text):
        raise ValueError(tr("{text} holds a character that cannot be printed", text=quoted(item)))
    return Verbatim(text)


def _cut(item: str, separator: str, is_known: Callable[[str], bool]) -> list[str]:
    parts = list(_parts(item, {separator}))
    # RTG/RMG can be one skill, so a bare slash parts only names that are known.
    keep_whole = is_known(item) or (separator == "/" and not all(map(is_known, parts)))
    return [item] if keep_whole else parts


def _parts(text: str, separators: set[str]) -> Iterator[str]:
    pieces: list[str] = []
    for piece in [*_LIST_PIECE.findall(text), None]:
        if piece is None or piece in separators:
            if part := one_line("".join(pieces)).strip():
                yield part
            pieces = []
        else:
            pieces.append(piece)


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower()
