"""What a terminal remembers of the answers to its imports' questions, its table of codes among them."""

from gateway.records.changes import Change
from gateway.sheets.reading.options import REMEMBERED_LISTS
from shared.documents import Document
from shared.errors import TooLargeError
from shared.language import tr

MOST_REMEMBERED = 1_000


def remember(change: Change, answers: Document) -> None:
    terminal = change.terminal
    if answers == terminal.import_answers:
        return
    if any(len(answers.get(name, [])) > MOST_REMEMBERED for name in REMEMBERED_LISTS):
        raise TooLargeError(
            tr(
                "a terminal remembers at most {limit:,} answers of a kind; take some back",
                limit=MOST_REMEMBERED,
            )
        )
    change.note(
        "updated", "import_answers", None, terminal.id, _audited(terminal.import_answers), _audited(answers)
    )
    terminal.import_answers = answers


def _audited(answers: Document) -> Document:
    """Answers about rows can hold people's names, which the audit trail would keep past an erasure."""
    return answers | {name: len(answers[name]) for name in ("person", "rows") if name in answers}
