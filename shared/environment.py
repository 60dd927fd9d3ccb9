"""Reading an operator's settings from environment variables."""

import os
from collections.abc import Mapping

from shared.errors import InputError, quoted


def whole_number(
    variable: str,
    default: int,
    least: int = 1,
    most: int = 10_000_000,
    environment: Mapping[str, str] = os.environ,
) -> int:
    text = environment.get(variable, "").strip()
    if not text:
        return default
    if not (text.isdecimal() and least <= int(text) <= most):
        raise InputError(f"{variable}: must be a whole number from {least} to {most:,}, not {quoted(text)}")
    return int(text)
