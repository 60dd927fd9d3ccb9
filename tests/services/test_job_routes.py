"""Jobs over HTTP, through the real gateway, Redis and workers."""

import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest
import requests

from benchmarks.checker import Score
from benchmarks.client import checked, eventually
from benchmarks.faults import held_in_mid_job
from gateway.jobs.schemas import JobSchema
from tests.services.problems import FORTNIGHT, ONE_DAY, QUARTER, fortnight_result, solved_here

SOLVE = {"kind": "solve", "problem": ONE_DAY}


@pytest.fixture
def client(stack):
    with stack.office(f"Office {uuid.uuid4()}") as office:
        yield office


@pytest.fixture
def endless_job(stack):
    with held_in_mid_job(stack, "simulate", FORTNIGHT) as job_id:
        yield job_id
        stack.client().post(f"jobs/{job_id}/cancel")
    stack.client().finish(job_id)


def new_terminal(stack):
    name = f"t{uuid.uuid4().hex}"
    checked(stack.client().post("terminals", json={"id": name, "name": name, "timezone": "Europe/Rome"}))
    return name


def test_a_posted_problem_comes_back_as_the_plan_that_the_command_line_gives(client):
    posted = client.post("jobs", json=SOLVE)
    assert posted.status_code == 202
    assert posted.headers["Location"] == f"/api/v1/jobs/{posted.json()['id']}"
    job = client.finish(posted.json()["id"])
    assert (job["state"], job["progress"], job["error"]) == ("succeeded", 1, None)
    assert job["result"] == solved_here(ONE_DAY)
    assert set(job) == {field.data_key or name for name, field in JobSchema().fields.items()}
    assert checked(client.get(f"jobs/{job['id']}/snapshot")) == SOLVE


def test_a_result_can_be_sent_back_as_the_plan_to_check_in_one_round_trip(client):
    plan = solved_here(ONE_DAY)
    plan["assignments"].pop()
    job = checked(client.post("jobs?wait=60", json={"kind": "check", "problem": ONE_DAY, "plan": plan}))
    assert (job["state"], job["result"]["status"]) == ("succeeded", "incomplete")
    assert job["result"]["totals"]["open_seats"] == plan["totals"]["open_seats"] + 1


def test_a_job_on_a_terminal_keeps_a_snapshot_that_gives_the_same_result_again(client):
    day = checked(client.get("terminals/demo"))["last_day"]
    body = {"kind": "solve", "terminal": "demo", "from": day, "to": day}
    job = client.finish(checked(client.post("jobs", json=body))["id"])
    assert (job["state"], job["terminal"], job["origin"]["from"]) == ("succeeded", "demo", day)
    snapshot = checked(client.get(f"jobs/{job['id']}/snapshot"))
    assert client.run(**snapshot) == job["result"]


def test_events_tell_rising_progress_and_then_the_end(client):
    job_id = client.submit("solve", FORTNIGHT)
    *before, (last, job) = client.events(job_id)
    assert {name for name, _ in before} == {"progress"}
    progress = [news["progress"] for _, news in before]
    assert progress == sorted(progress)
    assert (last, job["state"], job["result"]) == ("end", "succeeded", fortnight_result())
    assert list(client.events(job_id)) == [("end", job)]


def test_a_cancelled_job_keeps_a_legal_plan(client):
    job_id = client.submit("solve", QUARTER)
    client.job_when(job_id, lambda job: job["progress"] > 0.05)
    assert checked(client.post(f"jobs/{job_id}/cancel"))["cancel_requested"]
    job = client.finish(job_id)
    assert (job["state"], job["result"]["stopped"]) == ("cancelled", "cancelled")
    assert job["result"]["assignments"]
    assert Score(QUARTER, job["result"]["assignments"]).legal


def test_cancelling_a_job_that_has_ended_changes_nothing(client):
    job = client.finish(client.submit("solve", ONE_DAY))
    assert checked(client.post(f"jobs/{job['id']}/cancel")) == job


def test_a_simulation_and_sixty_streams_hold_up_neither_a_day_nor_a_check(stack, client, endless_job):
    with ExitStack() as held:
        for _ in range(60):
            stream = held.enter_context(stack.client().get(f"jobs/{endless_job}/events", stream=True))
            assert stream.headers["Content-Type"].startswith("text/event-stream")
        plan = client.run("solve", ONE_DAY)
        assert client.run("check", ONE_DAY, plan=plan)["totals"] == plan["totals"]
        assert client.job(endless_job)["state"] == "running"
        assert stack.office("Another").post(f"jobs/{endless_job}/cancel").status_code == 403
    eventually(lambda: "quaycrew_listeners 0" in stack.client().get("/metrics").text, "the streams to close")


def test_a_repeated_key_gives_one_job_even_at_the_same_moment(stack, client):
    def post(sender, body=SOLVE):
        headers = {"Idempotency-Key": "once", "Authorization": sender.headers["Authorization"]}
        return stack.client().post("jobs", json=body, headers=headers)

    with ThreadPoolExecutor(6) as pool:
        answers = list(pool.map(post, [client] * 6))
    [(status, job_id)] = {(answer.status_code, answer.json()["id"]) for answer in answers}
    assert status == 202
    misused = post(client, SOLVE | {"kind": "simulate"})
    assert misused.status_code == 422
    assert job_id in misused.json()["message"]
    assert checked(post(stack.office(str(uuid.uuid4()))))["id"] != job_id


@pytest.mark.parametrize(
    ("path", "body", "named"),
    [
        ("jobs", {"kind": "solve"}, "problem"),
        ("jobs", SOLVE | {"kind": "guess"}, "kind"),
        ("jobs", SOLVE | {"kind": "check"}, "plan"),
        ("jobs", {"kind": "solve", "problem": ONE_DAY | {"absenses": []}}, "absenses"),
        ("jobs?wait=61", SOLVE, "wait"),
        ("jobs?wiat=1", SOLVE, "wiat"),
    ],
)
def test_bad_input_is_refused_by_name(client, path, body, named):
    refusal = client.post(path, json=body)
    assert refusal.status_code == 422
    assert named in refusal.json()["message"]


def test_a_body_past_the_limit_gets_its_refusal_through_the_real_server(client):
    refusal = client.post("jobs", data=b" " * 40 * 2**20, headers={"Content-Type": "application/json"})
    assert (refusal.status_code, "32 MB" in refusal.json()["message"]) == (413, True)


@pytest.mark.parametrize("job_id", [uuid.UUID(int=0), "7", "%00", "%F0%9F%9A%A2"])
def test_an_unknown_id_is_404(client, job_id):
    assert client.get(f"jobs/{job_id}").status_code == 404


def test_no_terminal_sees_anothers_jobs(stack):
    ours, theirs = (stack.office("Quay", "admin", new_terminal(stack)) for _ in range(2))
    job_id = ours.submit("solve", ONE_DAY)
    for method, route in [("GET", ""), ("GET", "/events"), ("GET", "/snapshot"), ("POST", "/cancel")]:
        assert theirs.request(method, f"jobs/{job_id}{route}").status_code == 404
        assert requests.request(method, f"{stack.url}/api/v1/jobs/{job_id}{route}").status_code == 401
    assert checked(theirs.get("jobs"))["items"] == []
    assert theirs.get("jobs", params={"terminal": ours.job(job_id)["terminal"]}).status_code == 404
    assert ours.finish(job_id)["state"] == "succeeded"


def test_the_list_has_the_newest_first_and_leaves_out_what_is_not_kept(stack):
    office = stack.office("Quay", "planner", new_terminal(stack))
    check = {"kind": "check", "problem": ONE_DAY, "plan": {"assignments": []}}
    first, second, _ = (
        checked(office.post(f"jobs?wait=60&keep={keep}", json=body))["id"]
        for body, keep in [(SOLVE, True), (check, True), (check, False)]
    )

    def listed(query):
        return [job["id"] for job in checked(office.get(f"jobs?{query}"))["items"]]

    assert listed("") == listed("kind=solve&kind=check") == [second, first]
    assert listed("kind=solve") == listed("page=2&page_size=1") == [first]
    assert listed("state=failed") == []


def test_a_stream_ends_without_the_result_once_its_token_is_revoked(stack, endless_job):
    made = checked(
        stack.client().post("tokens", json={"office": "Leaving", "role": "viewer", "terminal": None})
    )
    leaving = stack.client()
    leaving.headers["Authorization"] = f"Bearer {made['token']}"
    events = leaving.events(endless_job)
    next(events)
    assert stack.client().delete(f"tokens/{made['key']}").ok
    assert "end" not in [name for name, _ in events]
