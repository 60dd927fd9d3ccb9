"""A real Redis server of our own. It opens no port, only a socket that is ours alone."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

from cli.launcher.redis_program import redis_program
from cli.launcher.service import Recipe

# Short enough for a socket on any system, and with nothing that a URL would read differently.
FIT_FOR_SOCKET = re.compile(r"[A-Za-z0-9_./-]{1,88}")


@contextmanager
def embedded_redis(data: Path) -> Iterator[tuple[Recipe, str]]:
    """The server's recipe and its address."""
    folder = data / "redis"
    folder.mkdir(mode=0o700, exist_ok=True)
    with ExitStack() as stack:
        socket_folder = str(folder)
        if not FIT_FOR_SOCKET.fullmatch(socket_folder):
            parent = tempfile.gettempdir()
            parent = parent if FIT_FOR_SOCKET.fullmatch(f"{parent}/quaycrew-12345678") else "/tmp"
            socket_folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="quaycrew-", dir=parent))
        socket = f"{socket_folder}/redis.sock"
        settings = {
            "port": "0",
            "unixsocket": socket,
            "unixsocketperm": "600",
            "dir": str(folder),
            "appendonly": "yes",
            "save": "",
            "loglevel": "warning",
        }
        flags = [word for name, value in settings.items() for word in (f"--{name}", value)]
        # Redis refuses to start on a damaged file, or a later version's. The job records can replace it.
        start_empty = partial(shutil.rmtree, folder / "appendonlydir", ignore_errors=True)
        yield (
            Recipe("redis", [redis_program(folder), *flags], after_false_start=start_empty),
            f"unix://{socket}",
        )
