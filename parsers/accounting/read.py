"""What the parsers have read of a notice, as far as its records bear it out."""

import re
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property

from normalise.claims import Claim, Claims, Product
from normalise.record import Record
from parsers.text.notice import NoticeText, Span

WORD = re.compile(r"[^\W_]+")
_ONLY_FIGURES = re.compile(r"[\d .,:|>-]+")
#: `Lumen Works plc`, `Banca del Faro S.p.A.`
_FIRM = re.compile(
    r"(?:(?:\b[A-ZÀ-Ý][\w&.'+-]* (?:(?:de|di|del|of|&) )?){1,4}|\b[a-z]+ (?:Offer )?)"
    r"(?:AG|SE|GmbH|KGaA|S\.?p\.?A|S\.?A|N\.?V|B\.?V|plc|PLC|Ltd|Inc|Corp|Corporation|Holding|Group|AB|Oyj|ASA)\b"
)
#: An offer may be paid out, and its shares delisted, this long after the contracts were adjusted for it.
_WINDING_UP = timedelta(days=14)
#: Amounts that are no entitlement, and so change nothing where the event has no use for them.
_CONTEXT = ("closing_price", "ex_price", "reference_price", "regular_dividend")


def words_of(text: str) -> set[str]:
    return set(WORD.findall(text.lower()))


class Read:
    def __init__(self, notice: NoticeText, stocks: Sequence[Claims], records: Sequence[Record]) -> None:
        self._notice, self._stocks, self._records = notice, stocks, records
        unused = {notice.span_of(claim) for claim in self._unused()}
        mentions = {notice.span_of(claim) for claims in stocks for claim in _mentions(claims)}
        # An event's span runs from its first name in a sentence to its last, so it may cover words that nobody read.
        unused.update(notice.span_of(claim) for claims in stocks for claim in claims.events)
        self._covered = bytearray(len(notice.document.text))
        self._values = bytearray(len(notice.document.text))
        self._spans = sorted(set(notice.read_spans) - unused)
        for start, end in self._spans:
            self._covered[start:end] = b"\1" * (end - start)
            if (start, end) not in mentions:
                self._values[start:end] = b"\1" * (end - start)

    @cached_property
    def without_rows(self) -> str:
        """The text in lower case, with spaces for the rows that were read: their figures need no second look."""
        text = self._notice.whole_text.replace("İ", "I").lower()  # The one letter that grows in lower case.
        pieces, reached = [], 0
        for start, end in self._spans:
            if start >= reached and _ONLY_FIGURES.fullmatch(text, start, end):
                pieces += [text[reached:start], " " * (end - start)]
                reached = end
        return "".join([*pieces, text[reached:]])

    def covers(self, offset: int) -> bool:
        return bool(self._covered[offset])

    def touches(self, span: Span) -> bool:
        return self._covered.find(1, *span) >= 0

    def has_value(self, span: Span) -> bool:
        """Whether something was read here beyond the mention of a company or a product."""
        return self._values.find(1, *span) >= 0

    def _unused(self) -> Iterator[Claim[object]]:
        """Amounts and dates that a parser took up, but that no record follows or disputes."""
        cited = {(item.quote, item.mark) for record in self._records for item in record.evidence}
        terms_dropped = any(item.code == "mixed_currencies" for record in self._records for item in record.findings)
        for claims in self._stocks:
            amounts = [] if terms_dropped else [claim for claim in claims.amounts if claim.value.role not in _CONTEXT]
            days = [claim for claim in claims.days if claim.value.day not in self.dates]
            stated: list[Claim[object]] = [*amounts, *days]
            yield from (claim for claim in stated if claim.source[:2] not in cited and not claim.cut)

    @cached_property
    def dates(self) -> set[date]:
        days = (day for record in self._records for day in (record.published, record.cum_date, record.ex_date))
        return set(filter(None, days))

    @cached_property
    def horizon(self) -> date:
        """The day by which the event takes effect. An earlier date in the notice may be a step towards it."""
        return max((record.ex_date or date.max for record in self._records), default=date.max)

    @cached_property
    def is_settled(self) -> bool:
        """Whether the notice, as read, changes lots and prices on a known day."""
        return all(record.status == "ready" and record.method in ("ratio", "basket") for record in self._records)

    def is_too_late(self, day: date) -> bool:
        """Whether a step of an offer on this day would come after the adjustment that should follow it."""
        return self.is_settled and day - self.horizon > _WINDING_UP

    @cached_property
    def figures(self) -> set[Decimal]:
        """The factor, the amounts and the total dividend, which a formula or a later sentence may repeat."""
        values = (value for record in self._records for value in (record.factor, *vars(record.terms).values()))
        terms = (record.terms for record in self._records)
        totals = (
            it.special_dividend + it.regular_dividend for it in terms if it.special_dividend and it.regular_dividend
        )
        return {value for value in (*values, *totals) if isinstance(value, Decimal)}

    @cached_property
    def share_counts(self) -> set[Decimal]:
        """The whole numbers in a formula for the factor: one, each side of the ratio, and their sum."""
        ratios = [record.ratio for record in self._records if record.ratio]
        return {Decimal(1)}.union(*((ratio.old, ratio.new, ratio.old + ratio.new) for ratio in ratios))

    @cached_property
    def isins(self) -> set[str | None]:
        """The ISINs whose role is known. If a notice prints only one, that is its share's."""
        known = {isin for record in self._records for isin in (record.isin, record.new_isin)}
        known.update(part.isin for record in self._records for part in record.terms.basket)
        for claims in self._stocks:
            printed = {claim.value for claim in claims.printed_isins}
            known.update(printed if len(printed) == 1 and not any(known) else ())
            known.update(claims.isins_of_products, (claim.value.isin for claim in claims.named_isins))
            known.update(c.value for c in (*claims.isin, *claims.new_isin, *claims.isins_of_new_shares))
        return known

    @cached_property
    def names(self) -> set[str]:
        """The words of the names that were claimed, in lower case."""
        names: list[str] = []
        for claims in self._stocks:
            names += (claim.value for claim in (*claims.company, *claims.new_company, *claims.notice_number))
            names += (claim.value.name for claim in claims.named_isins)
            names += (holding.name for claim in claims.basket for holding in claim.value)
            names += (claim.value.of or "" for claim in claims.amounts)
            names += (f"{claim.value.code or ''} {claim.value.new_code or ''}" for claim in claims.products)
        return words_of(" ".join(names))

    @cached_property
    def firms(self) -> set[str]:
        """The words of every name that ends in a legal form."""
        return words_of(" ".join(_FIRM.findall(self._notice.text)))


def _mentions(claims: Claims) -> list[Claim[object]]:
    """The claims that only name something, and give no value."""
    products = [claim for claim in claims.products if claim.value == Product(claim.value.kind, claim.value.code)]
    return [*claims.company, *claims.outlook, *claims.other_securities, *products]
