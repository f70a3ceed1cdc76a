"""Ratios, in words or figures and in either order, and the components of a basket."""

from collections.abc import Iterator
from decimal import Decimal

from normalise.claims import SMALLEST_LOT, Claim, Holding, StatedRatio
from parsers.common.prose.rules import Hit, Rules, apart
from parsers.common.prose.tokens import Token
from parsers.patterns import Pattern
from parsers.text.notice import NoticeText, trim_name
from parsers.vocabulary import wordings

_COUNT = "COUNT|NUMBERED"
_NAME = "WORD|MARK|LINK|NUMBERED|NEW|EXTRA|OLD|AND*"
_HELD = "WORD|MARK|LINK|NUMBERED|OLD|AND*"
_TAIL = "!COUNT|EACH|STOP|PAIR|BOND|SHARE|REPAYMENT|SPECIAL|DIVIDEND*"

_RATIOS = Rules(
    {
        # 13 new shares for every 5 held
        "new first": f"new={_COUNT} got={_NAME} SHARE tail={_TAIL} EACH old=COUNT held={_HELD} SHARE|OLD",
        "new first, for one": f"new={_COUNT} got={_NAME} SHARE tail={_TAIL} EACH held={_HELD} SHARE",
        "new first, bare": f"new={_COUNT} got=NEW|EXTRA? SHARE? EACH old=COUNT",
        # für je 5 Aktien 1 neue Aktie
        "old first": f"EACH old=COUNT? held={_HELD} SHARE {_TAIL} new={_COUNT} got={_NAME} SHARE|NEW",
        # 10 old shares are combined into 1 new share
        "into": f"old={_COUNT} held={_HELD} SHARE|RIGHT|OLD {_TAIL} INTO {_TAIL} new={_COUNT} got={_NAME} SHARE|NEW",
        # für 4 alte Aktien 1 neue Aktie
        "for first": f"FOR old=COUNT held={_HELD} SHARE {_TAIL} new={_COUNT} got={_NAME} SHARE|NEW",
        # receive one share of Grid SE for ten shares
        "received for": f"INTO new={_COUNT} got={_NAME} SHARE LINK|WORD* FOR old=COUNT held={_HELD} SHARE",
        # 4 Grid shares plus EUR 66 for 11 shares
        "with cash": f"new={_COUNT} got={_NAME} SHARE AND MONEY CASH? FOR old=COUNT held={_HELD} SHARE",
        # 1-for-5; 2 new shares for 7 old shares
        "for": f"new={_COUNT} got={_NAME} SHARE? MARK? FOR MARK? old=COUNT held=OLD|NEW?",
        # an die Stelle einer alten Aktie treten vier neue Aktien; one new share in place of twenty old shares
        "old, then new": f"old={_COUNT} held=OLD SHARE WORD|LINK|FOR* new={_COUNT} got=NEW SHARE",
        "new, then old": f"new={_COUNT} got=NEW SHARE WORD|LINK* old={_COUNT} held=OLD SHARE",
        "pair": "cue=RATIO|SUBSCRIPTION_RATIO|EXCHANGE_RATIO WORD|MARK|LINK|AT|INTO|FOR|NEW|SHARE* pair=PAIR",
        "pair first": "pair=PAIR WORD|SHARE|EXTRA* RATIO|DEAL|EXTRA",
        "exchange ratio": "EXCHANGE_RATIO WORD|MARK|LINK|AT* new=COUNT",
    }
)
_HOLDINGS = Rules({"holding": f"count={_COUNT} name={_NAME} SHARE"})
_NAME_AFTER = Pattern(r" (?:ordinarie |of |der |di )?<name>")
_LONGEST_NAME = 9
_LOT = Pattern(rf"\b{wordings('statements', 'of_lot')}\b")
_LOT_REACH = 25
_LIKE_A_LOT = ("into", "old, then new", "holding")
_ONE = (Decimal(1),)


def ratios(notice: NoticeText, tokens: list[Token]) -> Iterator[Claim[StatedRatio]]:
    if any(token.kind == "BASKET" for token in tokens):
        return
    hits = [hit for hit in _RATIOS.hits(tokens) if _is_a_ratio(hit, tokens) and not _is_a_lot(hit, notice)]
    # `Every 11 shares become 10 shares, and EUR 3 is paid on each share` is not 10 shares for each.
    counted = {hit.captured["new"][0] for hit in hits if hit.captured["old"]}
    hits = [hit for hit in hits if hit.captured["old"] or not (hit.has("MONEY") and counted & {*hit.captured["new"]})]
    # Where a rule matches more than once from one token, the longest match has seen most of the wording.
    hits = [max((h for h in hits if (h.rule, h.first) == (hit.rule, hit.first)), key=_reach) for hit in hits]
    for hit in apart(hits):
        cut = hit.tokens[-1].kind != "SHARE" and notice.is_cut(hit.span[1])
        yield notice.claim(_stated(hit, notice), hit.span, cut=cut)


def _reach(hit: Hit) -> int:
    """Where a hit ends. One with a third `share` has run on into the next holding, and counts as the shortest."""
    return hit.last if sum(token.kind == "SHARE" for token in hit.tokens) <= 2 else 0


def _is_a_ratio(hit: Hit, tokens: list[Token]) -> bool:
    tail = [token.kind for token in hit.captured["tail"]]
    priced_per_share = "MONEY" in tail and "AND" not in tail and not hit.captured["old"]
    price_goes_before = hit.rule == "old first" and hit.first > 0 and tokens[hit.first - 1].kind == "MONEY"
    bare = (
        hit.rule == "for"
        and not hit.has("SHARE", "NEW", "EXTRA")
        and any(t.kind != "MARK" for t in hit.captured["got"])
    )
    too_long = max(len(hit.captured["got"]), len(hit.captured["held"])) > _LONGEST_NAME
    return not (priced_per_share or price_goes_before or bare or too_long)


def _is_a_lot(hit: Hit, notice: NoticeText) -> bool:
    """`The lot, now 500 shares, becomes 575 shares`."""
    start = max(notice.sentence(hit.span[0])[0], hit.span[0] - _LOT_REACH)
    return hit.rule in _LIKE_A_LOT and _LOT.search(notice.text, start, hit.span[0]) is not None


def _stated(hit: Hit, notice: NoticeText) -> StatedRatio:
    if pair := hit.captured["pair"]:
        customary = hit.has("SUBSCRIPTION_RATIO") or notice.language(hit.span[0]) == "de"
        return StatedRatio(pair[0].figure, pair[0].second, directed=False, customary=customary)
    old = hit.captured["old"][0].figure if hit.captured["old"] else _ONE
    new = hit.captured["new"][0].figure
    got, held = ({token.kind for token in hit.captured[side]} for side in ("got", "held"))
    if "OLD" in got or "NEW" in held:
        old, new = new, old
    # "4 A shares for 1 B share" is said from either side of the exchange.
    directed = hit.rule != "for" or not hit.has("SHARE") or hit.has("NEW", "OLD", "EXTRA")
    return StatedRatio(old, new, directed, additional=hit.has("EXTRA"))


def basket(notice: NoticeText, tokens: list[Token]) -> Iterator[Claim[tuple[Holding, ...]]]:
    """`a basket of one A share and 0.2 B shares`."""
    opening = next((index for index, token in enumerate(tokens) if token.kind == "BASKET"), -1)
    found = apart([hit for hit in _HOLDINGS.hits(tokens) if hit.first > opening])
    parts = [(hit, _name(notice, hit), hit.captured["count"][0].figure) for hit in found]
    # Shares without a name are the lot where the words say so, or where a named holding has as many.
    named = {count for _, name, count in parts if name}
    parts = [(hit, name, count) for hit, name, count in parts if name or not (count in named or _is_a_lot(hit, notice))]
    # `1.000 A and 250 B` are the shares of a contract, and `1.000 A and 0.250 B` those for one share.
    reading = max if any(min(count) >= SMALLEST_LOT for _, _, count in parts) else min
    holdings = [Holding(name, reading(count)) for _, name, count in parts]
    if len(holdings) > 1 and all(holding.name for holding in holdings):
        start, end = parts[0][0].span[0], parts[-1][0].span[1]
        unfinished = notice.sentence(end - 1)[1] == len(notice.text) and notice.stops_near(len(notice.text))
        yield notice.claim(tuple(holdings), (start, end), cut=unfinished)


def _name(notice: NoticeText, hit: Hit) -> str:
    words = [token for token in hit.captured["name"] if token.kind not in ("NEW", "EXTRA", "OLD")]
    if words and notice.text[words[0].start : words[0].end] in ("*", "×", "x"):
        del words[0]
    before = trim_name(notice.text[words[0].start : words[-1].end].removesuffix("ordinary")) if words else ""
    after = _NAME_AFTER.match(notice.text, hit.span[1])
    return before or (notice.name(after).value if after else "")
