import os
import signal
import sys
import time

import pytest

from shared.errors import InputError
from shared.watch import Watch
from solver_worker.simulation.own_process import in_own_process

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks children")


def test_only_the_answer_comes_back():
    kept = []

    def work(_):
        kept.append("never freed")
        return {"long": "x" * 1_000_000}

    assert (len(in_own_process(work, Watch(), "")["long"]), kept) == (1_000_000, [])


def test_progress_comes_out_and_a_cancel_goes_in():
    class StopsWhenDone(Watch):
        done = 0

        def report(self, done, stage):
            self.done = done

        def cancelled(self):
            return self.done == 1

    def work(watch):
        watch.report(1, "")
        while not watch.cancelled():
            time.sleep(0.01)
        return {"stopped": True}

    assert in_own_process(work, StopsWhenDone(), "") == {"stopped": True}


def test_a_fault_is_raised_in_the_parent():
    def work(_):
        raise InputError("a site's rule is wrong")

    with pytest.raises(InputError, match="rule is wrong"):
        in_own_process(work, Watch(), "")


def test_a_child_that_is_killed_is_a_fault():
    with pytest.raises(RuntimeError, match="died"):
        in_own_process(lambda _: os.kill(os.getpid(), signal.SIGKILL), Watch(), "")
