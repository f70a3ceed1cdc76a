"""The holdings on which the two books disagree, in groups within which counterparts are looked for."""

from collections.abc import Iterator
from itertools import groupby

from exdate.reconciling.comparison import MONTH_LENGTH, Comparison
from exdate.reconciling.holdings import BITS, AccountHolding, Holdings
from exdate.reconciling.identity import families


def disagreeing(
    ours: Holdings, theirs: Holdings, comparison: Comparison
) -> Iterator[tuple[list[AccountHolding], list[AccountHolding]]]:
    """The holdings of a group share what no event changes: account, month, call or put, and stock."""
    flat = 0 if "quantity" in comparison.shared else None
    by_account: dict[int, tuple[list[int], list[int]]] = {}
    for side, (book, other) in enumerate(((ours, theirs), (theirs, ours))):
        for key, quantity in book.quantities.items():
            if other.quantities.get(key, flat) != quantity:
                by_account.setdefault(key >> BITS, ([], []))[side].append(key)

    books = (ours, theirs)
    family = families({each.product.identity for book in books for each in book.written})

    def group(side: int, key: int) -> tuple[str, str, int]:
        series = books[side].written[books[side].place(key)]
        return series.expiry[:MONTH_LENGTH], series.put_call, family[series.product.identity]

    for account in (number for _, number in sorted(comparison.accounts.items()) if number in by_account):
        entries = sorted(
            (group(side, key), side, key) for side, keys in enumerate(by_account.pop(account)) for key in keys
        )
        for _, alike in groupby(entries, key=lambda entry: entry[0]):
            holdings: tuple[list[AccountHolding], list[AccountHolding]] = ([], [])
            for _, side, key in alike:
                holdings[side].append(books[side].holding(key))
            yield holdings
