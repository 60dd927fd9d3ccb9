"""The names and numbers of a broken hard rule."""

from collections.abc import Sequence
from datetime import date

from explainer_worker.case import Case
from explainer_worker.wording.rules import rule_name
from shared.asp.facts import Duty
from shared.asp.review import Breach, Clash, Limit, Role
from shared.domain.clock import DAY, hours, monday_of, year_of_week
from shared.wording.english import PHRASES
from shared.wording.phrases import Parts, phrase, some


def breach_parts(case: Case, breach: Breach, duty: Duty, blamed: Sequence[str]) -> Parts:
    """`duty` is the person's work that day; `blamed` are all who share the breach."""
    rule, person, shift, detail, _ = breach
    parts = phrase(rule, employee=case.names.person(person), shift=case.names.shift(shift))
    match detail:
        case Role(skill):
            parts["skill"] = skill
        case Clash():
            parts |= _clash(case, breach, detail)
        case Limit():
            parts |= _limit(detail)
    if template := case.facts.message(breach):
        own_words: Parts = {"template": template, "employees": case.names.people(blamed)}
        if (parameters := case.facts.policies.parameters(rule, breach.use)) is not None:
            own_words["parameters"] = parameters
        return parts | phrase("site", rule=rule, **own_words)
    return parts | _particulars(case, breach, duty, parts)


def burden_parts(case: Case, rule: str, person: str, duty: Duty) -> Parts | None:
    """A soft rule's own words for a duty that it puts a price on, if it has any."""
    breach = Breach(rule, person, duty[-1][0], None)
    return breach_parts(case, breach, duty, [person]) if case.is_own_rule(breach) else None


def decision_parts(case: Case, breach: Breach, duty: Duty) -> Parts:
    """What a manager would have to allow for the breach to stand."""
    parts = breach_parts(case, breach, duty, [breach.employee])
    if f"relax.{breach.rule}" in PHRASES and not case.is_own_rule(breach):
        own = f"relax.{parts['phrase']}"
        return parts | phrase(own if own in PHRASES else f"relax.{breach.rule}")
    return phrase(
        "relax.own", employee=parts["employee"], shift=parts["shift"], rule=rule_name(case, breach.rule)
    )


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
    if limit.unit not in ("minutes", "overtime"):
        return period | {"days": limit.total, "count": limit.most}
    total, most, extra = map(hours, (limit.total, limit.most, limit.total - limit.most))
    return period | {"hours": total, "most_hours": most, "extra_hours": extra}


def _particulars(case: Case, breach: Breach, duty: Duty, parts: Parts) -> Parts:
    """What the sentence for one built-in rule needs besides."""
    rule, person, shift, detail, _ = breach
    names, span, employee = case.names, case.problem.shifts[shift].span, case.problem.employees[person]
    match rule:
        case "absence":
            return {"absence": names.absence(case.absence_during(person, span))}
        case "availability":
            return {"when": names.unavailable(employee, span)}
        case "consecutive_days":
            return _run(case, person, span.day)
        case "employed":
            is_early = span.day < (employee.first_day or span.day)
            edge = employee.first_day if is_early else employee.last_day
            return phrase("employed.early" if is_early else "employed", edge_day=str(edge), day=str(span.day))
        case "weekly_rest":
            return {"needed_hours": hours(case.problem.policy_on(span.day).weekly_rest_minutes or 0)}
        case "yearly_overtime":
            return {"year": year_of_week(monday_of(span.day))}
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
        case "skill" if parts["skill"] in employee.skills:
            expiry = employee.expires[parts["skill"]]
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
