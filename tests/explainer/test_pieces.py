"""A long plan, explained a week at a time by other workers."""

import json

from hypothesis import given

from explainer_worker.jobs import run_explainer, run_piece
from shared.schemas.request import read_request
from shared.watch import Watch
from tests.explainer.asking import only
from tests.support import terms
from tests.support.builders import assignments, problem, shift
from tests.support.strategies import problems_with_plans, seeded


def both_ways(document, rows):
    """The result from one process, the result from pieces, and the number of those."""
    sent = []

    def spread(pieces, watch, stage):
        sent.extend(json.loads(json.dumps(pieces)))
        return [json.loads(json.dumps(run_piece(piece, watch))) for piece in sent]

    plan = {"assignments": assignments(rows)}
    request = read_request({"kind": "check", "problem": document, "plan": plan})
    return run_explainer(request, Watch()), run_explainer(request, Watch(), spread=spread), len(sent)


def test_a_violation_across_two_weeks_is_told_once():
    shifts = [shift("sun", "Sun 14-22"), shift("mon", "next Mon 06-14", driver=3)]

    alone, shared, pieces = both_ways(problem(["a", "b"], shifts), [("sun", "a"), ("mon", "a")])

    assert (shared, pieces) == (alone, 2)
    assert only(shared["violations"], "rest")["shifts"] == ["sun", "mon"]


@seeded(10)
@given(problems_with_plans(days=7, having=[terms.anything]))
def test_the_result_does_not_depend_on_who_explains(case):
    alone, shared, _ = both_ways(*case)

    assert shared == alone
