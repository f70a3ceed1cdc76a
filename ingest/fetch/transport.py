"""Connections as the machine wants them: through its proxy, and trusting its certificates."""

import os
import socket
import ssl
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import httpx
import socksio
import truststore

from ingest.fetch.errors import FetchError, SourceDownError
from ingest.fetch.proxies import proxy_for


class Transport(httpx.BaseTransport):
    """The settings are read at the first request that needs them, so a bad one fails only the sources that do."""

    def __init__(self) -> None:
        self._by_proxy: dict[httpx.URL | None, httpx.HTTPTransport] = {}

    def handle_request(self, request: httpx.Request) -> httpx.Response:
        proxy = proxy_for(request.url)
        if proxy not in self._by_proxy:
            self._by_proxy[proxy] = _connections(proxy)
        try:
            with _socks_deadline(request):
                return self._by_proxy[proxy].handle_request(request)
        except socksio.SOCKSError:
            raise httpx.ProxyError("it gives no SOCKS 5 answer") from None
        except httpx.ConnectError as error:
            if cause := _distrust(error):
                raise FetchError(
                    f"the certificate is not trusted ({cause}). If a proxy inspects TLS, have its root certificate "
                    "added to the system's, or set SSL_CERT_FILE to a PEM file that holds it"
                ) from None
            if proxy:
                raise httpx.ConnectError(f"{error} (through the proxy {proxy.netloc.decode()})") from None
            raise

    def close(self) -> None:
        for transport in self._by_proxy.values():
            transport.close()


def _connections(proxy: httpx.URL | None) -> httpx.HTTPTransport:
    trust = _trust()
    route = httpx.Proxy(proxy, ssl_context=trust if proxy.scheme == "https" else None) if proxy else None
    return httpx.HTTPTransport(verify=trust, proxy=route)


def _trust() -> ssl.SSLContext:
    """The system's certificates, and those that the environment names."""
    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    if file := os.environ.get("SSL_CERT_FILE"):
        try:
            context.load_verify_locations(cafile=file)
        except OSError as error:
            cause = "it holds no certificate in PEM form" if isinstance(error, ssl.SSLError) else error.strerror
            raise SourceDownError(f"SSL_CERT_FILE ({file}) cannot be used: {cause}") from None
    if folder := os.environ.get("SSL_CERT_DIR"):
        context.load_verify_locations(capath=folder)
    return context


def _distrust(error: BaseException | None) -> str | None:
    """Why the certificate was refused, if that is what lies behind the error."""
    while error and not isinstance(error, ssl.SSLCertVerificationError):
        error = error.__cause__ or error.__context__
    return str(getattr(error, "verify_message", error)) if error else None


@contextmanager
def _socks_deadline(request: httpx.Request) -> Iterator[None]:
    """httpcore greets a SOCKS proxy without a time-out, so a silent one would hold the run for ever."""
    timers: list[threading.Timer] = []

    def cancel() -> None:
        for timer in timers:
            timer.cancel()

    def trace(event: str, details: dict[str, Any]) -> None:
        cancel()
        if event == "socks.setup_socks5_connection.started":
            connection = details["stream"].get_extra_info("socket")
            timers.append(threading.Timer(request.extensions["timeout"]["connect"], _hang_up, [connection]))
            timers[-1].start()

    request.extensions = {**request.extensions, "trace": trace}
    try:
        yield
    finally:
        cancel()


def _hang_up(connection: socket.socket) -> None:
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
