"""A receiver of the notices' webhook on loopback, which checks signatures as an SMS gateway should."""

import hmac
import json
import secrets
import threading
from base64 import b64encode
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any, Self

from shared.documents import Document


class Receiver(ThreadingHTTPServer):
    """It answers `status`, but only while `answering` is set."""

    def __init__(self, refuse_every: int = 0) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.key, self.refuse_every, self.status = secrets.token_bytes(24), refuse_every, 204
        self.answering = threading.Event()
        self.answering.set()
        self.asked: list[str] = []
        self.received: list[tuple[str, Document]] = []

    def __enter__(self) -> Self:
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()
        return self

    def __exit__(self, *_: Any) -> None:
        self.answering.set()
        self.shutdown()
        self.server_close()

    def settings(self, delay: int) -> dict[str, str]:
        return {
            "QUAYCREW_WEBHOOK_URL": f"http://127.0.0.1:{self.server_port}/notices",
            "QUAYCREW_WEBHOOK_SECRET": f"whsec_{b64encode(self.key).decode()}",
            "QUAYCREW_NOTICE_DELAY_SECONDS": str(delay),
            "no_proxy": "127.0.0.1",
        }

    def notices(self) -> list[Document]:
        """Each once, in the order of its first arrival."""
        return list(dict(self.received.copy()).values())

    def handle_error(self, *_: Any) -> None:
        """A gateway that is killed hangs up in mid-request."""


class _Handler(BaseHTTPRequestHandler):
    server: Receiver

    def do_POST(self) -> None:
        server, body = self.server, self.rfile.read(int(self.headers["Content-Length"]))
        uid, sent_at = self.headers["webhook-id"], self.headers["webhook-timestamp"]
        server.asked.append(uid)
        server.answering.wait()
        signature = b64encode(hmac.digest(server.key, f"{uid}.{sent_at}.".encode() + body, "sha256")).decode()
        status = (
            503 if server.refuse_every and len(server.asked) % server.refuse_every == 0 else server.status
        )
        status = status if self.headers["webhook-signature"] == f"v1,{signature}" else 401
        if status < 300:
            server.received.append((uid, json.loads(body)["data"]))
        self.send_response(status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()

    def do_GET(self) -> None:
        self.server.asked.append(self.path)
        self.send_error(404)

    def log_message(self, *_: Any) -> None:
        pass
