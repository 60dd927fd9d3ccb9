"""A cache for what is slow to load."""

import os
import threading
from collections.abc import Callable, Hashable
from functools import wraps
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Loaded = TypeVar("Loaded")


def loaded_once(load: Callable[Arguments, Loaded]) -> Callable[Arguments, Loaded]:
    """With `functools.cache`, every thread that comes before the first has ended loads a copy of its own."""
    loaded: dict[Hashable, Loaded] = {}
    # By process, since a fork may copy a lock that is held.
    locks: dict[int, threading.Lock] = {}

    @wraps(load)
    def once(*arguments: Arguments.args, **named: Arguments.kwargs) -> Loaded:
        key = arguments, tuple(named.items())
        if key not in loaded:
            with locks.setdefault(os.getpid(), threading.Lock()):
                if key not in loaded:
                    loaded[key] = load(*arguments, **named)
        return loaded[key]

    return once
