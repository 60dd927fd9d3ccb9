"""Downloads: rosters, payroll, calendars, records and templates."""

import io
import re
from collections.abc import Callable
from datetime import date
from typing import Any

from flask import Response, send_file
from sqlalchemy.orm import Session

from gateway.errors import NotFoundError
from gateway.records.plans.roster import shifts_between
from gateway.records.routes import read
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.store.kinds import ABSENCES, EMPLOYEES, HISTORY, SHIFTS, SKILLS
from gateway.records.work.hours import hours_between
from gateway.records.work.ledger import work_between
from gateway.routing import TERMINAL_PREFIX, Blueprint
from gateway.sheets.cells import folded
from gateway.sheets.reading.options import KINDS
from gateway.sheets.routes import schemas
from gateway.sheets.stored import stored_records
from gateway.sheets.writing.calendar import write_calendar
from gateway.sheets.writing.delimited import write_csv
from gateway.sheets.writing.payroll import payroll_by_person, payroll_by_week
from gateway.sheets.writing.records import records_sheet, template_sheet
from gateway.sheets.writing.roster import Names, roster_by_person, roster_by_shift, roster_grid
from gateway.sheets.writing.sheet import Sheet
from gateway.sheets.writing.workbook import write_workbook
from gateway.terminal import Terminal
from shared import limits
from shared.documents import Document
from shared.errors import InputError, quoted

MEDIA_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "ics": "text/calendar",
}
LONG_LISTS = {"shifts": SHIFTS, "absences": ABSENCES, "history": HISTORY}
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
    with read(terminal) as (session, found):
        if query["by"] == "shift":
            shifts = shifts_between(session, found, first, last)
            sheets = [roster_by_shift(shifts, _names(session, found), drafts)]
        else:
            work = [row.shown(found.zone) for row in work_between(session, found, first, last, drafts)]
            names = _names(session, found)
            sheets = [roster_by_person(work, names), roster_grid(work, names, first, last)]
    return _spreadsheet(sheets, query, f"{terminal} roster by {query['by']} {first} {last}")


@blueprint.get("/payroll")
@blueprint.arguments(schemas.PayrollQuerySchema, location="query")
@_returns("xlsx", "csv")
def export_payroll(query: Document, terminal: str) -> Response:
    """Hours and overtime, by person or by week"""
    first, last = query["first"], query["last"]
    with read(terminal) as (session, found):
        people = hours_between(session, found, first, last, query["count_drafts"])
    sheets = [payroll_by_person(people, str(first), str(last)), payroll_by_week(people)]
    name = f"{terminal} payroll by {query['by']} {first} {last}" + " with drafts" * query["count_drafts"]
    return _spreadsheet(sheets if query["by"] == "person" else sheets[::-1], query, name)


@blueprint.get("/calendar")
@blueprint.arguments(schemas.CalendarQuerySchema, location="query")
@_returns("ics")
def export_calendar(query: Document, terminal: str) -> Response:
    """One person's shifts as iCalendar"""
    employee, period = query["employee"], ALL_TIME | query
    with read(terminal) as (session, found):
        names = _names(session, found)
        if employee not in names:
            raise NotFoundError(f"employee {quoted(employee)}")
        work = work_between(session, found, period["first"], period["last"], query["count_drafts"], employee)
        shifts = shifts_by_id(session, found, [row.shift for row in work if row.shift])
        berths = {key: shift.document["berth"] for key, shift in shifts.items()}
        data = write_calendar(found, names[employee] or employee, work, berths)
    return _attachment(data, f"{terminal} shifts {employee}", "ics")


@blueprint.get("/records")
@blueprint.arguments(schemas.RecordsExportQuerySchema, location="query")
@_returns("xlsx", "csv")
def export_records(query: Document, terminal: str) -> Response:
    """Records as sheets that import unchanged"""
    kinds = _kinds(query)
    with read(terminal) as (session, found):
        needed = [SKILLS, EMPLOYEES, *(LONG_LISTS[kind] for kind in kinds if kind in LONG_LISTS)]
        records = stored_records(session, found, needed)
    sheets = [records_sheet(kind, records) for kind in kinds]
    return _spreadsheet(sheets, query, f"{terminal} {query.get('kind', 'records')}")


@blueprint.get("/template")
@blueprint.arguments(schemas.RecordsExportQuerySchema, location="query")
@_returns("xlsx", "csv")
def export_template(query: Document, terminal: str) -> Response:
    """Empty sheets to fill in, with the terminal's skills as columns"""
    kinds = _kinds(query)
    with read(terminal) as (session, found):
        skills = stored_records(session, found, [SKILLS])["skills"]
    sheets = [template_sheet(kind, skills) for kind in kinds]
    return _spreadsheet(sheets, query, f"{terminal} {query.get('kind', 'records')} template")


def _names(session: Session, terminal: Terminal) -> Names:
    return {
        person["id"]: person["name"] for person in stored_records(session, terminal, [EMPLOYEES])["employees"]
    }


def _kinds(query: Document) -> tuple[str, ...]:
    if "kind" in query:
        return (query["kind"],)
    if query["format"] == "csv":
        raise InputError("kind: is required for CSV, since such a file holds one sheet")
    return KINDS


def _spreadsheet(sheets: list[Sheet], query: Document, name: str) -> Response:
    """A CSV file holds the first sheet alone."""
    data = write_csv(sheets[0], query["separator"]) if query["format"] == "csv" else write_workbook(sheets)
    return _attachment(data, name, query["format"])


def _attachment(data: bytes, name: str, extension: str) -> Response:
    safe_name = re.sub(r"[^a-z0-9_-]+", "-", folded(name)).strip("-")[:150]
    return send_file(
        io.BytesIO(data),
        MEDIA_TYPES[extension],
        as_attachment=True,
        download_name=f"{safe_name}.{extension}",
        conditional=False,
    )
