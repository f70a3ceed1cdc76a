"""Who may talk to the server. Every request passes here before Flask sees it."""

import secrets
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Response


class Gate:
    """Every address starts with the secret. A cookie would also go to this machine's other ports."""

    def __init__(self, application: WSGIApplication, port: int, secret: str) -> None:
        self._application = application
        self._hosts = {f"127.0.0.1:{port}", f"localhost:{port}"}
        self._secret = secret

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        given, slash, rest = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        if refusal := self._refusal(environ, given):
            return Response(f"{refusal}\n", 403, mimetype="text/plain")(environ, start_response)
        inside = {"SCRIPT_NAME": f"/{self._secret}", "PATH_INFO": slash + rest}
        return self._application(environ | inside, start_response)

    def _refusal(self, environ: WSGIEnvironment, given: str) -> str | None:
        host, origin = environ.get("HTTP_HOST"), environ.get("HTTP_ORIGIN")
        # A web page can point a name of its own at loopback, but then its requests carry that name.
        if host not in self._hosts:
            return "exdate review answers only under 127.0.0.1 or localhost, on its own port."
        if not secrets.compare_digest(given.encode(), self._secret.encode()):
            return "Open the address that `exdate review` printed. It is new at each start."
        only_looks = origin is None and environ["REQUEST_METHOD"] in ("GET", "HEAD")
        if origin != f"http://{host}" and not only_looks:
            return "This request did not come from a page of exdate review."
        return None
