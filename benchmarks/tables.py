"""Markdown, printed a row at a time as the figures come in."""

from shared.documents import Document


def heading(title: str, method: str) -> None:
    print(f"\n## {title}\n\n{method}\n", flush=True)


def columns(*names: str) -> None:
    row(*names)
    row(*["---"] * len(names))


def row(*cells: object) -> None:
    texts = (f"{cell:,}" if isinstance(cell, int | float) else str(cell) for cell in cells)
    print("| " + " | ".join(text.replace("|", "\\|") for text in texts) + " |", flush=True)


def seconds(value: float) -> str:
    return f"{value:.2f} s" if value < 10 else f"{value:.1f} s"


def hours(value: float) -> str:
    return f"{value:,g} h"


def bound(result: Document) -> str:
    """What a result says that no plan can beat."""
    if result["proven"]:
        return "proven"
    least = result.get("bound")
    return f"{least['open_seats']:,} seats, {hours(least['overtime_hours'])}" if least else "none"
