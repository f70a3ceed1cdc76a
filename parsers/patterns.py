"""Regular expressions that compile on first use and are timed wherever they could run away."""

import sys
from collections.abc import Iterable, Iterator
from functools import cached_property

import regex

from normalise import dates, figures
from parsers.compiling import compiled

Match = regex.Match[str]

#: The `needs` of a pattern that has an `<arrow>`.
ARROWHEADS = (">", "→", "⇒", "➔")

_WORD_END = r"(?!\w)"
_SECONDS = 5
#: A time-out costs more than most matches do. So there is none for a search of fewer characters than the first of
#: these, or for a match at one place in a text shorter than the second: no pattern can take long there.
_SHORT_SEARCH, _SHORT_MATCH = 400, 12_000
_LOOK_AROUND = regex.compile(r"\(\?<?[=!](?P<inside>(?:\\.|\[(?:\\.|[^]\\])*\]|[^()\\[]|\((?&inside)\))*)\)")
_NOT_CODES = (
    "ISIN|OTC|LEPOS?|SSDFS?|SSFS?|EUR|CHF|USD|GBP|SEK|NOK|DKK|XEUR|OI|AG|SA|SE|NV|SPA|PLC|ETFS?|TES|T7|C7|CET|CEST|ID"
    "|SSD|E?TRFS?|GBX|FX|AGM|EGM|ADRS?|GDRS?|FVP|UK|US"
)
#: A product's code: `LUM`, `L2UM`
_CODE = rf"(?-i:\b(?!(?:{_NOT_CODES})\b)(?=\d*[A-Z])[A-Z0-9]{{2,5}}\b(?!-[A-Za-z]|\.[A-Za-z]|\d))"
_CAPITALISED = r"(?:\p{Lu}|\d+(?=[\p{L}&]))[\w&.']*(?:-(?!\w*[Aa]ktie|shares?\b)[\w&.']+)*"
_PARTICLE = r"(?:de|di|dei|del|della|of|van|&|-) (?!\w*[Aa]ktie)"
#: The words of a name: `Banca del Faro S.p.A.`, `Lumen Works plc`
_WORDS = rf"(?-i:\b{_CAPITALISED}(?: (?:{_PARTICLE})?{_CAPITALISED}| plc| \d+(?=[ -](?:share|Aktie))){{0,7}})"

#: What a pattern may write for the pieces that many of them share.
_PIECES = {
    "<number>": figures.NUMBER,
    "<date>": dates.DATE,
    "<isin>": r"(?-i:\b[A-Z]{2}[A-Z0-9]{9}\d\b)",
    "<currency>": r"(?:(?-i:EUR|CHF|USD|GB[PpX]|SEK|NOK|DKK|PLN|CAD)|euros?\b|US\$|[€$£])",
    "<arrow>": r"(?:-{1,3} ?>|={1,2}>|[→⇒➔])",
    "<code>": rf"(?P<code>{_CODE})",
    "<codes>": rf"(?P<code>{_CODE})(?:(?: ?[/,;&] ?| and | und )(?P<code>{_CODE})){{0,20}}",
    "<words>": _WORDS,
    "<name>": rf"(?P<name>{_WORDS})",
}
#: `(?P<name>` is not a piece.
_PIECE = regex.compile(rf"(?<!\?P)(?:{'|'.join(_PIECES)})")


class Pattern:
    """A pattern over a notice's flat text. Case is ignored, and a space is a space unless the pattern is verbose."""

    def __init__(
        self, source: str, *, verbose: bool = False, backwards: bool = False, needs: tuple[str, ...] = ()
    ) -> None:
        """`needs` are strings in lower case, one of which is in every match. A text with none is not searched."""
        self._needs = needs
        self._source = source
        self._flags = regex.IGNORECASE | (regex.VERBOSE if verbose else 0) | (regex.REVERSE if backwards else 0)

    @cached_property
    def _compiled(self) -> regex.Pattern[str]:
        return compiled(self._expanded, self._flags)

    @cached_property
    def _without_context(self) -> regex.Pattern[str]:
        """The pattern without its look-arounds, to test a word that has been taken out of its text."""
        # The test for the end of a word can stay, since it needs nothing beyond the word.
        bare = _LOOK_AROUND.sub(lambda found: found[0] if found[0] == _WORD_END else "(?:)", self._expanded)
        # A partial match does not allow for the word that may yet follow a boundary at the very end.
        return compiled(bare.replace(r"\b", r"(?:\b|\Z)"), self._flags)

    @cached_property
    def _expanded(self) -> str:
        # The group keeps a piece's own spaces from a verbose pattern.
        return _PIECE.sub(lambda name: f"(?-x:{_PIECES[name[0]]})", self._source)

    # `regex` takes arguments by position at a third of the cost. After the span: `concurrent`, `partial`, `timeout`.

    def search(self, text: str, start: int = 0, end: int = sys.maxsize) -> Match | None:
        if self._needs and not self.may_occur_in(text[max(start, 0) : end].lower()):
            return None
        seconds = None if end - start < _SHORT_SEARCH else _SECONDS
        return self._compiled.search(text, start if start > 0 else 0, end, False, False, seconds)

    def finditer(self, text: str, start: int = 0, end: int = sys.maxsize) -> Iterator[Match]:
        seconds = None if end - start < _SHORT_SEARCH else _SECONDS
        return self._compiled.finditer(text, start if start > 0 else 0, end, timeout=seconds)

    def match(self, text: str, start: int = 0, end: int = sys.maxsize) -> Match | None:
        """A match that begins at `start` or, for a backwards pattern, one that ends at `end`."""
        seconds = None if len(text) < _SHORT_MATCH else _SECONDS
        return self._compiled.match(text, start if start > 0 else 0, end, False, False, seconds)

    def matches_at(self, text: str, offsets: Iterable[int], end: int) -> Iterator[Match]:
        """The matches that begin at one of the rising `offsets` and do not overlap."""
        match_at, seconds = self._compiled.match, None if len(text) < _SHORT_MATCH else _SECONDS
        reached = 0
        for offset in offsets:
            if offset >= reached and (match := match_at(text, offset, end, False, False, seconds)):
                reached = match.end()
                yield match

    def may_occur_in(self, lowered: str) -> bool:
        return not self._needs or any(map(lowered.__contains__, self._needs))

    def may_start_with(self, text: str) -> bool:
        """Whether a match can start with `text`, or lie at the start of it."""
        return self._without_context.match(text, 0, None, False, True) is not None


NUMBER, DATE, ISIN, CODE = map(Pattern, ("<number>", "<date>", "<isin>", "<code>"))
