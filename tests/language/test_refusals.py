"""No refusal of the gateway is worded outside the catalogues."""

import ast
import re

import pytest

from shared.language.extraction import ROOT

# These speak to the operator, at start-up, in the log or on the command line. So does StorageError.
FOR_THE_OPERATOR = (
    *("backup.py", "capacity.py", "engines.py", "migrations", "auth/tokens.py", "crew/settings.py"),
    *(f"crew/notices/{name}.py" for name in ("channel", "mail", "outbox", "webhook")),
)
# Whoever catches these has words of its own for them.
NEVER_SHOWN = {
    "entities could unpack to any size",
    "nested too deeply",
    "no spreadsheet program packs its files so",
    "too long for a night",
    "two ditto marks took what lies between them for one cell",
}
# The last three make a spreadsheet's remedy, which is translated once its option is known.
TRANSLATORS = ("tr", "trc", "trn", "format_date", "Remedy", "ignoring", "renaming")
WORDS = re.compile(r"[a-z]{2} | [a-z]{2}", re.IGNORECASE)


def called(node):
    return ast.unparse(node.func).rpartition(".")[2] if isinstance(node, ast.Call) else ""


def told_by(node):
    """What this node hands to the reader, if it is a refusal or has a `message`."""
    if (called(node).endswith("Error") and called(node) != "StorageError") or called(node) == "abort":
        return node.args + node.keywords
    if isinstance(node, ast.Raise) and node.exc and called(node.exc) != "StorageError":
        return [node.exc]
    if isinstance(node, ast.Dict):
        pairs = zip(node.keys, node.values, strict=True)
        return [value for key, value in pairs if getattr(key, "value", None) == "message"]
    return []


def bare_words(node, variables):
    if called(node) in TRANSLATORS:
        parts = [each for each in node.keywords if each.arg != "purpose"]
    elif isinstance(node, ast.Name):
        parts = [value for value in variables.get(node.id, []) if value.lineno <= node.lineno]
        variables = variables | {node.id: []}
    else:
        parts = ast.iter_child_nodes(node)
    if isinstance(node, ast.Constant) and isinstance(node.value, str) and WORDS.search(node.value):
        yield node.value
    for part in parts:
        yield from bare_words(part, variables)


def bare_validators(module):
    """A validator's `error` is translated when its fault is told, so it need only be marked."""
    errors = [
        node.value for node in ast.walk(module) if isinstance(node, ast.keyword) and node.arg == "error"
    ]
    variables = assigned(ast.walk(module))
    given = [value for error in errors for value in variables.get(ast.unparse(error), [error])]
    return {words for value in given if called(value) != "marked" for words in bare_words(value, {})}


def assigned(statements):
    variables = {}
    for node in statements:
        for target in node.targets if isinstance(node, ast.Assign) else []:
            variables.setdefault(ast.unparse(target), []).append(node.value)
    return variables


def untranslated(source):
    module = ast.parse(source)
    found = bare_validators(module)
    for function in (node for node in ast.walk(module) if isinstance(node, ast.FunctionDef)):
        variables = assigned(module.body) | assigned(ast.walk(function))
        for node in ast.walk(function):
            found.update(words for told in told_by(node) for words in bare_words(told, variables))
    return found


def test_every_refusal_is_translated():
    sources = {str(path.relative_to(ROOT / "gateway")): path for path in (ROOT / "gateway").rglob("*.py")}
    assert [
        (name, words)
        for name, path in sorted(sources.items())
        if not name.startswith(FOR_THE_OPERATOR)
        for words in sorted(untranslated(path.read_bytes()) - NEVER_SHOWN)
    ] == []


@pytest.mark.parametrize(
    ("body", "found"),
    [
        ('raise ConflictError("state", tr("it is over"))', set()),
        ("raise InputError(tr(OVER))", set()),
        ('raise InputError("it is over")', {"it is over"}),
        ('raise InputError(f"{what} is over")', {" is over"}),
        ("raise InputError(OVER)", {"marked only"}),
        ('told = "it is over"; return ApiError(409, told)', {"it is over"}),
        ('raise InputError(tr("{what} is over", what="the shift"))', {"the shift"}),
        ('return Length(1, error="is too short")', {"is too short"}),
        ("return Length(1, error=OVER)", set()),
        ('raise stale("the shift")', {"the shift"}),
        ('return {"message": "it is over"}', {"it is over"}),
    ],
)
def test_english_is_found_however_it_reaches_the_refusal(body, found):
    assert untranslated(f'OVER = marked("marked only")\ndef refuse(): {body}') == found
