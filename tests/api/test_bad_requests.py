"""The limits and the one error shape that hold for every route."""

from io import BytesIO

import pytest

from gateway.app import create_app
from gateway.errors import StorageError
from gateway.settings import Settings
from shared import limits
from shared.errors import InputError
from tests.records.offices import running_gateway
from tests.support.builders import problem

JSON = "application/json"


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    with running_gateway(tmp_path_factory.mktemp("requests")) as gateway:
        yield gateway.terminal(problem([], []))


@pytest.mark.parametrize("path", ["skills", "records", "/jobs"])
@pytest.mark.parametrize(
    ("body", "content_type", "status", "named"),
    [
        (b'{"id": "x"}', None, 400, "Content-Type: application/json"),
        (b'{"id": "x"}', "application/x-www-form-urlencoded", 400, "Content-Type: application/json"),
        (b"", JSON, 422, "not valid JSON"),
        (b'{"id":\n x}', JSON, 422, "line 2, column 2"),
        (b"[]", JSON, 422, "JSON object"),
        (b'{"id": "a", "id": "b"}', JSON, 422, "'id' stands twice"),
        (b'{"id": NaN}', JSON, 422, "NaN"),
        (b'{"id": "\xe8"}', JSON, 422, "UTF-8"),
        (b'{"\\ud800": 1}', JSON, 422, "unknown key"),
        pytest.param(b'{"id": ' + b"[" * 17 + b"]" * 17 + b"}", JSON, 422, "16 levels", id="deep"),
        pytest.param(b"[" * 1_000_000, JSON, 422, "16 levels", id="bottomless"),
        pytest.param(b'{"id": ' + b"9" * 100_000 + b"}", JSON, 422, "digits", id="endless number"),
    ],
)
def test_a_bad_body_gets_a_message_that_names_the_fault(office, path, body, content_type, status, named):
    response = office.send("POST", path, data=body, content_type=content_type)
    assert (response.status_code, response.json["code"]) == (status, status)
    assert named in response.json["message"]


def test_a_body_announced_as_too_large_is_refused_unread(office):
    stream = BytesIO(b"{}")
    length = {"CONTENT_LENGTH": str(10 * limits.DOCUMENT_BYTES)}

    response = office.send(
        "POST", "records", input_stream=stream, content_type=JSON, environ_overrides=length
    )

    assert (response.status_code, stream.tell()) == (413, 0)
    assert "32 MB" in response.json["message"]


def test_a_body_in_chunks_is_read_no_further_than_the_limit(office):
    # Cut off at the limit, this would be valid JSON.
    stream = BytesIO(b"{}" + b" " * (limits.DOCUMENT_BYTES + 1_000_000))
    chunked = {"CONTENT_LENGTH": "", "HTTP_TRANSFER_ENCODING": "chunked", "wsgi.input_terminated": True}

    response = office.send(
        "POST", "records", input_stream=stream, content_type=JSON, environ_overrides=chunked
    )

    assert (response.status_code, stream.tell()) == (413, limits.DOCUMENT_BYTES + 1)


@pytest.mark.parametrize(
    ("path", "query", "status"),
    [
        ("skills", {"page": 0}, 422),
        ("skills", {"page": 10**30}, 422),
        ("skills", {"page_size": 10_001}, 422),
        ("skills", {"id": "\x00"}, 422),
        ("audit", {"record": 10**30}, 422),
        ("hours", {"from": "0001-01-01", "to": "9999-12-31"}, 422),
        (f"skills/{10**30}", {}, 404),
        ("skills/٣", {}, 404),
        ("/terminals/%00", {}, 404),
    ],
)
def test_a_value_that_no_database_could_take_never_reaches_one(office, path, query, status):
    assert office.get(path, status, **query)["message"]


def test_a_wrong_method_is_told_the_right_ones(office):
    response = office.gateway.app.test_client().put(
        "/api/v1/me", headers={"Authorization": f"Bearer {office.token}"}
    )
    assert (response.status_code, response.json["code"]) == (405, 405)
    assert "GET" in response.headers["Allow"]
    assert response.headers["Cache-Control"] == "no-store"


def test_a_fault_of_the_gateways_own_is_logged_and_not_shown(gateway, caplog):
    gateway.app.add_url_rule("/broken", view_func=lambda: {}["a secret"])
    response = gateway.app.test_client().get("/broken")
    assert (response.status_code, "a secret" in response.json["message"], "a secret" in caplog.text) == (
        500,
        False,
        True,
    )


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("QUAYCREW_PROXIES", "one"),
        ("QUAYCREW_DATABASE_URL", "mysql://user:hunter2@localhost/records"),
        ("QUAYCREW_DATABASE_URL", "hunter2"),
        ("QUAYCREW_DATABASE_URL", "sqlite://"),
    ],
)
def test_a_bad_setting_is_refused_by_name_without_showing_a_password(name, value, tmp_path):
    with pytest.raises(InputError, match=name) as raised:
        create_app(Settings.from_environment({"QUAYCREW_DATA_DIR": str(tmp_path), name: value}))
    assert "hunter2" not in str(raised.value)


def test_a_file_that_is_no_database_is_reported_and_left_alone(tmp_path):
    file = tmp_path / "quaycrew.sqlite3"
    file.write_text("someone's notes\n" * 100)
    with pytest.raises(StorageError, match="not a database"):
        create_app(Settings(tmp_path))
    assert file.read_text() == "someone's notes\n" * 100
