"""When a time zone's rules change, the records keep their clock times."""

import os
import subprocess
import sys
from importlib import resources

from sqlalchemy import update

from gateway.records.terminals.zones import follow_zone_rules
from gateway.terminal import Terminal
from tests.records.offices import team
from tests.support.builders import away, problem, shift, span, worked

MON, TUE = "2040-05-07", "2040-05-08"


def test_seats_absences_and_history_follow_their_clock_times_to_new_rules(gateway):
    shifts = [shift("late", f"{MON} 12-20", driver=2), shift("early", f"{TUE} 06-14")]
    hourly = worked("cy", f"{MON} 06-07", f"{MON} 07-08", f"{MON} 08-09")
    document = problem(["ada", "bo", "cy"], shifts, absences=away("bo", f"{MON} 20-22"), history=hourly)
    office = gateway.terminal(document | {"timezone": "Africa/Lagos"})
    office.step("approve", {"late": team("ada", "bo")})
    office.step("correct", {"late": [*team("ada"), team("bo")[0] | span(f"{MON} 13-20")]}, reason="late")
    before = office.items("work", from_=MON, to=TUE)

    # To the records, another zone's rules are as new as the same zone's next ones: an hour off.
    with gateway.database.writing() as session:
        session.execute(update(Terminal).filter_by(id=office.terminal).values(timezone="Africa/Abidjan"))
    follow_zone_rules(gateway.database)

    assert (office.items("work", from_=MON, to=TUE), office.flags()) == (before, {})
    assert office.step("approve", {"early": team("ada")}, 409)["violations"][0]["rule"] == "rest"


def test_a_time_that_the_new_rules_skip_is_moved_to_a_real_one(gateway):
    office = gateway.terminal(
        problem(["ada"], [shift("a", "2040-03-25 02:30-10")]) | {"timezone": "Africa/Lagos"}
    )
    office.step("approve", {"a": team("ada")})

    with gateway.database.writing() as session:
        session.execute(update(Terminal).filter_by(id=office.terminal).values(timezone="Europe/Rome"))
    follow_zone_rules(gateway.database)

    assert (
        office.one("shifts", "a")["start"] == office.plan("a")["approved"][0]["start"] == "2040-03-25T03:30"
    )
    assert office.flags() == {}


def test_the_systems_zone_files_do_not_win_over_the_pinned_ones(tmp_path):
    (tmp_path / "Europe").mkdir()
    (tmp_path / "Europe" / "Rome").write_bytes(
        resources.files("tzdata.zoneinfo").joinpath("Asia/Tokyo").read_bytes()
    )
    program = (
        "from shared.schemas.reading import read_problem; from shared.domain.clock import stamp;"
        "print(stamp(0, read_problem(dict(timezone='Europe/Rome', skills=[], employees=[], shifts=[])).zone))"
    )
    environment = os.environ | {"PYTHONTZPATH": str(tmp_path)}
    assert (
        subprocess.check_output([sys.executable, "-c", program], env=environment, text=True)
        == "1970-01-01T01:00\n"
    )
