"""The routes of pool labour."""

from gateway.records.plans.roster import show_shifts
from gateway.records.routes import edit, read
from gateway.records.schemas.answers import ShiftListSchema
from gateway.routing import TERMINAL_PREFIX, Blueprint
from gateway.ships.pool import order_open_seats, pool_lines, set_seats
from gateway.ships.schemas.answers import PoolSchema
from gateway.ships.schemas.requests import DaysQuerySchema, PoolOrderSchema, PoolSeatsSchema
from shared.documents import Document

blueprint = Blueprint(
    "pool", __name__, url_prefix=TERMINAL_PREFIX, description="Orders to the port's labour pool."
)


@blueprint.get("/pool")
@blueprint.arguments(DaysQuerySchema, location="query")
@blueprint.answers(200, PoolSchema)
def lines(query: Document, terminal: str) -> Document:
    """List what is ordered, and what could be, by shift and role"""
    with read(terminal) as (session, found):
        return {"items": pool_lines(session, found, query["first"], query["last"])}


@blueprint.post("/pool/order")
@blueprint.arguments(PoolOrderSchema)
@blueprint.answers(200, ShiftListSchema)
@blueprint.alt_response(409, "CONFLICT")
def order(body: Document, terminal: str) -> Document:
    """Order the open seats of shifts, as far as the pool supplies them"""
    with edit(terminal) as change:
        return {
            "items": show_shifts(change.session, change.terminal, order_open_seats(change, body["shifts"]))
        }


@blueprint.post("/pool/seats")
@blueprint.arguments(PoolSeatsSchema)
@blueprint.answers(200, ShiftListSchema)
@blueprint.alt_response(409, "CONFLICT")
def seats(body: Document, terminal: str) -> Document:
    """Set shifts' seats from the pool: order, confirm, name or give up"""
    with edit(terminal) as change:
        return {"items": show_shifts(change.session, change.terminal, set_seats(change, body["shifts"]))}
