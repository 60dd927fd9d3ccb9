"""The `quaycrew` command. Each subcommand is imported only when it runs, so that `solve` starts fast."""

import atexit
import gc
import os
import sys
from importlib import import_module
from typing import Any

import click

from cli.streams import tolerate_any_encoding
from shared.errors import InputError
from shared.garbage import collect_seldom, loading

# Nothing here multiplies large matrices, and idle BLAS threads cost start-up time and address space.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

BAD_INPUT = 2
MODULES = {
    "up": "up",
    "solve": "solve",
    "check": "check",
    "candidates": "candidates",
    "simulate": "simulate",
    "import": "import_sheets",
    "demo": "demo",
    "token": "token",
    "backup": "backup",
    "restore": "restore",
    "gateway": "gateway",
    "worker": "worker",
}


class Commands(click.Group):
    def main(self, *arguments: Any, **options: Any) -> Any:
        tolerate_any_encoding()
        collect_seldom()
        # Otherwise Python looks through every object once more on its way out.
        atexit.register(gc.freeze)
        return super().main(*arguments, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in MODULES:
            return None
        with loading():
            return import_module(f"cli.commands.{MODULES[cmd_name]}").command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(f"quaycrew: {error}", err=True)
            sys.exit(BAD_INPUT)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="quaycrew")
def main() -> None:
    """Build, check and explain the teams for a port terminal's shifts."""
