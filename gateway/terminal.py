"""A terminal: the owner of every record."""

from datetime import date
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import JSON, BigInteger, ForeignKey, Select, select
from sqlalchemy.orm import Mapped, Session, mapped_column

from gateway.database import Base, Key, now
from gateway.errors import NotFoundError
from shared.documents import Document
from shared.domain.clock import monday_of
from shared.errors import quoted
from shared.language import tr

OptionalJson = JSON(none_as_null=True)
# A deleted record's key is never given to another.
FRESH_KEYS = {"sqlite_autoincrement": True}


class Terminal(Base):
    """`version` counts changes to this row, and `revision` changes to anything that the terminal owns.

    `policy` holds until the first of the `policy_changes`, as in a problem document.
    """

    __tablename__ = "terminals"

    id: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str]
    timezone: Mapped[str]
    policy: Mapped[Document]
    version: Mapped[int] = mapped_column(default=1)
    revision: Mapped[int] = mapped_column(BigInteger, default=0)
    policy_changes: Mapped[list[Document]] = mapped_column(JSON, default=list)
    holidays: Mapped[list[Document]] = mapped_column(JSON, default=list)
    # A country and region, and the last year whose holidays were copied from their calendar.
    holiday_calendar: Mapped[Document | None] = mapped_column(OptionalJson)
    # The role whose holder is named on a team's personal pages.
    foreman_skill: Mapped[str | None]
    import_answers: Mapped[Document] = mapped_column(default=dict)
    # A digest of the time-zone rules by which its records' minutes were worked out.
    zone_rules: Mapped[str | None]
    # Counts the rechecks of its approved shifts, which are no change to its records.
    rechecks: Mapped[int] = mapped_column(BigInteger, default=0)

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @property
    def today(self) -> date:
        return now().astimezone(self.zone).date()

    @property
    def this_monday(self) -> date:
        return monday_of(self.today)


def find_terminal(session: Session, terminal_id: str, lock: bool = False) -> Terminal:
    terminal = session.get(Terminal, terminal_id, with_for_update={"key_share": True} if lock else None)
    if terminal is None:
        raise no_such_terminal(terminal_id)
    return terminal


def no_such_terminal(terminal_id: str) -> NotFoundError:
    return NotFoundError(tr("there is no terminal {id}", id=quoted(terminal_id)))


def select_terminals(only: str | None) -> Select[Terminal]:
    terminals = select(Terminal).order_by(Terminal.id)
    return terminals if only is None else terminals.filter_by(id=only)


class Owned(Base):
    """A row that goes when its terminal does."""

    __abstract__ = True

    key: Mapped[int] = mapped_column(Key, primary_key=True)
    terminal_id: Mapped[str] = mapped_column(ForeignKey(Terminal.id))


def owned_models() -> list[Any]:
    """Each after those that it refers to."""
    models = {row.local_table: row.class_ for row in Base.registry.mappers if issubclass(row.class_, Owned)}
    return [models[table] for table in Base.metadata.sorted_tables if table in models]


def this_minute() -> int:
    return int(now().timestamp()) // 60
