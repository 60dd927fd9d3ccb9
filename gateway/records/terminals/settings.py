"""A terminal's own row: its name, time zone, policy and holidays."""

from datetime import date

from gateway.records.changes import Change
from gateway.records.checks.touches import Touch
from gateway.records.store.kinds import Known
from gateway.records.terminals.holidays import change_holidays, listed_holidays, shown_calendar
from gateway.records.terminals.policy import END, changed_policy, first_difference, policy_on, timeline
from gateway.terminal import Terminal
from shared import limits
from shared.documents import Document
from shared.errors import InputError, TooLargeError, quoted
from shared.language import tr
from shared.schemas.policy import check_rules

COLUMNS = ("name", "timezone", "policy", "policy_changes", "holidays", "holiday_calendar", "foreman_skill")


def shown_settings(terminal: Terminal) -> Document:
    return {
        "name": terminal.name,
        "timezone": terminal.timezone,
        "policy": policy_on(terminal, terminal.today),
        "first_policy": terminal.policy,
        "policy_changes": terminal.policy_changes,
        "holiday_calendar": shown_calendar(terminal),
        "holidays": listed_holidays(terminal),
        "foreman_skill": terminal.foreman_skill,
    }


def with_settings(
    terminal: Terminal, fields: Document, start: date | None, known: Known, has_past: bool
) -> Terminal:
    """A copy, which is never stored, with these fields changed from `start` on. Raises InputError."""
    changed = Terminal(**{column: getattr(terminal, column) for column in COLUMNS})
    changed.name, changed.timezone = (fields.get(key, getattr(terminal, key)) for key in ("name", "timezone"))
    changed.policy, changed.policy_changes = changed_policy(terminal, fields, start, has_past)
    if len(changed.policy_changes) >= limits.POLICY_CHANGES:
        raise TooLargeError(
            tr(
                "{field}: a terminal may have {most:,} at most",
                field="policy_changes",
                most=limits.POLICY_CHANGES - 1,
            )
        )
    if first_difference(timeline(terminal), timeline(changed)):
        check_rules("policy", fields.get("policy", {}), known.employees, known.skills)
        for index, row in enumerate(fields.get("policy_changes", [])):
            check_rules(f"policy_changes[{index}].policy", row["policy"], known.employees, known.skills)
    changed.foreman_skill = fields.get("foreman_skill", terminal.foreman_skill)
    if changed.foreman_skill not in (None, terminal.foreman_skill, *known.skills):
        raise InputError(tr("foreman_skill: there is no skill {id}", id=quoted(changed.foreman_skill)))
    usual_start = terminal.this_monday if has_past else date(terminal.today.year - 1, 1, 1)
    change_holidays(changed, fields, start or usual_start)
    return changed


def differs(terminal: Terminal, changed: Terminal) -> bool:
    return any(getattr(terminal, column) != getattr(changed, column) for column in COLUMNS)


def touches_of_settings(terminal: Terminal, changed: Terminal) -> list[Touch]:
    before, after = ({row["date"] for row in listed_holidays(one)} for one in (terminal, changed))
    touches = [Touch(day, day, hours=True) for day in map(date.fromisoformat, before ^ after)]
    starts = [first_difference(timeline(terminal), timeline(changed))]
    if shown_calendar(terminal) != shown_calendar(changed):
        starts.append(terminal.this_monday)
    return touches + [Touch(day, END, hours=True) for day in starts if day]


def save_settings(change: Change, changed: Terminal) -> None:
    terminal = change.terminal
    if differs(terminal, changed):
        change.touches += touches_of_settings(terminal, changed)
        change.note(
            "updated", "terminal", None, terminal.id, shown_settings(terminal), shown_settings(changed)
        )
        for column in COLUMNS:
            setattr(terminal, column, getattr(changed, column))
        terminal.version += 1
