"""What the import and export routes take and return."""

from flask_smorest.fields import Upload
from marshmallow import Schema, fields, validate

from gateway.errors import ErrorSchema
from gateway.fields import Date, choice, many
from gateway.records.schemas.answers import HitSchema, RowChangeSchema
from gateway.records.schemas.queries import BoundedDatesSchema, DatesSchema
from gateway.routing import LARGEST_KEY
from gateway.sheets.reading.options import DATE_ORDERS, HIGHEST_LEVEL, KINDS
from gateway.sheets.writing.delimited import SEPARATORS
from shared.schemas.fields import Id, Rows, StrictSchema, Text

MOST_REPEATS = 200


def _repeatable(about: str) -> Rows:
    return Rows(Text(shortest=1), MOST_REPEATS, metadata={"description": about})


class ImportFormSchema(StrictSchema):
    staff = Upload()
    skills = Upload()
    shifts = Upload()
    absences = Upload()
    history = Upload()
    workbook = Upload(metadata={"description": "One xlsx, with a worksheet named after each kind."})
    date_order = choice(
        DATE_ORDERS, metadata={"description": "Whether 03/04/2027 has the day or month first."}
    )
    encoding = Id(metadata={"description": "Of text files that are not Unicode, such as cp1250."})
    skill_level = fields.Integer(
        validate=validate.Range(1, HIGHEST_LEVEL),
        metadata={"description": "In a matrix of levels, the least that counts as holding a skill."},
    )
    worksheet = _repeatable("KIND=NAME: a worksheet to read.")
    rename = _repeatable("HEADING=MEANING: what a heading means.")
    ignore_column = _repeatable("The heading of a column to leave out.")
    revision = fields.Integer(
        validate=validate.Range(0, LARGEST_KEY),
        metadata={"description": "From the preview: refuse with 409 if the records have changed since."},
    )


class FindingSchema(Schema):
    message = fields.String(required=True, metadata={"description": "Starts with the file, row and column."})
    file = fields.String()
    worksheet = fields.String(allow_none=True)
    row = fields.Integer(allow_none=True)
    column = fields.String(allow_none=True)
    option = fields.String(allow_none=True, metadata={"description": "The form field that settles it."})
    choices = fields.List(
        fields.String(), metadata={"description": "For that field. Capitals are to be replaced."}
    )


class ImportReportSchema(Schema):
    saved = fields.Boolean(required=True)
    revision = fields.Integer(required=True)
    counts = fields.Dict(fields.String(), fields.Dict(fields.String(), fields.Integer()))
    changes = many(RowChangeSchema)
    hits = many(HitSchema)
    notes = many(FindingSchema, metadata={"description": "What was left out or assumed."})


class ImportRefusalSchema(ErrorSchema):
    findings = many(FindingSchema)
    notes = many(FindingSchema)


class FileQuerySchema(StrictSchema):
    format = choice(["xlsx", "csv"], load_default="xlsx")
    separator = choice(
        list(SEPARATORS),
        load_default="comma",
        metadata={"description": "For CSV. Semicolons come with decimal commas."},
    )


class RecordsExportQuerySchema(FileQuerySchema):
    kind = choice(KINDS, metadata={"description": "Without it: an xlsx with a worksheet for each kind."})


class PeriodExportQuerySchema(FileQuerySchema, BoundedDatesSchema):
    first = Date(data_key="from", required=True)
    last = Date(data_key="to", required=True)
    count_drafts = fields.Boolean(load_default=False)


class RosterQuerySchema(PeriodExportQuerySchema):
    by = choice(["shift", "person"], load_default="shift")


class PayrollQuerySchema(PeriodExportQuerySchema):
    by = choice(["person", "week"], load_default="person")


class CalendarQuerySchema(DatesSchema):
    employee = Id(required=True)
    count_drafts = fields.Boolean(load_default=False)
