"""Fields that take exactly what they say, where marshmallow's own would convert or let through."""

import re
from collections.abc import Callable, Mapping
from datetime import date, datetime
from difflib import get_close_matches
from functools import cache, partial
from typing import Any
from zoneinfo import available_timezones

from marshmallow import Schema, ValidationError, fields, pre_load, validate

from shared import limits
from shared.errors import quoted

UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class StrictSchema(Schema):
    """Refuses a misspelt key by name, with the nearest right one."""

    error_messages = {"type": "must be an object, in braces"}  # noqa: RUF012

    @pre_load
    def refuse_unknown_keys(self, data: Any, **_: Any) -> Any:
        if isinstance(data, Mapping) and self.unknown == "raise":
            known = [field.data_key or name for name, field in self.load_fields.items()]
            for key in data:
                if key not in known:
                    near = get_close_matches(str(key)[: limits.ID_LENGTH], known, n=1)
                    hint = f"; did you mean {near[0]!r}?" if near else ""
                    raise ValidationError(f"unknown key {quoted(key)}{hint}")
        return data


class Text(fields.String):
    """One line of printable text."""

    def __init__(self, shortest: int = 0, longest: int = limits.TEXT_LENGTH, **options: Any) -> None:
        length = validate.Length(shortest, longest, error="must have {min} to {max} characters")
        options.setdefault("validate", length)
        super().__init__(**options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        if not isinstance(value, str):
            raise ValidationError(f"must be text, in quotes, not {quoted(value)}")
        if UNPRINTABLE.search(value):
            raise ValidationError(f"{quoted(value)} holds a character that cannot be printed")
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
            raise ValidationError(f"must be true or false, not {quoted(value)}")
        return value


class Count(fields.Integer):
    def __init__(self, least: int, most: int, **options: Any) -> None:
        super().__init__(validate=_between(least, most), **options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> int:
        if type(value) is int or (type(value) is float and value.is_integer()):
            return int(value)
        raise ValidationError(f"must be a whole number, not {quoted(value)}")


class Number(fields.Float):
    def __init__(self, least: float, most: float, **options: Any) -> None:
        super().__init__(validate=_between(least, most), **options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> float:
        if type(value) not in (int, float) or value != value:
            raise ValidationError(f"must be a number, not {quoted(value)}")
        return value


class Moment(fields.String):
    """An ISO 8601 time, kept as written. With `whole_days`, a bare date will do."""

    def __init__(self, whole_days: bool = False, **options: Any) -> None:
        self.whole_days = whole_days
        options.setdefault("metadata", {"example": "2027-05-10" if whole_days else "2027-05-03T06:00"})
        super().__init__(**options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        if not isinstance(parse_moment(value), datetime) and not self.whole_days:
            raise ValidationError(f"{quoted(value)} needs a time of day, as in {value}T06:00")
        return value


class Day(fields.String):
    """An ISO 8601 date, kept as written."""

    def __init__(self, **options: Any) -> None:
        options.setdefault("metadata", {"format": "date", "example": "2027-05-03"})
        super().__init__(**options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        if isinstance(parse_moment(value), datetime):
            raise ValidationError(f"{quoted(value)} must be a date alone, as in 2027-05-03")
        return value


class TimeOfDay(fields.String):
    """Hours and minutes, kept as written. As an `end`, 24:00 will do."""

    def __init__(self, end: bool = False, **options: Any) -> None:
        self.end = end
        super().__init__(metadata={"example": "14:00"}, **options)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        is_time = isinstance(value, str) and re.fullmatch("([01][0-9]|2[0-3]):[0-5][0-9]", value)
        if not (is_time or (self.end and value == "24:00")):
            raise ValidationError(f"{quoted(value)} is not a time of day like 14:00")
        return value


class Year(fields.String):
    """A key of an object, so it is text."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        is_year = isinstance(value, str) and re.fullmatch("[0-9]{4}", value)
        if not (is_year and limits.FIRST_YEAR <= int(value) <= limits.LAST_YEAR):
            raise ValidationError(f"must be a year from {limits.FIRST_YEAR} to {limits.LAST_YEAR}")
        return value


class TextOrCount(fields.Field):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str | int:
        return (Text() if isinstance(value, str) else Count(0, limits.PARAMETER_NUMBER)).deserialize(value)


class Timezone(Id):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        if super()._deserialize(value) not in _timezones():
            raise ValidationError(f"unknown time zone {quoted(value)}; use a name like 'Europe/Rome'")
        return value


class Rows(fields.List):
    """A list whose length is checked before its items are read."""

    def __init__(self, item: fields.Field | type[Schema], most: int, **options: Any) -> None:
        self.most = most
        options["metadata"] = {"maxItems": most} | options.get("metadata", {})
        super().__init__(item if isinstance(item, fields.Field) else fields.Nested(item), **options)

    def _deserialize(self, value: Any, attr: Any, data: Any, **options: Any) -> list[Any]:
        if not isinstance(value, list):
            raise ValidationError("must be a list, in square brackets")
        if len(value) > self.most:
            raise ValidationError(f"has {len(value):,} entries; the limit is {self.most:,}")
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
        self.most, self.noun = most, noun
        super().__init__(keys=key, values=value, **options)

    def _deserialize(self, value: Any, attr: Any, data: Any, **options: Any) -> dict[str, Any]:
        if isinstance(value, dict) and len(value) > self.most:
            raise ValidationError(f"has {len(value):,} {self.noun}; the limit is {self.most:,}")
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
        raise ValidationError(f"{quoted(text)} is not an ISO 8601 time like 2027-05-03T06:00") from None
    if not limits.FIRST_YEAR <= moment.year <= limits.LAST_YEAR:
        raise ValidationError(f"{text} is outside the years {limits.FIRST_YEAR} to {limits.LAST_YEAR}")
    return moment


def _between(least: float, most: float) -> validate.Range:
    return validate.Range(least, most, error="must be from {min} to {max}")


@cache
def _timezones() -> set[str]:
    return available_timezones() - {"localtime"}
