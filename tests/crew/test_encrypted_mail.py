"""Mail to a real server on loopback that wants TLS and a password."""

import ssl
import subprocess

import pytest
from aiosmtpd.smtp import AuthResult

from gateway.crew.notices.channel import Message, Undelivered
from gateway.crew.notices.mail import Mail
from gateway.database import now
from tests.crew.mailbox import Mailbox

MESSAGE = Message("1", now(), "ada@example.org", "en", "Your shifts", "A new shift", {})
# aiosmtpd warns of its own use of an attribute, and cannot tell that smtps is encrypted.
pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data", "ignore:Requiring AUTH")


class Server(Mailbox):
    def __init__(self, scheme):
        super().__init__()
        self.scheme, self.logins = scheme, []

    def authenticate(self, _server, _session, _envelope, _mechanism, given):
        self.logins.append((given.login, given.password))
        return AuthResult(success=given.password == b"p@ss/word", handled=False)

    @property
    def recipients(self):
        return [address for addresses, _ in self.mails for address in addresses]

    def send(self, password):
        url = f"{self.scheme}://office:{password}@127.0.0.1:{self.port}"
        mail = Mail.from_environment({"QUAYCREW_SMTP_URL": url, "QUAYCREW_MAIL_FROM": "planning@example.org"})
        mail.send(MESSAGE)


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    path = tmp_path_factory.mktemp("tls") / "loopback.pem"
    command = (
        "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=loopback -addext subjectAltName=IP:127.0.0.1"
    )
    subprocess.run([*command.split(), "-keyout", path, "-out", path], check=True, capture_output=True)
    return path


@pytest.fixture(params=["smtp+starttls", "smtps"])
def server(request, certificate):
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    context.load_cert_chain(certificate)
    handler = Server(request.param)
    encryption = {
        "smtps": {"ssl_context": context, "auth_require_tls": False},
        "smtp+starttls": {"tls_context": context, "require_starttls": True},
    }
    with handler.serving(authenticator=handler.authenticate, auth_required=True, **encryption[request.param]):
        yield handler


def test_it_signs_in_and_a_wrong_password_is_tried_again_later(server, certificate, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    with pytest.raises(Undelivered, match="answered 535") as refusal:
        server.send("wrong")
    assert not refusal.value.for_good
    server.send("p%40ss%2Fword")
    assert (server.logins[-1], server.recipients) == ((b"office", b"p@ss/word"), ["ada@example.org"])


def test_a_server_that_is_not_trusted_gets_no_password(server):
    with pytest.raises(Undelivered, match="SSLCertVerificationError"):
        server.send("p%40ss%2Fword")
    assert (server.logins, server.recipients) == ([], [])
