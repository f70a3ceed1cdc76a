"""A polite HTTP client: it obeys robots.txt, keeps its distance, retries with patience and stays on the given hosts."""

import time
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from importlib.metadata import version

import httpx
from protego import Protego

from ingest import limits
from ingest.fetch import compression
from ingest.fetch.addresses import host_of, parse, resolve
from ingest.fetch.config import Manners
from ingest.fetch.errors import FetchError, GoneError, LastingError, SourceDownError
from ingest.fetch.transport import Transport

ROBOT_NAME = "exdate"
MAX_REDIRECTS = 5
#: After this many addresses in a row have used up their retries, the site is taken to be down.
MAX_FAILURES = 5

_REDIRECTS = {301, 302, 303, 307, 308}
_PASSING = {408, 425, 429}


@dataclass(frozen=True)
class Reply:
    #: Where the answer came from, after redirects.
    address: str
    status: int
    headers: httpx.Headers
    body: bytes

    @property
    def not_modified(self) -> bool:
        return self.status == HTTPStatus.NOT_MODIFIED

    @property
    def framed(self) -> bool:
        """The protocol marked the end of the body, so a broken connection would have been noticed."""
        return "content-length" in self.headers or "chunked" in self.headers.get("transfer-encoding", "").lower()

    def validator(self, name: str) -> str | None:
        """The header's bytes as Latin-1, which gives the same bytes back when it is sent."""
        return next((value.decode("latin-1") for key, value in self.headers.raw if key.lower() == name.encode()), None)


@dataclass(frozen=True)
class Validators:
    """What a server said of the copy at hand. They mean nothing for any other address than the one that gave them."""

    address: str
    etag: str | None
    modified: str | None

    def headers(self, url: httpx.URL) -> dict[bytes, bytes]:
        values = {b"If-None-Match": self.etag, b"If-Modified-Since": self.modified}
        return {name: text.encode("latin-1") for name, text in values.items() if text and url == parse(self.address)}


@dataclass
class _Host:
    robots: Protego | None = None
    delay: float = 0
    #: On the monotonic clock.
    last_request: float = float("-inf")
    not_before: float = float("-inf")


class _PassingError(FetchError):
    """Worth another try."""


class Client:
    """The connections of one run, and what it has learnt of each host. Sources on one host share its rate limit."""

    def __init__(self, manners: Manners) -> None:
        self.manners = manners
        self._hosts: dict[tuple[str, bytes], _Host] = {}
        agent = f"{ROBOT_NAME}/{version('exdate')} ({manners.contact.strip() or 'corporate action notice fetcher'})"
        headers = {"User-Agent": agent, "Accept-Encoding": compression.ACCEPTED}
        self._http = httpx.Client(headers=headers, timeout=manners.timeout_seconds, transport=Transport())

    def close(self) -> None:
        self._http.close()

    def host(self, url: httpx.URL) -> _Host:
        return self._hosts.setdefault((url.scheme, url.netloc), _Host())

    def request(self, url: httpx.URL, headers: Mapping[bytes, bytes]) -> Reply:
        """The answer to one GET, tried again while the failure looks as if it will pass."""
        host = self.host(url)
        attempt = 0
        while True:
            self._wait_for(host)
            try:
                return self._exchange(url, headers, host)
            except _PassingError as error:
                if attempt == self.manners.retries:
                    raise _PassingError(f"{error} (tried {attempt + 1} times)" if attempt else str(error)) from None
                backoff = min(self.manners.backoff_seconds * 2**attempt, self.manners.max_wait_seconds)
                host.not_before = max(host.not_before, time.monotonic() + backoff)
                attempt += 1
            finally:
                host.last_request = time.monotonic()

    def _wait_for(self, host: _Host) -> None:
        now = time.monotonic()
        asked = max(host.not_before, host.last_request + host.delay) - now
        if asked > self.manners.max_wait_seconds:
            raise SourceDownError(f"the site asks for a pause of {asked:.0f} s, which is more than max_wait_seconds")
        if (pause := max(asked, host.last_request + self.manners.delay_seconds - now)) > 0:
            time.sleep(pause)

    def _exchange(self, url: httpx.URL, headers: Mapping[bytes, bytes], host: _Host) -> Reply:
        try:
            with self._http.stream("GET", url, headers=headers) as response:
                status = response.status_code
                if status in _PASSING or status >= HTTPStatus.INTERNAL_SERVER_ERROR:
                    host.not_before = time.monotonic() + retry_after(response.headers.get("retry-after", ""))
                    raise _PassingError(_answered(status))
                body = self._body(response) if status == HTTPStatus.OK else b""
                return Reply(str(url), status, response.headers, body)
        except httpx.TimeoutException:
            raise _PassingError(f"no answer within {self.manners.timeout_seconds:g} s") from None
        except httpx.ProxyError as error:
            raise _PassingError(f"the proxy refused: {error}") from None
        except httpx.ConnectError as error:
            raise _PassingError(f"cannot connect: {error}") from None
        except (httpx.HTTPError, compression.GarbledError) as error:
            raise _PassingError(f"the download was cut off or garbled: {error}") from None
        except (httpx.InvalidURL, UnicodeError) as error:
            raise LastingError(f"the address, or the one that it redirects to, is malformed: {error}") from None

    def _body(self, response: httpx.Response) -> bytes:
        limit = round(self.manners.max_megabytes * limits.MEGABYTE)
        too_large = LastingError(f"larger than max_megabytes ({self.manners.max_megabytes:g} MB)")
        declared = response.headers.get("content-length", "")
        if declared.isdecimal() and int(declared) > limit:
            raise too_large
        deadline = time.monotonic() + self.manners.download_seconds
        body = bytearray()
        for chunk in response.iter_raw():
            body += chunk
            if len(body) > limit:
                raise too_large
            if time.monotonic() > deadline:
                raise _PassingError(f"the download took more than {self.manners.download_seconds:g} s")
        encodings = response.headers.get_list("content-encoding", split_commas=True)
        plain = compression.expanded(bytes(body), encodings, limit)
        if len(plain) > limit:
            raise too_large
        return plain


class Site:
    """One source's view of the web: its own hosts and no others."""

    def __init__(self, client: Client, hosts: Collection[str]) -> None:
        self._client = client
        self._hosts = hosts
        self._failures = 0

    def get(self, address: str, validators: Validators | None = None) -> Reply:
        """The document at `address`, or word that it is still the one that the validators describe."""
        try:
            reply = self._follow(address, self._admit, validators)
        except _PassingError as error:
            self._failures += 1
            if self._failures >= MAX_FAILURES:
                raise SourceDownError(f"{error}; {self._failures} addresses in a row have failed") from None
            raise
        self._failures = 0
        is_unchanged = reply.not_modified and validators and validators.headers(parse(reply.address))
        if reply.status == HTTPStatus.OK or is_unchanged:
            return reply
        gone = reply.status in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE)
        raise (GoneError if gone else FetchError)(_answered(reply.status))

    def _follow(self, address: str, admit: Callable[[str], httpx.URL], validators: Validators | None = None) -> Reply:
        """The answer at the end of the redirects. `admit` raises for an address that may not be asked for."""
        url = admit(address)
        for _ in range(MAX_REDIRECTS + 1):
            reply = self._client.request(url, validators.headers(url) if validators else {})
            if reply.status not in _REDIRECTS or "location" not in reply.headers:
                return reply
            target = resolve(str(url), reply.headers["location"])
            if url.scheme == "https" and target.lower().startswith("http:"):
                raise LastingError("a redirect from https to plain http was not followed")
            try:
                url = admit(target)
            except LastingError as error:
                raise LastingError(f"a redirect was not followed: {error}") from None
        raise FetchError(f"more than {MAX_REDIRECTS} redirects")

    def _admit(self, address: str) -> httpx.URL:
        if (host := host_of(address)) not in self._hosts:
            raise LastingError(f"{host} is not among the source's hosts; add it to `hosts` if it should be")
        url = parse(address)
        if not self._robots(url).can_fetch(str(url), ROBOT_NAME):
            raise LastingError(f"robots.txt forbids {url.raw_path.decode()}")
        return url

    def _robots(self, url: httpx.URL) -> Protego:
        """By RFC 9309 a missing file allows everything, an unreachable one nothing, and it may be on any host."""
        host = self._client.host(url)
        if host.robots is None:
            try:
                reply = self._follow(resolve(str(url), "/robots.txt"), parse)
            except FetchError as error:
                raise SourceDownError(f"robots.txt cannot be read: {error}") from None
            host.robots = Protego.parse(reply.body.decode("utf-8-sig", errors="replace"))
            host.delay = host.robots.crawl_delay(ROBOT_NAME) or 0
        return host.robots


def retry_after(header: str) -> float:
    """The seconds that a Retry-After header asks for, whether as a number or as a date; 0 if it says neither."""
    if header.strip().isdecimal():
        return float(header)
    try:
        moment = parsedate_to_datetime(header)
    except (ValueError, OverflowError):
        return 0
    return max(0, (moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds())


def _answered(status: int) -> str:
    return f"the site answered {status} {httpx.codes.get_reason_phrase(status)}".strip()
