"""Reading an operator's `.lp` files, and finding their faults before any job does."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from clingo import SymbolType, ast

from shared.asp.door import RuleError, derive
from shared.errors import InputError
from shared.language import tr
from shared.rules.catalogue import BLANKS, RuleFile, check_blanks

Signature = tuple[str, int]


def _signatures(text: str) -> frozenset[Signature]:
    return frozenset((name, int(arity)) for name, arity in re.findall(r"(\w+)/(\d)", text))


# The shapes that any site file may conclude. Each names its rule first.
SHAPES = _signatures("breaks/3 bar/3 unfit/4 clash/4 period/4 cap/3")
# In a plain file these are shapes only where they name one of its rules. Otherwise they are its helpers.
FURTHER_SHAPES = _signatures("cap/4 opening/4 marks/2 stretch/3 remembers/2")
SOFT_SHAPES = _signatures("want/4 cost/4 week_price/5 share/3 exempt/2 weight/2 remembers/1")
DECLARATIONS = _signatures("site_rule/2 reach/1")
# A file that concludes one of these, or takes one of these names, is mistaken. Any other name that
# `encodings/` also uses is changed for the file, so that a new release never breaks a site's rules.
FIXED_PREDICATES = _signatures(
    """employee_id/2 tagged/2 skill_id/2 shift_id/2 vessel/2 person/1 holds/2 expires/3 no_nights/1
    regular_minutes/2 absence/3 heavy/1 crucial/1 shift_time/4 shift/2 needs/3 continues/2 pin/3 exclude/2
    day/1 week/1 span/4 night/1 break/3 on_shift/2 assign/3 works_on/2 work/5 violation/4 policy/2"""
)
FIXED_RULES = frozenset(
    """absence consecutive_days daily_hours double_rotation double_team excluded headcount included night_rest
    no_nights one_role one_shift_a_day rest skill weekly_hours overtime turnover fairness crucial""".split()  # noqa: SIM905
)
# The argument that tells a site's rule from a built-in one of the same name.
SITE = "site"
_TEXT_OR_COMMENT = r'"(?:\\.|[^"\\\n])*"|%\*[\s\S]*?\*%|%.*'


class Vocabulary(NamedTuple):
    """What `encodings/` has: the rules that a site's run with, all predicates, and the rules' names."""

    hard_rules: str
    predicates: frozenset[Signature]
    rules: frozenset[str]

    @classmethod
    def of(cls, hard_rules: str, all_rules: str, names: Collection[str]) -> "Vocabulary":
        predicates = {signature for statement in _parsed(all_rules) for signature in _defined(statement)}
        return cls(hard_rules, frozenset(predicates), frozenset(names))


def read_site_rules(folder: Path, built_in: Vocabulary) -> tuple[str, dict[str, str]]:
    """The folder's plain rules as one text, and each rule's message by its name."""
    if not folder.is_dir():
        raise InputError(tr("{folder}: no such folder of site rules", folder=folder))
    taken = set(FIXED_PREDICATES)
    texts: list[str] = []
    messages: dict[str, str] = {}
    for file in sorted(folder.glob("*.lp")):
        with _faults_of(file):
            text = file.read_text(encoding="utf-8-sig")
            statements = _parsed(_without_directives(text))
            declared = dict(_declared(statements, {*FIXED_RULES, *messages}))
            helpers = {helper for statement in statements for helper in _helpers(statement, taken, declared)}
            if not declared:
                raise _fault(1, tr('declares no rule; begin with site_rule(name, "message").'))
            for name, arity in sorted(helpers & built_in.predicates):
                text = _renamed(text, name, f"site__{name}", has_arguments=arity > 0)
            for name in sorted(declared.keys() & built_in.rules):
                text = _renamed(text, name, f"{name}({SITE})", has_arguments=False)
            derive([built_in.hard_rules, text])
        taken |= helpers
        texts.append(text)
        messages |= declared
    return "\n".join(texts), messages


def read_rule_file(file: RuleFile, built_in: Vocabulary) -> str:
    """The text of a soft rule, or one of the catalogue, with helpers that no other file can meet."""
    with _faults_of(file.path):
        text = _without_directives(file.text)
        helpers = {
            helper for statement in _parsed(text) for helper in _helpers(statement, FIXED_PREDICATES, None)
        }
        for name, has_arguments in sorted({(name, arity > 0) for name, arity in helpers}):
            text = _renamed(text, name, f"{file.name}__{name}", has_arguments)
        derive([built_in.hard_rules, text])
    return text


@contextmanager
def _faults_of(file: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, UnicodeDecodeError) as error:
        raise InputError(
            tr("{file}: cannot be read as UTF-8 text: {fault}", file=file, fault=error)
        ) from None
    except RuleError as error:
        located = re.sub(r"<(?:block|string)>:(\d+):[\d:-]*:", lambda found: _at_line(found[1]), str(error))
        raise InputError(f"{file}, {located}") from None


def _fault(line: int, message: str) -> RuleError:
    return RuleError(f"{_at_line(line)} {message}")


def _at_line(line: int | str) -> str:
    return tr("line {line}:", line=line)


def _renamed(text: str, name: str, new: str, has_arguments: bool) -> str:
    """By the text and not the syntax tree, so that clingo's messages keep their line numbers."""
    follows = r"(?=\s*[(/])" if has_arguments else r"(?!\s*\()"
    return re.sub(rf"({_TEXT_OR_COMMENT})|\b{name}\b{follows}", lambda found: found[1] or new, text)


def _without_directives(text: str) -> str:
    """The parser itself acts on these, so they are refused before it runs."""
    code = re.sub(_TEXT_OR_COMMENT, lambda found: re.sub("[^\n\x00]", " ", found[0]), text)
    if found := re.search("#include|#script|\x00", code):
        raise _fault(
            text.count("\n", 0, found.start()) + 1,
            tr("{text} has no place in a site rule", text=repr(found[0])),
        )
    return text


def _parsed(text: str) -> list[ast.AST]:
    statements: list[ast.AST] = []
    messages: list[str] = []
    try:
        ast.parse_string(text, statements.append, logger=lambda _, message: messages.append(message.strip()))
    except RuntimeError as error:
        raise RuleError("\n".join(messages) or str(error)) from None
    # The parser opens every text with `#program base.`
    return [statement for statement in statements[1:] if statement.ast_type != ast.ASTType.Comment]


def _heads(statement: ast.AST) -> list[ast.AST]:
    """The atoms that a plain rule or fact concludes."""
    return [
        rule.head.atom.symbol
        for rule in (statement.unpool() if statement.ast_type == ast.ASTType.Rule else [])
        if rule.head.ast_type == ast.ASTType.Literal
        and rule.head.sign == ast.Sign.NoSign
        and rule.head.atom.ast_type == ast.ASTType.SymbolicAtom
        and rule.head.atom.symbol.ast_type == ast.ASTType.Function
    ]


def _defined(statement: ast.AST) -> list[Signature]:
    if statement.ast_type == ast.ASTType.Defined:
        return [(statement.name, statement.arity)]
    return [(head.name, len(head.arguments)) for head in _heads(statement)]


def _declared(statements: list[ast.AST], names_taken: set[str]) -> Iterator[tuple[str, str]]:
    for statement in statements:
        for head in (head for head in _heads(statement) if head.name == "site_rule"):
            line = statement.location.begin.line
            symbols = [term.symbol for term in head.arguments if term.ast_type == ast.ASTType.SymbolicTerm]
            if statement.body or [symbol.type for symbol in symbols] != [
                SymbolType.Function,
                SymbolType.String,
            ]:
                raise _fault(line, tr('a rule is declared as site_rule(name, "message").'))
            name, message = str(symbols[0]), symbols[1].string
            if name in names_taken:
                raise _fault(line, tr("there is a rule named {name} already", name=name))
            try:
                check_blanks(message, BLANKS)
            except ValueError as error:
                raise _fault(line, str(error)) from None
            names_taken.add(name)
            yield name, message


def _helpers(
    statement: ast.AST, taken: Collection[Signature], declared: Collection[str] | None
) -> Iterator[Signature]:
    """What a statement defines for its own file. `declared` is None for a file with a heading."""
    line = statement.location.begin.line
    if statement.ast_type == ast.ASTType.Defined:
        return
    if not _heads(statement):
        raise _fault(
            line, tr("only facts and plain rules belong here; to forbid something, conclude breaks/3")
        )
    for head in _heads(statement):
        signature = head.name, len(head.arguments)
        names_its_rule = declared is None or (bool(head.arguments) and str(head.arguments[0]) in declared)
        if signature in SHAPES and not names_its_rule:
            raise _fault(line, tr("no site_rule in this file declares {name}", name=str(head.arguments[0])))
        if signature in DECLARATIONS or (names_its_rule and signature in SHAPES | FURTHER_SHAPES):
            continue
        if declared is None and signature in SOFT_SHAPES:
            continue
        if head.name in dict(SHAPES):
            raise _fault(
                line, tr("{name} takes {arity} arguments", name=head.name, arity=dict(SHAPES)[head.name])
            )
        if signature in taken:
            raise _fault(
                line,
                tr(
                    "{name}/{arity} is defined elsewhere; choose another name",
                    name=head.name,
                    arity=signature[1],
                ),
            )
        yield signature
