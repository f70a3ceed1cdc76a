"""What a mail program puts round a notice: header fields and quotation marks."""

import re

from ingest.traced import Traced

_SENDER = frozenset({"from", "von", "da"})
_RECIPIENT = frozenset({"to", "an", "a"})
_SUBJECT = frozenset({"subject", "betreff", "oggetto"})
_FIELDS = (
    "from|von|da|to|an|a|cc|bcc|ccn|kopie|sent|gesendet|inviato|date|datum|data|subject|betreff|oggetto|reply-to|"
    r"importance|priorit[äàa]t?|attachments?|anlagen?|allegati|received|return-path|delivered-to|message-id|"
    r"mime-version|references|in-reply-to|sender|(?:x|content|list|dkim|arc|thread)-[\w-]+"
)
_FIELD = re.compile(rf"[ *]*(?P<name>{_FIELDS})\** ?:.*\n(?:[ \t]+\S.*\n)*", re.I)
_FIELD_START = re.compile(rf"^[ *]*(?:{_FIELDS})\** ?:", re.I | re.M)
_PASSED_ON = re.compile(r"^(?:subject|betreff|oggetto): *(?:fwd?|re|wg|aw|i|r):", re.I | re.M)
_QUOTE = re.compile(r"^>(?: ?>)*(?: |$)", re.M)
_INTRODUCTION = re.compile(
    r"^(?:(?:On|Am|Il) .*(?:wrote|schrieb.*|ha scritto):|-{2,} ?(?:Forward|Original|Urspr|Weiterg|Messaggio).*-{2,})$",
    re.M | re.I,
)
_TOP = 4000


def unwrap(text: Traced) -> Traced:
    """Drops mail headers, so that their date and subject cannot be taken for the notice's."""
    text = text.sub(_QUOTE, "").sub(_INTRODUCTION, "")
    position = 0
    while start := _FIELD_START.search(text.text, position, _TOP):
        end, is_mail = _header(text.text, start.start())
        if is_mail:
            text = Traced.join([text.cut(0, start.start()), "\n", text.cut(end)])
        position = start.start() + 1 if is_mail else max(end, start.end())
    return text


def _header(text: str, start: int) -> tuple[int, bool]:
    """Where a run of fields ends, and whether it is a mail's: a circular too has a date and a subject."""
    names: list[str] = []
    end = start
    while (field := _FIELD.match(text, end)) and (field["name"].lower() not in names or "eceived" in field["name"]):
        names.append(field["name"].lower())
        end = field.end()
    is_passed_on = _PASSED_ON.search(text, start, end) is not None
    is_addressed = not _RECIPIENT.isdisjoint(names) and not _SUBJECT.isdisjoint(names) and not text[:start].strip()
    return end, is_passed_on or is_addressed or (len(names) > 1 and not _SENDER.isdisjoint(names))
