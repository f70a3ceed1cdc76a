"""A mail server and a webhook on loopback, which keep what they are sent."""

import email
import email.policy
import json
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from exdate.notify import delivery

PASSWORD = "s3cr@t/#%41 word"


class Webhook(ThreadingHTTPServer):
    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.host = f"127.0.0.1:{self.server_port}"
        self.address = f"{'jsons' if tls else 'json'}://{self.host}/hook"
        self.messages, self.paths = [], []
        #: How many of the next requests are refused.
        self.refusals = 0
        #: Called once a request has been read, before it is kept and answered. True drops the request.
        self.on_request = lambda: False

    def take(self):
        taken, self.messages = self.messages, []
        return [f"{message['title']}\n{message['message']}" for message in taken]


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        hook, body = self.server, self.rfile.read(int(self.headers["Content-Length"]))
        hook.paths.append(self.path)
        if hook.on_request():
            return
        refused, hook.refusals = hook.refusals > 0, max(hook.refusals - 1, 0)
        if not refused:
            hook.messages.append(json.loads(body))
        self.send_response(503 if refused else 200)
        self.send_header("Content-Length", "0")
        self.end_headers()

    def log_message(self, *_):
        pass


class Mailbox:
    def __init__(self, scheme):
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.address = (
            f"{scheme}://desk:${{SMTP_PASSWORD}}@127.0.0.1:{self.port}?from=exdate@example.com&to=ops@example.com"
        )
        self.mails = []

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        self.mails.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"

    def take(self):
        taken, self.mails = self.mails, []
        return [f"{mail['Subject']}\n{mail.get_body(['plain']).get_content()}".replace("\r", "") for mail in taken]


@pytest.fixture
def tls():
    """The context with which the servers speak TLS. A test module overrides this to give one."""


@pytest.fixture
def webhook(monkeypatch, tls):
    monkeypatch.setattr(delivery, "PAUSES_SECONDS", (0, 0))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with Webhook(tls) as server:
        threading.Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def mailbox(monkeypatch, tls):
    def authenticate(server, session, envelope, mechanism, login):
        return AuthResult(success=(login.login, login.password) == (b"desk", PASSWORD.encode()), handled=False)

    monkeypatch.setattr(delivery, "PAUSES_SECONDS", (0, 0))
    monkeypatch.setenv("SMTP_PASSWORD", PASSWORD)
    # Python's mail code looks this machine's name up, which may ask a name server.
    monkeypatch.setattr(socket, "getfqdn", lambda name="": "desk.example.com")
    box = Mailbox("mailtos" if tls else "mailto")
    server = Controller(
        box,
        hostname="127.0.0.1",
        port=box.port,
        authenticator=authenticate,
        auth_require_tls=bool(tls),
        tls_context=tls,
    )
    server.start()
    yield box
    server.stop()
