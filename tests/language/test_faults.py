"""Bad input and failed jobs are told in the language being spoken, with fields and ids as they are."""

from datetime import date

import pytest
from marshmallow import Schema, fields, validate

import quaycrew
from shared.documents import parse_document
from shared.errors import InputError
from shared.language import speaking
from shared.public_holidays import holiday_calendars, public_holidays
from shared.queue.orders import Order
from shared.queue.packing import pack
from shared.schemas.reading import read_problem
from shared.schemas.shape import shaped
from shared.starting_values import described_starting_values
from tests.language.twins import assert_translated, in_italian
from tests.support.builders import person, problem, shift

SHIFT = shift("s", "Mon 06-14")
GOOD = problem(["a"], [SHIFT])


def faults(code, read, *given):
    with speaking(code), pytest.raises(InputError) as caught:
        read(*given)
    return caught.value.faults


@pytest.mark.parametrize(
    "change",
    [
        {"timezone": None},
        {"timezone": "Roma"},
        {"timezon": 1},
        {"policy": [], "skills": {}, "options": {"look_ahead": 1, "language": 3}},
        {"policy": {"max_daily_hours": -1, "max_consecutive_days": 1.5, "weights": []}},
        {"policy": {"weights": {"x": 1}, "pool": {"x": 1}, "rules": [{"rule": "x"}, {"rule": "keep_apart"}]}},
        {"employees": [{"id": ""}, person("b", unavailable=[{"weekday": "lun", "start": "6"}])]},
        {"employees": [person("a", "x"), person("b", first_day="2027-02-02", last_day="2027-02-01")]},
        {"shifts": [SHIFT, SHIFT, shift("t", "Mon 06-14", x=1), shift("u", "Mon 06-14", exclude=["x"])]},
        {"shifts": [SHIFT | {"start": "2027-03-28T02:30"}, SHIFT | {"id": "t", "end": SHIFT["start"]}]},
        {"shifts": [SHIFT | {"start": "2027-05-03", "end": "domani"}]},
        {"shifts": [SHIFT | {"continues": "x"}]},
        {"holidays": ["2027-05-03"] * 100_000},
    ],
)
def test_a_problem_s_faults(change):
    english, italian = (faults(code, read_problem, GOOD | change) for code in ("en", "it"))
    assert_translated(english, italian)
    assert [row.split(": ")[0] for row in italian if ": " in row] == [
        row.split(": ")[0] for row in english if ": " in row
    ]


@pytest.mark.parametrize(
    ("field", "value"),
    [
        *((kind(), [None]) for kind in (fields.Integer, fields.Float, fields.String, fields.Dict)),
        *((kind(), "x") for kind in (fields.Boolean, fields.Date, fields.DateTime)),
        (fields.Float(), "nan"),
        (fields.Float(), 10**400),
        (fields.List(fields.String()), 1),
        (fields.Nested(Schema), 1),
        (fields.Nested(Schema, many=True), 1),
        (fields.Nested(Schema), {"x": 1}),
        *((fields.Float(validate=validate.Range(*ends)), 0) for ends in ((1, 2.5), (1, None), (None, -1))),
        *((fields.String(validate=validate.Length(*ends)), "ab") for ends in ((3, 4), (3, None), (None, 1))),
        (fields.String(validate=validate.Length(equal=1)), "ab"),
        (fields.String(validate=validate.OneOf(["{a}", "b"])), "c"),
    ],
)
def test_marshmallow_s_own_messages(field, value):
    schema = Schema.from_dict({"key": field})()
    assert_translated(*(faults(code, shaped, schema, {"key": value}) for code in ("en", "it")))


@pytest.mark.parametrize("text", [b"", b"{", b'{"a" 1}', b'{"a": 1 2}', b'{"a": "', b"{}}", b"[]", b'{"\xff'])
def test_faulty_json(text):
    english, italian = (faults(code, parse_document, text, "f") for code in ("en", "it"))
    assert_translated(*([rows[0].rpartition(": ")[2]] for rows in (english, italian)))


def test_an_unknown_language_is_refused_by_its_field():
    assert faults("en", quaycrew.solve, GOOD | {"options": {"language": "xx"}}) == [
        "problem.options.language: Must be one of: en, it."
    ]


def test_the_library_tells_faults_in_the_problem_s_language_and_keeps_braces():
    document = in_italian(problem([person("{a}", "{0}")], [SHIFT]))
    assert faults("en", quaycrew.solve, document) == ["employees[0] ('{a}'): mansione sconosciuta: '{0}'"]


def test_an_order_knows_its_language_unless_it_cannot_be_read():
    requests = pack({"problem": in_italian(GOOD)}), pack({"problem": GOOD}), b"junk"
    assert [Order("ticket", "job", request).language for request in requests] == ["it", "en", "en"]


def test_starting_values_keep_their_figures():
    english = described_starting_values()
    with speaking("it"):
        italian = described_starting_values()
    assert [row["policy"] for row in italian] == [row["policy"] for row in english]
    assert_translated(
        *([source["says"] for row in rows for source in row["sources"]] for rows in (english, italian))
    )


def test_holidays_and_countries_have_italian_names_where_there_are_any():
    christmas = date(2027, 12, 25)
    assert public_holidays("IT", None, [2027])[christmas] == "Christmas Day"
    assert public_holidays("IT", None, [2027], "it")[christmas] == "Natale"
    assert public_holidays("NL", None, [2027], "it")[christmas] == "Christmas Day"
    with speaking("it"):
        assert {row["country"]: row["name"] for row in holiday_calendars()}["DE"] == "Germania"
