"""What a random problem may have beyond the plain rules, for the `having` of `strategies`.

Each function takes the dice, the document and its days, and adds to the document. The figures are tight
enough to matter within three days and a week of history.
"""

from datetime import timedelta

from benchmarks.checker.policy import SHARES
from tests.support.strategies import HOURS, POLICIES, times

WORKING_TIME = {
    "working_days_a_week": [4, 6, 7],
    "credit_absences": [True],
    "weekly_rest_hours": [20, 35, 48],
    "max_consecutive_nights": [1, 2, 3],
    "max_yearly_overtime_hours": [0, 6, 250],
}
TAG, VESSELS = "permit", ["Altair", "Vega"]


def shortage(dice, document, days):
    """More seats than people, with minimums, priorities and now and then a pool."""
    del document["employees"][4:]
    people = {row["id"] for row in document["employees"]}
    for key in ("absences", "history"):
        document[key] = [row for row in document[key] if row["employee"] in people]
    for shift in document["shifts"]:
        shift["include"] = [pin for pin in shift["include"] if pin["employee"] in people]
        shift["exclude"] = [who for who in shift["exclude"] if who in people]
        shift["needs"] = {role: count + dice.choice([0, 0, 1, 3]) for role, count in shift["needs"].items()}
        shift["minimum"] = {
            role: dice.randint(0, n) for role, n in shift["needs"].items() if _odds(dice, 0.4)
        }
        shift["pool"] = {role: dice.randint(0, 2) for role in shift["needs"] if _odds(dice, 0.1)}
        shift["priority"] = dice.choice([0, 0, 0, 1, -1, 5])
    if _odds(dice, 0.1):
        document["policy"]["pool"] = {"driver": 1}


def working_time(dice, document, days):
    policy = document["policy"]
    policy |= {key: dice.choice(values) for key, values in WORKING_TIME.items() if _odds(dice, 0.4)}
    if "weekly_rest_hours" in policy:
        policy["max_consecutive_days"] = dice.randint(2, 4)
    if "max_yearly_overtime_hours" in policy:
        policy["regular_weekly_hours"] = dice.choice([8, 12, 16])
    if "max_consecutive_nights" in policy:
        _more_nights(dice, document, days)
    document["holidays"] = [str(_near(dice, days, 4))] * _odds(dice, 0.4)
    for person in document["employees"]:
        person |= _employment(dice, days, policy)
        if _odds(dice, 0.3):
            day = _near(dice, days, 4)
            period = dice.choice([{"start": str(day), "end": str(day)}, times(day, *dice.choice(HOURS))])
            document["absences"].append({"employee": person["id"], "paid": _odds(dice, 0.7)} | period)
    for work in document["shifts"] + document["history"]:
        if _odds(dice, 0.3):
            work["break_minutes"] = dice.choice([20, 30, 60])


def wishes(dice, document, days):
    document["wishes"] = []
    for person in document["employees"] * 2:
        if _odds(dice, 0.35):
            first, last = sorted(dice.choices(days, k=2))
            period = dice.choice([{"start": str(first), "end": str(last)}, times(first, *dice.choice(HOURS))])
            document["wishes"].append(
                {"employee": person["id"], "want": dice.choice(["off", "work"])} | period
            )
    if _odds(dice, 0.3):
        document["policy"].setdefault("weights", {})["wish"] = dice.choice([0, 1, 50])


def shares(dice, document, days):
    """Weights, and a month of history with nights and Sundays in it."""
    weights = {name: dice.choice([1, 2, 7]) for name in dice.sample(SHARES, dice.randint(1, 3))}
    document["policy"]["weights"] = document["policy"].get("weights", {}) | weights
    _more_nights(dice, document, days)
    for person in document["employees"]:
        for offset in dice.sample(range(8, 36), dice.randrange(12)):
            hours = dice.choice([(6, 8), (22, 8), (7, 12)])
            document["history"].append(
                {"employee": person["id"]} | times(days[0] - timedelta(offset), *hours)
            )
    if _odds(dice, 0.4):
        document["holidays"] = sorted({*document.get("holidays", []), str(dice.choice(days))})


def own_rules(dice, document, days):
    """One to three rules of the catalogue, each hard or soft."""
    for person in document["employees"]:
        person["tags"] = [TAG] * _odds(dice, 0.4)
    for shift in document["shifts"]:
        shift["vessel"] = dice.choice(VESSELS)
    _more_nights(dice, document, days)
    document["policy"]["rules"] = _rules(dice, document)


def policy_changes(dice, document, days):
    """Put it last, so that it can change what the others added."""
    document["policy_changes"] = []
    for day in sorted({_near(dice, days, 1) for _ in range(dice.randint(1, 2))}):
        keys = POLICIES | WORKING_TIME
        change = {key: dice.choice(keys[key]) for key in dice.sample(sorted(keys), 3)}
        if "rules" in document["policy"] and _odds(dice, 0.5):
            change["rules"] = _rules(dice, document)[1:]
        if weights := document["policy"].get("weights"):
            change["weights"] = {dice.choice(sorted(weights)): dice.choice([0, 4])}
        document["policy_changes"].append({"from": str(day), "policy": change})


def anything(dice, document, days):
    """Some of each of the others."""
    for add in (shortage, working_time, wishes, shares, own_rules, policy_changes):
        if _odds(dice, 0.45):
            add(dice, document, days)


def _odds(dice, chance):
    return dice.random() < chance


def _near(dice, days, reach):
    return days[0] + timedelta(dice.randint(-reach, len(days) - 1 + reach))


def _employment(dice, days, policy):
    first, last = sorted(_near(dice, days, 3) for _ in range(2))
    clock = dice.choice([{}, {"start": "14:00", "end": "22:00"}, {"start": "22:00", "end": "06:30"}])
    yearly = policy.get("max_yearly_overtime_hours", 0)
    terms = {
        "first_day": str(first),
        "last_day": str(last),
        "contracts": [
            {"from": str(_near(dice, days, 4)), "regular_weekly_hours": dice.choice([0, 12, 30, None])}
        ],
        "max_weekly_overtime_hours": dice.choice([0, 3, 20]),
        "unavailable": [{"weekday": f"{_near(dice, days, 1):%a}".lower()} | clock],
    }
    before = {str(days[0].year): max(0, yearly - dice.choice([-1, 0, 4, 8, 20]))}
    return {key: value for key, value in terms.items() if _odds(dice, 0.15)} | {"overtime_before": before}


def _more_nights(dice, document, days):
    """Some single shifts become nights, and some people have just worked one."""
    halves = {shift.get("continues") for shift in document["shifts"]}
    for shift in document["shifts"]:
        if shift["id"] not in halves and "continues" not in shift and _odds(dice, 0.4):
            shift |= times(next(day for day in days if shift["id"].startswith(f"{day:%a}")), 22, 8)
    eve = days[0] - timedelta(1)
    busy = {row["employee"] for row in document["history"] if row["start"] >= str(eve)}
    for person in document["employees"]:
        if person["id"] not in busy and _odds(dice, 0.3):
            document["history"].append({"employee": person["id"]} | times(eve, 22, 8))


def _rules(dice, document):
    people = [row["id"] for row in document["employees"]]
    roles = sorted({role for shift in document["shifts"] for role in shift["needs"]})
    parameters = {
        "keep_apart": dict(zip(("first", "second"), dice.sample(people, 2), strict=True)),
        "keep_together": dict(zip(("first", "second"), dice.sample(people, 2), strict=True)),
        "tag_beside_role": {"tag": TAG, "role": dice.choice(roles)},
        "tag_for_vessel": {"tag": TAG, "vessel": VESSELS[0]},
        "most_nights": {"most": dice.randint(0, 2), "days": dice.choice([2, 3, 7, 28])},
        "most_sundays": {"most": dice.randint(0, 1), "days": dice.choice([7, 8, 28])},
    }
    return [
        {"rule": rule, "weight": dice.choice([None, None, 1, 10]), "parameters": parameters[rule]}
        for rule in dice.sample(sorted(parameters), dice.randint(1, 3))
    ]
