"""A result's findings in a line for each rule, so that a month can be taken in at a glance."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from explainer_worker.case import Case
from explainer_worker.wording.rules import is_built_in, preference_title, rule_title
from shared.documents import Document
from shared.wording.phrases import Parts, phrase, some, worded


def summarise(
    case: Case,
    staffing: list[Document],
    violations: list[Document],
    open_seats: list[Document],
    overruled: list[Document],
) -> list[Document]:
    """The gravest kind first, and within a kind the most frequent."""
    stopped = [row for row in staffing if not row["can_work"]]
    return [
        *([_group("minimum", "below_minimum", len(stopped), stopped, {})] if stopped else []),
        *_by_rule(case, violations, "hard"),
        *_open_seats(open_seats),
        *_by_rule(case, violations, "preference"),
        *_overruled(case, overruled),
    ]


def _by_rule(case: Case, violations: list[Document], severity: str) -> Iterator[Document]:
    groups = defaultdict(list)
    for row in violations:
        if row["severity"] == severity:
            groups[row["rule"]].append(row)
    for rule, rows in sorted(groups.items(), key=lambda group: (-len(group[1]), group[0])):
        if severity == "hard":
            yield _group(rule, severity, len(rows), rows, {"rule": rule_title(case, rule)})
        else:
            name = "group.preference" if is_built_in(case, rule) else "group.soft"
            yield _group(rule, severity, len(rows), rows, phrase(name, rule=preference_title(case, rule)))


def _open_seats(rows: list[Document]) -> Iterator[Document]:
    missing: Counter[str] = Counter()
    for row in rows:
        missing[row["skill"]] += row["missing"]
    if rows:
        skills = [
            phrase("group.open_skill", count=count, skill=skill) for skill, count in missing.most_common()
        ]
        yield _group("open_seats", "open_seat", missing.total(), rows, {"skills": some(skills)})


def _overruled(case: Case, overruled: list[Document]) -> Iterator[Document]:
    groups = defaultdict(list)
    for row in overruled:
        groups[row["rule"], row["by"]].append(row)
    for (rule, by), rows in sorted(groups.items(), reverse=True):
        count = sum(len(row["employees"]) for row in rows)
        names = {"rule": preference_title(case, rule), "by": preference_title(case, by)}
        yield _group(rule, "overruled", count, rows, names) | {"by": by}


def _group(rule: str, severity: str, count: int, rows: list[Document], values: Parts) -> Document:
    days = sorted({row["day"] for row in rows})
    when = phrase("group.days", count=len(days), day=days[0])
    parts = phrase(f"group.{severity}", count=count, days=when) | values
    figures = {"count": count, "mendable": sum(bool(row.get("suggestions")) for row in rows), "days": days}
    return {"rule": rule, "severity": severity, **figures, **worded(parts)}
