"""Applying suggestions, and judging them with the independent checker."""

from benchmarks.checker import Score


def key(row):
    return row["shift"], row["employee"], row["skill"]


def applied(rows, suggestion):
    removed = {key(row) for row in suggestion["remove"]}
    assert removed <= set(rows)
    return [row for row in rows if row not in removed] + [key(row) for row in suggestion["add"]]


def edit_of(suggestion):
    """The rows removed and the rows added, as sets of (shift, employee, skill)."""
    return {key(row) for row in suggestion["remove"]}, {key(row) for row in suggestion["add"]}


def relaxed(suggestion):
    return {(row["rule"], row["employee"]) for row in suggestion.get("relax", [])}


def assert_breaks_only_what_it_names(document, rows, suggestion):
    """Returns the edited plan's score."""
    before, after = Score(document, rows), Score(document, applied(rows, suggestion))
    assert suggestion["remove"] or suggestion["add"]
    assert {breach[:2] for breach in after.breaches - before.breaches} <= relaxed(suggestion), suggestion[
        "message"
    ]
    assert relaxed(suggestion) <= {breach[:2] for breach in after.breaches}
    opened = sum(max(0, count - before.missing.get(seat, 0)) for seat, count in after.missing.items())
    assert suggestion["opens_seats"] == opened
    assert abs(suggestion["extra_overtime_hours"] - (after.overtime_hours - before.overtime_hours)) < 0.02
    return after
