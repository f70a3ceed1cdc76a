"""What the notices used to say, for the rows of a book that were adjusted then."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from adjust.history import History
from exdate.brief import Brief
from exdate.store.contents import digests_stating, statements_of
from exdate.store.database import Store
from exdate.store.forms import ids_now
from exdate.store.notices import formerly_ready, last_revision
from normalise.stocks import Grade, compare_stocks, stock_of


def history_in(store: Store, briefs: Sequence[Brief], rejected: Collection[str] = ()) -> History:
    states = formerly_ready(store)
    heirs = {brief.id: brief.superseded_by for brief in briefs if brief.superseded_by}
    for gone in {id for id, _ in states} - {brief.id for brief in briefs}:
        if heir := heir_of(store, gone):
            heirs[gone] = heirs.get(heir, heir)
    former = defaultdict(list)
    for id, record in states:
        former[heirs.get(id, id)].append(record)
    return History(dict(former), heirs, frozenset(rejected))


def heir_of(store: Store, id: str, digests: Iterable[str] = ()) -> str | None:
    """The id that an edit or a new parser has given a notice. Of several records, it is the one on the same stock."""
    ids = ids_now(store, digests or digests_stating(store, id))
    if len(ids) > 1 and (last := last_revision(store, id)):
        stock = stock_of(last)
        ids = {
            other
            for other in ids
            if any(compare_stocks(stock, stock_of(each)).grade == Grade.SURE for each in statements_of(store, other))
        }
    return ids.pop() if len(ids) == 1 else None
