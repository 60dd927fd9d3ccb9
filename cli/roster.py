"""A plan as a planner reads it: day by day, each shift's team by role."""

from collections import defaultdict

from rich.console import Console
from rich.table import Table
from rich.text import Text

from shared.documents import Document
from shared.domain.clock import local_time
from shared.domain.problem import Problem, Shift
from shared.language import day_name, long_date, tr, trn


def print_roster(console: Console, problem: Problem, result: Document) -> None:
    teams = defaultdict(list)
    for row in result["assignments"]:
        teams[row["shift"], row["skill"]].append(problem.employees[row["employee"]].name)
    staffing = {row["shift"]: row for row in result["staffing"]}
    for day, shifts in problem.days.items():
        console.rule(Text(long_date(day), style="bold"), align="left", style="dim")
        for shift in shifts:
            console.print(_heading(problem, shift, staffing.get(shift.id)))
            roles = Table.grid(padding=(0, 0, 0, 2), pad_edge=True)
            roles.add_column(style="dim", overflow="fold")
            roles.add_column(overflow="fold")
            for skill, seats in shift.needs.items():
                names = teams[shift.id, skill]
                team = Text(", ".join(sorted(names)))
                if len(names) < seats:
                    missing = trn("[{count} OPEN]", "[{count} OPEN]", seats - len(names))
                    team.append(f"  {missing}" if names else missing, style="bold red")
                roles.add_row(Text(skill), team)
            console.print(roles)
            console.print()


def print_changes(console: Console, problem: Problem, result: Document) -> None:
    if "changes" not in result:
        return
    count = len(result["changes"])
    heading = (
        tr("Changes to the previous plan: {count}", count=count)
        if count
        else tr("Changes to the previous plan: none")
    )
    console.print(Text(heading, style="bold"))
    for change in result["changes"]:
        shift = problem.shifts[change["shift"]]
        where = f"{day_name(shift.span.day)} {_hours(problem, shift)} {shift.vessel or shift.id}"
        console.print(Text(f"  {where}, {change['skill']}: {_handover(problem, change)}"))
    console.print()


def _handover(problem: Problem, change: Document) -> str:
    names = {side: problem.employees[change[side]].name for side in ("added", "removed") if change[side]}
    if "removed" not in names:
        return tr("{added} in place of nobody", **names)
    if "added" not in names:
        return tr("nobody in place of {removed}", **names)
    return tr("{added} in place of {removed}", **names)


def _heading(problem: Problem, shift: Shift, short: Document | None) -> Text:
    heading = Text(f"{_hours(problem, shift)}  {shift.vessel or shift.id}", style="bold")
    notes = [shift.id] * bool(shift.vessel) + [tr("continues {shift}", shift=shift.continues)] * bool(
        shift.continues
    )
    heading.append(f"  ({', '.join(notes)})" if notes else "", style="not bold dim")
    if short:
        people = {"staffed": short["staffed"], "seats": short["seats"]}
        if short["can_work"]:
            heading.append("  " + tr("{staffed} of {seats} people", **people), style="yellow")
        else:
            heading.append("  " + tr("{staffed} of {seats} people: CANNOT WORK", **people), style="red")
    return heading


def _hours(problem: Problem, shift: Shift) -> str:
    return "–".join(
        f"{local_time(minute, problem.zone):%H:%M}" for minute in (shift.span.start, shift.span.end)
    )
