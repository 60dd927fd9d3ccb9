"""A mistake in the operator's settings stops the start, names its variable, and repeats no password."""

import pytest

from gateway.crew.settings import CrewSettings
from shared.errors import InputError
from tests.crew.quay import RECORDS, Phone
from tests.records.offices import running_gateway

GOOD = {
    "QUAYCREW_PUBLIC_URL": "https://crew.example.org/",
    "QUAYCREW_SMTP_URL": "smtp+starttls://me:hunter2@mail.example.org",
    "QUAYCREW_MAIL_FROM": "planning@example.org",
    "QUAYCREW_WEBHOOK_URL": "https://sms.example.org/in?key=hunter2",
    "QUAYCREW_WEBHOOK_SECRET": "hunter2-hunter2-hunter2",
}


def test_blank_settings_are_no_settings():
    assert CrewSettings.from_environment(dict.fromkeys(GOOD, " ")) == CrewSettings()
    settings = CrewSettings.from_environment(GOOD)
    assert [channel.name for channel in settings.channels] == ["email", "webhook"]
    assert "hunter2" not in repr(settings)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("PUBLIC_URL", value) for value in ("crew.example.org", "https://example.org/quay", "http://a:b")),
        *(("SMTP_URL", value) for value in ("", "http://a", "smtp://me:hunter2@a", "smtps://me:hunter2#@a")),
        *(("MAIL_FROM", value) for value in ("", "planning")),
        *(("WEBHOOK_URL", value) for value in ("file:///hunter2", "https://me:hunter2@a", "https://a/b c")),
        *(("WEBHOOK_SECRET", value) for value in ("", "hunter2", "whsec_hunter2!")),
        ("NOTICE_LANGUAGE", "italiano"),
        ("NOTICE_DELAY_SECONDS", "-1"),
    ],
)
def test_a_bad_setting_is_named(name, value):
    with pytest.raises(InputError, match=f"^QUAYCREW_{name}: ") as refusal:
        CrewSettings.from_environment(GOOD | {f"QUAYCREW_{name}": value})
    assert "hunter2" not in str(refusal.value)


def test_links_point_to_the_public_address_and_speak_the_usual_language(tmp_path, monkeypatch):
    monkeypatch.setenv("QUAYCREW_PUBLIC_URL", GOOD["QUAYCREW_PUBLIC_URL"])
    monkeypatch.setenv("QUAYCREW_NOTICE_LANGUAGE", "it")
    with running_gateway(tmp_path) as gateway:
        phone = Phone(gateway.terminal(RECORDS), "ada")
        assert phone.link["url"] == f"https://crew.example.org{phone.page}"
        assert "I miei turni" in phone.read()
