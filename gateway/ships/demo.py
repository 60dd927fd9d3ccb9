"""Ship calls, a gang template and a pool for the made-up terminal. No port's own ratios are public."""

from datetime import datetime, timedelta

from shared.documents import Document

BERTHS = 8
MOORING = timedelta(minutes=45)
CARS_AN_HOUR, TRAILERS_AN_HOUR = 3, 2
TEMPLATE = {
    "id": "Car carrier (made up)",
    "rates": [
        {"kind": "car", "skill": "driver", "vehicles_an_hour": CARS_AN_HOUR},
        {"kind": "trailer", "skill": "tractor driver", "vehicles_an_hour": TRAILERS_AN_HOUR},
    ],
    "roles": [
        {"skill": "driver", "minimum": 4},
        {"skill": "foreman", "fixed": 1, "minimum": 1},
        {"skill": "lasher", "drivers_each": 5, "minimum": 2},
        {"skill": "hold marshal", "drivers_each": 10},
        {"skill": "checker", "drivers_each": 10, "minimum": 1},
        {"skill": "inspector", "drivers_each": 14},
    ],
    "most_drivers": 18,
    "shift_times": [
        {"start": "06:00", "end": "14:00"},
        {"start": "14:00", "end": "22:00"},
        {"start": "22:00", "end": "06:00"},
    ],
    "notes": "These ratios are made up. Put your own terminal's in their place.",
}
POOL = {"driver": 6, "lasher": 2}
_at = datetime.fromisoformat


def with_calls(problem: Document) -> Document:
    """Each ship has a berth, lies there from a little before its work to a little after, and has a load."""
    second_halves = {shift["continues"]: shift for shift in problem["shifts"] if shift.get("continues")}
    calls, served = [], dict[str, Document]()
    for number, first in enumerate(shift for shift in problem["shifts"] if not shift.get("continues")):
        shifts = [first, *filter(None, [second_halves.get(first["id"])])]
        calls.append(_call(shifts, number))
        served |= {shift["id"]: {"call": calls[-1]["id"]} for shift in shifts}
    return problem | {
        "policy": problem["policy"] | {"pool": POOL},
        "gang_templates": [TEMPLATE],
        "calls": calls,
        "shifts": [shift | served[shift["id"]] for shift in problem["shifts"]],
    }


def _call(shifts: list[Document], number: int) -> Document:
    def moved(skill: str, an_hour: int) -> int:
        work = (shift["needs"].get(skill, 0) * (_at(shift["end"]) - _at(shift["start"])) for shift in shifts)
        return int(an_hour * sum(work, timedelta()) / timedelta(hours=1))

    cars, first = moved("driver", CARS_AN_HOUR), shifts[0]
    loaded = cars * (number % 3) // 4
    return {
        "id": f"{first['vessel']} {first['start'][:10]}",
        "vessel": first["vessel"],
        "berth": f"Berth {number % BERTHS + 1}",
        "arrival": (_at(first["start"]) - MOORING).isoformat(),
        "departure": (_at(shifts[-1]["end"]) + MOORING).isoformat(),
        "discharge": {"car": cars - loaded, "trailer": moved("tractor driver", TRAILERS_AN_HOUR)},
        "load": {"car": loaded},
        "template": TEMPLATE["id"],
    }
