"""Signing in and out, and what each role is shown."""

import pytest
from playwright.sync_api import expect

from tests.browser.harbour import HTML_NAME, MONDAY


def test_the_printed_link_opens_the_demo_and_leaves_no_token_in_reach(new_window, stack):
    desk = new_window()
    (link,) = [word for word in stack.console().split() if "/sign-in#token=" in word]
    desk.page.goto(link)
    expect(desk.shift).to_be_visible()
    assert "terminal=demo" in desk.page.url
    readable = "[location.href, document.cookie, JSON.stringify([localStorage, sessionStorage])].join()"
    assert stack.token not in desk.page.evaluate(readable)
    assert desk.page.evaluate("document.cookie") == ""
    assert stack.token not in stack.log()


def test_a_visitor_signs_in_by_pasting_and_lands_where_they_were_going(new_window, harbour):
    desk = new_window()
    desk.page.goto("/#/staff?view=matrix")
    desk.expect_refusal(401)
    desk.fill({"Access token": "not a token"})
    desk.press("Sign in")
    expect(desk.page.get_by_role("alert")).to_contain_text("This token is not known")

    desk.fill({"Access token": f" {harbour.token('North quay', 'planner')} "})
    desk.press("Sign in")
    expect(desk.main.get_by_role("table", name="Skill matrix")).to_be_visible()


def test_signing_out_ends_the_session(open_as, harbour):
    desk = open_as(harbour, "staff")
    desk.menu("North quay · planner", "Sign out")
    expect(desk.field("Access token")).to_be_visible()
    assert desk.page.context.cookies() == []


def test_a_token_made_in_settings_signs_in_until_it_is_revoked(open_as, new_window, harbour):
    admin = open_as(harbour, "settings", role="admin")
    admin.press("New token")
    admin.fill({"Office": "Gate"})
    admin.field("Role").select_option("viewer")
    admin.submit("Create")
    link = admin.field("Sign-in link").input_value()
    admin.submit("Done")

    gate = new_window()
    gate.page.goto(link)
    expect(gate.button("Gate · viewer")).to_be_visible()
    gate.settle()

    gate.expect_refusal(401)
    admin.press("Revoke the token of Gate")
    admin.submit("Revoke")
    expect(admin.row("Gate")).to_contain_text("Revoked")
    expect(gate.page.get_by_role("alert")).to_contain_text("Your session has ended")


def test_a_viewer_reads_the_plan_and_sees_no_control_that_changes_it(open_as, harbour):
    harbour.set_teams("draft")
    harbour.post("leave-requests", {"employee": "007", "start": MONDAY, "end": MONDAY})
    desk = open_as(harbour, role="viewer")
    expect(desk.seat("checker")).to_contain_text(HTML_NAME)
    expect(desk.shift.get_by_role("button")).to_have_count(1)
    desk.press("More for this shift")
    expect(desk.page.get_by_role("menuitem")).to_have_text(["Team sheet", "History"])
    desk.page.keyboard.press("Escape")
    desk.press("Away or at work (5)")
    expect(desk.candidate("Dario Dini")).to_contain_text("Away")

    views = ["staff", "staff?view=matrix", "staff?view=skills", "staff?view=history", "absences"]
    for address in ["plan", *views, "absences?view=leave", "simulation", "import", "settings"]:
        desk.visit(address)
        changing = (
            "Add",
            "Edit",
            "Plan",
            "New",
            "Approve",
            "Grant",
            "Sick",
            "Save",
            "Run",
            "Select",
            "Choose",
        )
        controls = desk.main.locator("button, input[type=checkbox], input[type=file]")
        names = controls.evaluate_all("all => all.map(c => c.ariaLabel ?? (c.textContent || c.type))")
        assert not [name for name in names if name.startswith(changing) or "holds" in name or name == "file"]


@pytest.mark.parametrize(("role", "may"), [("planner", False), ("admin", True)])
def test_only_an_admin_is_offered_the_policy_and_the_tokens(open_as, harbour, role, may):
    desk = open_as(harbour, "settings", role=role)
    expect(desk.field("Rest between days (h)")).to_be_editable(editable=may)
    expect(desk.button("New token")).to_have_count(int(may))
