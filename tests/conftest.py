"""Fixtures that run the real services: `quaycrew up`, with its Redis, gateway and workers.

They import late, so that tests of the rules do not pay for loading the gateway.
"""

import os
from contextlib import ExitStack

import pytest

from shared.garbage import collect_seldom
from tests.support.postgres import postgres_server, postgres_url  # noqa: F401

SLOWEST_FIRST = [
    "services",
    "install",
    "browser",
    "properties",
    "api",
    "records",
    "ships",
    "crew",
    "solver",
    "explainer",
]
MOST_PROCESSES = 6


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """More than the cores, since tests of the services spend much of their time waiting."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores + 2, MOST_PROCESSES)


def pytest_collection_modifyitems(items):
    """The quick files come last, where they fill the gaps, so that the processes end together."""
    ranks = {folder: rank for rank, folder in enumerate(SLOWEST_FIRST)}
    items.sort(key=lambda item: ranks.get(item.path.parent.name, len(ranks)))


def pytest_collection_finish():
    """As in the services. Here every library is loaded, and each full collection would walk them all."""
    collect_seldom()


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
