"""`exdate review`."""

from typing import Annotated

import typer

from exdate.cli.deciding import By
from exdate.cli.options import DEFAULT_WORKSPACE, Workspace
from exdate.cli.terminal import say


def command(
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", show_default="any that is free", help="The port on 127.0.0.1.")
    ] = 0,
    by: By = None,
    workspace: Workspace = DEFAULT_WORKSPACE,
) -> None:
    """Serve the report on this machine, with forms to correct, accept, reject, acknowledge and enter notices.

    Example: exdate review --port 8040
    """
    from exdate.deciding.instruction import login
    from exdate.review.serving import ReviewServer

    server = ReviewServer(workspace, port, (by or "").strip() or login())
    say("Open this address in a browser. Whoever has it can decide, so keep it to yourself. Ctrl+C stops the server.")
    print(server.address, flush=True)
    server.run()
