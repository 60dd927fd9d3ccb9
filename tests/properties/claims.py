"""What every result of solve must get right, however good its plan."""

from benchmarks.checker import LEVELS, Score


def assert_honest(document, result, best):
    """Returns the checker's score of the plan."""
    score = Score(document, result["assignments"])
    assert score.legal, score.breaches
    assert len(score.rows) == len(result["assignments"])
    assert result["totals"] == score.totals
    assert result["status"] == ("incomplete" if score.open_seats or score.unkept_pins else "complete")
    # The checker does not price shares, so it takes for passed over some whose swap would add to one.
    if score.terminal.has_shares:
        assert LEVELS.index(result["preferences"]) <= LEVELS.index(score.preferences)
    else:
        assert result["preferences"] == score.preferences
    assert {(seat["shift"], seat["skill"]): seat["missing"] for seat in result["open_seats"]} == score.missing
    if result["proven"]:
        assert (score.open_seats, score.overtime_hours) <= best.floor
    if bound := result.get("bound"):
        assert (bound["open_seats"], bound["overtime_hours"]) <= best.floor
    return score
