"""Uploading sheets: first for a preview, then to be saved."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import BoundedSemaphore
from typing import Any

from flask import request
from werkzeug.datastructures import FileStorage

from gateway.auth.access import current_caller, requires
from gateway.auth.caller import PLANNER
from gateway.database import current_database
from gateway.errors import ApiError, ConflictError
from gateway.records.changes import changing
from gateway.records.routes import read
from gateway.routing import TERMINAL_PREFIX, Blueprint
from gateway.sheets.answers import remember
from gateway.sheets.cells import one_line, tidy
from gateway.sheets.files.opening import Upload
from gateway.sheets.findings import ImportRefusedError
from gateway.sheets.reading.importing import WORKBOOK
from gateway.sheets.reading.options import RECORD_KINDS, Options
from gateway.sheets.routes.schemas import (
    ImportFormSchema,
    ImportRefusalSchema,
    ImportReportSchema,
    StoredAnswersSchema,
)
from gateway.sheets.storing import import_records
from shared import limits
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import tr
from shared.schemas.fields import Rows
from shared.schemas.shape import shaped

MULTIPART = "multipart/form-data"
FILE_FIELDS = (*RECORD_KINDS, WORKBOOK)
# A file at the limits takes some hundreds of megabytes while it is read.
IMPORTS_AT_ONCE, SECONDS_WAITED = 2, 20

blueprint = Blueprint(
    "imports", __name__, url_prefix=f"{TERMINAL_PREFIX}/imports", description="Spreadsheets in"
)
_readers = BoundedSemaphore(IMPORTS_AT_ONCE)


def _documented(view: Callable[..., Any]) -> Callable[..., Any]:
    for describe in (
        blueprint.answers(200, ImportReportSchema),
        blueprint.doc(requestBody={"required": True, "content": {MULTIPART: {"schema": ImportFormSchema}}}),
        blueprint.alt_response(409, "CONFLICT"),
        blueprint.alt_response(422, schema=ImportRefusalSchema, description="Nothing was changed."),
    ):
        view = describe(view)
    return view


@blueprint.post("/preview")
@_documented
def preview_import(terminal: str) -> Document:
    """Show what these sheets would change"""
    return _import(terminal, save=False)


@blueprint.post("")
@_documented
def save_import(terminal: str) -> Document:
    """Add and update records from sheets, all of them or none"""
    return _import(terminal, save=True)


@blueprint.get("/answers")
@requires(PLANNER)
@blueprint.answers(200, StoredAnswersSchema)
def show_answers(terminal: str) -> Document:
    """The table of codes, and the other answers that the next import will use"""
    with read(terminal) as (_, found):
        return found.import_answers | {"revision": found.revision}


@blueprint.post("/answers")
@blueprint.arguments(StoredAnswersSchema)
@blueprint.answers(200, StoredAnswersSchema)
@blueprint.alt_response(409, "CONFLICT")
def replace_answers(body: Document, terminal: str) -> Document:
    """Replace the table of codes and the other answers"""
    with changing(current_database(), terminal, current_caller()) as change:
        if body.pop("revision", change.terminal.revision) != change.terminal.revision:
            raise ConflictError(
                "stale", tr("the records have changed since these answers were read; read them again")
            )
        remember(change, Options(**body).lasting().to_remember({}))
        return change.terminal.import_answers | {"revision": change.terminal.revision}


def _import(terminal: str, save: bool) -> Document:
    form = _form()
    files = {name: form.pop(name) for name in FILE_FIELDS if name in form}
    if not files:
        raise InputError(tr("send at least one file, as {fields}", fields=", ".join(FILE_FIELDS)))
    previewed, options = form.pop("revision", None), Options(**form)
    try:
        with _turn():
            uploads = {name: _upload(name, file) for name, file in files.items()}
            return import_records(
                current_database(), terminal, current_caller(), uploads, options, save, previewed
            )
    except ImportRefusedError as error:
        findings = error.findings[: limits.FAULTS_SOUGHT]
        raise ApiError(
            422,
            str(error),
            faults=[finding.message() for finding in findings],
            findings=[finding.document() for finding in findings],
            notes=[note.document() for note in error.notes],
        ) from None


def _form() -> Document:
    if request.mimetype != MULTIPART:
        raise ApiError(
            400, tr("the files must be sent as {type}, as with curl -F staff=@staff.csv", type=MULTIPART)
        )
    schema = ImportFormSchema()
    form: Document = {}
    for name in [*request.form, *request.files]:
        # A browser sends its empty fields too, and a file field with no file as one with no name.
        texts = [text for text in request.form.getlist(name) if text]
        files = [file for file in request.files.getlist(name) if file.filename]
        if name in FILE_FIELDS and texts:
            raise InputError(tr("{name}: must be a file, as with curl -F {name}=@{name}.csv", name=name))
        given: list[object] = [*texts, *files]
        if isinstance(schema.fields.get(name), Rows):
            form[name] = given
        elif len(given) > 1:
            raise InputError(tr("{name} may be sent only once", name=quoted(name)))
        elif given:
            form[name] = given[0]
    return shaped(schema, form)


def _upload(field: str, file: FileStorage) -> Upload:
    return Upload(one_line(tidy(file.filename or ""))[: limits.ID_LENGTH] or field, file.read())


@contextmanager
def _turn() -> Iterator[None]:
    if not _readers.acquire(timeout=SECONDS_WAITED):
        raise ApiError(429, tr("other imports are being read; try again shortly"), {"Retry-After": "10"})
    try:
        yield
    finally:
        _readers.release()
