import pytest

from shared.asp.door import RuleError, derive, running_on
from shared.demo import make_terminal
from shared.queue.packing import pack, unpack
from solver_worker.groundings import SharedGroundings, refuse_foreign_directives
from solver_worker.jobs import run_piece
from tests.solver.drafts import draft
from tests.support.builders import day_by_day


def test_the_plan_is_the_same_when_others_ground_its_programs():
    document, tasks = day_by_day(make_terminal(staff=60, days=24)), []

    def far_away(pieces, watch, _):
        for piece in pieces:
            refuse_foreign_directives(piece)
            tasks.append(piece["task"])
        return [unpack(pack(run_piece(unpack(pack(piece)), watch))) for piece in pieces]

    with running_on(SharedGroundings(far_away)):
        shared = draft(document)
    assert shared == draft(document)
    assert set(tasks) == {"grounding"}


def test_programs_that_a_helper_would_refuse_are_ground_at_home():
    def nobody(*_):
        pytest.fail("they were sent away")

    programs = [[f'vessel({number}, "#include").'] for number in range(5)]
    found = [atoms["vessel"] for atoms in SharedGroundings(nobody).map(derive, programs)]
    assert found == [[(number, "#include")] for number in range(5)]


@pytest.mark.parametrize("directive", ['#include "other.lp".', "#script (python) #end."])
def test_a_helper_refuses_a_program_that_reaches_outside_itself(directive):
    with pytest.raises(RuleError, match="another worker"):
        refuse_foreign_directives({"task": "grounding", "program": ["a.", directive]})
