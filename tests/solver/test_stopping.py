from shared.watch import Watch
from tests.solver.drafts import busy_terminal, draft, scored


class Recorder(Watch):
    def __init__(self, cancel_at=None):
        self.cancel_at, self.reports = cancel_at, []

    def report(self, done, stage):
        self.reports.append(done)

    def cancelled(self):
        return self.cancel_at is not None and max(self.reports, default=0) >= self.cancel_at


def test_progress_only_rises():
    watch = Recorder()
    assert draft(busy_terminal(), watch=watch)["stopped"] is None
    assert watch.reports == sorted(watch.reports)
    assert len(set(watch.reports)) > 10
    assert 0 <= watch.reports[0] < watch.reports[-1] <= 1


def test_no_time_at_all_still_gives_a_legal_plan_and_says_so():
    document = busy_terminal(days=4) | {"options": {"time_limit_seconds": 0}}
    answer = draft(document)
    assert answer["stopped"] == "time_limit"
    assert {row["shift"] for row in answer["assignments"]} == {shift["id"] for shift in document["shifts"]}
    scored(document, answer)


def test_a_cancel_during_look_ahead_keeps_every_day_staffed():
    document = busy_terminal()
    answer = draft(document, watch=Recorder(cancel_at=0.2))
    totals = scored(document, answer).totals
    assert (answer["stopped"], answer["proven"]) == ("cancelled", False)
    assert totals["open_seats"] < 0.1 * totals["seats"]


def test_an_early_cancel_keeps_the_days_planned_so_far():
    document = busy_terminal()
    answer = draft(document, watch=Recorder(cancel_at=0.08))
    totals = scored(document, answer).totals
    assert answer["stopped"] == "cancelled"
    assert 0.3 * totals["seats"] < totals["open_seats"] < totals["seats"]
