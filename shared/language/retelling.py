"""A sentence that was stored as text in one language, for a reader of any other."""

import re

from shared.language.catalogue import CONTEXT_MARK, catalogue
from shared.language.choice import languages
from shared.language.sentences import tr
from shared.once import loaded_once

_BLANK, _FIGURE = re.compile(r"\{(\w+)\}"), re.compile("[0-9]+")


def retranslated(text: str) -> str:
    """Only a message whose blanks hold whole numbers is recognised. Any other text stays as it is."""
    if not (found := _messages().get(tuple(_FIGURE.split(text)))):
        return text
    english, blanks = found
    return tr(english, **dict(zip(blanks, _FIGURE.findall(text), strict=True)))


@loaded_once
def _messages() -> dict[tuple[str, ...], tuple[str, list[str]]]:
    """By the words between the blanks of each wording: the English message, and the order of the blanks."""
    translated = [
        (english, forms[0])
        for code in languages()[1:]
        for english, forms in catalogue(code).forms.items()
        if len(forms) == 1 and CONTEXT_MARK not in english
    ]
    return {
        tuple(_BLANK.split(wording)[::2]): (english, _BLANK.findall(wording))
        for english, wording in translated + [(english, english) for english, _ in translated]
    }
