"""A real Chromium on the real services. Any console error or request to another site fails the test."""

import os
import re
import shutil
from itertools import count

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.harbour import NOW, Harbour, small_terminal
from tests.browser.workbench import PATIENCE_MS, Workbench

BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome")
# Even headless, each window draws its address bar as web pages, which costs more than most tests do.
NEEDLESS_FEATURES = [
    "InitialWebUI",
    "PreloadTopChromeWebUI",
    "SpareRendererForSitePerProcess",
    "WebUIOmniboxAimPopup",
    "WebUIOmniboxFullPopup",
    "WebUIOmniboxPopup",
    "WebUIReloadButton",
]
terminal_numbers = count(1)


def chromium_path():
    if named := os.environ.get("QUAYCREW_CHROMIUM"):
        return shutil.which(named) or pytest.fail(f"QUAYCREW_CHROMIUM: there is no program {named!r}")
    if found := next(filter(None, map(shutil.which, BROWSER_NAMES)), None):
        return found
    reason = "the browser tests need Chromium: put it on PATH, or name it in QUAYCREW_CHROMIUM"
    return (pytest.fail if os.environ.get("CI", "").lower() == "true" else pytest.skip)(reason)


def launch(chromium, path):
    """Only the last --disable-features counts, so a first launch finds out what Playwright's own names."""
    with chromium.launch(executable_path=path, args=["--disable-gpu"]) as plain:
        command = plain.new_browser_cdp_session().send("SystemInfo.getInfo")["commandLine"]
    features = ",".join([*re.findall(r"--disable-features=(\S+)", command), *NEEDLESS_FEATURES])
    return chromium.launch(executable_path=path, args=["--disable-gpu", f"--disable-features={features}"])


# Playwright keeps an event loop running, which must not outlast this package's tests.
@pytest.fixture(scope="package")
def browser():
    path = chromium_path()
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        launched = launch(playwright.chromium, path)
        yield launched
        launched.close()


@pytest.fixture
def new_window(browser, stack):
    """Each call gives a window with its own cookies, on a small screen, far from the terminal's zone."""
    windows = []

    def new(url=stack.url):
        context = browser.new_context(
            viewport={"width": 1366, "height": 768},
            timezone_id="America/Los_Angeles",
            base_url=url,
            reduced_motion="reduce",
        )
        context.set_default_timeout(PATIENCE_MS)
        context.clock.set_system_time(NOW)
        windows.append(Workbench(context.new_page(), url))
        return windows[-1]

    yield new
    faults = [fault for window in windows for fault in window.faults()]
    for window in windows:
        window.page.context.close()
    assert not faults


@pytest.fixture
def new_harbour(browser, stack):
    return lambda records: Harbour(stack, f"harbour-{next(terminal_numbers)}", records)


@pytest.fixture
def harbour(new_harbour):
    return new_harbour(small_terminal())


@pytest.fixture
def open_as(new_window):
    """`open_as(harbour, "week", role="viewer")` signs an office in, and opens a page."""

    def open_page(harbour, page="plan", role="planner", office="North quay"):
        window = new_window()
        assert window.page.request.post("/session", data={"token": harbour.token(office, role)}).ok
        window.page.goto(f"/#/{page}")
        window.settle()
        return window

    return open_page
