"""Reading an operator's `.lp` files, and finding their faults before any job does."""

import re
from collections.abc import Collection, Iterator
from pathlib import Path
from string import Formatter

from clingo import SymbolType, ast

from shared.asp.door import RuleError, derive
from shared.errors import InputError

PLACEHOLDERS = ("employee", "employees", "shift")
# The shapes of core/judge.lp that a site may add to. Each names its rule first.
SHAPES = {("breaks", 3), ("bar", 3), ("unfit", 4), ("clash", 4), ("period", 4), ("cap", 3)}
DECLARATIONS = {("site_rule", 2), ("reach", 1)}
Signature = tuple[str, int]


def read_site_rules(
    folder: Path, hard_rules: str, all_rules: str, built_in: Collection[str]
) -> tuple[str, dict[str, str]]:
    """The folder's rules as one text, and each rule's message by its name."""
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder of site rules")
    taken = {signature for statement in _parsed(all_rules) for signature in _defined(statement)}
    texts: list[str] = []
    messages: dict[str, str] = {}
    for file in sorted(folder.glob("*.lp")):
        try:
            text = file.read_text(encoding="utf-8-sig")
            statements = _parsed(_without_directives(text))
            declared = dict(_declared(statements, {*built_in, *messages}))
            for statement in statements:
                _check_statement(statement, taken, declared)
            if not declared:
                raise _fault(1, 'declares no rule; begin with site_rule(name, "message").')
            derive([hard_rules, text])
        except (OSError, UnicodeDecodeError) as error:
            raise InputError(f"{file}: cannot be read as UTF-8 text: {error}") from None
        except RuleError as error:
            located = re.sub(r"<(?:block|string)>:(\d+):[\d:-]*:", r"line \1:", str(error))
            raise InputError(f"{file}, {located}") from None
        taken |= {signature for statement in statements for signature in _defined(statement)}
        texts.append(text)
        messages |= declared
    return "\n".join(texts), messages


def _fault(line: int, message: str) -> RuleError:
    return RuleError(f"line {line}: {message}")


def _without_directives(text: str) -> str:
    """The parser itself acts on these, so they are refused before it runs."""
    if found := re.search(r"^[^%\n]*?(#include|#script|\x00)", text, re.MULTILINE):
        raise _fault(text.count("\n", 0, found.start(1)) + 1, f"{found[1]!r} has no place in a site rule")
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
                raise _fault(line, 'a rule is declared as site_rule(name, "message").')
            name, message = str(symbols[0]), symbols[1].string
            if name in names_taken:
                raise _fault(line, f"there is a rule named {name} already")
            _check_message(line, message)
            names_taken.add(name)
            yield name, message


def _check_message(line: int, message: str) -> None:
    try:
        fields = [part[1:] for part in Formatter().parse(message) if part[1] is not None]
    except ValueError as error:
        raise _fault(line, f"the message has a stray brace: {error}") from None
    for name, style, conversion in fields:
        if name not in PLACEHOLDERS or style or conversion:
            raise _fault(
                line, f"the message may hold {{employee}}, {{employees}} and {{shift}}, but not {{{name}}}"
            )


def _check_statement(statement: ast.AST, taken: set[Signature], declared: Collection[str]) -> None:
    line = statement.location.begin.line
    if statement.ast_type == ast.ASTType.Defined:
        return
    if not _heads(statement):
        raise _fault(line, "only facts and plain rules belong here; to forbid something, conclude breaks/3")
    for head in _heads(statement):
        signature = head.name, len(head.arguments)
        if signature in SHAPES:
            if str(head.arguments[0]) not in declared:
                raise _fault(line, f"no site_rule in this file declares {head.arguments[0]}")
        elif head.name in dict(SHAPES):
            raise _fault(line, f"{head.name} takes {dict(SHAPES)[head.name]} arguments")
        elif signature in taken - DECLARATIONS:
            raise _fault(line, f"{head.name}/{signature[1]} is defined elsewhere; choose another name")
