"""The rules in force: those of `encodings/`, a site's own, and those that a policy turns on."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from shared.domain.problem import Policy, Problem
from shared.errors import InputError
from shared.language import tr
from shared.rules.catalogue import RuleFile, catalogue, soft_rules
from shared.rules.folders import RULES_DIR_VARIABLE, encodings_folder, site_folder

# Reading an operator's files takes clingo's syntax trees, which most runs need not load.
if TYPE_CHECKING:
    from shared.asp.site_rules import Vocabulary

__all__ = ["RULES_DIR_VARIABLE", "Rulebook", "encoding", "load_rulebook", "rulebook_for", "weights_of"]

SHAPES = (*(f"core/{name}.lp" for name in ("input", "calendar", "work", "judge", "points")), "hard/*.lp")
HARD_RULES = (*SHAPES, "core/caps.lp", "core/stretches.lp")
PREFERENCES = ("core/outlay.lp", "core/standings.lp", "core/swaps.lp", "preferences/*.lp")
WORK = "history|work|works_on|too_close"


@dataclass(frozen=True)
class Rulebook:
    """`hard` has all that judges a plan, soft rules too. `own_text` is the part that is not always in force.

    `site_messages` has the message of each of the operator's plain rules, by its name.
    """

    hard: str
    preferences: str
    site_messages: Mapping[str, str]
    own_text: str = ""
    # Whether a rule may depend on who works with whom, which no table can show.
    judges_teams: bool = False
    # Whether a rule may read ids, tags or vessels.
    tells_shifts_apart: bool = False
    # Whether a shape, or its price, may depend on who worked when.
    shapes_read_work: bool = True

    @property
    def shapes(self) -> str:
        """Enough of `hard` to derive what the rules forbid, without the costly verdicts on a plan."""
        return f"{encoding(*SHAPES)}\n{self.own_text}"


def load_rulebook() -> Rulebook:
    """What holds whatever the policy. Raises InputError, with the file and line, for any faulty site file."""
    folder = site_folder()
    rulebook = _rulebook(folder)
    for file in (*soft_rules().values(), *catalogue().values()) if folder else ():
        _checked(file)
    return rulebook


def rulebook_for(problem: Problem, policies: Iterable[Policy]) -> Rulebook:
    files: dict[str, RuleFile] = {}
    for policy in policies:
        files |= {name: soft_rules()[name] for name in weights_of(problem, policy)}
        for use in policy.rules:
            if use.rule not in catalogue():
                raise InputError(
                    tr("policy.rules: this worker's catalogue has no rule {name}", name=repr(use.rule))
                )
            files[use.rule] = catalogue()[use.rule]
    return _with_files(site_folder(), tuple(files[name] for name in sorted(files)))


def weights_of(problem: Problem, policy: Policy) -> dict[str, int]:
    """The soft rules that are on, and have something to judge."""
    stated = dict(policy.weights)
    return {
        name: weight
        for name, file in soft_rules().items()
        if (weight := stated.get(name, file.weight)) and (not file.when or getattr(problem, file.when))
    }


@cache
def encoding(*patterns: str) -> str:
    """The text of some files of `encodings/`."""
    files = [file for pattern in patterns for file in sorted(encodings_folder().glob(pattern))]
    return "\n".join(file.read_text(encoding="utf-8") for file in files)


@cache
def _rulebook(folder: Path | None) -> Rulebook:
    hard, preferences = encoding(*HARD_RULES), encoding(*PREFERENCES)
    if folder is None:
        reads_work = _mentions(encoding("hard/*.lp", "preferences/*.lp"), WORK)
        return Rulebook(hard, preferences, {}, shapes_read_work=reads_work)
    from shared.asp.site_rules import read_site_rules

    text, messages = read_site_rules(folder, _vocabulary())
    return Rulebook(f"{hard}\n{text}", preferences, messages, text, bool(messages), bool(messages))


@lru_cache(maxsize=64)
def _with_files(folder: Path | None, files: tuple[RuleFile, ...]) -> Rulebook:
    always, text = _rulebook(folder), "\n".join(map(_checked, files))
    return replace(
        always,
        hard=f"{always.hard}\n{text}",
        preferences=always.preferences + (encoding("core/penalties.lp") if files else ""),
        own_text=f"{always.own_text}\n{text}".strip(),
        judges_teams=always.judges_teams or _mentions(text, "breaks"),
        tells_shifts_apart=always.tells_shifts_apart
        or _mentions(text, "breaks|employee_id|tagged|skill_id|shift_id|vessel"),
        shapes_read_work=always.shapes_read_work or _mentions(text, f"{WORK}|clash"),
    )


@lru_cache(maxsize=256)
def _checked(file: RuleFile) -> str:
    if file.path.is_relative_to(encodings_folder()):
        return file.text
    from shared.asp.site_rules import read_rule_file

    return read_rule_file(file, _vocabulary())


def _mentions(text: str, predicates: str) -> bool:
    return bool(re.search(rf"\b(?:{predicates})\s*\(", text))


@cache
def _vocabulary() -> "Vocabulary":
    from shared.asp.site_rules import Vocabulary

    names = [file.stem for kind in ("hard", "soft") for file in (encodings_folder() / kind).glob("*.lp")]
    return Vocabulary.of(encoding(*HARD_RULES), encoding("**/*.lp"), names)
