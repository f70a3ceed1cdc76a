"""Real HTTP servers on loopback, laid out as the exchanges' sites are."""

import hashlib
import itertools
import threading
import time
from collections import defaultdict
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import date, datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qs, urlencode, urlsplit

ACTIONS = "/ex-en/rules-regs/corporate-actions/corporate-action-information/3656!search"
CIRCULARS = "/ex-en/find/circulars/1720!search"
ARCHIVE = "/derivati/primopiano/comunicatiidemarchivio{}.en.htm"


@dataclass
class Answer:
    body: bytes | str = b""
    status: int = 200
    headers: dict = field(default_factory=dict)
    #: Close the connection after this many bytes of the body.
    cut: int | None = None
    #: Whether Content-Length is sent.
    framed: bool = True
    #: Seconds before the headers, and before each byte of the body.
    stall: float = 0
    drip: float = 0


class Request(NamedTuple):
    target: str
    headers: dict
    at: float


class Server(ThreadingHTTPServer):
    """`pages` maps a path to a body, an Answer, or a function of the query that gives either."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.host = f"127.0.0.1:{self.server_port}"
        self.url = f"http://{self.host}"
        self.pages = {}
        #: Answers to give for a path before its page.
        self.faults = defaultdict(list)
        self.requests = []
        self.statuses = []

    def asked(self, path):
        return [request for request in self.requests if urlsplit(request.target).path == path]

    def answer(self, request):
        _, _, path, query, _ = urlsplit(request.target)
        page = self.faults[path].pop(0) if self.faults[path] else self.pages.get(path, Answer(status=404))
        if callable(page):
            page = page({name: values[0] for name, values in parse_qs(query, keep_blank_values=True).items()})
        if isinstance(page, Answer):
            return page
        etag = f'"{hashlib.sha256(_bytes(page)).hexdigest()[:16]}"'
        if request.headers.get("If-None-Match") == etag:
            return Answer(status=304, framed=False)
        return Answer(page, headers={"ETag": etag})


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        request = Request(self.path, dict(self.headers), time.monotonic())
        self.server.requests.append(request)
        answer = self.server.answer(request)
        self.server.statuses.append(answer.status)
        body = _bytes(answer.body)
        time.sleep(answer.stall)
        with suppress(ConnectionError):
            self.send_response(answer.status)
            for name, value in (({"Content-Length": len(body)} if answer.framed else {}) | answer.headers).items():
                self.send_header(name, str(value))
            self.end_headers()
            for piece in [bytes([byte]) for byte in body] if answer.drip else [body[: answer.cut]]:
                time.sleep(answer.drip)
                self.wfile.write(piece)

    do_CONNECT = do_GET  # noqa: N815

    def log_message(self, *_):
        pass


def _bytes(body):
    return body.encode() if isinstance(body, str) else body


@contextmanager
def serving(tls=None):
    with Server() as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
            server.url = f"https://{server.host}"
        threading.Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def write_config(path, server, more="", **http):
    """A configuration in which every built-in source points at `server`."""
    manners = "\n".join(
        f"{key} = {value!r}" for key, value in ({"delay_seconds": 0, "backoff_seconds": 0} | http).items()
    )
    names = ("borsa_italiana", "eurex_corporate_actions", "eurex_circulars")
    sites = "".join(f'[sources.{name}]\nsite = "{server.url}"\n' for name in names)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"[http]\n{manners}\n{sites}{more}\n")
    return path


def pdf(text):
    """Enough of a PDF for a fetcher, which looks at both ends only."""
    return f"%PDF-1.4\n% {text}\n{'.' * 200}\n%%EOF\n".encode()


def html(body):
    return f'<!DOCTYPE html>\n<html><head><meta charset="utf-8"></head><body>{body}</body></html>\n'


class Idem:
    def __init__(self, server):
        self.server = server
        self.rows = defaultdict(list)

    def publish(self, day, number):
        path = f"/nisavvsource/pdf/{day.year}/{number}.pdf"
        self.server.pages[path] = pdf(f"Avviso {number} of {day.year}")
        self.rows[day.year].insert(0, (f"{day:%d/%m/%Y}", "Adjustment", f'<a href="{path}">Notice {number}</a>'))
        self.server.pages[ARCHIVE.format(day.year)] = self.table(self.rows[day.year])
        return path

    @staticmethod
    def table(rows):
        lines = ("".join(f"<td><p>{cell}</p></td>" for cell in row) for row in [("Date", "Type", "Subject"), *rows])
        return html(f'<table class="table-editorial-1">{"".join(f"<tr>{line}</tr>" for line in lines)}</table>')


class Eurex:
    """One search and its pages. With `tokens`, no two answers are the same bytes, as on most real sites."""

    def __init__(self, server, search=ACTIONS, *, page_size=3, tokens=False):
        self.server = server
        self.search = search
        self.page_size = page_size
        self.tokens = itertools.count() if tokens else None
        self.hits = {}
        server.pages[search] = self.results

    def publish(
        self,
        key,
        day,
        body="<p>Terms follow.</p>",
        *,
        title="Example AG: Stock Split",
        attachments=(),
        heading="Corporate actions",
    ):
        """Add a page, or edit it in place. A new title moves it to a new address with the same key."""
        slug = "-".join(title.replace(":", "").split())
        path = f"{self.search.rpartition('/')[0]}/{slug}-{key}"
        if key in self.hits:
            del self.server.pages[self.hits[key][1]]
        self.hits[key] = (day, path, title)
        links = "".join(f'<li class="dbx-linklist__item"><a href="{link}">Download</a></li>' for link in attachments)
        main = (
            f'<main><div class="dbx-tagline-date"><div class="dbx-tagline-date__tagline">{heading}</div>'
            f'<div class="dbx-tagline-date__topline"><span>{day:%b %d, %Y}</span></div></div>\n'
            f'<h1>{title}</h1>\n<div class="dbx-richtext">{body}</div>\n<ul>{links}</ul></main>'
        )
        self.server.pages[path] = lambda _: html(f"<nav>Visitor {next(self.tokens) if self.tokens else 0}</nav>{main}")
        return path

    def upload(self, blob, text):
        path = f"/resource/blob/{blob}/{hashlib.sha256(text.encode()).hexdigest()[:32]}/data/terms.pdf"
        self.server.pages[path] = pdf(text)
        return path

    def results(self, query):
        try:
            first = datetime.strptime(query.get("dateFrom", "01/01/1990"), "%m/%d/%Y").date()
            last = datetime.strptime(query.get("dateTo", "12/31/2999"), "%m/%d/%Y").date()
        except ValueError:
            first, last = date.max, date.min
        hits = sorted((hit for hit in self.hits.values() if first <= hit[0] <= last), reverse=True)
        number = int(query["pageNum"])
        start, end = number * self.page_size, (number + 1) * self.page_size
        teasers = "".join(
            f'<a class="teasable-search-result-link" href="{path}"><div>'
            f'<p class="search-result-date">Release date: {day:%b %d, %Y}</p>'
            f'<h1 class="search-result-description">{title}</h1></div></a>'
            for day, path, title in hits[start:end]
        )
        link = f"{self.search}?{urlencode(query | {'pageNum': number + 1})}".replace("&", "&amp;")
        button = f'<button class="pagination-button-next" data-js-search-link="{link}">Next</button>'
        return html(f'<div class="hits-sl-content-container">{teasers}</div>{button if hits[end:] else ""}')
