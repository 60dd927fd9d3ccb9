"""`quaycrew gateway`"""

import click


@click.command("gateway")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 picks a free port."
)
@click.option("--socket", "descriptor", type=int, hidden=True, help="A listening socket from the launcher.")
def command(host: str, port: int, descriptor: int | None) -> None:
    """Run the gateway alone: the API, the workbench and the records.

    It needs QUAYCREW_REDIS_URL. Several gateways can share one Redis and one PostgreSQL.
    """
    from cli.launcher.claims import listen_on
    from gateway.wsgi import serve
    from shared.garbage import collect_seldom

    collect_seldom()
    serve(listen_on(host, port).detach() if descriptor is None else descriptor)
