"""Which rows their status strikes out. One that is not known to leave a row standing is asked about."""

import re

from gateway.sheets.cells import words
from gateway.sheets.reading.options import ROW_VERDICTS
from gateway.sheets.reading.tables.table import Column, Row, Table, rows_remedy
from gateway.sheets.reading.text import values
from gateway.sheets.wording import in_english
from shared.errors import quoted
from shared.language import marked, tr

_STANDING = (
    r"approved|granted|accepted|authori[sz]ed|confirmed|valid(ated)?|taken|active|current|employed|on duty"
    r"|planned|scheduled|booked|expected|published|open|closed|done|completed?|finished|worked|present|paid"
    r"|in progress|ongoing|arrived|berthed|departed|sailed|permanent|temporary|(full|part) ?time"
    r"|(approvat|concess|accettat|accolt|autorizzat|confermat|valid|validat|godut|fruit|attiv|assunt|previst"
    r"|pianificat|programmat|prenotat|pubblicat|apert|chius|conclus|completat|effettuat|eseguit|svolt|lavorat"
    r"|pagat|definitiv|arrivat|ormeggiat|partit|attes)[oaei]|presente|regolare"
    r"|history|on leave|probation|seasonal|stagionale|apprendista|in (prova|ferie|malattia|maternita)"
    r"|in (forza|servizio|corso|porto)|(a )?(tempo )?(in)?determinato"
)
_VOID = (
    r"rejected|refused|denied|declined|cancell?ed|withdrawn|deleted|inactive|terminated|left|"
    r"(annullat|rifiutat|respint|negat|cancellat|cessat|inattiv|dimess|revocat)[oaei]|"
    r"(not|non) (approved|granted|authori[sz]ed|active|(approvat|concess|autorizzat|attiv)[oaei])"
)
_PENDING = r"pending|requested|in attesa|richiest[oae]|da approvare|da confermare|tentative|provisional"
STANDING, VOID, PENDING = map(re.compile, (_STANDING, _VOID, _PENDING))
_STARTS_AS_STATUS = re.compile(
    rf"(?!left )({_VOID}|pending|in attesa|(not|non) ({_STANDING}))\b|({_PENDING})$"
)
_PARTICIPLE = re.compile(r"(not |non )?\w{3,}(ed|([aiu]t|olt|int|ss|es)[oa])\b")
# By field: whether a yes in it leaves the row standing.
FLAGS = {"active": True, "approved": True, "gone": False, "cancelled": False}


def drop_unlikely_flags(table: Table) -> None:
    """Approved can also head the date of the approval, or who gave it."""
    for name in ("approved", "cancelled", "gone"):
        table.drop_unless(name, lambda text: values.mark(text) is not None or _is_known(text))


def is_struck_out(row: Row) -> bool:
    """An unknown status is asked about, and its row is left out meanwhile."""
    table = row.table
    for name in ("status", *FLAGS):
        column = table.first_of(name)
        if column is None or (stands := _stands(row, column, name)):
            continue
        text = row.cell(column)
        if stands is None:
            question = tr("does a row count if it is marked {text}?", text=quoted(text))
            remedy = rows_remedy(table.kind, text or "(empty)", *ROW_VERDICTS)
            table.report.ask(
                row.at(column), question, remedy, column.ignoring(marked("to read every row, use {option}"))
            )
        else:
            told = tr("the row was left out: it is marked {text}", text=quoted(text))
            table.report.note(
                row.at(column), told, column.ignoring(marked("to read such rows, use {option}")), topic="void"
            )
        return True
    return False


def could_strike_out(text: str) -> bool:
    return _STARTS_AS_STATUS.match(words(text[:200])) is not None


def is_participle(text: str) -> bool:
    """Whether it starts with a word like Soppresso or Retired, which tells of a state whatever it means."""
    return _PARTICIPLE.match(words(text[:200])) is not None


def _is_known(status: str) -> bool:
    return any(pattern.fullmatch(words(status)) for pattern in (STANDING, VOID, PENDING))


def _stands(row: Row, column: Column, field: str) -> bool | None:
    table, text = row.table, row.peek(column)
    if verdict := table.verdict(text or "(empty)"):
        table.read_columns.add(column.position)
        return verdict == "read"
    if values.is_nothing(text):
        # Under Approved, beside ticks, an empty cell could well mean no.
        is_doubtful = field == "approved" and len(row.line.cells) > 1 and table.has_values(column)
        return None if is_doubtful else True
    state, marked = words(text if _is_known(text) else in_english(text)), values.mark(text)
    if marked is not None and field in FLAGS:
        return marked == FLAGS[field]
    if VOID.fullmatch(state):
        return False
    if PENDING.fullmatch(state):
        return table.kind != "absences"
    is_plain_yes = marked and state not in ("s", "v", "1") and (state != "x" or table.kind == "staff")
    return True if is_plain_yes or STANDING.fullmatch(state) else None
