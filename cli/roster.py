"""A plan as a planner reads it: day by day, each shift's team by role."""

from collections import defaultdict

from rich.console import Console
from rich.table import Table
from rich.text import Text

from shared.documents import Document
from shared.domain.clock import local_time
from shared.domain.problem import Problem, Shift


def print_roster(console: Console, problem: Problem, result: Document) -> None:
    teams = defaultdict(list)
    for row in result["assignments"]:
        teams[row["shift"], row["skill"]].append(problem.employees[row["employee"]].name)
    staffing = {row["shift"]: row for row in result["staffing"]}
    for day, shifts in problem.days.items():
        console.rule(Text(f"{day:%A %-d %B %Y}", style="bold"), align="left", style="dim")
        for shift in shifts:
            console.print(_heading(problem, shift, staffing.get(shift.id)))
            roles = Table.grid(padding=(0, 0, 0, 2), pad_edge=True)
            roles.add_column(style="dim", overflow="fold")
            roles.add_column(overflow="fold")
            for skill, seats in shift.needs.items():
                names = teams[shift.id, skill]
                team = Text(", ".join(sorted(names)))
                if len(names) < seats:
                    team.append(f"{'  ' if names else ''}[{seats - len(names)} OPEN]", style="bold red")
                roles.add_row(Text(skill), team)
            console.print(roles)
            console.print()


def print_changes(console: Console, problem: Problem, result: Document) -> None:
    if "changes" not in result:
        return
    console.print(Text(f"Changes to the previous plan: {len(result['changes']) or 'none'}", style="bold"))
    for change in result["changes"]:
        shift = problem.shifts[change["shift"]]
        removed, added = (
            problem.employees[key].name if key else "nobody" for key in (change["removed"], change["added"])
        )
        where = f"{shift.span.day:%a %-d %b} {_hours(problem, shift)} {shift.vessel or shift.id}"
        console.print(Text(f"  {where}, {change['skill']}: {added} in place of {removed}"))
    console.print()


def _heading(problem: Problem, shift: Shift, short: Document | None) -> Text:
    heading = Text(f"{_hours(problem, shift)}  {shift.vessel or shift.id}", style="bold")
    notes = [shift.id] * bool(shift.vessel) + [f"continues {shift.continues}"] * bool(shift.continues)
    heading.append(f"  ({', '.join(notes)})" if notes else "", style="not bold dim")
    if short:
        verdict, style = ("", "yellow") if short["can_work"] else (": CANNOT WORK", "red")
        heading.append(f"  {short['staffed']} of {short['seats']} people{verdict}", style=style)
    return heading


def _hours(problem: Problem, shift: Shift) -> str:
    return "–".join(
        f"{local_time(minute, problem.zone):%H:%M}" for minute in (shift.span.start, shift.span.end)
    )
