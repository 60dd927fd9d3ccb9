"""docker-compose.yml, read and then run as plain processes, since a Docker engine may not be at hand."""

import re
import secrets
import subprocess
import sys
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest
import yaml

from benchmarks.client import Client, eventually
from benchmarks.stack import QUAYCREW, ROOT, clean_environment, free_port, is_alive
from cli.launcher.redis_program import redis_program
from tests.services.problems import ONE_DAY, solved_here
from tests.services.programs import running, wait_until_ready

TEXT = (ROOT / "docker-compose.yml").read_text()
SECRETS = ["QUAYCREW_ADMIN_TOKEN", "QUAYCREW_DATABASE_PASSWORD", "QUAYCREW_REDIS_PASSWORD"]
VARIABLE = re.compile(r"\$\{(\w+):([-?])([^}]*)\}")
PROGRAMS = {"quaycrew": QUAYCREW, "python": [sys.executable]}


def services(variables):
    """As Compose reads them: `:?` requires a variable, and `:-` gives its default."""

    def value(match):
        name, sign, default = match.groups()
        return variables[name] if sign == "?" else variables.get(name, default)

    return yaml.safe_load(VARIABLE.sub(value, TEXT))["services"]


def test_only_the_gateway_is_published_nothing_is_root_and_no_secret_is_fixed():
    assert {name for name, sign, _ in VARIABLE.findall(TEXT) if sign == "?"} == set(SECRETS)
    assert {sign for name, sign, _ in VARIABLE.findall(TEXT) if name in SECRETS} == {"?"}
    everything = services(dict.fromkeys(SECRETS, "x"))
    assert [name for name, service in everything.items() if "ports" in service] == ["gateway"]
    assert [
        name for name, service in everything.items() if "postgres" in str(service.get("environment"))
    ] == ["gateway"]
    for service in everything.values():
        assert service["user"] not in ("0", "root")
        assert service["healthcheck"]["test"]
        # A fixed name would forbid --scale.
        assert "container_name" not in service
    assert (
        re.search(r"^USER (\d+)", (ROOT / "Dockerfile").read_text(), re.M)[1] == everything["gateway"]["user"]
    )


@pytest.fixture
def on_this_machine(postgres_url, tmp_path):
    """The services, with the containers' addresses and paths turned into ours."""
    database, redis_port, port = urlsplit(postgres_url), free_port(), free_port()
    variables = {name: secrets.token_hex(16) for name in SECRETS}
    text = yaml.safe_dump(services(variables | {"QUAYCREW_DATABASE_PASSWORD": database.password}), width=999)
    for theirs, ours in {
        "@postgres:5432/quaycrew": f"@127.0.0.1:{database.port}{database.path}",
        "@redis:6379": f"@127.0.0.1:{redis_port}",
        "0.0.0.0": "127.0.0.1",
        "'8000'": f"'{port}'",
        ":8000/": f":{port}/",
        ": /rules": f": {tmp_path}",
    }.items():
        assert theirs in text
        text = text.replace(theirs, ours)
    here = yaml.safe_load(text)
    assert here["redis"]["command"][0] == "redis-server"
    here["redis"]["command"][0] = redis_program(tmp_path)
    here["redis"]["command"] += ["--bind", "127.0.0.1", "--port", str(redis_port), "--dir", str(tmp_path)]
    return here, Client(f"http://127.0.0.1:{port}", variables["QUAYCREW_ADMIN_TOKEN"])


def command_of(words):
    return [*PROGRAMS.get(words[0], words[:1]), *words[1:]]


def environment_of(service):
    return {name: value or "" for name, value in service["environment"].items()}


def is_healthy(service):
    check = command_of(service["healthcheck"]["test"][1:])
    environment = clean_environment() | environment_of(service)
    return subprocess.run(check, env=environment, cwd=ROOT, capture_output=True).returncode == 0


def test_its_commands_make_a_healthy_service_that_builds_a_plan(on_this_machine):
    here, client = on_this_machine
    with ExitStack() as containers:

        def start(name):
            return containers.enter_context(
                running(command_of(here[name]["command"]), environment_of(here[name]))
            )

        start("redis")
        assert not is_healthy(here["gateway"])
        assert not is_healthy(here["solver_worker"])
        started = {name: start(name) for name in ("gateway", "solver_worker", "explainer_worker")}
        wait_until_ready(client)
        for name in started:
            eventually(lambda name=name: is_healthy(here[name]), f"{name} to be healthy")
        assert client.run("solve", ONE_DAY) == solved_here(ONE_DAY)

        for process in started.values():
            children = process.children(recursive=True)
            process.terminate()
            assert process.wait(60) == 0
            assert not any(map(is_alive, children))


def test_the_gateway_and_the_workers_see_the_same_site_rules():
    ours = [service for service in services(dict.fromkeys(SECRETS, "x")).values() if "build" in service]
    assert [service["environment"]["QUAYCREW_RULES_DIR"] for service in ours] == ["/rules"] * 3
    assert all("./site-rules:/rules:ro" in service["volumes"] for service in ours)
