"""Amounts of money, each with the role that the words around it give it."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import get_args

from normalise.claims import Amount, Claim, Readings, Role
from normalise.record import CashPer
from parsers.common.prose.rules import Rules
from parsers.common.prose.tokens import Token
from parsers.common.share_classes import class_paid_on, share_class_of
from parsers.patterns import Pattern
from parsers.text.notice import NoticeText
from parsers.vocabulary import statement

_NAMES = "SPECIAL|REGULAR|REPAYMENT|DIVIDEND|TOTAL|NOMINAL|REFERENCE|CLOSE|PRICE|CASH_PART|RATE"
_GAP = f"!MONEY|{_NAMES}*"
_OFFER_REACH = 30
_AND = Pattern(r",? (?:and|und|sowie|bzw\.|e) (?:of |von |di )?$")
_PER_SHARE = "EACH|SHARE|NEW|OLD*"

#: A rule's name starts with the role that it gives. The first rule to reach an amount decides.
_AMOUNTS = Rules(
    {
        "none of an earlier year": "PAST MARK* amount=MONEY",
        "none, a price less a dividend": "LESS WORD|LINK* DIVIDEND|REGULAR|SPECIAL MARK amount=MONEY",
        "none, an exchange rate": "RATE !MONEY|AND|COUNT* amount=MONEY",
        "reference_price before": "REFERENCE !MONEY* amount=MONEY",
        "reference_price after": "amount=MONEY EACH|SHARE* WORD WORD* REFERENCE",
        "special_dividend in cash": f"SPECIAL LINK amount=MONEY {_PER_SHARE} CASH",
        "regular_dividend in cash": f"REGULAR LINK amount=MONEY {_PER_SHARE} CASH",
        "cash after": f"amount=MONEY {_PER_SHARE} CASH",
        "special_dividend is": "amount=MONEY EACH|SHARE* IS SPECIAL",
        "regular_dividend is": "amount=MONEY EACH|SHARE* IS REGULAR",
        "special_dividend by its article": "ARTICLE amount=MONEY SPECIAL",
        "regular_dividend by its article": "ARTICLE amount=MONEY REGULAR",
        "none": f"TOTAL|NOMINAL|CLOSE {_GAP} amount=MONEY",
        "special_dividend": f"SPECIAL {_GAP} amount=MONEY",
        "regular_dividend": f"REGULAR {_GAP} amount=MONEY",
        "repayment": f"REPAYMENT {_GAP} amount=MONEY",
        "dividend": f"DIVIDEND {_GAP} amount=MONEY",
        "cash": f"CASH_PART {_GAP} amount=MONEY",
        "price": f"PRICE {_GAP} amount=MONEY",
        "special_dividend beside another": f"amount=MONEY {_GAP} ADDITION {_GAP} DIVIDEND|REGULAR",
        "special_dividend after": f"amount=MONEY {_GAP} SPECIAL",
        "regular_dividend after": f"amount=MONEY {_GAP} REGULAR",
        "price at": "AT|INTO EACH? amount=MONEY",
        "price of an offer": f"DEAL {_GAP} LINK amount=MONEY EACH SHARE",
        "cash and shares": "amount=MONEY AND COUNT",
        "cash after shares": "SHARE WORD|MARK|LINK* AND amount=MONEY",
    }
)
_FOR_SEVERAL_SHARES = Rules({"several": "MONEY CASH? EACH|FOR count=COUNT WORD|MARK|OLD* SHARE"})
_ROLES: dict[str, Role] = {role: role for role in get_args(Role)}


def amounts(notice: NoticeText, tokens: list[Token]) -> Iterator[Claim[Amount]]:
    kinds = {token.kind for token in tokens}
    decided: dict[Token, str] = {}
    for hit in _AMOUNTS.hits(tokens):
        decided.setdefault(hit.captured["amount"][0], hit.rule.split()[0])
    for old, new in pairwise(token for token in tokens if token.kind == "MONEY"):
        change = statement("changed_to").match(notice.text, old.end)
        if change and change.end() == new.start and old in decided:
            # `from EUR 1 to EUR 2`: the second is the new dividend or offer. In a repayment it is a nominal value.
            name = decided.pop(old)
            decided[new] = "none" if name == "repayment" else name
        elif old in decided and _is_restated(notice, old, new):
            decided[new] = decided[old]
            notice.mark_read((old.start, new.end))
        elif old in decided and _is_for_another_class(notice, old, new):
            decided[new] = decided[old]
    decided |= dict.fromkeys(_totals(notice, tokens, decided), "total_dividend")
    for token, name in sorted(decided.items(), key=lambda item: item[0].start):
        if statement("already_paid").match(notice.text, token.end):
            continue
        # A bare dividend is the regular one only beside another.
        if (role := _ROLES.get(name)) and (role != "dividend" or kinds & {"ADDITION", "AND"}):
            paid_on = class_paid_on(notice, token.end)
            if not (readings := _for_one_share(token, tokens) if role == "cash" else token.figure):
                continue
            amount = Amount(role, readings, token.currency, share_class=share_class_of(paid_on) if paid_on else None)
            claim = notice.figure_claim(amount, (token.start, token.end))
            yield claim
            if role == "reference_price" and _is_an_offer(notice, token):
                yield replace(claim, value=amount._replace(role="price"))


def _for_one_share(cash: Token, tokens: list[Token]) -> Readings:
    """`EUR 66 in cash for every 11 shares` is 6 a share. An amount that does not divide exactly is left unread."""
    for hit in _FOR_SEVERAL_SHARES.hits(tokens):
        if hit.tokens[0] == cash and (count := hit.captured["count"][0].figure[0]):
            return tuple(each / count for each in cash.figure if Fraction(each / count) * Fraction(count) == each)
    return cash.figure


def _totals(notice: NoticeText, tokens: list[Token], decided: dict[Token, str]) -> list[Token]:
    """`a dividend of EUR 3, of which EUR 1 is special`. A total whose two parts are both given adds nothing."""
    money = [token for token in tokens if token.kind == "MONEY"]
    if len(money) != 2 or decided.get(money[1]) != "special_dividend":
        return []
    is_a_dividend = any(token.kind in ("DIVIDEND", "REGULAR", "TOTAL") for token in tokens[: tokens.index(money[0])])
    return money[:1] if is_a_dividend and statement("includes").match(notice.text, money[0].end) else []


def _is_restated(notice: NoticeText, first: Token, second: Token) -> bool:
    """`USD 0.61 (49.82 pence)`"""
    link = statement("same_amount").match(notice.text, first.end, second.start)
    return link is not None and first.currency != second.currency


def _is_for_another_class(notice: NoticeText, first: Token, second: Token) -> bool:
    """`EUR 1.00 per ordinary share and EUR 1.06 per preference share`"""
    paid_on = class_paid_on(notice, first.end)
    return bool(paid_on and _AND.match(notice.text, paid_on.end(), second.start) and class_paid_on(notice, second.end))


def _is_an_offer(notice: NoticeText, amount: Token) -> bool:
    """A fair value that rests on `the offer price of` an amount states the offer too."""
    return statement("offer_price").search(notice.text, amount.start - _OFFER_REACH, amount.start) is not None


def cash_per(notice: NoticeText, tokens: list[Token]) -> Iterator[Claim[CashPer]]:
    """Whether an amount is paid on each share before a consolidation, or on each that remains."""
    for token in (token for token in tokens if token.kind == "MONEY"):
        for basis in get_args(CashPer):
            if match := statement(f"per_{basis}").match(notice.text, token.end + 1):
                yield notice.claim(basis, match.span())


def other_securities(notice: NoticeText, tokens: list[Token]) -> Iterator[Claim[bool]]:
    """An offer of bonds or warrants, which the venue values by itself."""
    if bond := next((token for token in tokens if token.kind == "BOND"), None):
        yield notice.claim(True, (bond.start, bond.end), rank=0)
