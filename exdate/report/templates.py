"""The templates. Whatever goes into one comes out as text."""

from base64 import b64encode
from datetime import date
from functools import cache
from hashlib import sha256
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from exdate import labels
from normalise.display import shown


def render(template: str, **context: object) -> str:
    return _environment().get_template(template).render(context)


def page_parts() -> dict[str, Markup]:
    """The style and the script, and a policy that lets nothing else run and nothing leave the report's origin."""
    style, script = (
        files(__package__).joinpath("assets", name).read_text("utf-8") for name in ("report.css", "report.js")
    )
    # Not every browser counts a file on disk as 'self'.
    policy = (
        f"default-src 'none'; style-src {_hash(style)}; script-src {_hash(script)} 'self' file:; "
        "img-src 'self' file:; base-uri 'none'; form-action 'none'"
    )
    return {"style": Markup(style), "script": Markup(script), "policy": Markup(policy)}


def _hash(source: str) -> str:
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("exdate.report", "assets"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_as_text,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals["labels"] = labels
    environment.filters.update(day=_day, grouped="{:,}".format)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment


def _as_text(value: object) -> str:
    return value if isinstance(value, Markup) else labels.printable(shown(value))


def _day(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b %Y}"
