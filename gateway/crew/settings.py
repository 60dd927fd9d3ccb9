"""Where links point and where notices go. Only the operator sets these, each by a QUAYCREW_* variable."""

import os
from collections.abc import Mapping
from dataclasses import dataclass

from gateway.crew.notices.channel import Channel, server_url
from gateway.crew.notices.mail import Mail
from gateway.crew.notices.webhook import Webhook
from shared.environment import whole_number
from shared.errors import InputError, quoted
from shared.language import ENGLISH, languages


@dataclass(frozen=True)
class CrewSettings:
    public_url: str | None = None
    channels: tuple[Channel, ...] = ()
    # A notice waits until a person's work has been left alone for so long.
    delay_seconds: int = 60
    # For people who have none of their own.
    language: str = ENGLISH

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "CrewSettings":
        given = {name: value.strip() for name, value in environment.items() if value.strip()}
        if (code := given.get("QUAYCREW_NOTICE_LANGUAGE", cls.language)) not in languages():
            known = ", ".join(languages())
            raise InputError(f"QUAYCREW_NOTICE_LANGUAGE: must be one of {known}, not {quoted(code)}")
        return cls(
            _site(given) if "QUAYCREW_PUBLIC_URL" in given else None,
            tuple(filter(None, (Mail.from_environment(given), Webhook.from_environment(given)))),
            whole_number("QUAYCREW_NOTICE_DELAY_SECONDS", cls.delay_seconds, 0, 3600, given),
            code,
        )


def _site(given: Mapping[str, str]) -> str:
    parts = server_url(given, "QUAYCREW_PUBLIC_URL", "https", "http")
    if parts.path.strip("/") or parts.query or parts.username is not None:
        raise InputError("QUAYCREW_PUBLIC_URL: must be like https://crew.example.org, with no path")
    return f"{parts.scheme}://{parts.netloc}"
