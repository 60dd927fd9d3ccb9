"""Hours and overtime, derived from the work on record."""

from tests.records.offices import team
from tests.support.builders import away, day, person, problem, shift, worked


def test_overtime_falls_on_the_days_that_pass_the_regular_week_so_months_add_up(gateway):
    # The week of Monday 28 June: 16 of Ada's 20 hours are used by the month's end.
    days = ["2027-06-29 06-14", "2027-06-30 06-14", "2027-07-01 06-14", "2027-07-05 06-14"]
    office = gateway.terminal(
        problem([person("ada", regular_weekly_hours=20)], [], history=worked("ada", *days))
    )

    june, july = office.hours("2027-06-01", "2027-06-30"), office.hours("2027-07-01", "2027-07-31")

    assert (june["hours"], june["overtime_hours"], july["hours"], july["overtime_hours"]) == (16, 0, 16, 4)
    assert [(week["monday"], week["hours"], week["overtime_hours"]) for week in july["weeks"]] == [
        ("2027-06-28", 8, 4),
        ("2027-07-05", 8, 0),
    ]


def test_payroll_leaves_out_whoever_starts_after_the_period(gateway):
    staff = [person("ada") | {"first_day": day("Sun")}, person("bo") | {"first_day": day("Wed")}]
    office = gateway.terminal(problem(staff, []))

    assert [row["employee"] for row in office.items("hours", from_=day("Mon"), to=day("Wed"))] == ["bo"]


def test_the_night_when_clocks_go_back_is_nine_hours(gateway):
    office = gateway.terminal(problem(["ada"], [], history=worked("ada", "2027-10-30 22-06")))
    assert office.hours("2027-10-30", "2027-10-30")["hours"] == 9


def test_the_last_heavy_role_is_found_however_long_ago_but_never_after_the_period(gateway):
    history = worked("ada", "2020-01-06 06-14", skill="marshal") + worked("ada", "Fri 06-14", skill="lasher")
    office = gateway.terminal(problem(["ada"], [], history=history))

    def heavy(last):
        row = office.hours(day("Mon"), day(last))
        return row["last_heavy_day"], row["last_heavy_skill"], row["heavy_shifts"]

    assert (heavy("Thu"), heavy("Fri")) == (("2020-01-06", "marshal", 0), (day("Fri"), "lasher", 1))


def test_an_imported_copy_of_approved_work_counts_once(gateway):
    office = gateway.terminal(problem(["ada"], [shift("a", "Mon 06-14")]))
    office.step("approve", {"a": team("ada")})
    office.post("history", worked("ada", "Mon 06-14")[0], 201)

    assert office.hours(day("Mon"), day("Sun"))["hours"] == 8
    assert [row["source"] for row in office.items("work", from_=day("Mon"), to=day("Sun"))] == ["approved"]


def test_payroll_counts_what_is_due_credited_and_worked_at_night_and_on_days_off(gateway):
    # 40 h in five shares of 8. Tuesday is a holiday, Wednesday paid leave, and Thursday unpaid.
    absences = [away("ada", "Tue", "Wed")[0] | {"kind": "vacation"}, away("ada", "Thu")[0] | {"paid": False}]
    history = worked("ada", "Mon 06-18", "Fri 06-14", "Sun 18-02", "next Tue 06-14")
    history[1]["break_minutes"] = 30
    document = problem(
        [person("ada", overtime_before={"2027": 100})],
        [],
        policy={"regular_weekly_hours": 40, "credit_absences": True},
        holidays=[day("Tue"), day("next Tue")],
        absences=absences,
        history=history + worked("ada", *(f"2027-01-{number} 06-20" for number in (11, 12, 13))),
    )
    row = gateway.terminal(document).hours(day("Mon"), day("next next Sun"), every_week=True)

    assert row["weeks"][0] == {
        "monday": day("Mon"),
        "regular_weekly_hours": 40,
        "hours": 27.5,
        "overtime_hours": 3.5,
        "due_hours": 24,
        "credited_hours": 16,
        "night_hours": 4,
        "sunday_hours": 8,
        "holiday_hours": 0,
        "absence_hours": {"unpaid": 8, "vacation": 8},
        "year_overtime_hours": 100 + 2 + 3.5,
    }
    assert [(week["due_hours"], week["holiday_hours"]) for week in row["weeks"][1:]] == [(32, 8), (40, 0)]
    assert (row["hours"], row["due_hours"], row["year_overtime_hours"]) == (35.5, 96, 105.5)


def test_two_periods_that_share_a_week_add_up_in_every_figure(gateway):
    document = problem(
        [person("ada", regular_weekly_hours=22.5)],
        [],
        policy={"credit_absences": True},
        absences=away("ada", "Tue 08-10") + away("ada", "Fri"),
        history=worked("ada", "Mon 06-18", "Wed 22-06", "Sun 06-14"),
    )
    office = gateway.terminal(document)

    whole, *parts = (
        office.hours(day(a), day(b)) for a, b in (("Mon", "Sun"), ("Mon", "Wed"), ("Thu", "Sun"))
    )

    for key in ("hours", "overtime_hours", "due_hours", "credited_hours", "night_hours", "sunday_hours"):
        assert sum(part[key] for part in parts) == whole[key] > 0, key


def test_a_job_gets_the_years_overtime_as_one_figure_and_an_approval_holds_to_it(gateway):
    # Ada has 4 h of overtime in January and 4 h in November, of the 10 that a year may have.
    far = worked("ada", "2027-01-11 06-18", "2027-11-08 06-18", "2026-06-01 06-18")
    document = problem(
        [person("ada", regular_weekly_hours=8, overtime_before={"2027": 1})],
        [shift("a", "Mon 06-16")],
        policy={"max_yearly_overtime_hours": 10},
        history=far,
    )
    office = gateway.terminal(document)

    snapshot = office.snapshot(shifts=["a"])["problem"]
    assert (snapshot["employees"][0]["overtime_before"], snapshot["history"]) == ({"2027": 9}, [])
    assert office.step("approve", {"a": team("ada")}, 409)["violations"][0]["rule"] == "yearly_overtime"

    office.delete("history", office.items("history")[-1])
    office.step("approve", {"a": team("ada")})
    office.post("history", far[1], 201)
    assert office.flags() == {"a": ["yearly_overtime"]}
