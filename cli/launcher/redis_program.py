"""Which program is the embedded Redis: the machine's own if it has one, or else conda-forge's Valkey."""

import fcntl
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from cli.launcher.service import python_module
from shared.errors import InputError
from shared.queue.settings import REDIS_URL

SERVER_NAMES = ("valkey-server", "redis-server")
VALKEY_VERSION = "9.1.0"
# Earlier versions do not keep their log in `appendonlydir`, which is what a damaged start clears.
OLDEST_MAJOR_VERSION = 7
ANSWER_WITHIN_SECONDS = 10
FETCH_WITHIN_SECONDS = 600


def redis_program(spare_folder: Path) -> str:
    """An installed server comes first, since it gets the system's security updates.

    A fetched one is kept in the user's cache, or in `spare_folder` for a user who has none.
    """
    for program in map(shutil.which, SERVER_NAMES):
        if program and _is_recent(program):
            return program
    try:
        return _fetched_program(_cache_folder() or spare_folder)
    except (OSError, subprocess.SubprocessError) as error:
        cause = " ".join(str(getattr(error, "stderr", None) or error).split())
        raise InputError(
            f"no Redis server is installed, and Valkey could not be fetched from conda-forge: {cause}\n"
            f"Install Redis or Valkey {OLDEST_MAJOR_VERSION} or later ('apt install redis-server', "
            f"'dnf install valkey' or 'brew install valkey'), or set {REDIS_URL}."
        ) from None


def _cache_folder() -> Path | None:
    with suppress(OSError, RuntimeError):
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").resolve() / "quaycrew"
        folder.mkdir(parents=True, exist_ok=True)
        if os.access(folder, os.W_OK):
            return folder
    return None


def _fetched_program(cache: Path) -> str:
    folder = cache / f"valkey-{VALKEY_VERSION}"
    program, whole = str(folder / "bin" / "valkey-server"), folder / "whole"
    with (cache / "valkey.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (whole.exists() and _is_recent(program)):
            print(
                f"No Redis is installed. Fetching Valkey from conda-forge into {folder}, once.",
                file=sys.stderr,
            )
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            command = python_module("cli.launcher.valkey_download", VALKEY_VERSION, str(folder))
            subprocess.run(command, check=True, capture_output=True, text=True, timeout=FETCH_WITHIN_SECONDS)
            if not _is_recent(program):
                raise OSError(f"{program} does not run here")
            whole.touch()
    return program


def _is_recent(program: str) -> bool:
    try:
        told = subprocess.run([program, "--version"], capture_output=True, timeout=ANSWER_WITHIN_SECONDS)
    except (OSError, subprocess.TimeoutExpired):
        return False
    version = re.search(rb"\bv=(\d+)\.", told.stdout)
    return version is not None and int(version[1]) >= OLDEST_MAJOR_VERSION
