import time
from concurrent.futures import ThreadPoolExecutor

from shared.once import loaded_once


def test_threads_that_come_together_share_one_loading():
    loadings = []

    @loaded_once
    def load(name):
        loadings.append(name)
        time.sleep(0.05)
        return name.upper()

    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(load, "aaaabbbb")) == list("AAAABBBB")
    assert sorted(loadings) == ["a", "b"]
