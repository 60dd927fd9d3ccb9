"""One language's translations, read from its gettext file."""

import gettext
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from shared.language.choice import CATALOGUES
from shared.once import loaded_once

# Between a context and its message, as in gettext.
CONTEXT_MARK = "\x04"
# The comment on an entry that the workbench's scripts use.
FOR_BROWSER = "browser"


@dataclass(frozen=True)
class Catalogue:
    """`forms` has, for each English message or singular, its translation in every plural form."""

    code: str
    forms: dict[str, tuple[str, ...]]
    form_for: Callable[[int], int]
    browser_keys: tuple[str, ...]

    def for_browser(self) -> dict[str, Any]:
        """A page may not evaluate gettext's formula, so it is told the form for each of CLDR's categories."""
        from babel import Locale

        category = Locale.parse(self.code).plural_form
        return {
            "plurals": {category(count): self.form_for(count) for count in range(200)},
            "messages": {key: self.forms[key] for key in self.browser_keys},
        }


@loaded_once
def catalogue(code: str) -> Catalogue:
    # Babel takes a tenth of a day's solve to load, and English does without it.
    from babel.messages.pofile import read_po

    with (CATALOGUES / f"{code}.po").open("rb") as file:
        entries = read_po(file, code)
    forms, browser_keys = {}, []
    for entry in entries:
        english = entry.id if isinstance(entry.id, str) else entry.id[0]
        translated = (entry.string,) if isinstance(entry.string, str) else tuple(entry.string or ("",))
        if english and all(translated) and not entry.fuzzy:
            key = f"{entry.context}{CONTEXT_MARK}{english}" if entry.context else english
            forms[key] = translated
            browser_keys += [key] * (FOR_BROWSER in entry.auto_comments)
    return Catalogue(code, forms, gettext.c2py(entries.plural_expr), tuple(browser_keys))
