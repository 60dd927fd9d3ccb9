"""What the import and export routes take and return."""

from flask_smorest.fields import Upload
from marshmallow import Schema, fields, validate

from gateway.errors import ErrorSchema
from gateway.fields import Date, choice, many
from gateway.records.schemas.answers import HitSchema, RowChangeSchema
from gateway.records.schemas.queries import BoundedDatesSchema, DatesSchema
from gateway.routing import LARGEST_KEY
from gateway.sheets.answers import MOST_REMEMBERED
from gateway.sheets.reading.options import (
    CONFLICT_WINNERS,
    DATE_ORDERS,
    HIGHEST_LEVEL,
    HOURS_NOTATIONS,
    RECORD_KINDS,
)
from gateway.sheets.writing.delimited import SEPARATORS
from shared.language import ENGLISH, languages
from shared.schemas.fields import Id, Rows, StrictSchema, Text


def _repeatable(about: str) -> Rows:
    return Rows(Text(shortest=1), MOST_REMEMBERED, metadata={"description": about})


class AnswersSchema(StrictSchema):
    """What a terminal remembers from one import to the next."""

    date_order = choice(
        DATE_ORDERS, metadata={"description": "Whether 03/04/2027 has the day or month first."}
    )
    encoding = Id(metadata={"description": "Of text files that are not Unicode, such as cp1250."})
    skill_level = fields.Integer(
        validate=validate.Range(1, HIGHEST_LEVEL),
        metadata={"description": "In a matrix of levels, the least that counts as holding a skill."},
    )
    hours_notation = choice(
        HOURS_NOTATIONS, metadata={"description": "Whether 7,30 has minutes or hundredths."}
    )
    rename = _repeatable("HEADING=MEANING: what a heading means.")
    ignore_column = _repeatable("The heading of a column to leave out.")
    code = _repeatable("CODE=MEANING: times such as 06:00-14:00, absence, or off.")
    rows = _repeatable("TEXT=read or TEXT=skip, for a status or a name; VESSEL=add or VESSEL=update.")
    person = _repeatable("NAME=ID: whom a name stands for.")


class StoredAnswersSchema(AnswersSchema):
    revision = fields.Integer(
        validate=validate.Range(0, LARGEST_KEY),
        metadata={"description": "As last read: refuse with 409 if the records have changed since."},
    )


class ImportFormSchema(StoredAnswersSchema):
    staff = Upload()
    skills = Upload()
    shifts = Upload()
    absences = Upload()
    history = Upload()
    wishes = Upload()
    holidays = Upload()
    calls = Upload()
    workbook = Upload(metadata={"description": "One file, with a worksheet named after each kind."})
    worksheet = _repeatable("KIND=NAME: a worksheet to read.")
    month = Id(metadata={"description": "Of a grid that names none, such as 2027-06, or its first date."})
    conflicts = choice(
        CONFLICT_WINNERS,
        metadata={"description": "What stands where an exported sheet and the records were both changed."},
    )


class RemedySchema(Schema):
    option = fields.String(metadata={"description": "A form field."})
    choices = fields.List(
        fields.String(), metadata={"description": "Its values. Capitals are to be replaced."}
    )


class FindingSchema(Schema):
    message = fields.String(required=True, metadata={"description": "Starts with the file, row and column."})
    place = fields.String()
    text = fields.String(metadata={"description": "The message without its place and its advice."})
    file = fields.String()
    worksheet = fields.String(allow_none=True)
    row = fields.Integer(allow_none=True)
    column = fields.String(allow_none=True)
    option = fields.String(allow_none=True, metadata={"description": "The form field that settles it."})
    choices = fields.List(
        fields.String(), metadata={"description": "For that field. Capitals are to be replaced."}
    )
    remedies = many(RemedySchema, metadata={"description": "Every way to settle it; the first is the above."})
    cells = fields.Dict(allow_none=True, metadata={"description": "The `columns` and `rows` around it."})


class ImportReportSchema(Schema):
    saved = fields.Boolean(required=True)
    revision = fields.Integer(required=True)
    counts = fields.Dict(fields.String(), fields.Dict(fields.String(), fields.Integer()))
    changes = many(RowChangeSchema)
    hits = many(HitSchema)
    holidays = fields.List(fields.String(), metadata={"description": "Those that are new."})
    past_pay = fields.List(fields.Dict(), metadata={"description": "Ended weeks whose figures move."})
    past_pay_count = fields.Integer()
    mending = fields.Dict(metadata={"description": "What becomes of approved teams whose shifts move."})
    notes = many(FindingSchema, metadata={"description": "What was left out or assumed."})


class ImportRefusalSchema(ErrorSchema):
    findings = many(FindingSchema)
    notes = many(FindingSchema)


class LanguageQuerySchema(StrictSchema):
    language = choice(
        languages(),
        load_default=ENGLISH,
        metadata={"description": "Of the file's own words. The browser's language does not count."},
    )


class FileQuerySchema(LanguageQuerySchema):
    format = choice(["xlsx", "csv"], load_default="xlsx")
    separator = choice(
        list(SEPARATORS),
        load_default="comma",
        metadata={"description": "For CSV. Semicolons come with decimal commas."},
    )


class RecordsExportQuerySchema(FileQuerySchema):
    kind = choice(
        RECORD_KINDS, metadata={"description": "Without it: an xlsx with a worksheet for each kind."}
    )


class DatedExportQuerySchema(FileQuerySchema, BoundedDatesSchema):
    first = Date(data_key="from", required=True)
    last = Date(data_key="to", required=True)


class PeriodExportQuerySchema(DatedExportQuerySchema):
    count_drafts = fields.Boolean(load_default=False)


class RosterQuerySchema(PeriodExportQuerySchema):
    by = choice(["shift", "person"], load_default="shift")


class PayrollQuerySchema(PeriodExportQuerySchema):
    by = choice(["person", "week"], load_default="person")


class CalendarQuerySchema(DatesSchema, LanguageQuerySchema):
    employee = Id(required=True)
    count_drafts = fields.Boolean(load_default=False)
