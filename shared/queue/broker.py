"""Connections to Redis that give up quickly, so that no caller hangs on a frozen server."""

import ssl
from urllib.parse import parse_qs, urlsplit

from celery import Celery
from kombu.exceptions import OperationalError
from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

from shared.errors import InputError
from shared.queue.settings import REDIS_URL

TIMEOUT_SECONDS = 2
BROKER_ERRORS = (RedisError, OperationalError)


def connect(url: str) -> Redis:
    """A client for any thread, and for the children of a fork. It connects on first use."""
    try:
        return Redis.from_url(
            url,
            socket_timeout=TIMEOUT_SECONDS,
            socket_connect_timeout=TIMEOUT_SECONDS,
            retry=Retry(NoBackoff(), 0),
        )
    except ValueError:
        raise InputError(f"{REDIS_URL}: is not an address like redis://localhost:6379/0") from None


def make_celery(url: str) -> Celery:
    """Celery only carries messages. Its own redelivery is slow and repeats healthy tasks, so it is off."""
    app = Celery("quaycrew", set_as_current=False, fixups=[])
    broker = _in_celery_spelling(url)
    app.conf.update(
        # Unlike `broker_url`, these two do not give way to a stray CELERY_BROKER_URL.
        broker_read_url=broker,
        broker_write_url=broker,
        broker_transport_options={
            "socket_timeout": TIMEOUT_SECONDS,
            "socket_connect_timeout": TIMEOUT_SECONDS,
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
    if url.startswith("rediss://") and "ssl_" not in urlsplit(url).query:
        # Left to itself, Celery would accept any certificate.
        app.conf.broker_use_ssl = {"ssl_cert_reqs": ssl.CERT_REQUIRED}
    return app


def _in_celery_spelling(url: str) -> str:
    parts = urlsplit(url)
    if parts.scheme != "unix":
        return url
    database = parse_qs(parts.query).get("db", ["0"])[0]
    return f"redis+socket://{parts.netloc}{parts.path}?virtual_host={database}"
