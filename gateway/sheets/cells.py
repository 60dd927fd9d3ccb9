"""A cell's text: how it is tidied on the way in, and protected on the way out."""

import re
import unicodedata
from functools import lru_cache

from shared.schemas.fields import UNPRINTABLE

UNCALCULATED = "#UNCALCULATED!"
_ERROR_VALUE = re.compile(r"#(N/[AD]|(?:[A-Z]{3,}|DIV/0)[!?]|###+)|Err:\d{3}")
_FORMULA_START = re.compile(r"'*[=+\-@]")
_TERMINAL_CODE = re.compile(r"\x1b\[[0-9;]*m")
_INVISIBLE = re.compile(
    r"[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff"
    r"\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]"
)


class Verbatim(str):
    """Text written as `'"text"`: it means nothing but itself, and keeps every space."""


def tidy(raw: str) -> str:
    """Drop what nobody sees in a cell. Line breaks stay, since they can part the items of a list."""
    if raw.isascii() and raw.isalnum():
        return raw
    text = raw.strip()
    if len(text) > 3 and text.startswith("'\"") and text.endswith('"') and not UNPRINTABLE.search(text):
        return Verbatim(text[2:-1])
    if len(text) > 2 and text.startswith('="') and text.endswith('"') and '"' not in text[2:-1]:
        # Other programs write 007 as ="007", so that Excel keeps the zeros.
        text = text[2:-1]
    elif text.startswith("'") and (_FORMULA_START.match(text) or text[1:].isdecimal()):
        text = text[1:]
    text = unicodedata.normalize("NFC", _INVISIBLE.sub("", _TERMINAL_CODE.sub("", text)))
    return "\n".join(filter(None, (" ".join(line.split()) for line in text.splitlines())))


def verbatim(text: str) -> str:
    return f'\'"{text}"'


def without_formula(text: str) -> str:
    """For CSV, which cannot mark a cell as text. `tidy` takes the apostrophe off again."""
    return f"'{text}" if _FORMULA_START.match(text) else text


def one_line(text: str) -> str:
    return text.replace("\n", " ") if "\n" in text else text


def is_error_value(text: str) -> bool:
    return not isinstance(text, Verbatim) and _ERROR_VALUE.fullmatch(text) is not None


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Text as it is compared: without letter case, accents or repeated spaces."""
    letters = unicodedata.normalize("NFKD", text.replace("’", "'").casefold())
    # Only the accents of alphabets: in other scripts a combining mark makes another word.
    return " ".join(re.sub("[\u0300-\u036f\ufe0f]", "", letters).split())


def words(text: str) -> str:
    """A heading as it is looked up: its words, without punctuation."""
    return " ".join(re.findall(r"[^\W_]+", folded(text)))
