"""A program's values as JSON, so that they mean the same in this process as on a gateway."""

import json
from collections.abc import Callable, Mapping
from datetime import date
from typing import Any

from shared.errors import InputError, quoted
from shared.language import tr

Given = Mapping[str, Any]
# Gets the share that is done, from 0 to 1, and the stage in a few words.
OnProgress = Callable[[float, str], object]


def encoded(request: Given) -> bytes:
    """Raises InputError, with the way to the value, if JSON cannot hold one."""
    try:
        return _dumps(request).encode()
    except (TypeError, ValueError, RecursionError):
        raise InputError(_fault_in(request, "", set())) from None


def _dumps(value: Any) -> str:
    return json.dumps(value, default=_plain, allow_nan=False, separators=(",", ":"))


def _plain(value: Any) -> Any:
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError


def _fault_in(value: Any, path: str, above: set[int]) -> str:
    if id(value) in above or len(above) > 50:
        return tr("{path}: holds itself, or is nested too deeply", path=path)
    if isinstance(value, Mapping):
        parts = {f"{path}.{key}".lstrip("."): part for key, part in value.items()}
    elif isinstance(value, list | tuple):
        parts = {f"{path}[{index}]": part for index, part in enumerate(value)}
    else:
        return tr("{path}: a document cannot hold {value}", path=path, value=quoted(value))
    for place, part in parts.items():
        try:
            _dumps(part)
        except (TypeError, ValueError, RecursionError):
            return _fault_in(part, place, above | {id(value)})
    return tr("{path}: its keys must be text", path=path)
