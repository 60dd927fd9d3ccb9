"""Output on a terminal that cannot show every letter."""

import codecs
import io
import sys
import unicodedata

NEAREST_SIGNS = {
    "–": "-",
    "—": "-",
    "−": "-",
    "‘": "'",
    "’": "'",
    "“": '"',
    "”": '"',
    "×": "x",
    "·": "-",
    "→": "->",
}
_HANDLER = "quaycrew.nearest"


def tolerate_any_encoding() -> None:
    codecs.register_error(_HANDLER, _nearest)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _nearest(error: UnicodeError) -> tuple[str, int]:
    """A letter loses its accent. One with no likeness in ASCII is given by its number, to tell ids apart."""
    assert isinstance(error, UnicodeEncodeError)
    sign = error.object[error.start]
    plain = NEAREST_SIGNS.get(sign) or unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return plain or sign.encode("ascii", "backslashreplace").decode(), error.start + 1
