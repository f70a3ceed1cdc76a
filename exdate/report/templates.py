"""The templates. Whatever goes into one comes out as text."""

from base64 import b64encode
from collections.abc import Sequence
from datetime import date
from functools import cache
from hashlib import sha256
from pathlib import Path
from urllib.parse import quote

import jinja2
from jinja2 import BaseLoader, Environment, PackageLoader, StrictUndefined
from jinja2.bccache import Bucket, BytecodeCache
from markupsafe import Markup

from exdate import labels
from exdate.report.booking_rows import booking_rows
from exdate.report.commands import PLACEHOLDERS
from ingest.cache import keep, kept
from normalise.display import shown
from normalise.venues import PROFILES

ASSETS = PackageLoader("exdate.report", "assets")
STYLES = ("frame.css", "overview.css", "record.css", "print.css")


class Templates:
    """The pages of one site. Its style and script stand in each page, so that a policy can name them by their hash."""

    def __init__(
        self, loader: BaseLoader, styles: Sequence[str], scripts: Sequence[str], allowed: str, **shared: object
    ) -> None:
        """`allowed` is what the content security policy lets a page load besides. Every template sees `shared`."""
        self._environment = environment = Environment(
            loader=loader,
            autoescape=True,
            undefined=StrictUndefined,
            finalize=_as_text,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            bytecode_cache=_CompiledTemplates(),
        )
        style, script = ("".join(loader.get_source(environment, name)[0] for name in it) for it in (styles, scripts))
        self.policy = (
            f"default-src 'none'; base-uri 'none'; style-src {_hash(style)}; script-src {_hash(script)} {allowed}"
        )
        environment.globals.update(shared, labels=labels, venues=PROFILES, booking_rows=booking_rows)
        environment.globals.update(placeholders=PLACEHOLDERS, style=Markup(style), script=Markup(script))
        environment.filters.update(day=_day, grouped="{:,}".format)
        environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}

    def render(self, template: str, **context: object) -> str:
        return self._environment.get_template(template).render(context)


class _CompiledTemplates(BytecodeCache):
    """Compiling them would be a large part of a quiet night."""

    def __init__(self) -> None:
        # Jinja notices when a template changes, but not when it is upgraded or the options in this file change.
        self._edition = f"jinja {jinja2.__version__} {_hash(Path(__file__).read_text('utf-8'))}"

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(kept(f"{self._edition} {bucket.key}") or b"")

    def dump_bytecode(self, bucket: Bucket) -> None:
        keep(f"{self._edition} {bucket.key}", bucket.bytecode_to_string())


@cache
def on_disk() -> Templates:
    """Those of report.html, which shows a record in its own page and sends no form."""
    # Not every browser counts a file on disk as 'self'.
    allowed = "'self' file:; img-src 'self' file:; form-action 'none'"
    scripts = ("frame.js", "overview.js", "record.js", "views.js")
    return Templates(ASSETS, STYLES, scripts, allowed, home="", record_address=_fragment)


def _fragment(id: str) -> str:
    return f"#record/{quote(id, safe='')}"


def _hash(source: str) -> str:
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"


def _as_text(value: object) -> str:
    if isinstance(value, Markup) or (isinstance(value, str) and value.isprintable()):
        return value
    return labels.printable(shown(value))


def _day(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b %Y}"
