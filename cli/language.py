"""The language that a command speaks: `--language`, or else the one that its problem asks for."""

import click

from cli.files import read_document
from shared.documents import Document
from shared.language import language_of, languages, speaking

_CHOSEN = "quaycrew.language"


def _choose(context: click.Context, _: click.Parameter, code: str | None) -> None:
    if code:
        context.meta[_CHOSEN] = code
        _speak(context, code)


language_option = click.option(
    "--language",
    type=click.Choice(languages()),
    expose_value=False,
    callback=_choose,
    help="The language of messages. Overrides a problem's options.language.",
)


def read_problem_document(path: str) -> Document:
    """From here on the command speaks the document's language, which `--language` has overridden."""
    document, context = read_document(path), click.get_current_context()
    if _CHOSEN not in context.meta:
        _speak(context, language_of(document))
    elif isinstance(options := document.get("options", {}), dict):
        document["options"] = options | {"language": context.meta[_CHOSEN]}
    return document


def _speak(context: click.Context, code: str) -> None:
    # The outermost context lasts until bad input has been told.
    context.find_root().with_resource(speaking(code))
