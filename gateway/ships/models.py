"""The tables of ship calls and gang templates."""

from sqlalchemy import Index, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from gateway.records.models import FRESH_KEYS, Named, OptionalJson
from shared.documents import Document

EXPECTED, ARRIVED, DEPARTED = ("expected", "arrived", "departed")
ORDERED, CONFIRMED = SEAT_STATES = ("ordered", "confirmed")


class CallRecord(Named):
    """Its minutes are the best known: the actual ones, or else those expected.

    `fitted_to` is the document as it was when the call's shifts were last set.
    """

    __tablename__ = "calls"
    __table_args__ = (
        UniqueConstraint("terminal_id", "id"),
        Index(None, "terminal_id", "end_minute"),
        FRESH_KEYS,
    )

    start_minute: Mapped[int]
    end_minute: Mapped[int]
    fitted_to: Mapped[Document | None] = mapped_column(OptionalJson)
    cancellation: Mapped[Document | None] = mapped_column(OptionalJson)


class GangTemplateRecord(Named):
    __tablename__ = "gang_templates"
    __table_args__ = (UniqueConstraint("terminal_id", "id"), FRESH_KEYS)
