"""Finds every message in a checkout, and brings the catalogues up to date: `make words`."""

import ast
import json
import re
import sys
import tomllib
from collections.abc import Iterator, Sequence
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from shared.language.catalogue import FOR_BROWSER
from shared.language.choice import CATALOGUES

ROOT = Path(__file__).parents[2]
_PACKAGES = ("cli", "explainer_worker", "gateway", "quaycrew", "shared", "solver_worker")
# How many of a function's first arguments are words.
_TAKES = {"tr": 1, "trParts": 1, "marked": 1, "trc": 2, "trn": 2, "marked_plural": 2}
_STRING = r'"(?:[^"\\\n]|\\.)*"'
_JOINED = rf"{_STRING}(?:\s*\+\s*{_STRING})*"
_CALL = re.compile(rf"(?<![\w$])({'|'.join(_TAKES)})\(\s*({_JOINED})(?:\s*,\s*({_JOINED}))?")
_HEADING = re.compile(r"\s*%\*(.*?)\*%", re.DOTALL)

Call = tuple[str, Sequence[str]]


def template() -> Catalog:
    """Raises ValueError for one English message that is used in two ways."""
    found = Catalog()
    for path in (path for package in _PACKAGES for path in sorted((ROOT / package).rglob("*.py"))):
        _add(found, _python_calls(path))
    for path in sorted((ROOT / "encodings").rglob("*.lp")):
        _add(found, _rule_heading(path))
    for path in sorted((ROOT / "gateway").rglob("*.html")):
        _add(found, _script_calls(path))
    for path in sorted((ROOT / "gateway").rglob("*.js")):
        _add(found, _script_calls(path), FOR_BROWSER)
    return found


def updated(code: str) -> Catalog:
    """The language's entries for today's messages: stale ones are dropped, and new ones are empty."""
    path, fresh = CATALOGUES / f"{code}.po", Catalog(code, project="Quaycrew", header_comment="", fuzzy=False)
    if path.exists():
        with path.open("rb") as file:
            fresh = read_po(file, code)
    fresh.update(template(), no_fuzzy_matching=True, update_creation_date=False)
    return fresh


def write(entries: Catalog) -> None:
    for entry in entries:
        # Babel takes "5% of" for a printf format.
        entry.flags -= {"python-format", "python-brace-format"}
    with (CATALOGUES / f"{entries.locale_identifier}.po").open("wb") as file:
        write_po(file, entries, width=0, no_location=True, ignore_obsolete=True)


def _add(found: Catalog, calls: Iterator[Call], *comments: str) -> None:
    for function, words in calls:
        context = words[0] if function == "trc" else None
        message = words[-1] if context or len(words) == 1 else tuple(words)
        if (known := found.get(message, context)) and known.id != message:
            raise ValueError(f"{message!r} and {known.id!r} would share one entry: reword one of them")
        found.add(message, context=context, auto_comments=comments)


def _python_calls(path: Path) -> Iterator[Call]:
    calls = (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        if (function := getattr(call.func, "id", "")) in _TAKES:
            given = call.args[: _TAKES[function]]
            if any(isinstance(each, ast.JoinedStr) for each in given):
                raise ValueError(f"{path}:{call.lineno}: an f-string cannot be translated: use blanks")
            if all(isinstance(each, ast.Constant) for each in given):
                yield function, [ast.literal_eval(each) for each in given]


def _script_calls(path: Path) -> Iterator[Call]:
    for function, *given in _CALL.findall(path.read_text(encoding="utf-8")):
        words = ["".join(map(json.loads, re.findall(_STRING, each))) for each in given]
        yield function, words[: _TAKES[function]]


def _rule_heading(path: Path) -> Iterator[Call]:
    if found := _HEADING.match(path.read_text(encoding="utf-8")):
        heading = tomllib.loads(found[1])
        words = [heading.get(key) for key in ("title", "about", "message", "missed")]
        words += [parameter["label"] for parameter in heading.get("parameters", [])]
        yield from (("marked", [each]) for each in words if each)


if __name__ == "__main__":
    for code in sys.argv[1:] or [path.stem for path in CATALOGUES.glob("*.po")]:
        write(entries := updated(code))
        empty = sum(1 for entry in entries if entry.id and not (entry.string and all(entry.string)))
        print(f"{CATALOGUES.relative_to(ROOT)}/{code}.po: {empty} of {len(entries)} entries to translate")
