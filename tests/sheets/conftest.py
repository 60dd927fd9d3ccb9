from itertools import count

import pytest

from gateway.sheets.reading.options import KINDS
from tests.sheets.support import EXAMPLES, as_bytes

_numbers = count()
PLANNERS_KINDS = [kind for kind in KINDS if kind != "holidays"]


class Terminal:
    """A new terminal on the running services, as one of its planners sees it."""

    def __init__(self, stack):
        self.id = f"sheets-{next(_numbers)}"
        made = stack.client().post(
            "terminals", json={"id": self.id, "name": "North quay", "timezone": "Europe/Rome"}
        )
        assert made.status_code == 201, made.text
        self.client = stack.office("Quay office", "planner", self.id)

    def get(self, path, **query):
        return self.client.get(f"terminals/{self.id}/{path}", params=query)

    def post(self, path, **body):
        answer = self.client.post(f"terminals/{self.id}/{path}", json=body)
        assert answer.ok, answer.text
        return answer.json()

    def patch(self, kind, record, **fields):
        path = f"terminals/{self.id}/{kind}/{record['key']}"
        answer = self.client.patch(path, json={"version": record["version"]} | fields)
        assert answer.ok, answer.text

    def delete(self, kind, record):
        path = f"terminals/{self.id}/{kind}/{record['key']}"
        assert self.client.delete(path, params={"version": record["version"]}).ok

    def export(self, kind):
        return self.get("exports/records", kind=kind, format="csv").content.decode("utf-8-sig")

    def items(self, kind):
        return self.get(kind).json()["items"]

    def upload(self, path="imports", form=None, **sheets):
        files = {kind: (f"{kind}.csv", as_bytes(sheet)) for kind, sheet in sheets.items()}
        return self.client.post(f"terminals/{self.id}/{path}", files=files, data=form)

    def load(self, **sheets):
        answer = self.upload(**sheets)
        assert answer.status_code == 200, answer.text
        return answer.json()

    def load_examples(self):
        return self.load(**{kind: (EXAMPLES / f"{kind}.csv").read_bytes() for kind in PLANNERS_KINDS})


@pytest.fixture
def new_terminal(stack):
    return lambda: Terminal(stack)


@pytest.fixture
def terminal(new_terminal):
    return new_terminal()
