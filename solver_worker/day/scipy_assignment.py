"""SciPy's assignment solver, without the rest of `scipy.optimize`.

Importing that package takes about as long as planning a month, and the solver is one extension module of it.
"""

from collections.abc import Callable
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from typing import Any


def _load() -> Callable[..., Any]:
    scipy = find_spec("scipy")
    folders = [str(Path(scipy.origin).with_name("optimize"))] if scipy and scipy.origin else []
    spec = PathFinder.find_spec("scipy.optimize._lsap", folders)
    if spec is None or spec.loader is None:
        # The module is private to SciPy, so a later release may move it.
        from scipy.optimize import linear_sum_assignment

        return linear_sum_assignment
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module.linear_sum_assignment


linear_sum_assignment = _load()
