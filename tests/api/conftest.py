import pytest

from tests.records.offices import running_gateway


@pytest.fixture
def gateway(tmp_path):
    """On SQLite, with no workers: jobs are accepted, and wait."""
    with running_gateway(tmp_path) as running:
        yield running
