"""Working the notices out from the readings, the decisions and the prices. The caller holds a transaction."""

import zlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from importlib.metadata import version
from typing import TYPE_CHECKING

from exdate.nightly.following import load_forms
from exdate.parser_version import PARSER_VERSION
from exdate.store import decisions, forms, notices
from exdate.store.contents import SETTLED_BY
from exdate.store.database import Store, advance, set_setting, setting
from exdate.store.notices import Context
from exdate.store.stocks import kept_stocks
from exdate.workspace.history import heir_of
from normalise.linking.links import Linked, link, outline
from normalise.linking.merging import merge
from normalise.linking.rulings import Ruling, decided, is_rejected, notice_changed
from normalise.record import Record
from normalise.stocks import StockDirectory

if TYPE_CHECKING:
    from exdate.book.prices import Price

#: The setting that counts how often the notices were worked out. An output is made from one edition.
EDITION = "edition"


def _release() -> str:
    """A change to the checks or the linking may come with either number, and may leave every reading as it was."""
    return f"{version('exdate')} {PARSER_VERSION}"


def is_settled(store: Store) -> bool:
    return setting(store, SETTLED_BY) == _release()


def settle(store: Store, now: datetime, prices: "Sequence[Price]" = ()) -> None:
    """Merge, decide and link everything afresh, so that the order of arrival cannot matter."""
    from exdate.nightly.pricing import priced

    counting = forms.counting_forms(store)
    rulings = _rulings_by_notice(store, set(counting))
    packed: dict[str, bytes] = {}
    contexts: dict[str, Context] = {}
    outlines = []
    for id, names in counting.items():
        record, contexts[id] = _decided(store, id, names, rulings[id])
        if is_rejected(record):
            notices.save_notice(store, record, contexts[id], now)
        else:
            packed[id] = zlib.compress(record.model_dump_json().encode(), 1)
            outlines.append(outline(record))
    directory = StockDirectory(kept_stocks(store))
    for linked in link(outlines, lambda id: Record.model_validate_json(zlib.decompress(packed[id])), directory):
        notices.save_notice(store, priced(store, linked, prices), _placed(contexts[linked.record.id], linked), now)
    notices.keep_only(store, counting.keys())
    set_setting(store, SETTLED_BY, _release())
    advance(store, EDITION)


def on_its_own(store: Store, id: str) -> Record:
    """A notice after its decisions, and before anything is taken from other notices."""
    rulings = [ruling for ruling in decisions.rulings(store) if ruling.notice == id]
    return _decided(store, id, forms.counting_forms(store)[id], rulings)[0]


def _rulings_by_notice(store: Store, ids: set[str]) -> defaultdict[str, list[Ruling]]:
    """A decision follows its notice when an edit or a new parser gives that another id."""
    found = defaultdict(list)
    for ruling in decisions.rulings(store):
        if ruling.notice not in ids and (heir := heir_of(store, ruling.notice, ruling.basis)):
            decisions.move_decision(store, ruling.number, heir)
            ruling = replace(ruling, notice=heir)
        found[ruling.notice].append(ruling)
    return found


def _decided(store: Store, id: str, names: dict[str, list[str]], rulings: list[Ruling]) -> tuple[Record, Context]:
    merged, ranked = merge(load_forms(store, id, names))

    def outdated(ruling: Ruling) -> bool:
        if ruling.basis == names.keys():
            return False
        then = load_forms(store, id, {digest: [digest] for digest in ruling.basis})
        return not then or notice_changed(merge(then)[0], merged)

    record, states = decided(merged, rulings, outdated)
    sources = tuple((name, form.digest) for form in ranked for name in names[form.digest])
    return record, Context(event=id, sources=sources, decisions=states)


def _placed(context: Context, linked: Linked) -> Context:
    return context.model_copy(
        update={"event": linked.event, "links": linked.links, "superseded_by": linked.superseded_by}
    )
