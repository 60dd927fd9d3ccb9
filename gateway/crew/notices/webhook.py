"""Notices for an SMS or chat gateway, signed as the Standard Webhooks specification has it."""

import hmac
import json
import time
from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import dataclass
from http.client import HTTPException
from typing import Any, ClassVar
from urllib.error import HTTPError
from urllib.request import HTTPRedirectHandler, Request, build_opener

from gateway.crew.notices.channel import TIMEOUT_SECONDS, Message, Undelivered, paired, server_url
from gateway.database import utc_stamp
from shared.errors import InputError

SHORTEST_SECRET = 16
# The receiver's ways to say that this message will never do.
REFUSALS = (400, 410, 422)


class _NoRedirects(HTTPRedirectHandler):
    """Only the operator says where notices go."""

    def redirect_request(self, *_: Any, **__: Any) -> None:
        return None


@dataclass(frozen=True, repr=False)
class Webhook:
    name: ClassVar[str] = "webhook"
    field: ClassVar[str] = "phone"

    url: str
    key: bytes

    @classmethod
    def from_environment(cls, given: Mapping[str, str]) -> "Webhook | None":
        if not paired(given, "QUAYCREW_WEBHOOK_URL", "QUAYCREW_WEBHOOK_SECRET"):
            return None
        if server_url(given, "QUAYCREW_WEBHOOK_URL", "https", "http").username is not None:
            raise InputError("QUAYCREW_WEBHOOK_URL: takes no user or password; the signature tells who sends")
        secret = given["QUAYCREW_WEBHOOK_SECRET"]
        try:
            key = b64decode(secret[6:], validate=True) if secret.startswith("whsec_") else secret.encode()
        except ValueError:
            raise InputError("QUAYCREW_WEBHOOK_SECRET: what follows whsec_ must be base64") from None
        if len(key) < SHORTEST_SECRET:
            raise InputError(f"QUAYCREW_WEBHOOK_SECRET: must have {SHORTEST_SECRET} bytes at least")
        return cls(given["QUAYCREW_WEBHOOK_URL"], key)

    def send(self, message: Message) -> None:
        data = {"phone": message.address, "language": message.language, "text": message.text} | message.facts
        body = json.dumps({"type": "work.changed", "timestamp": utc_stamp(message.created_at), "data": data})
        sent_at = str(int(time.time()))
        signature = hmac.digest(self.key, f"{message.uid}.{sent_at}.{body}".encode(), "sha256")
        headers = {
            "Content-Type": "application/json",
            "User-Agent": "Quaycrew",
            "webhook-id": message.uid,
            "webhook-timestamp": sent_at,
            "webhook-signature": f"v1,{b64encode(signature).decode()}",
        }
        try:
            request = Request(self.url, body.encode(), headers)
            build_opener(_NoRedirects).open(request, timeout=TIMEOUT_SECONDS).close()
        except HTTPError as error:
            error.close()
            raise Undelivered(f"the receiver answered {error.code}", error.code in REFUSALS) from None
        except (OSError, HTTPException) as error:
            cause = type(getattr(error, "reason", error)).__name__
            raise Undelivered(f"the receiver cannot be reached ({cause})") from None
