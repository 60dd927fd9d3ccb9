import pytest

from shared.language import speaking, tr
from shared.language.retelling import retranslated

TOO_LONG = "The job had no result to hand in {seconds} s after it was cancelled."


@pytest.mark.parametrize("reader", ["en", "it"])
@pytest.mark.parametrize("writer", ["en", "it"])
@pytest.mark.parametrize(("message", "values"), [("Building the teams", {}), (TOO_LONG, {"seconds": 30})])
def test_a_stored_sentence_is_read_in_the_readers_language(writer, reader, message, values):
    with speaking(writer):
        stored = tr(message, **values)
    with speaking(reader):
        assert retranslated(stored) == tr(message, **values)


@pytest.mark.parametrize("text", ["shift '{0}' is cancelled; restore it first", "{seconds}", TOO_LONG, "7"])
def test_any_other_text_stays(text):
    with speaking("it"):
        assert retranslated(text) == text
