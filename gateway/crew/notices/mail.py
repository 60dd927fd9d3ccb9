"""Notices by e-mail."""

import smtplib
import ssl
from collections.abc import Mapping
from contextlib import closing, suppress
from dataclasses import dataclass
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import parseaddr
from typing import ClassVar
from urllib.parse import SplitResult, unquote

from gateway.crew.notices.channel import TIMEOUT_SECONDS, Message, Undelivered, paired, server_url
from gateway.records.people.contacts import EMAIL
from shared.errors import InputError

PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}
LOOPBACK = ("localhost", "127.0.0.1", "::1")


@dataclass(frozen=True, repr=False)
class Mail:
    name: ClassVar[str] = "email"
    field: ClassVar[str] = "email"

    server: SplitResult
    sender: Address

    @classmethod
    def from_environment(cls, given: Mapping[str, str]) -> "Mail | None":
        if not paired(given, "QUAYCREW_SMTP_URL", "QUAYCREW_MAIL_FROM"):
            return None
        server = server_url(given, "QUAYCREW_SMTP_URL", *PORTS)
        if server.username and server.scheme == "smtp" and server.hostname not in LOOPBACK:
            raise InputError("QUAYCREW_SMTP_URL: would send its password unencrypted; use smtp+starttls://")
        name, address = parseaddr(given["QUAYCREW_MAIL_FROM"])
        if not (EMAIL.fullmatch(address) and name.isprintable()):
            raise InputError("QUAYCREW_MAIL_FROM: must be like 'Planning <planning@example.org>'")
        return cls(server, Address(name, addr_spec=address))

    def send(self, message: Message) -> None:
        try:
            with closing(self._connect()) as server:
                if self.server.scheme == "smtp+starttls":
                    server.starttls(context=ssl.create_default_context())
                if self.server.username:
                    server.login(unquote(self.server.username), unquote(self.server.password or ""))
                server.send_message(self._mail(message), self.sender.addr_spec, [message.address])
                with suppress(OSError):
                    server.quit()
        except smtplib.SMTPRecipientsRefused as error:
            code, _ = error.recipients[message.address]
            raise Undelivered(
                f"the mail server answered {code} to the address", code in (550, 551, 553)
            ) from None
        except smtplib.SMTPResponseException as error:
            raise Undelivered(f"the mail server answered {error.smtp_code}") from None
        except (OSError, UnicodeError) as error:
            raise Undelivered(f"the mail server cannot be used ({type(error).__name__})") from None

    def _connect(self) -> smtplib.SMTP:
        host, port = str(self.server.hostname), self.server.port or PORTS[self.server.scheme]
        # Left to itself, smtplib asks DNS for this machine's name at every mail.
        own_name = self.sender.domain
        if self.server.scheme == "smtps":
            context = ssl.create_default_context()
            return smtplib.SMTP_SSL(host, port, own_name, timeout=TIMEOUT_SECONDS, context=context)
        return smtplib.SMTP(host, port, own_name, TIMEOUT_SECONDS)

    def _mail(self, message: Message) -> EmailMessage:
        mail = EmailMessage(SMTP.clone(cte_type="7bit"))
        mail["From"], mail["To"] = self.sender, Address(addr_spec=message.address)
        # The library would decode what looks like an encoded word, line breaks and all.
        mail["Subject"] = " ".join(message.subject.split()).replace("=?", "= ?")
        mail["Date"], mail["Message-ID"] = message.created_at, f"<{message.uid}@{self.sender.domain}>"
        mail["Auto-Submitted"] = "auto-generated"
        mail.set_content(message.text)
        mail["Content-Language"] = message.language
        return mail
