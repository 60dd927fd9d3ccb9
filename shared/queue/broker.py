"""Connections to Redis that give up quickly, so that no caller hangs on a frozen server."""

from typing import Any
from urllib.parse import quote

from celery import Celery
from kombu.exceptions import OperationalError
from redis import ConnectionPool, Redis, RedisError, SSLConnection
from redis.backoff import NoBackoff
from redis.connection import parse_url
from redis.retry import Retry

from shared.errors import InputError
from shared.queue.settings import REDIS_URL

TIMEOUT_SECONDS = 2
BROKER_ERRORS = (RedisError, OperationalError)


def connect(url: str) -> Redis:
    """A client for any thread, and for the children of a fork. It connects on first use."""
    return Redis.from_pool(ConnectionPool(**_options(url), retry=Retry(NoBackoff(), 0)))


def make_celery(url: str, kind: type[Celery] = Celery) -> Celery:
    """Celery only carries messages. Its own redelivery is slow and repeats healthy tasks, so it is off."""
    app = kind("quaycrew", set_as_current=False, fixups=[])
    options = _options(url)
    broker = _in_celery_spelling(options)
    app.conf.update(
        # Unlike `broker_url`, these two do not give way to a stray CELERY_BROKER_URL.
        broker_read_url=broker,
        broker_write_url=broker,
        broker_transport_options={
            "socket_timeout": options["socket_timeout"],
            "socket_connect_timeout": options["socket_connect_timeout"],
            "max_retries": 0,
        },
        accept_content=["json"],
        task_acks_late=False,
        task_ignore_result=True,
        task_publish_retry=False,
        # A worker takes a message only when it is free, so no short job is stranded behind a long one.
        worker_disable_prefetch=True,
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
    )
    if options.get("connection_class") is SSLConnection:
        # Left to itself, Celery would accept any certificate.
        given = {name: value for name, value in options.items() if name.startswith("ssl_")}
        app.conf.broker_use_ssl = {"ssl_cert_reqs": "required"} | given
    return app


def _options(url: str) -> dict[str, Any]:
    """The address as redis-py reads it. Nothing else reads it, so that all connections go to one place."""
    defaults = {"socket_timeout": TIMEOUT_SECONDS, "socket_connect_timeout": TIMEOUT_SECONDS}
    # The messages do not repeat the address, or any part of it that may be a password.
    try:
        # Orders are compressed, and cannot be decoded.
        options = defaults | parse_url(url) | {"decode_responses": False}
        if "port" in options:
            options["port"] = int(options["port"])
        ConnectionPool(**options).make_connection()
    except (TypeError, ValueError, RedisError):
        raise InputError(
            f"{REDIS_URL}: must be an address like redis://:PASSWORD@localhost:6379/0, with only such "
            "options as redis-py knows; in a password, write / ? and # as %2F %3F and %23"
        ) from None
    return options


def _in_celery_spelling(options: dict[str, Any]) -> str:
    user, password = (quote(options.get(name, ""), safe="") for name in ("username", "password"))
    login = f"{user}:{password}@" if user or password else ""
    database = options.get("db", 0)
    if "path" in options:
        return f"redis+socket://{login}{quote(options['path'])}?virtual_host={database}"
    host = options.get("host", "localhost")
    host = f"[{host}]" if ":" in host else host
    return f"redis://{login}{host}:{options.get('port', 6379)}/{database}"
