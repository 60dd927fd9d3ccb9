"""The solver's problem for a mend: fill the seats that a change frees or adds, and no others."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from shared.documents import Document

TIME_LIMIT_SECONDS = 60


def repair_request(
    problem: Document, plan: Sequence[Document], added: Mapping[str, Counter[str]], held: Collection[str]
) -> Document:
    """`added` are new seats by shift. The `held` people keep their seats, so both are left out."""
    filled = Counter((row["shift"], row["skill"]) for row in plan)
    kept = Counter((row["shift"], row["skill"]) for row in plan if row["employee"] in held)
    seated = {(row["shift"], row["employee"]) for row in plan if row["employee"] not in held}
    rows = {row["id"]: row for row in problem["shifts"]}
    # A seat that was open before stays open: filling it would come first, at the price of any changes.
    needs = {
        key: Counter(
            {
                skill: min(need, filled[key, skill] + added.get(key, Counter())[skill])
                for skill, need in row["needs"].items()
            }
        )
        for key, row in rows.items()
    }
    _keep_smaller_halves(rows, needs)

    def narrowed(key: str) -> Document:
        row, left = rows[key], {skill: need - kept[key, skill] for skill, need in needs[key].items()}
        left = {skill: need for skill, need in left.items() if need > 0}
        return row | {
            "needs": left,
            "minimum": {skill: min(n, left[skill]) for skill, n in row["minimum"].items() if skill in left},
            "include": [pin for pin in row["include"] if (key, pin["employee"]) in seated],
            "exclude": sorted({*row["exclude"], *held}),
        }

    narrow: Document = {
        "shifts": [narrowed(key) for key in rows],
        "previous": [row for row in plan if row["employee"] not in held],
        "options": {"time_limit_seconds": TIME_LIMIT_SECONDS},
    }
    return {"kind": "solve", "problem": problem | narrow, "hard_only": True}


def _keep_smaller_halves(rows: Mapping[str, Document], needs: dict[str, Counter[str]]) -> None:
    """Which half of a double has fewer seats matters to the rules, so leaving some out must not turn it."""
    for second, row in rows.items():
        if first := row["continues"]:
            whole = {key: Counter[str](rows[key]["needs"]) for key in (first, second)}
            grows = whole[first].total() < whole[second].total()
            if grows != (needs[first].total() < needs[second].total()):
                larger = second if grows else first
                needs[larger] = whole[larger]
