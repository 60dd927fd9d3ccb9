"""Fixtures that run the real services: `quaycrew up`, with its Redis, gateway and workers.

They import late, so that tests of the rules do not pay for loading the gateway.
"""

from contextlib import ExitStack

import pytest

from tests.support.postgres import postgres_server, postgres_url  # noqa: F401


@pytest.fixture(scope="session")
def stack(tmp_path_factory):
    """Shared by the whole session, with the demo terminal. A test that breaks things starts its own."""
    from benchmarks.stack import Stack

    with Stack(tmp_path_factory.mktemp("stack"), "--demo") as running:
        yield running


@pytest.fixture
def start_stack(tmp_path_factory):
    """`start_stack("--solvers", "2", QUAYCREW_DATABASE_URL=url)` gives a stack that ends with the test."""
    from benchmarks.stack import Stack

    with ExitStack() as started:

        def start(*flags, **environment):
            folder = tmp_path_factory.mktemp("stack")
            return started.enter_context(Stack(folder, *flags, environment=environment))

        yield start
