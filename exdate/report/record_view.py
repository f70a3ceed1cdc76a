"""One record's view: each field beside its source."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from markupsafe import Markup

from exdate.labels import LANGUAGES, counted
from exdate.overview import Alert, Notice
from exdate.report.affected_rows import AffectedRows, affected_rows
from exdate.report.fields import Quote, ShownField, fields_of, findings_of
from exdate.report.marked_text import marked_lines
from exdate.report.pictures import Picture
from exdate.report.remedies import Remedy
from exdate.report.tables import published_tables
from exdate.report.templates import Templates
from normalise.record import Evidence, Record

if TYPE_CHECKING:
    from exdate.book.summary import Affected


@dataclass(frozen=True)
class Surroundings:
    """What a view shows besides its notice."""

    links: list[tuple[str, Record]]
    positions: AffectedRows | None
    alerts: Sequence[Alert]
    #: The commands that settle it, and the one that takes a decision back. A page with a form has none.
    remedies: Sequence[Remedy]
    undo: Sequence[Remedy]


class KeyFigure(NamedTuple):
    label: str
    value: str
    #: What the value rests on.
    basis: str


def surroundings(
    notice: Notice,
    records: Mapping[str, Record],
    affected: "Affected | None",
    alerts: Sequence[Alert],
    remedies: Sequence[Remedy] = (),
    undo: Sequence[Remedy] = (),
) -> Surroundings:
    links = [(relation, records[id]) for id, relation in relations(notice).items() if id in records]
    return Surroundings(links, affected_rows(affected) if affected else None, alerts, remedies, undo)


def relations(notice: Notice) -> dict[str, str]:
    """How each notice that this one cites or is linked to stands to it, by id."""
    return dict.fromkeys(notice.record.related_notices, "cited") | {link.id: link.relation for link in notice.links}


def record_view(
    templates: Templates,
    notice: Notice,
    around: Surroundings,
    pictures: Mapping[int, Picture | None],
    text: str = "",
    forms: str = "",
) -> str:
    """`text` is shown in the place of pictures. `forms` is markup that stands below the findings."""
    fields = {field.path: field for field in fields_of(notice.record)}
    spoken = {item.language for item in notice.record.evidence}
    return templates.render(
        "record.html",
        notice=notice,
        fields=fields,
        figures=list(_figures(notice.record, fields)),
        languages=[language for language in LANGUAGES if language in spoken][:2] or [None],
        columns=_columns,
        tables=list(published_tables(notice.record)),
        findings=findings_of(notice.record),
        pages={page: picture for page, picture in pictures.items() if picture},
        unpictured=[page for page, picture in pictures.items() if not picture],
        lines=list(marked_lines(text, fields.values())) if text else [],
        forms=Markup(forms),
        **vars(around),
    )


def _figures(record: Record, fields: dict[str, ShownField]) -> Iterator[KeyFigure]:
    """The few values that a desk books from."""
    for path in ("factor", "ratio", "terms.basket", "ex_date"):
        if field := fields.get(path):
            yield KeyFigure(field.label, field.value, _basis(field.evidence))
    lots = [field for path, field in fields.items() if path.endswith(".lot") and path.startswith("contracts.")]
    for field in lots[:1]:
        label = field.label + (f" and {len(lots) - 1} more" if lots[1:] else "")
        after = [item for item in field.evidence if item.field.endswith("lot_after")]
        yield KeyFigure(label, field.value, _basis(after))


def _basis(evidence: Sequence[Evidence]) -> str:
    agreeing = [item for item in evidence if item.agrees]
    kinds = {item.kind for item in agreeing}
    languages = [name for code, name in LANGUAGES.items() if any(item.language == code for item in agreeing)]
    if "operator" in kinds:
        return "set by an operator"
    if "stated" not in kinds:
        return "derived" if kinds else ""
    basis = f"stated in {' and '.join(languages)}" if languages else "stated"
    dissent = len(evidence) - len(agreeing)
    return f"{basis}; {counted(dissent, 'statement')} against" if dissent else basis


def _columns(field: ShownField, languages: Sequence[str | None]) -> Iterator[tuple[list[Quote], list[Quote]]]:
    """For each language, the quotes that are in sight, and those that only repeat them and are folded away."""
    for language in languages:
        said: set[tuple[str, str, bool]] = set()
        in_sight: list[Quote] = []
        folded: list[Quote] = []
        for quote in field.quotes:
            if (quote.first.language if quote.first.language in languages else languages[0]) == language:
                says = {(item.field, item.value, item.agrees) for item in quote.statements}
                (folded if says <= said else in_sight).append(quote)
                said |= says
        yield in_sight, folded
