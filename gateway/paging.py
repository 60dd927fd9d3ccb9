"""Lists come in pages, all of one shape."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from marshmallow import Schema, fields, validate
from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

from shared.documents import Document
from shared.schemas.fields import StrictSchema

LARGEST_PAGE = 10_000
LAST_PAGE = 10_000_000


class PageQuerySchema(StrictSchema):
    page = fields.Integer(load_default=1, validate=validate.Range(1, LAST_PAGE))
    page_size = fields.Integer(load_default=100, validate=validate.Range(1, LARGEST_PAGE))


@cache
def page_schema(item: type[Schema]) -> type[Schema]:
    counts = {name: fields.Integer(required=True) for name in ("total", "page", "page_size")}
    return Schema.from_dict(
        {"items": fields.List(fields.Nested(item), required=True), **counts},
        name=f"{item.__name__.removesuffix('Schema')}PageSchema",
    )


def page_of(session: Session, rows: Select[Any], query: Document) -> Document:
    """The page that `query` asks for, of an ordered select of one entity."""
    total = session.scalar(select(func.count()).select_from(rows.order_by(None).subquery())) or 0
    items = session.scalars(rows.offset(_start(query)).limit(query["page_size"])).all()
    return _page(items, total, query)


def page_of_list(items: Sequence[Any], query: Document) -> Document:
    return _page(items[_start(query) : _start(query) + query["page_size"]], len(items), query)


def _start(query: Document) -> int:
    return (query["page"] - 1) * query["page_size"]


def _page(items: Sequence[Any], total: int, query: Document) -> Document:
    return {"items": list(items), "total": total, "page": query["page"], "page_size": query["page_size"]}
