"""The title of a Eurex notice, `Company: event`, wherever the layout puts it and however its lines are broken."""

from typing import NamedTuple

from normalise.event_types import ALWAYS_BY_RATIO
from normalise.names import is_legal_form, without_legal_form
from parsers.common.named_events import first_event_word
from parsers.eurex.masthead import Masthead
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText, Span, trim_name

#: Also as mistyped: `adjustement`, `adjusment`.
ADJUSTMENT = r"adj[a-z]{3,6}n?ts?\b"
RESULT = (
    rf"(?:{ADJUSTMENT} (?:results?|outcome)|results? of (?:the )?{ADJUSTMENT}"
    r"|anpassungsergebnis(?:se)?|ergebnis(?:se)? der anpassung)"
)
# Part 2 of 3, -part II-, (2) (2/3) or 2/3
PART = (
    r"(?:[(-]?\b(?:part|teil) ?(?P<part>\d\d?|(?-i:[IVX]{1,4}))\b(?: ?(?:/|of|von) ?\d\d?)?[)-]?"
    r"|\((?P<part>\d\d?)(?: ?(?:/|of|von) ?\d\d?)?\)|(?<= )(?P<part>\d)/\d\b)"
)

_LONGEST = 220
#: What may stand before the company without being part of its name.
_PREFIXES = (
    r"[ |:]+|- ",
    r"(?:XEUR|(?-i:EUREX)) ?[:-]",  # XEUR :
    r"\d{3}/\d{2,4}\b",  # 057/21
    r"high priority|hohe priorität|corporate action(?: adjustment)?\b(?! info)",
    r"(?<=XEUR ?: )(?:R[ -]?fa[ck]tor|adjustment(?! result| outcome))(?: for| of)?\b",  # R-factor for
    r"(?:updated?|correction|corrected|korrektur|aktualisierung|reminder|cancellation) ?[:-]",  # Update:
    r"(?:update|correction|reminder) (?=(?-i:[A-Z]))",  # Update Example AG
    r"(?:erscheinungsdatum|release date): <date>(?: \| eurex(?: exchange)?)?",
    # Corrected adjustment result for
    r"(?:(?:corrected|updated|correction(?: of| to)?|korrigierte[sr]?|korrektur) )?"
    rf"{RESULT}(?: (?:for|of|für))?(?=:| \S)",
    PART,
)
_PREFIX = Pattern(f"(?:{'|'.join(_PREFIXES)})*")
#: What follows a title where no line break shows its end.
_BODY = Pattern(
    r"""(?-i: \ (?: The | On\ \d+ | On\ [A-Z]\w+ | In\ (?:a|an|the|der|einer) | As\ of | With | Following | Further
                  | Die | Der | Am\ \d+ | Dear | Summary | Zusammenfassung | Adjustment\ [Rr]esults? | Closing
                  | (?<![(-]\ ?) Update\ (?:as|on|of|vom) ) \b )""",
    verbose=True,
)
_AFTER_CIRCULAR_TITLE = Pattern(
    r" (kontakt|contact|zielgruppe|zusammenfassung|summary|(related|hierzu|verweis auf|content may) [\w -]{0,35}) ?:"
)
_CIRCULAR_LABEL = Pattern(r"(datum|date|empfänger|recipients|autorisiert von|authori[sz]ed by) ?:", backwards=True)
_END_OF_RECIPIENTS = Pattern(r"(vendoren|vendors|handelsteilnehmer|participants|\]) ", backwards=True)
# Corporate Action: Stock split | Company: Example AG | ISIN: DE000EXMP010
_INFO_ROWS = Pattern(
    r"""(?: kapitalma(?:ß|ss)nahme | corporate\ action ) :? \ (?!info) (?P<events> .{3,120}? )
        \ (?-i:Gesellschaft|Company|Unternehmen) :? \ (?P<name> .{2,90}? )
        \ (?: ISIN :? (?: \ (?P<isin><isin>) )? | regelwerk | rules
            | (?:options?|futures)[\ -]?(?:kontrakte?|contracts?)\ (?:auf|on) )""",
    verbose=True,
)
_GOES_ON = (",", "/", "-", ":", " and", " und", " of", " der", " durch", " by")
#: A subject with one of these words is a product range or a system, and no company.
_NO_COMPANY = Pattern(
    r"""derivat | option(s|en)?\b | futures? | \bind(ex|ices|izes)\b | \bET[FCN]s?\b | \bproduk?c?t(e|s)?\b
      | \b[TC]7\b | newsflash | \brelease\b | \beurex\b | simulation | spezifikation | specification | market.?mak
      | \bmembers?\b | participants? | teilnehmer | mitglied | \bprocedure | \bprocessing | behandlung | treatment
      | closing\ price | schlusskurs | \bR[\ -]*fa[ck]tor
      | corporate\ action | kapitalma(ß|ss)nahme | \badjustment | anpassung
      | ^(the|die|der)\ (company|gesellschaft)
      | \b(datum|date|empfänger|recipients|kontakt|contact|zusammenfassung|summary|ma(ß|ss)nahme|measure)$""",
    verbose=True,
)
# (ABC/ABCF), (publ) or (formerly Example AG)
_NOTE_AFTER_NAME = Pattern(r" \((?:<codes>|publ\.?|(?:formerly|previously|vormals|ehemals):? [^()]+)\) ?$")
# ` - Share`, before the event `Distribution`
_OPENS_THE_EVENT = Pattern(
    rf"(?: (?:-|{RESULT}|{ADJUSTMENT}|due to"
    r"|shares?|stock|cash|ordinary and|regular and|mandatory|voluntary|public|planned|proposed|potential"
    r"|(?:issue|issuance|payment|distribution) of|ausgabe von|geplante[rs]?|öffentliches|freiwilliges))+ ?$"
)
# Stock options and futures on
_PRODUCTS_BEFORE_NAME = Pattern(r"[\w ,/-]{0,50}\b(?:options?|futures?|contracts?|derivatives) on (?:shares of )?")
# ` Adjustment Example AG`, after the event
_NAME_AFTER_THE_EVENT = Pattern(rf"(?: {RESULT}| {ADJUSTMENT})? (?!(?:by|with|into)\b)<name>$")
_RESULT = Pattern(rf"XEUR.*{RESULT}")
_SEPARATOR = Pattern(r" ?: ?| - ")
_AFTER_A_LAST_NAME = Pattern(f" ?:| {PART}")
# has decided to
_SMALL_WORDS = r"(?-i: [a-z]{3,} [a-z]+ [a-z]+\b)"
# Information on
_ENDS_IN_A_LINK = r"(?-i:\b(der|die|des|von|zu[rm]?|the|an?|of|on|to|for|by))$"
#: What shows that some words are running text, and no name.
_PROSE = Pattern(f"{_SMALL_WORDS}|{_ENDS_IN_A_LINK}|<date>|.{{80}}")


class Title(NamedTuple):
    #: The part that names the events; the whole title if it names no company.
    events: Span
    company: Span | None = None
    isin: Span | None = None


def find_title(notice: NoticeText, head: Masthead | None) -> Title:
    if head and head.form == "info":
        rows = _INFO_ROWS.search(notice.text, head.match.end(), head.match.end() + 1000)
        if rows is None:
            return Title((head.match.end(), head.match.end()))
        return Title(rows.span("events"), rows.span("name"), rows.span("isin") if rows["isin"] else None)
    if head and head.form == "circular":
        return _circular_title(notice, head)
    return _title_at(notice, head.match.end() if head else 0)


def _title_at(notice: NoticeText, start: int) -> Title:
    text = notice.text
    prefix = _PREFIX.match(text, start)
    start = prefix.end() if prefix else start
    headings = (block for block in notice.document.blocks if block.kind == "heading")
    wrapped = next((block.end for block in headings if block.start <= start < block.end), start)
    end = notice.line_end(wrapped if wrapped - start < _LONGEST else start)
    while (
        end < len(text)
        and (text[start:end].endswith(_GOES_ON) or text[end + 1 : end + 2].islower())
        and end - start < _LONGEST
    ):
        end = notice.line_end(end + 1)
    colon = text.find(":", start, end)
    body = _BODY.search(text, colon if 0 <= colon < start + 80 else start, end)
    end = min(body.start() if body else end, start + _LONGEST)
    title = _split(text, start, end)
    # `Adjustment result: Example AG` names nothing but its company.
    if not title.company and prefix and _RESULT.search(prefix[0]) and not first_event_word(text, start, end):
        part = _AFTER_A_LAST_NAME.search(text, start, end)
        if company := _company(text, start, part.start() if part else end):
            return Title((end, end), company)
    return title


def _circular_title(notice: NoticeText, head: Masthead) -> Title:
    """In print the title follows the fields of the head. On the web it stands before the number, or soon after."""
    start = head.match.end()
    printed = _title_after_fields(notice, start)
    if printed and first_event_word(notice.text, *printed.events):
        return printed
    on_the_web = (_title_at(notice, offset) for offset in (start, *_line_starts(notice, 0, start + _LONGEST)))
    complete = (title for title in on_the_web if title.company and first_event_word(notice.text, *title.events))
    return next(complete, printed or _title_at(notice, start))


def _title_after_fields(notice: NoticeText, start: int) -> Title | None:
    """The title after the last field of the head. If all is on one line, nothing marks where that field ends."""
    text = notice.text
    after = _AFTER_CIRCULAR_TITLE.search(text, start, start + 900)
    label = after and _CIRCULAR_LABEL.search(text, start, after.start())
    if not (after and label):
        return None
    end = after.start()
    for line in _line_starts(notice, label.end() + 2, end):
        if is_legal_form(text[line:end].partition(":")[0]):
            break
        if ":" in text[line : notice.line_end(line)] or first_event_word(text, line, min(end, notice.line_end(line))):
            prefix = _PREFIX.match(text, line, end)
            return _split(text, prefix.end() if prefix else line, end)
    event = first_event_word(text, label.end(), end)
    colon = text.find(":", label.end(), end)
    name_end = colon if colon >= 0 else event.start() if event else end
    name_start = _start_of_recurring_name(text, label.end(), name_end, end)
    if name_start is None and (recipients := _END_OF_RECIPIENTS.search(text, label.end(), name_end)):
        name_start = recipients.end()
    return Title((label.end(), end)) if name_start is None else _split(text, name_start, end)


def _line_starts(notice: NoticeText, start: int, end: int) -> list[int]:
    lines = notice.document.text
    return [offset for offset in range(start, min(end, len(notice.text))) if offset == 0 or lines[offset - 1] == "\n"]


def _start_of_recurring_name(text: str, start: int, end: int, body: int) -> int | None:
    """The company is as many of the words before the colon as the body repeats."""
    starts = [offset + 1 for offset in range(start, end - 1) if text[offset] == " "]
    return next((offset for offset in starts if _recurs(text, text[offset:end], body)), None)


def _recurs(text: str, name: str, body: int) -> bool:
    short = without_legal_form(name.strip())
    return not is_legal_form(short) and text.find(short, body) >= 0


def _split(text: str, start: int, end: int) -> Title:
    """`Company: event`, `Company event` or `Event: company`."""
    event, colon = first_event_word(text, start, end), text.find(":", start, end)
    if colon >= 0 and not (event and event.start() < colon):
        events, company = (colon + 1, end), _company(text, start, colon)
    elif event and event.start() > start:
        opening = _OPENS_THE_EVENT.search(text, start, event.start())
        rest = opening.start() if opening else event.start()
        events, company = (rest, end), _company(text, start, rest)
    elif event and (separator := _SEPARATOR.search(text, event.end(), end)):
        following = _AFTER_A_LAST_NAME.search(text, separator.end(), end)
        company = _company(text, separator.end(), following.start() if following else end)
        events = (start, separator.start())
        company = None if company and first_event_word(text, *company) else company
    elif event and (name := _own_name_after(text, event, end)):
        events, company = (start, name[0]), _company(text, *name)
    else:
        return Title((start, end))
    return Title(events, company) if company else Title((start, end))


def _own_name_after(text: str, event: Match, end: int) -> Span | None:
    """`Stock Split Example AG`. After a spin-off or a merger, the name may be the other company's."""
    name = _NAME_AFTER_THE_EVENT.match(text, event.end(), end)
    is_own = event.lastgroup in ALWAYS_BY_RATIO
    return name.span("name") if name and is_own and without_legal_form(name["name"]) != name["name"] else None


def _company(text: str, start: int, end: int) -> Span | None:
    """The span without the products before it and a note after it, if it is a company's name."""
    if note := _NOTE_AFTER_NAME.search(text, start, end):
        end = note.start()
    name = trim_name(text[start:end])
    is_other = _NO_COMPANY.match(name) or (without_legal_form(name) == name and _NO_COMPANY.search(name))
    if not name or is_other or _PROSE.search(name):
        return None
    if products := _PRODUCTS_BEFORE_NAME.match(text, start, end):
        start = products.end()
    return start, start + len(text[start:end].rstrip(" -"))
