import json
import tracemalloc

import pytest

from shared import limits
from shared.documents import parse_document
from shared.errors import InputError, TooLargeError


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
def test_any_unicode_encoding_reads_the_same(encoding):
    assert parse_document('{"name": "Niccolò"}\r\n'.encode(encoding), "f") == {"name": "Niccolò"}


@pytest.mark.parametrize(
    ("data", "told"),
    [
        (b"", "line 1, column 1"),
        (b'{"a": 1,\n}', "line 2"),
        ('{\n"name": "Niccolò"}'.encode("cp1252"), "line 2 is not UTF-8"),
        (b'{"a": 1, "a": 2}', "'a' stands twice"),
        (b'{"a": NaN}', "NaN"),
        (b"[]", "must be a JSON object"),
        (b'{"a":' * 20 + b"1" + b"}" * 20, "nested"),
        (b"[" * 100_000, "nested"),
        (b'{"a": ' + b"9" * 5_000 + b"}", "digits"),
    ],
    ids=range(9),
)
def test_a_faulty_file_is_refused_with_its_name_and_cause(data, told):
    with pytest.raises(InputError, match=f"(?s)plan.json.*{told}"):
        parse_document(data, "plan.json")


def test_a_file_past_the_limit_is_too_large():
    with pytest.raises(TooLargeError):
        parse_document(b" " * (limits.DOCUMENT_BYTES + 1), "f")


@pytest.mark.parametrize(
    ("row", "told"), [(b"{},", "objects and lists"), (b"[],", "objects and lists"), (b'"ab",', "values")]
)
def test_millions_of_tiny_rows_are_refused_before_they_take_memory(row, told):
    data = b'{"a": [' + row * (31 * 2**20 // len(row)) + b"0]}"
    tracemalloc.start()
    try:
        with pytest.raises(TooLargeError, match=told):
            parse_document(data, "f")
        assert tracemalloc.get_traced_memory()[1] < 2 * len(data)
    finally:
        tracemalloc.stop()


def test_brackets_and_commas_in_text_are_not_counted():
    document = {"a\\": ['"{[,' * limits.OBJECTS_AND_LISTS, "\\", "," * limits.VALUES]}
    assert parse_document(json.dumps(document).encode(), "f") == document
