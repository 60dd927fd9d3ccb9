"""The rules in force: those of `encodings/`, and a site's own."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from shared.asp.site_rules import read_site_rules

RULES_DIR_VARIABLE = "QUAYCREW_RULES_DIR"
HARD_RULES = ("core/input.lp", "core/calendar.lp", "core/work.lp", "core/judge.lp", "hard/*.lp")
PREFERENCES = ("core/swaps.lp", "preferences/*.lp")


@dataclass(frozen=True)
class Rulebook:
    """`hard` includes the site's rules; `site_messages` has each one's message by its name."""

    hard: str
    preferences: str
    site_messages: Mapping[str, str]
    site_text: str = ""


def load_rulebook() -> Rulebook:
    """Raises InputError, with the file and line, for a faulty site rule."""
    return _rulebook(os.environ.get(RULES_DIR_VARIABLE) or None)


@cache
def encoding(*patterns: str) -> str:
    """The text of some files of `encodings/`."""
    return "\n".join(file.read_text(encoding="utf-8") for file in _files(*patterns))


@cache
def _rulebook(site_folder: str | None) -> Rulebook:
    hard, preferences = encoding(*HARD_RULES), encoding(*PREFERENCES)
    if site_folder is None:
        return Rulebook(hard, preferences, {})
    built_in = [file.stem for file in _files("hard/*.lp", "preferences/*.lp")]
    site_text, messages = read_site_rules(Path(site_folder), hard, encoding("**/*.lp"), built_in)
    return Rulebook(f"{hard}\n{site_text}", preferences, messages, site_text)


def _files(*patterns: str) -> list[Path]:
    installed = Path(__file__).with_name("encodings")
    folder = installed if installed.is_dir() else Path(__file__).parents[2] / "encodings"
    return [file for pattern in patterns for file in sorted(folder.glob(pattern))]
