"""A Redis of the operator's own: any address that redis-py reads, and users with few rights."""

import shutil
import subprocess
from contextlib import contextmanager

import pytest
from kombu import pools
from kombu.exceptions import OperationalError

from benchmarks.client import eventually
from benchmarks.stack import free_port
from cli.launcher.redis_program import redis_program
from shared.errors import InputError
from shared.queue.broker import connect, make_celery
from tests.services.problems import ONE_DAY, solved_here
from tests.services.programs import answers, running, wait_until_ready

PASSWORD, QUOTED = "a;b+c/d@e%", "a%3Bb%2Bc%2Fd%40e%25"


@contextmanager
def redis_in(folder, *flags):
    """Gives its socket, on which the default user has the password `plain`."""
    socket = folder / "s"
    own = ["--bind", "127.0.0.1", "--unixsocket", socket, "--dir", folder, "--requirepass", "plain"]
    with running([redis_program(folder), *map(str, [*own, *flags])], {}):
        eventually(lambda: answers(f"unix://:plain@{socket}"), "Redis to start")
        yield socket


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    port = free_port()
    with redis_in(tmp_path_factory.mktemp("r"), "--port", port) as socket:
        admin = connect(f"unix://:plain@{socket}")
        admin.execute_command("ACL", "SETUSER", "default", f">{PASSWORD}", ">a;b")
        admin.execute_command("ACL", "SETUSER", "quay", "on", f">{PASSWORD}", "~*", "+@all")
        yield admin, {"host": f"127.0.0.1:{port}", "socket": socket, "password": QUOTED}


def send_message(url):
    # Or kombu would use a connection that another address has left.
    pools.reset()
    with make_celery(url) as app:
        app.send_task("any", queue="quaycrew.test")


@pytest.mark.parametrize(
    "form",
    [
        "redis://:{password}@{host}/3",
        "REDIS://:a;b@{host}/3",
        "redis://:plain@{host}?db=3",
        "redis://:plain@{host}/1?db=3&socket_timeout=5&socket_connect_timeout=1.5",
        "redis://{host}/3?username=quay&password={password}&client_name=quay&protocol=3",
        "redis://:plain@{host}/3?decode_responses=true&health_check_interval=10&retry_on_timeout=true",
        "unix://{socket}?db=3&password={password}",
        "unix://quay:{password}@{socket}?db=3&socket_timeout=5",
    ],
)
def test_celery_goes_where_redis_py_goes(server, form):
    admin, parts = server
    admin.flushall()
    send_message(form.format(**parts))
    with connect(form.format(**parts)) as redis:
        assert isinstance(redis.rpop("quaycrew.test"), bytes)
    assert list(admin.info("keyspace")) == ["db3"]


@pytest.mark.parametrize(
    "url",
    ["redis://:secret@localhost?colour=red", "redis://:secret/@localhost", "redis://:secret@localhost?db=x"],
)
def test_a_faulty_address_is_refused_by_name_and_not_repeated(url):
    with pytest.raises(InputError, match="QUAYCREW_REDIS_URL") as refusal:
        connect(url)
    assert "secret" not in str(refusal.value)


@pytest.mark.skipif(not shutil.which("openssl"), reason="the certificate is made with openssl")
def test_over_tls_the_certificate_is_checked(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("r"), free_port()
    key, certificate = folder / "key", folder / "certificate"
    make = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=redis -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*make.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True)
    tls = [
        "--tls-port",
        port,
        "--tls-key-file",
        key,
        "--tls-cert-file",
        certificate,
        "--tls-auth-clients",
        "no",
    ]
    with redis_in(folder, "--port", 0, *tls):
        url = f"rediss://:plain@127.0.0.1:{port}/0"
        send_message(f"{url}?ssl_ca_certs={certificate}")
        assert connect(f"{url}?ssl_ca_certs={certificate}").llen("quaycrew.test") == 1
        with pytest.raises(OperationalError, match="certificate verify failed"):
            send_message(f"{url}?ssl_check_hostname=false")


def test_jobs_need_no_right_to_channels_and_readiness_follows_the_rights_that_they_need(server, start_stack):
    admin, parts = server
    rights = [
        "on",
        f">{PASSWORD}",
        "resetchannels",
        "~quaycrew*",
        "~_kombu.*",
        "~unacked*",
        "+@all",
        "-@dangerous",
    ]
    admin.execute_command("ACL", "SETUSER", "few", *rights)
    stack = start_stack(
        QUAYCREW_REDIS_URL="unix://{socket}?db=2&username=few&password={password}".format(**parts)
    )
    client = stack.client()
    assert client.run("solve", ONE_DAY) == solved_here(ONE_DAY)
    assert "may not use the channel quaycrew:bell" in stack.log()

    admin.execute_command("ACL", "SETUSER", "few", "-@scripting")
    eventually(lambda: client.get("/readyz").status_code == 503, "the workers to notice")
    assert "no job can run, since Redis refuses" in stack.log()
    job_id = client.submit("solve", ONE_DAY)
    admin.execute_command("ACL", "SETUSER", "few", "+@scripting")
    wait_until_ready(client)
    assert client.finish(job_id)["state"] == "succeeded"
