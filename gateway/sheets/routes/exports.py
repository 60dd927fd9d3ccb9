"""Downloads: rosters, payroll, calendars, records and templates."""

import io
import re
from collections.abc import Callable
from datetime import date
from typing import Any

from flask import Response, send_file
from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.auth.access import current_caller
from gateway.auth.caller import PLANNER
from gateway.auth.discretion import for_caller
from gateway.crew import calendar
from gateway.errors import NotFoundError
from gateway.records.models import CANCELLED, ShiftRecord
from gateway.records.plans.roster import shifts_between
from gateway.records.routes import read
from gateway.records.store.kinds import EMPLOYEES
from gateway.records.store.listing import select_records
from gateway.records.terminals.holidays import listed_holidays
from gateway.records.work.hours import hours_between
from gateway.records.work.ledger import work_between
from gateway.routing import TERMINAL_PREFIX, Blueprint
from gateway.sheets.cells import folded
from gateway.sheets.reading.options import RECORD_KINDS
from gateway.sheets.routes import schemas
from gateway.sheets.stored import stored_records
from gateway.sheets.writing.delimited import write_csv
from gateway.sheets.writing.payroll import payroll_by_person, payroll_by_week
from gateway.sheets.writing.records import records_sheet, template_sheet
from gateway.sheets.writing.roster import (
    Names,
    pool_order,
    roster_by_person,
    roster_by_shift,
    roster_grid,
    with_warnings,
)
from gateway.sheets.writing.sheet import Sheet
from gateway.sheets.writing.workbook import write_workbook
from gateway.ships.pool import order_lines
from gateway.terminal import Terminal
from shared import limits
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import speaking, tr

MEDIA_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "ics": "text/calendar",
}
ALL_TIME = {"first": date(limits.FIRST_YEAR, 1, 1), "last": date(limits.LAST_YEAR, 12, 31)}

blueprint = Blueprint("exports", __name__, url_prefix=f"{TERMINAL_PREFIX}/exports", description="Files out")


def _returns(*formats: str) -> Callable[..., Any]:
    content = {MEDIA_TYPES[name]: {"schema": {"type": "string", "format": "binary"}} for name in formats}
    return blueprint.doc(
        responses={"200": {"description": "The file, as an attachment.", "content": content}}
    )


@blueprint.get("/roster")
@blueprint.arguments(schemas.RosterQuerySchema, location="query")
@_returns("xlsx", "csv")
def export_roster(query: Document, terminal: str) -> Response:
    """Who works when, by shift or by person"""
    first, last, drafts = query["first"], query["last"], query["count_drafts"]
    with read(terminal) as (session, found), speaking(query["language"]):
        shifts, names = shifts_between(session, found, first, last), _names(session, found)
        if query["by"] == "shift":
            sheets = [roster_by_shift(shifts, names, drafts)]
        else:
            rows = work_between(session, found, first, last, drafts)
            work = with_warnings((row.shown(found.zone) for row in rows), shifts)
            sheets = [roster_by_person(work, names), roster_grid(work, names, first, last)]
    return _spreadsheet(sheets, query, f"{terminal} roster by {query['by']} {first} {last}")


@blueprint.get("/payroll")
@blueprint.arguments(schemas.PayrollQuerySchema, location="query")
@_returns("xlsx", "csv")
def export_payroll(query: Document, terminal: str) -> Response:
    """Hours and overtime, by person or by week"""
    first, last = query["first"], query["last"]
    with read(terminal) as (session, found):
        people = hours_between(session, found, first, last, query["count_drafts"], every_week=True)
    people = for_caller(current_caller(), {"items": people})["items"]
    with speaking(query["language"]):
        sheets = [payroll_by_person(people, str(first), str(last)), payroll_by_week(people)]
    name = f"{terminal} payroll by {query['by']} {first} {last}" + " with drafts" * query["count_drafts"]
    return _spreadsheet(sheets if query["by"] == "person" else sheets[::-1], query, name)


@blueprint.get("/pool-order")
@blueprint.arguments(schemas.DatedExportQuerySchema, location="query")
@_returns("xlsx", "csv")
def export_pool_order(query: Document, terminal: str) -> Response:
    """The seats that are ordered from the port's pool, by shift"""
    with read(terminal) as (session, found):
        lines = order_lines(session, found, query["first"], query["last"])
    with speaking(query["language"]):
        sheets = [pool_order(lines)]
    return _spreadsheet(sheets, query, f"{terminal} pool order {query['first']} {query['last']}")


@blueprint.get("/calendar")
@blueprint.arguments(schemas.CalendarQuerySchema, location="query")
@_returns("ics")
def export_calendar(query: Document, terminal: str) -> Response:
    """One person's shifts as iCalendar"""
    employee, period = query["employee"], ALL_TIME | query
    with read(terminal) as (session, found):
        if not (person := session.scalar(select_records(found, EMPLOYEES, id=employee))):
            raise NotFoundError(tr("there is no employee {id}", id=quoted(employee)))
        with speaking(query["language"]):
            data = calendar.export(
                session, found, person, period["first"], period["last"], query["count_drafts"]
            )
    return _attachment(data, f"{terminal} shifts {employee}", "ics")


@blueprint.get("/records")
@blueprint.arguments(schemas.RecordsExportQuerySchema, location="query")
@_returns("xlsx", "csv")
def export_records(query: Document, terminal: str) -> Response:
    """Records as sheets that import unchanged"""
    kinds = _kinds(query)
    with read(terminal) as (session, found):
        records = stored_records(session, found, ("skills", "employees", *kinds))
        cancelled = select(ShiftRecord.id).filter_by(terminal_id=found.id, state=CANCELLED)
        records["cancelled"] = set(session.scalars(cancelled))
        records["holidays"] = [row["date"] for row in listed_holidays(found)]
    records |= for_caller(current_caller(), {"absences": records.get("absences", [])})
    with speaking(query["language"]):
        sheets = [records_sheet(kind, records, current_caller().has_role(PLANNER)) for kind in kinds]
    return _spreadsheet(sheets, query, f"{terminal} {query.get('kind', 'records')}")


@blueprint.get("/template")
@blueprint.arguments(schemas.RecordsExportQuerySchema, location="query")
@_returns("xlsx", "csv")
def export_template(query: Document, terminal: str) -> Response:
    """Empty sheets to fill in, with the terminal's skills as columns"""
    kinds = _kinds(query)
    with read(terminal) as (session, found):
        skills = stored_records(session, found, ["skills"])["skills"]
    with speaking(query["language"]):
        sheets = [template_sheet(kind, skills, current_caller().has_role(PLANNER)) for kind in kinds]
    return _spreadsheet(sheets, query, f"{terminal} {query.get('kind', 'records')} template")


def _names(session: Session, terminal: Terminal) -> Names:
    return {
        person["id"]: person["name"]
        for person in stored_records(session, terminal, ["employees"])["employees"]
    }


def _kinds(query: Document) -> tuple[str, ...]:
    if "kind" in query:
        return (query["kind"],)
    if query["format"] == "csv":
        raise InputError(tr("kind: is required for CSV, since such a file holds one sheet"))
    return RECORD_KINDS


def _spreadsheet(sheets: list[Sheet], query: Document, name: str) -> Response:
    """A CSV file holds the first sheet alone."""
    with speaking(query["language"]):
        is_csv = query["format"] == "csv"
        data = write_csv(sheets[0], query["separator"]) if is_csv else write_workbook(sheets)
    response = _attachment(data, name, query["format"])
    response.headers["Content-Language"] = query["language"]
    return response


def _attachment(data: bytes, name: str, extension: str) -> Response:
    safe_name = re.sub(r"[^a-z0-9_-]+", "-", folded(name)).strip("-")[:150]
    return send_file(
        io.BytesIO(data),
        MEDIA_TYPES[extension],
        as_attachment=True,
        download_name=f"{safe_name}.{extension}",
        conditional=False,
    )
