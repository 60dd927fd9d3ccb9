"""A planner's morning with the ships. The week is far ahead, since the server's clock cannot be set."""

from playwright.sync_api import expect

from tests.browser.harbour import HTML_NAME, person, shift

DAY, NEXT_DAY = "2040-05-08", "2040-05-09"
NAMES = ["Anna Bruno", "Carla Costa", "Dario Dini", "Elsa Ferri", "Fabio Gallo", HTML_NAME]


def terminal():
    def call(key, vessel, berth, start, end):
        return {"id": key, "vessel": vessel, "berth": berth, "arrival": start, "departure": end}

    return {
        "timezone": "Europe/Rome",
        "policy": {"pool": {"lasher": 2}},
        "skills": [{"id": "driver"}, {"id": "lasher"}],
        "employees": [person(str(number), name, "driver") for number, name in enumerate(NAMES, 1)],
        "calls": [
            call("V1", "Aurora", "North", f"{DAY}T05:30", f"{DAY}T14:30"),
            call("V2", "Borea", "South", f"{DAY}T07:30", f"{DAY}T14:30"),
        ],
        "shifts": [
            shift("aurora", "Aurora", DAY, "06:00", "14:00", driver=1) | {"call": "V1"},
            shift("borea", "Borea", DAY, "08:00", "14:00", driver=2, lasher=3) | {"call": "V2"},
            shift("calipso", "Calipso", NEXT_DAY, "06:00", "14:00", driver=1),
        ],
    }


TEAMS = {"aurora": {"1": "driver"}, "borea": {"2": "driver", "3": "driver"}, "calipso": {"1": "driver"}}


def choose(window, vessel):
    window.main.locator(".call-bar").filter(has_text=vessel).click()
    expect(window.main.get_by_role("region", name=vessel)).to_be_visible()


def preview(window):
    return window.dialog.get_by_role("region", name="Preview")


def test_a_morning_of_delays_overruns_cancellations_and_pool_labour(new_harbour, open_as, tmp_path):
    harbour = new_harbour(terminal())
    harbour.set_teams("approve", TEAMS)
    window = open_as(harbour, f"ships?day={DAY}")

    def look(name):
        window.page.screenshot(path=tmp_path / f"{name}.png")

    # Aurora is eight hours late, which leaves Anna no rest before Calipso.
    choose(window, "Aurora")
    look("berths")
    window.press("Delay…")
    window.field("Hours later").fill("8")
    expect(window.field("New start")).to_have_value(f"{DAY}T14:00")
    expect(preview(window).get_by_role("table", name="Who comes and who goes")).to_contain_text("Anna Bruno")
    look("delay")
    assert harbour.one("shifts", "aurora")["start"] == f"{DAY}T06:00"
    window.submit("Delay")
    assert harbour.one("calls", "V1")["arrival"] == f"{DAY}T13:30"
    assert harbour.team("aurora", "approved") != harbour.team("calipso", "approved")

    # Borea runs over, and Dario leaves before the others.
    choose(window, "Borea")
    window.press("Extend…")
    window.field("Everyone until").fill(f"{DAY}T18:00")
    window.field("Add an exception").select_option("3")
    window.field("Dario Dini until").fill(f"{DAY}T15:00")
    expect(preview(window)).to_contain_text("08:00–15:00")
    look("extend")
    window.submit("Extend")
    ends = [seat["end"][11:] for seat in harbour.one("shifts", "borea")["plan"]["approved"]]
    assert ends == ["18:00", "15:00"]

    # Its lashers come from the pool, as far as the pool has any.
    window.press("Pool labour")
    window.press("Order 2 open seats")
    expect(window.toast).to_contain_text("on the order")
    window.press("Pool seats of Borea, 08:00–18:00, lasher")
    window.field("Name of lasher 1").fill(HTML_NAME)
    window.field("Confirmed: lasher 1").check()
    look("pool-seats")
    window.submit()
    expect(window.row("Borea")).to_contain_text(HTML_NAME)
    look("pool")
    window.press("Export")
    _, order = window.download(window.page.get_by_role("menuitem", name="CSV"))
    assert "Borea" in order.decode()
    window.page.emulate_media(media="print")
    expect(window.main.get_by_role("table")).to_have_accessible_name("Order")
    look("pool-paper")
    window.page.emulate_media(media="screen")

    # Calipso, which has no call, is cancelled from the calendar and comes after all.
    team = harbour.team("calipso", "approved")
    window.visit(f"plan?day={NEXT_DAY}&shift=calipso")
    window.press("Cancel…")
    window.field("Reason").fill("engine trouble")
    expect(preview(window)).to_contain_text("Freed: 1 person")
    look("cancel")
    window.submit("Cancel the work")
    expect(window.shift).to_contain_text("engine trouble")
    look("cancelled")
    window.press("Restore…")
    window.submit("Restore")
    assert harbour.team("calipso", "approved") == team
    window.visit(f"plan?day={DAY}&shift=borea")
    expect(window.shift).to_contain_text(HTML_NAME)
    look("team")


def test_a_template_proposes_a_new_calls_shifts_and_follows_its_news(new_harbour, open_as, tmp_path):
    harbour = new_harbour(terminal())
    window = open_as(harbour, f"ships?view=templates&day={DAY}")
    window.press("Add a template")
    window.press("Add a role")
    window.field("Role, role 1").select_option("lasher")
    window.fill(
        {
            "Name": "Car carrier",
            "Most drivers on a shift": "4",
            "Kind, kind of vehicle 1": "car",
            "For each driver and hour, kind of vehicle 1": "5",
            "One for so many drivers, role 1": "2",
        }
    )
    window.page.screenshot(path=tmp_path / "template.png")
    window.submit()

    window.press("Berths")
    window.press("Add a call")
    window.fill({"Vessel": "Deneb", "Berth": "North", "To discharge: car": "240"})
    window.page.screenshot(path=tmp_path / "call.png")
    window.submit()
    expect(window.field("driver, shift 2")).to_have_value("3")
    window.field("lasher, shift 2").fill("1")
    expect(window.button("Save the shifts")).to_be_enabled()
    window.page.screenshot(path=tmp_path / "proposal.png")
    window.submit("Save the shifts")
    key = f"Deneb {DAY}"
    assert [row["seats"] for row in harbour.one("calls", key)["shifts"]] == [5, 4]

    window.press("Edit…")
    window.field("Expected arrival").fill(f"{DAY}T09:00")
    window.submit()
    expect(window.field("Start, shift 1")).to_have_value(f"{DAY}T09:00")
    window.submit("Back")
    expect(window.main).to_contain_text("have changed since its shifts were set")
    window.page.screenshot(path=tmp_path / "offer.png")
    window.press("Fit the shifts…")
    window.submit("Save the shifts")
    assert [row["start"][11:] for row in harbour.one("calls", key)["shifts"]] == ["09:00", "17:00"]


def test_a_refusal_is_told_in_the_preview_and_a_viewer_only_looks(new_harbour, open_as):
    harbour = new_harbour(terminal())
    window = open_as(harbour, f"ships?day={DAY}")
    choose(window, "Aurora")
    window.press("Extend…")
    window.expect_refusal(422)
    window.field("Everyone until").fill(f"{DAY}T05:00")
    expect(preview(window)).to_contain_text("not after its start")
    expect(window.button("Extend")).to_be_disabled()

    viewer = open_as(harbour, f"ships?day={DAY}", role="viewer")
    choose(viewer, "Aurora")
    expect(viewer.button("Delay…")).to_have_count(0)
