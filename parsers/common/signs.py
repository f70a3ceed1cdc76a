"""Signs of an adjustment that need no layout. A text that shows them is never ignored."""

from parsers.patterns import Pattern
from parsers.vocabulary import names

#: `Lumen Works plc`, `Banca del Faro S.p.A.`, but no exchange, clearing house or index provider
_WITH_LEGAL_FORM = (
    r"(?-i:\b\p{Lu}[\w&.'-]* (?:AG|SE|KGaA|S\.?[pP]\.?A|S\.?A|N\.?V|plc|PLC|Plc|Ltd|Inc|Corp|AB|Oyj|OYJ|ASA)\b)"
    r"(?<!(?:eurex|börse|borsa|stoxx|clearstream|euronext|SIX|MSCI|FTSE)\b.{0,22})"
)
#: `the company Lumen`, `Aktien der Lumen`, `azioni ordinarie Lumen`
_INTRODUCED = (
    r"\b(?:the company|die gesellschaft|la società|(?:shares|shareholders) of|(?:aktien|aktionäre) der"
    r"|azioni(?: ordinarie| di risparmio)?) (?-i:\p{Lu}\p{L})"
)
#: `Lumen (LUM)`, `Lumen shares`
_BY_ITS_SHARE = r"(?-i:\b\p{Lu}\p{Ll}+ \(<codes>\))|(?-i:(?<=[a-z] )\p{Lu}\p{Ll}+[ -](?:shares|Aktien?)\b)"
_COMPANY = Pattern(f"{_WITH_LEGAL_FORM}|{_INTRODUCED}|{_BY_ITS_SHARE}")
#: The singular `opzione` is left out: it is also a shareholder's right in a rights issue.
_DERIVATIVES = Pattern(
    r"""\b (?: options? (?!\ (?:to|of|for)\b) | optionen | optionskontrakt\w* | aktienoption\w*
             | opzioni | contratt[oi]\ di\ opzione
             | futures | future\ contracts? | (?:stock|dividend)\ future
             | derivatives? | derivat[ei] | (?-i:IDEM|SSD?Fs?|LEPOs?)
             | (?:mentioned|affected|eurex(?:-listed)?)\ contracts | kontrakte
             | product\ (?:code|ID) | produktkürzel ) \b""",
    verbose=True,
)
#: `Adjustment result:`, `adjusted contract size LUM: 105`
GIVES_A_RESULT = Pattern(
    r"""adjustments?\ (?:results?|outcome)\ ?: | anpassungsergebnis\w*\ ?:
      | (?:adjusted\ (?:contracts?\ size|series|settlement\ ?prices?)|angepasste\ kontraktgröße)
            [^.]{0,40} \d+[.,\ ]\d""",
    verbose=True,
)
_SETTLED_EARLY = Pattern(r"(positions|positionen|posizioni)\b[^.]{0,120}fair[ -]value")
#: `such as stock splits`, `since its spin-off`: events in general, or one that is long over.
_IN_PASSING = Pattern(
    r"""(?: such\ as | since\ (?:its|their) | on\ (?:the\ )?ex.(?:dates|days)\ of
          | wie\ (?:etwa|z\.\ ?B\.) | seit\ (?:ihrer|seiner)
          | nei\ giorni\ di ) \ [\w\ ,-]{0,40}""",
    verbose=True,
    backwards=True,
)
#: How far from the name of an event its company may stand.
_NEAR = 160


def names_an_adjustment(text: str) -> bool:
    """Whether it gives an adjustment's result, or names a company's event together with derivatives."""
    if GIVES_A_RESULT.search(text):
        return True
    return bool(_DERIVATIVES.search(text)) and (
        _names_a_companys_event(text) or bool(_SETTLED_EARLY.search(text) and _COMPANY.search(text))
    )


def _names_a_companys_event(text: str) -> bool:
    events = (event for table in ("events", "vague_events") for event in names(table).finditer(text))
    return any(
        _COMPANY.search(text, event.start() - _NEAR, event.end() + _NEAR)
        for event in events
        if not _IN_PASSING.match(text, 0, event.start())
    )
