"""The rules that a policy names: soft rules, which it weighs, and those with parameters, which it lists.

Each is one file, named as the rule, that opens with a heading in TOML between `%*` and `*%`.
"""

import re
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from pathlib import Path
from string import Formatter

from marshmallow import fields, validate

from shared import limits
from shared.documents import Document
from shared.errors import InputError
from shared.language import listed, marked, tr
from shared.once import loaded_once
from shared.rules.folders import encodings_folder, site_folder
from shared.schemas.fields import Count, Rows, StrictSchema, Text
from shared.schemas.shape import shaped

SOFT, CATALOGUE = "soft", "catalogue"
PARAMETER_TYPES = ("employee", "skill", "tag", "vessel", "number")
BLANKS = ("employee", "employees", "shift")
# `not` is the one such word that clingo does not read as a constant.
NAME = re.compile(r"(?!not$)[a-z][a-z0-9_]*\Z")
_HEADING = re.compile(r"\s*%\*(.*?)\*%", re.DOTALL)


@dataclass(frozen=True)
class Parameter:
    """`least` and `most` bound a number."""

    name: str
    type: str
    label: str
    least: int = 0
    most: int = limits.PARAMETER_NUMBER


@dataclass(frozen=True)
class RuleFile:
    """`weight` is a soft rule's unless the policy says otherwise; a rule of the catalogue has none.

    `missed` is the message for something wanted. A soft rule with no message is never reported, and one
    with `when` is on only for a problem that has wishes, or a forecast.
    """

    name: str
    title: str
    about: str
    message: str | None
    parameters: tuple[Parameter, ...]
    path: Path = field(compare=False)
    text: str
    weight: int | None = None
    missed: str | None = None
    when: str | None = None

    def message_with(self, parameters: Mapping[str, str]) -> str:
        """With the other blanks left to fill. A brace in a parameter stays a brace."""
        filled = ""
        for literal, blank, _, _ in Formatter().parse(self.message or ""):
            filled += (literal + parameters.get(blank or "", "")).replace("{", "{{").replace("}", "}}")
            filled += f"{{{blank}}}" if blank in BLANKS else ""
        return filled

    def described(self) -> Document:
        """For a form that lets an admin turn the rule on."""
        return {
            "rule": self.name,
            "title": self._translated(self.title),
            "about": self._translated(self.about),
            "weight": self.weight,
            "parameters": [vars(row) | {"label": self._translated(row.label)} for row in self.parameters],
        }

    def _translated(self, words: str) -> str:
        """An operator's own words stay as they were written."""
        return tr(words) if self.name in _built_in_names() else words


class _ParameterSchema(StrictSchema):
    name = Text(
        required=True, validate=validate.Regexp(NAME, error=marked("must be a word in small letters"))
    )
    type = fields.String(required=True, validate=validate.OneOf(PARAMETER_TYPES))
    label = Text(1, required=True)
    least = Count(0, limits.PARAMETER_NUMBER)
    most = Count(0, limits.PARAMETER_NUMBER)


class _HeadingSchema(StrictSchema):
    title = Text(1, required=True)
    about = Text(load_default="")


class _SoftHeadingSchema(_HeadingSchema):
    message = Text(1, load_default=None)
    missed = Text(1)
    weight = Count(0, limits.WEIGHT, required=True)
    when = fields.String(validate=validate.OneOf(["wishes", "forecast"]))


class _CatalogueHeadingSchema(_HeadingSchema):
    message = Text(1, required=True)
    parameters = Rows(_ParameterSchema, limits.PARAMETERS)


def soft_rules() -> Mapping[str, RuleFile]:
    """By name. Raises InputError, with the file, for a faulty heading."""
    return _rule_files(SOFT)


def catalogue() -> Mapping[str, RuleFile]:
    """By name. The operator's folder is looked at anew each time, so a new file needs no restart."""
    return _rule_files(CATALOGUE)


def translated_title(title: str) -> str:
    """Only a built-in rule's changes."""
    is_ours = any(file.title == title for kind in (SOFT, CATALOGUE) for file in _built_in(kind).values())
    return tr(title) if is_ours else title


def translated_message(rule: str, message: str, parameters: Mapping[str, str] | None) -> str:
    """Only a built-in rule's changes. `message` has the `parameters` in it, so it is filled anew."""
    if (file := _built_in(SOFT).get(rule)) and message in (file.message, file.missed):
        return tr(message)
    if (file := _built_in(CATALOGUE).get(rule)) and parameters is not None:
        return replace(file, message=tr(file.message or "")).message_with(parameters)
    return message


def check_blanks(message: str, allowed: Collection[str]) -> None:
    """Raises ValueError for a message that could not be filled in."""
    try:
        blanks = [part[1:] for part in Formatter().parse(message) if part[1] is not None]
    except ValueError as error:
        raise ValueError(tr("the message has a stray brace: {fault}", fault=error)) from None
    for name, style, conversion in blanks:
        if name not in allowed or style or conversion:
            offered = listed(f"{{{blank}}}" for blank in allowed)
            raise ValueError(
                tr("the message may hold {blanks}, but not {blank}", blanks=offered, blank=f"{{{name}}}")
            )


def _rule_files(kind: str) -> Mapping[str, RuleFile]:
    found, site = dict(_built_in(kind)), site_folder()
    for path in sorted((site / kind).glob("*.lp")) if site else []:
        if path.stem in _built_in_names():
            raise InputError(f"{path}: " + tr("there is a rule named {name} already", name=path.stem))
        try:
            found[path.stem] = _parsed(path, path.read_text(encoding="utf-8-sig"))
        except (OSError, UnicodeDecodeError) as error:
            raise InputError(
                tr("{file}: cannot be read as UTF-8 text: {fault}", file=path, fault=error)
            ) from None
    return found


@loaded_once
def _built_in(kind: str) -> Mapping[str, RuleFile]:
    paths = sorted((encodings_folder() / kind).glob("*.lp"))
    return {path.stem: _parsed(path, path.read_text(encoding="utf-8")) for path in paths}


@cache
def _built_in_names() -> frozenset[str]:
    kinds = "hard", "preferences", SOFT, CATALOGUE
    return frozenset(path.stem for kind in kinds for path in (encodings_folder() / kind).glob("*.lp")) | {
        "overtime"
    }


@lru_cache(maxsize=256)
def _parsed(path: Path, text: str) -> RuleFile:
    try:
        if not NAME.match(path.stem):
            raise ValueError(tr("the file's name is the rule's: use small letters, digits and '_'"))
        if not (found := _HEADING.match(text)):
            raise ValueError(tr("must open with a heading between %* and *%"))
        schema = _SoftHeadingSchema() if path.parent.name == SOFT else _CatalogueHeadingSchema()
        heading = shaped(schema, tomllib.loads(found[1]))
        parameters = tuple(Parameter(**row) for row in heading.pop("parameters", []))
        blanks = [*BLANKS, *(parameter.name for parameter in parameters)]
        if len(set(blanks)) < len(blanks):
            raise ValueError(
                tr("each parameter needs a name of its own, other than {taken}", taken=", ".join(BLANKS))
            )
        for key in ("message", "missed"):
            check_blanks(heading.get(key) or "", blanks)
    except (InputError, ValueError) as error:
        raise InputError(f"{path}: {error}") from None
    return RuleFile(path.stem, **heading, parameters=parameters, path=path, text=text)
