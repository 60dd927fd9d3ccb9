"""Schemathesis tries every operation against the gateway's own OpenAPI description."""

import os

import pytest
import schemathesis
from hypothesis import given, strategies
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.records.offices import one_of_each_other_kind, running_gateway, team
from tests.support.builders import away, problem, shift, worked
from tests.support.strategies import seeded

# Raise it for a deep search.
EXAMPLES = int(os.environ.get("QUAYCREW_TEST_EXAMPLES", "6"))
CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
]
RECORDS = problem(
    ["ada", "bo"],
    [shift("a", "Mon 06-12"), shift("b", "Mon 12-18", continues="a"), shift("c", "Wed 06-14")],
    absences=away("bo", "Tue"),
    leave_requests=away("ada", "Wed"),
    history=worked("ada", "last Fri 06-14"),
    **one_of_each_other_kind("ada"),
)


@pytest.fixture(scope="module")
def office(stack, tmp_path_factory, request):
    """On SQLite, or in CI on PostgreSQL, which is the stricter about values."""
    in_ci = os.environ.get("CI") == "true"
    url = request.getfixturevalue("postgres_server").new_database() if in_ci else None
    with running_gateway(tmp_path_factory.mktemp("description"), url, stack.redis_url) as gateway:
        yield gateway.terminal(RECORDS)


@pytest.fixture(scope="module")
def description(office):
    return schemathesis.openapi.from_wsgi("/openapi.json", office.gateway.app)


def test_the_description_is_valid_openapi(description):
    description.validate()


@pytest.mark.parametrize("method", ["GET", "POST", "PATCH", "DELETE"])
def test_no_request_gets_a_server_error_or_an_answer_that_is_not_described(office, description, method):
    operations = [result.ok() for result in description.get_all_operations()]
    chosen = [operation for operation in operations if operation.method.upper() == method]
    assert chosen
    for operation in chosen:
        try_operation(office.gateway, operation)


def try_operation(gateway, operation):
    """On a terminal of its own, mostly with real ids in the path, or little would get past a 404."""
    office = gateway.terminal(RECORDS)
    real = {"terminal": office.terminal}
    if "{key}" in operation.path:
        listed = operation.path.split("/{key}")[0].removeprefix("/api/v1").format(**real)
        office.colleague("A token to spare")
        real["key"] = office.items(listed)[-1]["key"]
    if "{job_id}" in operation.path:
        real["job_id"] = office.job("check", shifts=["c"])["id"]
    if "/plans/" in operation.path:
        office.step("approve", {"c": team("ada")})
    cases = strategies.one_of(operation.as_strategy(generation_mode=mode) for mode in GenerationMode)

    @seeded(EXAMPLES)
    @given(cases, strategies.integers(0, 3))
    def run(case, made_up):
        if made_up < 3:
            case.path_parameters = {name: real[name] for name in case.path_parameters or {}}
        case.call_and_validate(headers={"Authorization": f"Bearer {office.token}"}, checks=CHECKS)

    run()
