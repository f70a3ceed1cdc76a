import socket
from threading import Thread
from urllib.parse import urlsplit

import pytest

from exdate.errors import ExdateError
from exdate.review.serving import ReviewServer
from tests.exdate.review.visiting import Visitor


def test_a_server_keeps_its_port_to_itself_and_frees_it_when_stopped(desk):
    desk.run()
    server = ReviewServer(desk.workspace, 0, "ada")
    port = urlsplit(server.address).port
    thread = Thread(target=server.run, daemon=True)
    thread.start()
    try:
        with pytest.raises(ExdateError, match=f"cannot listen on port {port}"):
            ReviewServer(desk.workspace, port, "bob")
        assert Visitor(server.address).open().status == 200
    finally:
        server.stop()
        thread.join()
    socket.create_server(("127.0.0.1", port)).close()
