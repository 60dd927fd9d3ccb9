"""Python's collector of cycles, set for programs that load much code and then make many small objects."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# A large terminal's job makes some 200,000 objects. At Python's own 700, collecting is a third of its time.
YOUNG_OBJECTS = 50_000


def collect_seldom() -> None:
    """Call it once the modules are loaded: what exists by then is never looked through again."""
    gc.freeze()
    # Full collections come about as often as before, so that ended jobs do not pile up.
    gc.set_threshold(YOUNG_OBJECTS, 0, 0)


@contextmanager
def loading() -> Iterator[None]:
    """For imports: what they make stays to the end, so looking through it is time lost."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
