from zoneinfo import ZoneInfo

import pytest

from gateway.ships.calls import gangs
from gateway.ships.times import minute, stamped

ROME = ZoneInfo("Europe/Rome")
TEMPLATE = {
    "rates": [
        {"kind": "Car", "skill": "driver", "vehicles_an_hour": 3},
        {"kind": "trailer", "skill": "tractor", "vehicles_an_hour": 0.7},
    ],
    "roles": [
        {"skill": "driver", "drivers_each": None, "fixed": 0, "minimum": 4},
        {"skill": "lasher", "drivers_each": 4, "fixed": 0, "minimum": 2},
        {"skill": "foreman", "drivers_each": None, "fixed": 1, "minimum": 0},
    ],
    "most_drivers": 12,
    "shift_times": [
        {"start": "22:00", "end": "06:00"},
        {"start": "06:00", "end": "14:00"},
        {"start": "14:00", "end": "22:00"},
    ],
}


def work(cars, trailers=0):
    return gangs.driver_hours(
        TEMPLATE, {"discharge": {"car": cars - 1, "trailer": trailers}, "load": {"CAR": 1}}
    )


def test_drivers_follow_the_vehicles_and_the_other_roles_follow_the_drivers():
    # 240 cars at 3 an hour fill 10 drivers' 8 hours exactly, and 7 trailers take 10 hours.
    assert gangs.needs_for(TEMPLATE, work(240, 7), 8) == {
        "driver": 10,
        "tractor": 2,
        "lasher": 3,
        "foreman": 1,
    }
    assert gangs.needs_for(TEMPLATE, work(241, 7), 8) == {
        "driver": 11,
        "tractor": 2,
        "lasher": 4,
        "foreman": 1,
    }
    assert gangs.needs_for(TEMPLATE, work(1), 8) == {"driver": 4, "lasher": 2, "foreman": 1}


def test_a_rate_that_does_not_divide_evenly_in_binary_adds_no_driver():
    assert gangs.drivers_for(work(1, 21), 10)["tractor"] == 3


@pytest.mark.parametrize(
    ("cars", "arrival", "departure", "shifts"),
    [
        (288, "08T05:00", "09T12:00", ["06:00-14:00"]),
        (289, "08T05:00", "09T12:00", ["06:00-14:00", "14:00-22:00"]),
        (2000, "08T11:00", "09T03:00", ["11:00-14:00", "14:00-22:00", "22:00-03:00"]),
        (100, "08T02:00", "08T23:00", ["02:00-06:00"]),
        (100, "08T13:00", "08T15:00", ["13:00-15:00"]),
    ],
)
def test_a_call_takes_the_fewest_usual_shifts_within_its_stay(cars, arrival, departure, shifts):
    stay = minute(f"2040-05-{arrival}", ROME), minute(f"2040-05-{departure}", ROME)
    windows = [stamped(window, ROME) for window in gangs.shifts_for(TEMPLATE, work(cars), stay, ROME)]
    assert [f"{row['start'][11:]}-{row['end'][11:]}" for row in windows] == shifts
