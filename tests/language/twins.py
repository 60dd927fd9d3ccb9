"""One answer in both languages, and what may differ between the two."""

import re

WORDED = ("message", "notices")
# None of these is an Italian word, or an id in the problems that are compared. A field's path stays English.
ENGLISH_WORDS = re.compile(
    r"\b(the|and|of|is|are|on|as|with|would|has|have|not|for|from|seats?|shifts?|overtime|people|open"
    r"|Mon|Tue|Wed|Thu|Fri|Sat|Sun|May)\b(?!\[)"
)


def in_italian(document):
    return document | {"options": document.get("options", {}) | {"language": "it"}}


def messages(value, is_worded=False):
    if isinstance(value, dict):
        return [text for key, inner in value.items() for text in messages(inner, key in WORDED)]
    if isinstance(value, list):
        return [text for inner in value for text in messages(inner, is_worded)]
    return [value] if is_worded else []


def without_words(value):
    """A step of advice names its scenario, and the person whom it hires."""
    if isinstance(value, list):
        return [without_words(inner) for inner in value]
    if not isinstance(value, dict):
        return value
    is_named = "add_skills" in value or "add_employees" in value or value.keys() >= {"id", "skills"}
    left_out = (*WORDED, "name") if is_named else WORDED
    return {key: without_words(inner) for key, inner in value.items() if key not in left_out}


def assert_translated(english, italian):
    assert english, "there is nothing to compare"
    for before, after in zip(english, italian, strict=True):
        assert before != after
        assert not ENGLISH_WORDS.search(after), after


def assert_twins(english, italian):
    assert without_words(italian) == without_words(english)
    assert_translated(messages(english), messages(italian))
