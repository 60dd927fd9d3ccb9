"""A result's findings for a terminal: a line for each rule, and under it the first few in full."""

from collections import Counter
from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.text import Text

from shared.documents import Document
from shared.language import marked, tr, trn

# How many findings stand under each rule's line, by severity.
MOST_SHOWN = {"below_minimum": 12, "hard": 8, "open_seat": 8, "preference": 2, "overruled": 1}
MOST_CAUSES_SHOWN = 4
STYLES = {"below_minimum": "bold red", "hard": "bold red", "open_seat": "bold yellow"}
HEADINGS = {"below_minimum": marked("[stopped]"), "hard": marked("[broken]"), "open_seat": marked("[open]")}
WHY, NOTE = marked("why:"), marked("Note:")
PREFERENCES = {
    "strict": marked("Nobody is passed over."),
    "prioritized": marked("Nobody is passed over, though some preferences disagree."),
    "relaxed": marked("Some people are passed over."),
}
AT_WORK = ("one_role", "one_shift_a_day")


def print_findings(console: Console, result: Document, everything: bool = False) -> None:
    """Ends with the notices and the verdict, which is what stays on the screen."""
    hidden = 0
    for group in result["summary"]:
        severity = group["severity"]
        console.print()
        print_line(
            console,
            0,
            label(HEADINGS.get(severity, marked("[preference]"))),
            group["message"],
            STYLES.get(severity, "bold"),
        )
        findings = _findings(result, group)
        shown = findings if everything else findings[: MOST_SHOWN[severity]]
        for finding in shown:
            _print_finding(console, finding, everything)
        hidden += _print_more(console, len(findings) - len(shown))
    for heading, key in ((tr("Too few people"), "shortages"), (tr("Pins in conflict"), "pin_conflicts")):
        if result[key]:
            console.print()
            print_line(console, 0, heading, "", STYLES["open_seat"])
            shown = result[key] if everything else result[key][: MOST_SHOWN["open_seat"]]
            for finding in shown:
                print_line(console, 2, "- ", finding["message"])
            hidden += _print_more(console, len(result[key]) - len(shown))
    notices = list(result["notices"])
    if hidden:
        notices.append(tr("For every finding, run `quaycrew check --all` on the plan, or use --json."))
    if result["summary"]:
        console.print()
    for notice in notices:
        print_line(console, 0, label(NOTE), notice)
    _print_verdict(console, result)


def _print_verdict(console: Console, result: Document) -> None:
    totals = result["totals"]
    broken = sum(group["count"] for group in result["summary"] if group["severity"] == "hard")
    stopped = sum(not row["can_work"] for row in result["staffing"])
    said = [trn("{count} shift cannot work.", "{count} shifts cannot work.", stopped)] if stopped else []
    figures = tr(
        "{filled} of {seats} seats filled, {violations}, {hours:.10g} h of work, "
        "{overtime:.10g} h of overtime.",
        filled=totals["seats"] - totals["open_seats"],
        seats=totals["seats"],
        violations=trn("{count} hard violation", "{count} hard violations", broken)
        if broken
        else tr("no hard violation"),
        hours=totals["hours"],
        overtime=totals["overtime_hours"],
    )
    said += [figures, tr(PREFERENCES[result["preferences"]])]
    if result["proven"] and (totals["open_seats"] or totals["overtime_hours"]):
        said.append(tr("No plan has fewer open seats or, with as few, less overtime."))
    elif not result["proven"] and (bound := result.get("bound")) and (best := _at_best(bound)):
        said.append(best)
    if result["status"] == "complete":
        print_line(console, 0, label(marked("Complete:")), " ".join(said), "bold green")
    else:
        print_line(console, 0, label(marked("Incomplete:")), " ".join(said), "bold red")


def _at_best(bound: Document) -> str | None:
    seats, hours = bound["open_seats"], bound["overtime_hours"]
    if seats and hours:
        return trn(
            "No plan can have fewer than {count} open seat, "
            "or with so few, less than {hours:.10g} h of overtime.",
            "No plan can have fewer than {count} open seats, "
            "or with so few, less than {hours:.10g} h of overtime.",
            seats,
            hours=hours,
        )
    if seats:
        return trn(
            "No plan can have fewer than {count} open seat.",
            "No plan can have fewer than {count} open seats.",
            seats,
        )
    if hours:
        return tr("No plan can fill every seat with less than {hours:.10g} h of overtime.", hours=hours)
    return None


def _findings(result: Document, group: Document) -> list[Document]:
    if group["severity"] == "below_minimum":
        return [row for row in result["staffing"] if not row["can_work"]]
    if group["severity"] == "open_seat":
        return sorted(
            result["open_seats"], key=lambda row: (not row["below_minimum"], not row["better_shared"])
        )
    if group["severity"] == "overruled":
        return [
            row for row in result["overruled"] if (row["rule"], row["by"]) == (group["rule"], group["by"])
        ]
    kind = group["rule"], group["severity"]
    own = [row for row in result["violations"] if (row["rule"], row["severity"]) == kind]
    return sorted(own, key=lambda row: not row["suggestions"])


def _print_finding(console: Console, finding: Document, everything: bool) -> None:
    print_line(console, 2, "- ", finding["message"])
    causes = finding.get("causes", [])
    for cause in causes if everything else _telling(causes):
        print_line(console, 6, label(WHY), cause["message"], "dim")
    for suggestion in finding.get("suggestions", [])[: None if everything else 2]:
        print_suggestion(console, suggestion)


def print_suggestion(console: Console, suggestion: Document) -> None:
    print_line(
        console,
        6,
        label(marked("ask:") if "relax" in suggestion else marked("fix:")),
        suggestion["message"],
        "green",
    )


def _telling(causes: Sequence[Document]) -> Iterable[Document]:
    """Among many, one example of each rule; the seat's own line has counted them all."""
    if len(causes) <= MOST_CAUSES_SHOWN:
        return causes
    examples: dict[str, Document] = {}
    for cause in causes:
        if cause["rule"] not in (*AT_WORK, "free"):
            examples.setdefault(cause["rule"], cause)
    counts = Counter(cause["rule"] for cause in causes)
    return [examples[rule] for rule in sorted(examples, key=lambda rule: -counts[rule])[:MOST_CAUSES_SHOWN]]


def _print_more(console: Console, count: int) -> int:
    if count:
        print_line(console, 2, trn("… and {count} more", "… and {count} more", count), "", "dim")
    return count


def label(words: str) -> str:
    return tr(words) + " "


def print_line(console: Console, indent: int, opening: str, message: str, style: str = "") -> None:
    """The message hangs under its first word. It is never read as markup: it holds users' names."""
    margin = indent + len(opening)
    first, *rest = (
        Text(message).wrap(console, max(20, console.width - margin))
        if console.is_terminal
        else [Text(message)]
    )
    lines = [
        Text.assemble(" " * indent, (opening, style), first),
        *(" " * margin + line.plain for line in rest),
    ]
    for line in lines:
        console.print(line, soft_wrap=True, markup=False, highlight=False, emoji=False)
