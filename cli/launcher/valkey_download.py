"""Installs conda-forge's Valkey server: `python -m cli.launcher.valkey_download VERSION FOLDER`.

It is a process of its own, so that Ctrl-C or a time limit can end it, and its threads end with it.
"""

import asyncio
import os
import sys
import tempfile
from pathlib import Path

import rattler

CHANNEL, PACKAGE = "conda-forge", "valkey-server"


async def download(version: str, folder: Path) -> None:
    with tempfile.TemporaryDirectory(dir=folder) as name:
        downloads = Path(name)
        packages = await rattler.solve(
            [CHANNEL],
            [f"{PACKAGE} =={version}"],
            gateway=rattler.Gateway(cache_dir=downloads / "index"),
            virtual_packages=rattler.VirtualPackage.detect(),
            channel_relations="disabled",
        )
        await rattler.install(
            packages,
            folder,
            cache_dir=downloads / "packages",
            execute_link_scripts=False,
            show_progress=False,
        )


if __name__ == "__main__":
    try:
        asyncio.run(download(sys.argv[1], Path(sys.argv[2])))
    except Exception as error:
        print(error, file=sys.stderr, flush=True)
        os._exit(1)
    # Without the interpreter's clean-up, which rattler's threads may run into.
    os._exit(0)
