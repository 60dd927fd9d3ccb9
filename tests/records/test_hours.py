"""Hours and overtime, derived from the work on record."""

from tests.records.offices import team
from tests.support.builders import day, person, problem, shift, worked


def hours_of(office, first, last):
    (row,) = office.items("hours", from_=first, to=last, employee="ada")
    return row


def test_overtime_falls_on_the_days_that_pass_the_regular_week_so_months_add_up(gateway):
    # The week of Monday 28 June: 16 of Ada's 20 hours are used by the month's end.
    days = ["2027-06-29 06-14", "2027-06-30 06-14", "2027-07-01 06-14", "2027-07-05 06-14"]
    office = gateway.terminal(
        problem([person("ada", regular_weekly_hours=20)], [], history=worked("ada", *days))
    )

    june, july = hours_of(office, "2027-06-01", "2027-06-30"), hours_of(office, "2027-07-01", "2027-07-31")

    assert (june["hours"], june["overtime_hours"], july["hours"], july["overtime_hours"]) == (16, 0, 16, 4)
    assert [(week["monday"], week["hours"], week["overtime_hours"]) for week in july["weeks"]] == [
        ("2027-06-28", 8, 4),
        ("2027-07-05", 8, 0),
    ]


def test_the_night_when_clocks_go_back_is_nine_hours(gateway):
    office = gateway.terminal(problem(["ada"], [], history=worked("ada", "2027-10-30 22-06")))
    assert hours_of(office, "2027-10-30", "2027-10-30")["hours"] == 9


def test_the_last_heavy_role_is_found_however_long_ago_but_never_after_the_period(gateway):
    history = worked("ada", "2020-01-06 06-14", skill="marshal") + worked("ada", "Fri 06-14", skill="lasher")
    office = gateway.terminal(problem(["ada"], [], history=history))

    def heavy(last):
        row = hours_of(office, day("Mon"), day(last))
        return row["last_heavy_day"], row["last_heavy_skill"], row["heavy_shifts"]

    assert (heavy("Thu"), heavy("Fri")) == (("2020-01-06", "marshal", 0), (day("Fri"), "lasher", 1))


def test_an_imported_copy_of_approved_work_counts_once(gateway):
    office = gateway.terminal(problem(["ada"], [shift("a", "Mon 06-14")]))
    office.step("approve", {"a": team("ada")})
    office.post("history", worked("ada", "Mon 06-14")[0], 201)

    assert hours_of(office, day("Mon"), day("Sun"))["hours"] == 8
    assert [row["source"] for row in office.items("work", from_=day("Mon"), to=day("Sun"))] == ["approved"]
