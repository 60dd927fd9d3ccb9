"""The workbench as a planner sees it: controls are found by their roles and words."""

import re
from collections import Counter
from pathlib import Path

from playwright.sync_api import expect

PATIENCE_MS = 120_000
GO_TO = """address => {
    history.replaceState(null, "", `#/${address}`);
    dispatchEvent(new Event("hashchange"));
}"""
REFUSAL = re.compile(r"Failed to load resource: the server responded with a status of (\d+)")


class Workbench:
    def __init__(self, page, url):
        self.page = page
        self._errors, self._expected = [], Counter()
        page.on("console", self._note_console)
        page.on("pageerror", lambda error: self._errors.append(f"uncaught: {error.stack}"))
        page.on("dialog", lambda dialog: (self._errors.append(f"alert: {dialog.message}"), dialog.dismiss()))
        own = (f"{url}/", f"blob:{url}/", "data:")
        page.on(
            "request", lambda sent: sent.url.startswith(own) or self._errors.append(f"left for {sent.url}")
        )

    def _note_console(self, message):
        if message.type != "error":
            return
        refusal = REFUSAL.match(message.text)
        if refusal and self._expected[int(refusal[1])]:
            self._expected[int(refusal[1])] -= 1
        else:
            self._errors.append(f"console: {message.text} ({message.location['url']})")

    def expect_refusal(self, status):
        """Chromium logs every 4xx answer as an error, so a test that provokes one says so first."""
        self._expected[status] += 1

    def faults(self):
        return self._errors

    def visit(self, address):
        """Go to a page by its address, such as `staff?view=matrix`, even if it is the one in view."""
        self.page.evaluate(GO_TO, address)
        self.settle()

    def open(self, title):
        link = self.page.get_by_role("navigation", name="Pages").get_by_role("link", name=title, exact=True)
        link.click()
        expect(link).to_have_attribute("aria-current", "page")

    def settle(self):
        expect(self.page.locator(".top-bar")).to_contain_text("Quaycrew")
        expect(self.page.locator(".spinner, [aria-busy=true]")).to_have_count(0)

    @property
    def front(self):
        """The topmost dialog, or else the page."""
        return self.page.locator("body:not(:has(dialog[open])), dialog[open]").last

    @property
    def dialog(self):
        return self.page.get_by_role("dialog").last

    @property
    def main(self):
        return self.page.get_by_role("main")

    @property
    def toast(self):
        return self.page.locator("#toasts")

    @property
    def shift(self):
        return self.page.get_by_role("region", name="Shift", exact=True)

    @property
    def people(self):
        return self.page.get_by_role("complementary", name="People")

    def button(self, name):
        return self.front.get_by_role("button", name=name, exact=True)

    def press(self, name):
        self.button(name).click()

    def submit(self, name="Save"):
        """Press a dialog's button, and wait for that dialog to close."""
        dialog = self.dialog.element_handle()
        self.press(name)
        dialog.wait_for_element_state("hidden")

    def field(self, label):
        return self.front.get_by_label(label, exact=True)

    def fill(self, values):
        for label, value in values.items():
            self.field(label).fill(value)

    def menu(self, opener, item):
        self.press(opener)
        self.page.get_by_role("menuitem", name=item).click()

    def row(self, text):
        return self.front.get_by_role("row").filter(has_text=text)

    def in_calendar(self, vessel):
        return self.page.locator(".shift-row").filter(has_text=vessel)

    def choose_shift(self, vessel):
        self.in_calendar(vessel).click()
        expect(self.shift.get_by_role("heading", level=1)).to_have_text(vessel)
        self.settle()

    def seat(self, role):
        return self.shift.get_by_role("group", name=role, exact=True).locator(".seat")

    def candidate(self, name):
        return self.people.get_by_role("listitem").filter(has=self.page.locator("b", has_text=name))

    def put(self, name, role, how="Seat"):
        """Give a role's one seat to someone, by the button of that name."""
        self.seat(role).click()
        self.field("Find a person").fill(name)
        self.press(f"{how}: {name}")
        expect(self.seat(role)).to_contain_text(name)
        self.settle()

    def upload(self, label, name, text):
        self.field(label).set_input_files({"name": name, "mimeType": "text/csv", "buffer": text.encode()})

    def download(self, button):
        """The file's name and bytes."""
        with self.page.expect_download() as saved:
            button.click()
        return saved.value.suggested_filename, Path(saved.value.path()).read_bytes()
