"""Reading a notice on several stocks as if it were on one of them."""

import re

from normalise.claims import Claim, Claims, Product, Unread
from parsers.eurex.several_stocks import NamedStock
from parsers.text.notice import NoticeText


def without_other_results(notice: NoticeText, stock: NamedStock, stocks: list[NamedStock]) -> NoticeText:
    return notice.blanked(other.result for other in stocks if other is not stock and other.result)


def narrowed(claims: Claims, stock: NamedStock) -> Claims:
    """Of what the notice says of all its stocks, keep what is about this one."""
    claims.part = ":".join(filter(None, ("-".join(re.findall(r"\w+", stock.label.lower())), claims.part)))
    claims.company = [stock.company] if stock.company else claims.company
    claims.share_class = [stock.share_class] if stock.share_class else []
    own_class = stock.share_class and stock.share_class.value
    claims.amounts = [claim for claim in claims.amounts if claim.value.share_class in (None, own_class)]
    claims.products = [claim for claim in claims.products if claim.value.code in (None, *stock.codes)]
    if not stock.result and stock.company:
        # A kind that is named before a list of companies need not be that of each code.
        claims.products = [Claim(Product(code=code), stock.company.source) for code in sorted(stock.codes)]
        if claims.factor or claims.ratio or claims.amounts or claims.lots:
            claims.unread.append(Unread("company", "the notice does not say which of its companies each figure is for"))
    if claims.new_isin or claims.isins_of_new_shares:
        claims.unread.append(Unread("new_isin", "the notice does not say which of its stocks gets which ISIN"))
    claims.isin, claims.kept_isin, claims.new_isin, claims.isins_of_new_shares = [], [], [], []
    if stock.share_class:
        claims.named_isins = []
    return claims
