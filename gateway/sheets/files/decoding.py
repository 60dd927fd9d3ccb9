"""Which encoding a text file has. Only Unicode marks itself, so a code page is judged by its words."""

import codecs
import re
from contextlib import suppress

from gateway.sheets.findings import Place, Remedy, Report, SheetError
from shared.errors import quoted
from shared.language import marked, tr

BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
ITALIAN_LETTERS = "àèéìòùÀÈÉÌÒÙ"
WESTERN_LETTERS = ITALIAN_LETTERS + "áâãäåæçêëíîïñóôõöøúûüßœÁÂÃÄÅÆÇÊËÍÎÏÑÓÔÕÖØÚÛÜŒšžŠŽ"
# What Excel saves in western Europe as CSV, CSV (Macintosh) and CSV (MS-DOS), and the letters of each.
CODE_PAGES = {"cp1252": WESTERN_LETTERS, "mac_roman": ITALIAN_LETTERS, "cp850": ITALIAN_LETTERS}
SIGNS_BESIDE_LETTERS = "’‘´“”«»°ºª–—€®™²\xa0"
SIGNS_APART = "×•…§£·±½©µ"
_FOREIGN_RUN = re.compile(r"[^\x00-\x7f]+")
_WORD_WITH_ACCENT = re.compile(r"[^\s;,|]{0,30}[^\x00-\x7f][^\s;,|]{0,30}")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
RUNS_JUDGED = 5_000


def decode(data: bytes, place: Place, encoding: str | None, report: Report) -> str:
    """`encoding` is for a file that is not Unicode, so that one option can serve a mix of files."""
    if declared := _marked_encoding(data):
        return _decode_as(declared, data, place)
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8-sig")
    if encoding and not data.startswith(codecs.BOM_UTF8):
        return _decode_as(encoding, data, place)
    _refuse_damaged_utf8(data, place)
    for code_page, letters in CODE_PAGES.items():
        with suppress(UnicodeDecodeError):
            text = data.decode(code_page)
            if _reads_well(text, letters):
                sample = quoted(_first_foreign_word(text)[1])
                remedy = Remedy("encoding", ["NAME"], marked("if that is misspelt, use {option}"))
                report.note(
                    place,
                    tr(
                        "read with the encoding {encoding}, which gives {sample}",
                        encoding=code_page,
                        sample=sample,
                    ),
                    remedy,
                )
                return text
    row, word = _first_foreign_word(data.decode("cp1252", "replace"))
    raise SheetError(
        place._replace(row=row),
        tr(
            "the file is not UTF-8 and its encoding is unclear, at {word}; save it as 'CSV UTF-8'",
            word=quoted(word),
        ),
        Remedy("encoding", _likely_encodings(data), marked("or, to name its encoding, use {option}")),
    )


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without its mark, UTF-16 shows in the zero byte that each Latin letter has.
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    return None


def _decode_as(encoding: str, data: bytes, place: Place) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        row = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise SheetError(
            place._replace(row=row), tr("this is not text in the encoding {encoding}", encoding=encoding)
        ) from None


def _refuse_damaged_utf8(data: bytes, place: Place) -> None:
    """A code page would read such a file, and garble each of its sound letters."""
    text = data.decode("utf-8", "surrogateescape")
    stray = len(_STRAY_BYTE.findall(text))
    sound = len(text) - len(text.encode("ascii", "ignore")) - stray
    if sound >= stray or data.startswith(codecs.BOM_UTF8):
        row = _STRAY_BYTE.split(text, maxsplit=1)[0].count("\n") + 1
        raise SheetError(
            place._replace(row=row),
            tr("the file is UTF-8, but a letter in this row has another encoding; type it again"),
            None
            if data.startswith(codecs.BOM_UTF8)
            else Remedy("encoding", ["NAME"], marked("if it is not UTF-8, use {option}")),
        )


def _reads_well(text: str, letters: str) -> bool:
    """Whether every character beyond ASCII stands where a European language could have it."""
    for run, _ in zip(_FOREIGN_RUN.finditer(text), range(RUNS_JUDGED), strict=False):
        if sum(map(str.isalpha, run[0])) > 2:
            return False
        for at in range(*run.span()):
            before, character, after = text[at - 1 : at], text[at], text[at + 1 : at + 2]
            if character in letters:
                sound = not (character.isupper() and before.islower() and not after.islower())
            elif character in SIGNS_APART:
                sound = not (before.isalpha() or after.isalpha())
            else:
                sound = character in SIGNS_BESIDE_LETTERS
            if not sound:
                return False
    return True


def _first_foreign_word(text: str) -> tuple[int, str]:
    run = _FOREIGN_RUN.search(text)
    at = run.start() if run else 0
    word = _WORD_WITH_ACCENT.search(text, max(0, at - 30))
    return text.count("\n", 0, at) + 1, word[0] if word else ""


def _likely_encodings(data: bytes) -> list[str]:
    # Slow to import, and needed only for this advice.
    from charset_normalizer import from_bytes

    guesses = [match.encoding for match in from_bytes(data[:100_000]) if not match.encoding.startswith("utf")]
    return list(dict.fromkeys([*guesses[:2], "cp1250", "cp1252"]))
