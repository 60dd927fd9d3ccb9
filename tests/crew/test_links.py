"""A link opens one page, for as long as it should, and is kept nowhere."""

import logging
import sqlite3
from contextlib import closing

import segno

from gateway.backup import back_up, restore
from gateway.crew.page.routes import REQUESTS_A_MINUTE
from tests.crew.quay import RECORDS, Phone, delay
from tests.records.offices import Office, ago, running_gateway, team


def is_closed(phone):
    answers = [phone.browser.get(phone.page), phone.browser.get(phone.feed), phone.browser.post(phone.page)]
    return {answer.status_code for answer in answers} == {404}


def test_a_link_ends_when_it_is_replaced_or_ended(office):
    old, new = Phone(office, "ada"), Phone(office, "ada")
    assert (is_closed(old), is_closed(new)) == (True, False)
    assert [row["employee"] for row in office.get("links")["items"]] == ["ada"]
    office.call("DELETE", f"employees/{office.one('employees', 'ada')['key']}/link", 204)
    assert (is_closed(new), office.get("links")["items"]) == (True, [])
    assert [row["action"] for row in office.items("audit")[:3]] == ["unlinked", "linked", "linked"]


def test_a_link_ends_for_good_when_its_holder_has_left(office):
    phone = Phone(office, "ada")
    office.change("employees", "ada", last_day=ago(-14))
    assert not is_closed(phone)
    office.change("employees", "ada", last_day=ago(1))
    assert (is_closed(phone), office.get("links")["items"]) == (True, [])
    assert "has left" in office.post("links", {"employees": ["bo", "ada"]}, 409)["message"]
    office.change("employees", "ada", last_day=None)
    assert (is_closed(phone), office.get("links")["items"]) == (True, [])


def test_a_deleted_persons_link_does_not_open_a_namesakes_page(office):
    phone = Phone(office, "ada")
    office.delete("employees", office.one("employees", "ada"))
    office.post("employees", {"id": "ada", "skills": []}, 201)
    assert is_closed(phone)


def test_many_links_at_once_each_with_its_code(office):
    assert "employees[1]" in office.post("links", {"employees": ["ada", "zed"]}, 422)["message"]
    links = office.post("links", {"employees": ["bo", "ada", "bo"]}, 201)["items"]
    assert [link["employee"] for link in links] == ["bo", "ada"]
    code = segno.make_qr(links[0]["url"], error="m", mask=2)
    assert [list(map(int, row)) for row in links[0]["qr"]] == list(map(list, code.matrix))


def test_neither_secret_opens_anything_else(office):
    phone = Phone(office, "ada")
    phone.get(phone.feed.removesuffix(".ics"), 404)
    phone.get(f"{phone.page}.ics", 404)
    secret = phone.page.rpartition("/")[2]
    Office(office.gateway, secret, office.terminal).get("employees", 401)
    assert phone.browser.post("/session", json={"token": secret}).status_code == 401
    phone.get(f"/crew/{office.token}", 404)
    headers = phone.get().headers
    assert (headers["Referrer-Policy"], headers["Cache-Control"]) == ("no-referrer", "no-store")
    assert "Set-Cookie" not in headers


def test_a_secret_is_in_no_log_no_metric_and_no_table(office, caplog, tmp_path):
    caplog.set_level(logging.DEBUG, "gateway")
    phone = Phone(office, "ada")
    for path in (phone.page, phone.feed, f"{phone.page}/more", phone.page[:-1], f"/{phone.page}"):
        phone.browser.get(path)
        phone.browser.post(path)
    logging.getLogger("gunicorn.error").error("Error handling request %s", phone.page)
    metrics = phone.get("/metrics", headers={"Authorization": f"Bearer {office.gateway.admin.token}"}).text
    back_up(office.gateway.database, tmp_path / "copy")
    with closing(sqlite3.connect(tmp_path / "copy")) as copy:
        kept = caplog.text + metrics + "".join(copy.iterdump())
    assert "GET /crew/[link] 200" in caplog.text
    assert [path for path in (phone.page, phone.feed) if path[10:30] in kept] == []


def test_a_link_and_a_guesser_are_slowed_and_nobody_else(office):
    phone, other = Phone(office, "ada"), Phone(office, "bo")
    other.browser = phone.browser
    # A minute may end on the way, which starts the count again.
    for path in (phone.page, "/crew/qp_guess"):
        answers = (phone.browser.get(path) for _ in range(3 * REQUESTS_A_MINUTE))
        assert int(next(answer for answer in answers if answer.status_code == 429).headers["Retry-After"]) > 0
    assert "I miei turni" in other.read()


def test_erasure_leaves_no_link_and_no_posting(office):
    office.step("approve", {"a": team("ada")})
    Phone(office, "ada").look()
    key = office.one("employees", "ada")["key"]
    data = office.get(f"employees/{key}/data")
    assert (data["postings"][0]["told"]["how"], len(data["links"])) == ("page", 1)
    office.post(
        f"employees/{key}/erase", {"version": office.change("employees", "ada", last_day=ago(1))["version"]}
    )
    data = office.get(f"employees/{key}/data")
    assert (data["postings"], data["links"], data["employee"]["phone"]) == ([], [], None)


def test_a_restore_revives_no_link_and_lowers_no_sequence(new_database, stack, tmp_path):
    with running_gateway(tmp_path, new_database(), stack.redis_url) as gateway:
        office = gateway.terminal(RECORDS)
        office.step("approve", {"a": team("ada")})
        lost = Phone(office, "ada")
        back_up(gateway.database, tmp_path / "backup")
        phone = Phone(office, "ada")
        for minutes in (30, 30, 30):
            delay(office, "a", minutes)
        (before,) = phone.events()

        restore(gateway.database, tmp_path / "backup", replace=True)

        assert is_closed(lost)
        (after,) = phone.events()
        assert (after["uid"], after.start < before.start) == (before["uid"], True)
        assert after["sequence"] > before["sequence"]
    with running_gateway(tmp_path, new_database()) as elsewhere:
        restore(elsewhere.database, tmp_path / "backup", replace=False)
        lost.use(elsewhere)
        assert lost.events()[0]["sequence"] > before["sequence"]
