"""`quaycrew.Client`, on a running gateway."""

import json
import re
import socket
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

import quaycrew
from benchmarks.stack import ROOT
from tests.services.problems import ONE_DAY, QUARTER


@pytest.fixture
def client(stack):
    return quaycrew.Client(f"{stack.url}/", stack.token)


@pytest.fixture
def closed_port():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        yield closed.getsockname()[1]


@contextmanager
def answering(answer):
    """The address of a server that gives each request to `answer`. No status means a broken connection."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, headers, body = answer(self, self.rfile.read(int(self.headers.get("Content-Length", 0))))
            if status:
                self.send_response(status)
                for header in headers.items():
                    self.send_header(*header)
                self.end_headers()
                self.wfile.write(body)

        do_POST = do_GET

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def test_each_job_has_the_result_that_it_has_here(client):
    plan = quaycrew.solve(ONE_DAY)
    for name, more in {
        "solve": [],
        "simulate": [],
        "check": [plan],
        "candidates": [plan, plan["assignments"][0]],
    }.items():
        assert getattr(client, name)(ONE_DAY, *more) == getattr(quaycrew, name)(ONE_DAY, *more), name


def test_bad_input_has_the_faults_that_it_has_here(client):
    faults = []
    for way in (quaycrew, client):
        with pytest.raises(quaycrew.InputError) as refusal:
            way.solve(ONE_DAY | {"skills": 3, "shifts": None})
        faults.append(refusal.value.faults)
    assert faults[0] == faults[1]
    assert len(faults[0]) == 2


def test_a_wrong_token_job_or_address_is_told_at_once(stack, client, closed_port):
    for asker, job_id, status in [
        (quaycrew.Client(stack.url, "wrong"), "any", 401),
        (client, "no such job?", 404),
        (quaycrew.Client(f"http://127.0.0.1:{closed_port}", "any", patience=3600), "any", None),
    ]:
        with pytest.raises(quaycrew.GatewayError) as refusal:
            asker.job(job_id)
        assert refusal.value.status == status
    with pytest.raises(quaycrew.InputError, match="url"):
        quaycrew.Client("localhost:8000", "any")


def test_a_job_outlasts_a_timeout_and_can_be_cancelled(client):
    running, waiting = (client.submit({"kind": "solve", "problem": QUARTER}) for _ in range(2))
    with pytest.raises(TimeoutError):
        client.result(waiting, timeout=0.1)
    client.cancel(waiting)
    with pytest.raises(quaycrew.JobError, match="cancelled") as ending:
        client.result(waiting)
    assert ending.value.job["id"] == waiting
    result = client.result(running, on_progress=lambda done, _: done and client.cancel(running))
    assert result["stopped"] == "cancelled"


def test_lost_answers_and_an_outage_make_one_job(stack):
    office, fates = stack.office("Patient"), [None, 503, "pass", None, 502]

    def pass_on(request, body):
        headers = {name: request.headers[name] for name in ("Content-Type", "Idempotency-Key")}
        answer = office.request(request.command, request.path, data=body, headers=headers)
        fate = fates.pop(0) if fates else "pass"
        return (answer.status_code, {}, answer.content) if fate == "pass" else (fate, {}, b"<html>")

    with answering(pass_on) as url:
        assert quaycrew.Client(url, office.token).solve(ONE_DAY)["assignments"]
    assert office.get("jobs", params={"office": "Patient"}).json()["total"] == 1


@pytest.mark.parametrize(
    ("answer", "told"),
    [
        ((301, {"Location": "/elsewhere"}, b""), "points to /elsewhere"),
        ((200, {}, b"<html>"), "no Quaycrew gateway"),
        ((503, {}, json.dumps({"message": "still away"}).encode()), "still away"),
    ],
)
def test_a_redirect_another_server_and_a_long_outage_are_errors(answer, told):
    with answering(lambda *_: answer) as url, pytest.raises(quaycrew.GatewayError, match=told):
        quaycrew.Client(url, "any", patience=0.1).solve(ONE_DAY)


def test_the_manuals_examples_run(stack, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    examples = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text("utf-8"), re.S)
    exec("\n".join(examples), {"url": stack.url, "token": stack.token})
    assert capsys.readouterr().out.startswith("complete 0\n")
