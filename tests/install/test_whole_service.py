"""One pass through the service's libraries. `make test-lowest` runs it on their lowest versions."""

import subprocess
from datetime import date, timedelta

from benchmarks.client import checked
from benchmarks.stack import QUAYCREW, ROOT, clean_environment


def command(*arguments):
    return subprocess.check_output(
        [*QUAYCREW, *map(str, arguments)], env=clean_environment(), cwd=ROOT, text=True
    )


def test_a_day_is_planned_approved_exported_and_backed_up(start_stack, postgres_url, tmp_path):
    stack = start_stack("--demo")
    client, day = stack.client(), str(date.today() + timedelta(days=7))
    job = checked(client.post("jobs", json={"kind": "solve", "terminal": "demo", "from": day, "to": day}))
    assert client.finish(job["id"])["result"]["assignments"]
    drafts = checked(client.post("terminals/demo/plans/from-job", json={"job": job["id"]}))["items"]
    shifts = [{"id": shift["id"], "version": shift["version"]} for shift in drafts]
    approved = checked(client.post("terminals/demo/plans/approve", json={"shifts": shifts}))["items"]
    assert {shift["plan"]["state"] for shift in approved} == {"approved"}

    for path in ("/", "/api/docs", "/openapi.json", "/metrics", "/readyz"):
        assert client.get(path).status_code == 200, path
    exports, days = "terminals/demo/exports", {"from": day, "to": day}
    someone = approved[0]["plan"]["team"][0]["employee"]
    assert b"BEGIN:VEVENT" in client.get(f"{exports}/calendar", params=days | {"employee": someone}).content
    assert client.get(f"{exports}/payroll", params=days).content.startswith(b"PK")
    staff = client.get(f"{exports}/records", params={"kind": "staff"}).content
    checked(client.post("terminals/demo/imports/preview", files={"staff": ("staff.xlsx", staff)}))

    command("backup", tmp_path / "backup", "--data", stack.data)
    subprocess.run(
        [*QUAYCREW, "restore", tmp_path / "backup"],
        env=clean_environment() | {"QUAYCREW_DATABASE_URL": postgres_url},
        cwd=ROOT,
        check=True,
    )
    assert "Traceback" not in stack.log()


def test_several_days_are_planned_and_printed(tmp_path):
    (tmp_path / "week.json").write_text(command("demo", "--days", 7, "--staff", 40, "--load", 1.0))
    done = subprocess.run(
        [*QUAYCREW, "solve", tmp_path / "week.json"], cwd=ROOT, capture_output=True, text=True
    )
    assert (done.returncode in (0, 1), done.stderr) == (True, "")
    assert "seats" in done.stdout
