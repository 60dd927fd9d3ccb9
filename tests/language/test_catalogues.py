"""Every message has its translation, and no translation outlives its message."""

from string import Formatter

import pytest
from babel.messages.pofile import read_po

from shared.language import extraction, languages
from shared.language.choice import CATALOGUES

pytestmark = pytest.mark.parametrize("code", languages()[1:])


@pytest.fixture(scope="module")
def in_the_source():
    return described(extraction.template())


def stored(code):
    with (CATALOGUES / f"{code}.po").open("rb") as file:
        return read_po(file, code)


def described(entries):
    return {(entry.context, entry.id, *entry.auto_comments) for entry in entries if entry.id}


def forms(words):
    return [words] if isinstance(words, str) else list(words)


def blanks(template):
    return {(name, style) for _, name, style, _ in Formatter().parse(template) if name is not None}


def test_no_entry_is_missing(code, in_the_source):
    assert in_the_source - described(stored(code)) == set(), "run make words"


def test_no_entry_is_stale(code, in_the_source):
    assert described(stored(code)) - in_the_source == set(), "run make words"


def test_every_entry_is_translated_in_every_form(code):
    entries = stored(code)
    wanted = {True: entries.num_plurals, False: 1}
    assert [
        entry.id
        for entry in entries
        if entry.fuzzy or len([form for form in forms(entry.string) if form]) != wanted[entry.pluralizable]
    ] == []


def test_a_translation_keeps_its_blanks(code):
    def differs(entry):
        english, translated = (list(map(blanks, forms(each))) for each in (entry.id, entry.string))
        offered = set().union(*english, [("count", "")] * entry.pluralizable)
        return translated[-1] - offered or english[-1] - translated[-1] or translated[0] - offered

    assert [entry.id for entry in stored(code) if entry.id and differs(entry)] == []
