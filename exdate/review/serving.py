"""Listening on loopback."""

import secrets
import socket
from contextlib import suppress
from pathlib import Path
from threading import Event

from waitress import wasyncore
from waitress.server import TcpWSGIServer

from exdate.errors import ExdateError
from exdate.review.application import application_for
from exdate.review.gate import Gate
from exdate.store.database import open_store

_LOOPBACK = "127.0.0.1"
_LARGEST_FORM = 500_000
_SECONDS_TO_STOP = 0.1


class ReviewServer:
    """It has its port once it is made, and answers once it is run."""

    def __init__(self, workspace: Path, port: int, by: str) -> None:
        """Port 0 takes any that is free. `by` is the name that the forms propose."""
        # Opening refuses a folder without a store, and migrates an old store now and not during a GET.
        with open_store(workspace):
            pass
        try:
            listener = socket.create_server((_LOOPBACK, port))
        except OSError as error:
            raise ExdateError(f"cannot listen on port {port}: {error.strerror}; choose another --port") from error
        port, secret = listener.getsockname()[1], secrets.token_urlsafe(24)
        self.address = f"http://{_LOOPBACK}:{port}/{secret}/"
        gate = Gate(application_for(workspace.absolute(), by), port, secret)
        self._sockets: dict[int, socket.socket] = {}
        self._stopping = Event()
        # Left to bind by itself, waitress would on Windows share a port that is already taken.
        # Its public `sockets=` cannot go with a host, and so looks up waitress's default address, 0.0.0.0.
        self._server = TcpWSGIServer(
            gate,
            self._sockets,
            _sock=listener,
            bind_socket=False,
            host=_LOOPBACK,
            port=port,
            ident="exdate",
            max_request_body_size=_LARGEST_FORM,
        )

    def run(self) -> None:
        """Until Ctrl+C, or `stop`."""
        with suppress(KeyboardInterrupt):
            while not self._stopping.is_set():
                wasyncore.loop(timeout=_SECONDS_TO_STOP, map=self._sockets, count=1)
        self._server.task_dispatcher.shutdown()
        wasyncore.close_all(self._sockets)

    def stop(self) -> None:
        """From another thread than the one that runs it."""
        self._stopping.set()
