"""The names and numbers of a broken hard rule."""

from collections.abc import Sequence
from datetime import date

from explainer_worker.case import Case
from explainer_worker.wording.english import PHRASES
from explainer_worker.wording.phrases import Parts, phrase, some
from shared.asp.facts import Duty
from shared.asp.review import Breach, Clash, Limit, Role
from shared.domain.clock import DAY, hours


def breach_parts(case: Case, breach: Breach, duty: Duty, blamed: Sequence[str]) -> Parts:
    """`duty` is the person's work that day; `blamed` are all who share the breach."""
    rule, person, shift, detail = breach
    parts = phrase(rule, employee=case.names.person(person), shift=case.names.shift(shift))
    match detail:
        case Role(skill):
            parts["skill"] = skill
        case Clash():
            parts |= _clash(case, breach, detail)
        case Limit():
            parts |= _limit(detail)
    if rule in case.site_messages:
        own_words = {"template": case.site_messages[rule], "employees": case.names.people(blamed)}
        return parts | phrase("site", rule=rule, **own_words)
    return parts | _particulars(case, breach, duty, parts)


def decision_parts(case: Case, breach: Breach, duty: Duty) -> Parts:
    """What a manager would have to allow for the breach to stand."""
    parts = breach_parts(case, breach, duty, [breach.employee])
    if f"relax.{breach.rule}" in PHRASES and breach.rule not in case.site_messages:
        return parts | phrase(f"relax.{breach.rule}")
    return phrase("relax.site", employee=parts["employee"], shift=parts["shift"], rule=breach.rule)


def _clash(case: Case, breach: Breach, clash: Clash) -> Parts:
    other = case.clashing_shift(breach)
    sides = [
        (case.problem.shifts[breach.shift].span, case.names.shift(breach.shift)),
        (clash.other, case.names.other_work(clash.other) if other is None else case.names.shift(other)),
    ]
    (_, earlier), (_, later) = sorted(sides, key=lambda side: side[0])
    rest = case.rest_minutes(breach.shift, clash)
    return {"earlier": earlier, "later": later, "hours": hours(rest), "needed_hours": hours(clash.needed)}


def _limit(limit: Limit) -> Parts:
    period = {"first_day": limit.first.isoformat(), "last_day": limit.last.isoformat()}
    if limit.unit == "days":
        return period | {"days": limit.total, "count": limit.most}
    total, most, extra = map(hours, (limit.total, limit.most, limit.total - limit.most))
    return period | {"hours": total, "most_hours": most, "extra_hours": extra}


def _particulars(case: Case, breach: Breach, duty: Duty, parts: Parts) -> Parts:
    """What the sentence for one built-in rule needs besides."""
    rule, person, shift, detail = breach
    names, span = case.names, case.problem.shifts[shift].span
    match rule:
        case "absence":
            return {"absence": names.absence(case.absence_during(person, span))}
        case "consecutive_days":
            return _run(case, person, span.day)
        case "double_rotation" | "double_team":
            return {"other_half": names.shift(case.other_half[shift])}
        case "headcount":
            team, seats = case.team((shift, parts["skill"])), case.seats((shift, parts["skill"]))
            name = "headcount" if seats else "headcount.no_seat"
            return phrase(name, count=seats, people=len(team), employees=names.people(team))
        case "included" if detail:
            return phrase("included.role")
        case "one_role":
            return {"skills": some([skill for key, skill in duty if key == shift])}
        case "one_shift_a_day":
            own = [names.shift(key) for key in dict.fromkeys(key for key, _ in duty)]
            other = [names.other_work(detail.other)] if isinstance(detail, Clash) else []
            return {"day": span.day.isoformat(), "shifts": some(own + other)}
        case "rest" | "night_rest" if parts["hours"] < 0:
            return phrase("rest.overlap")
        case "skill" if parts["skill"] in case.problem.employees[person].skills:
            expiry = case.problem.employees[person].expires[parts["skill"]]
            return phrase("skill.expired", expiry=names.expiry(expiry))
    return {}


def _run(case: Case, person: str, day: date) -> Parts:
    """The rule finds each stretch that is one day too long; a planner wants the whole run."""
    worked = {row.span.day for row in case.work[person]}
    first = last = day
    while first - DAY in worked:
        first -= DAY
    while last + DAY in worked:
        last += DAY
    return {"first_day": first.isoformat(), "last_day": last.isoformat(), "days": (last - first).days + 1}
