"""Fields that take exactly what they say, where marshmallow's own would convert or let through."""

import re
from collections.abc import Callable, Mapping
from datetime import date, datetime
from difflib import get_close_matches
from functools import partial
from typing import Any
from zoneinfo import available_timezones

from marshmallow import Schema, ValidationError, fields, pre_load, validate

from shared import limits
from shared.errors import quoted
from shared.language import marked, tr
from shared.once import loaded_once
from shared.schemas.stock_messages import NOT_AN_OBJECT, OUT_OF_RANGE, WRONG_LENGTH

UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_TOO_MANY = {
    "entries": marked("has {count:,} entries; the limit is {most:,}"),
    "kinds": marked("has {count:,} kinds; the limit is {most:,}"),
    "parameters": marked("has {count:,} parameters; the limit is {most:,}"),
    "rules": marked("has {count:,} rules; the limit is {most:,}"),
    "skills": marked("has {count:,} skills; the limit is {most:,}"),
    "years": marked("has {count:,} years; the limit is {most:,}"),
}


class StrictSchema(Schema):
    """Refuses a misspelt key by name, with the nearest right one."""

    error_messages = {"type": NOT_AN_OBJECT}  # noqa: RUF012

    @pre_load
    def refuse_unknown_keys(self, data: Any, **_: Any) -> Any:
        if isinstance(data, Mapping) and self.unknown == "raise":
            known = [field.data_key or name for name, field in self.load_fields.items()]
            for key in data:
                if key not in known:
                    near = get_close_matches(str(key)[: limits.ID_LENGTH], known, n=1)
                    raise ValidationError(
                        tr("unknown key {key}; did you mean {near}?", key=quoted(key), near=repr(near[0]))
                        if near
                        else tr("unknown key {key}", key=quoted(key))
                    )
        return data


class Text(fields.String):
    """One line of printable text."""

    def __init__(self, shortest: int = 0, longest: int = limits.TEXT_LENGTH, **options: Any) -> None:
        length = validate.Length(shortest, longest, error=WRONG_LENGTH)
        options.setdefault("validate", length)
        super().__init__(**options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        if not isinstance(value, str):
            raise ValidationError(tr("must be text, in quotes, not {value}", value=quoted(value)))
        if UNPRINTABLE.search(value):
            raise ValidationError(tr("{value} holds a character that cannot be printed", value=quoted(value)))
        return value


class Prose(Text):
    """Text that may have several lines."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        super()._deserialize(re.sub("[\t\r\n]", " ", value) if isinstance(value, str) else value)
        return value


class Id(Text):
    def __init__(self, **options: Any) -> None:
        super().__init__(1, limits.ID_LENGTH, **options)


class Flag(fields.Boolean):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> bool:
        if not isinstance(value, bool):
            raise ValidationError(tr("must be true or false, not {value}", value=quoted(value)))
        return value


class Count(fields.Integer):
    def __init__(self, least: int, most: int, **options: Any) -> None:
        super().__init__(validate=_between(least, most), **options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> int:
        if type(value) is int or (type(value) is float and value.is_integer()):
            return int(value)
        raise ValidationError(tr("must be a whole number, not {value}", value=quoted(value)))


class Number(fields.Float):
    def __init__(self, least: float, most: float, **options: Any) -> None:
        super().__init__(validate=_between(least, most), **options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> float:
        if type(value) not in (int, float) or value != value:
            raise ValidationError(tr("must be a number, not {value}", value=quoted(value)))
        return value


class Moment(fields.String):
    """An ISO 8601 time, kept as written. With `whole_days`, a bare date will do."""

    def __init__(self, whole_days: bool = False, **options: Any) -> None:
        self.whole_days = whole_days
        options.setdefault("metadata", {"example": "2027-05-10" if whole_days else "2027-05-03T06:00"})
        super().__init__(**options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        if not isinstance(parse_moment(value), datetime) and not self.whole_days:
            raise ValidationError(
                tr("{value} needs a time of day, as in {day}T06:00", value=quoted(value), day=value)
            )
        return value


class Day(fields.String):
    """An ISO 8601 date, kept as written."""

    def __init__(self, **options: Any) -> None:
        options.setdefault("metadata", {"format": "date", "example": "2027-05-03"})
        super().__init__(**options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        if isinstance(parse_moment(value), datetime):
            raise ValidationError(tr("{value} must be a date alone, as in 2027-05-03", value=quoted(value)))
        return value


class TimeOfDay(fields.String):
    """Hours and minutes, kept as written. As an `end`, 24:00 will do."""

    def __init__(self, end: bool = False, **options: Any) -> None:
        self.end = end
        super().__init__(metadata={"example": "14:00"}, **options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        is_time = isinstance(value, str) and re.fullmatch("([01][0-9]|2[0-3]):[0-5][0-9]", value)
        if not (is_time or (self.end and value == "24:00")):
            raise ValidationError(tr("{value} is not a time of day like 14:00", value=quoted(value)))
        return value


class Year(fields.String):
    """A key of an object, so it is text."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        is_year = isinstance(value, str) and re.fullmatch("[0-9]{4}", value)
        if not (is_year and limits.FIRST_YEAR <= int(value) <= limits.LAST_YEAR):
            raise ValidationError(
                tr("must be a year from {first} to {last}", first=limits.FIRST_YEAR, last=limits.LAST_YEAR)
            )
        return value


class TextOrCount(fields.Field):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str | int:
        return (Text() if isinstance(value, str) else Count(0, limits.PARAMETER_NUMBER)).deserialize(value)


class Timezone(Id):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        if super()._deserialize(value) not in _timezones():
            raise ValidationError(
                tr("unknown time zone {value}; use a name like 'Europe/Rome'", value=quoted(value))
            )
        return value


class Rows(fields.List):
    """A list whose length is checked before its items are read."""

    def __init__(self, item: fields.Field | type[Schema], most: int, **options: Any) -> None:
        self.most = most
        options["metadata"] = {"maxItems": most} | options.get("metadata", {})
        super().__init__(item if isinstance(item, fields.Field) else fields.Nested(item), **options)

    def _deserialize(self, value: Any, attr: Any, data: Any, **options: Any) -> list[Any]:
        if not isinstance(value, list):
            raise ValidationError(tr("must be a list, in square brackets"))
        if len(value) > self.most:
            raise ValidationError(tr(_TOO_MANY["entries"], count=len(value), most=self.most))
        items: list[Any] = []
        faults: dict[int, Any] = {}
        load = self._loader(**options)
        for index, item in enumerate(value):
            try:
                items.append(load(item))
            except ValidationError as error:
                faults[index] = error.messages
                if len(faults) == limits.FAULTS_SOUGHT:
                    break
        if faults:
            raise ValidationError(faults)
        return items

    def _loader(self, **options: Any) -> Callable[[Any], Any]:
        return partial(self.inner.deserialize, **options)


class RepetitiveRows(Rows):
    """Many rows of few distinct values, each of which is checked once.

    The schema must leave single values as they are, and judge no field by another.
    """

    def _loader(self, **options: Any) -> Callable[[Any], Any]:
        load = super()._loader(**options)
        passed: set[tuple[Any, ...]] = set()

        def load_if_new(row: Any) -> Any:
            try:
                # True equals 1, so each value goes with its type.
                marks = {tuple(row), *zip(row.items(), map(type, row.values()), strict=True)}
            except (AttributeError, TypeError):
                return load(row)
            if marks <= passed:
                return dict(row)
            loaded = load(row)
            if all(loaded.get(key) is value for key, value in row.items()):
                passed.update(marks)
            return loaded

        return load_if_new


class Keyed(fields.Dict):
    """An object whose size is checked before its entries are read. `noun` is what its keys are."""

    def __init__(self, key: fields.Field, value: fields.Field, most: int, noun: str, **options: Any) -> None:
        self.most, self.too_many = most, _TOO_MANY[noun]
        super().__init__(keys=key, values=value, **options)

    def _deserialize(self, value: Any, attr: Any, data: Any, **options: Any) -> dict[str, Any]:
        if isinstance(value, dict) and len(value) > self.most:
            raise ValidationError(tr(self.too_many, count=len(value), most=self.most))
        return super()._deserialize(value, attr, data, **options)


class BySkill(Keyed):
    """An object with a value for each of some skills."""

    def __init__(self, value: fields.Field, **options: Any) -> None:
        super().__init__(Id(), value, limits.SKILLS, "skills", **options)


def parse_moment(text: Any) -> date | datetime:
    """A date where the text has no time of day."""
    try:
        moment = date.fromisoformat(text) if len(text) <= 10 else datetime.fromisoformat(text)
        if UNPRINTABLE.search(text):
            raise ValueError(text)
    except (TypeError, ValueError):
        raise ValidationError(
            tr("{value} is not an ISO 8601 time like 2027-05-03T06:00", value=quoted(text))
        ) from None
    if not limits.FIRST_YEAR <= moment.year <= limits.LAST_YEAR:
        raise ValidationError(
            tr(
                "{value} is outside the years {first} to {last}",
                value=text,
                first=limits.FIRST_YEAR,
                last=limits.LAST_YEAR,
            )
        )
    return moment


def _between(least: float, most: float) -> validate.Range:
    return validate.Range(least, most, error=OUT_OF_RANGE)


@loaded_once
def _timezones() -> set[str]:
    return available_timezones() - {"localtime"}
