"""The columns of a book, and the words that may stand in them."""

from exdate.book.table import Layout
from normalise.record import Kind, Venue

#: What the engine reads, beside the strike and the price.
TERMS = ("kind", "lot", "venue", "code", "company", "isin", "version", "lepo", "strike_decimals", "as_of")
IDENTIFIERS = ("code", "company", "isin")

#: The added columns that depend on the strike or the price, or stand between those that do.
FIGURES = ("new_strike", "new_price", "new_lot", "new_version", "value_change")
#: The added columns that are the same for every strike and price of a product.
ACCOUNT = (
    "adjustment_status",
    "notice",
    "event",
    "factor",
    "rule_references",
    "new_suffix",
    "new_code",
    "new_isin",
    "new_company",
    "deliverable",
    "cash_fraction",
    "close_out_date",
    "reference_price",
    "adjustment_note",
    "assumptions",
    "held_because",
)
ADDED = (*FIGURES, *ACCOUNT)

COUNTS = ("lot", "quantity")
NUMBERS = ("strike", "price", *COUNTS, "version", "strike_decimals")
ADDED_NUMBERS = (*FIGURES, "cash_fraction", "reference_price")

BOOK = Layout(
    known={*TERMS, *NUMBERS, "account", "expiry", "put_call", *ADDED},
    required=(("kind",), ("lot",), ("strike", "price")),
    aliases={
        "qty": "quantity",
        "lot_size": "lot",
        "contract_size": "lot",
        "strike_price": "strike",
        "exercise_price": "strike",
        "settlement_price": "price",
        "product_code": "code",
        "exchange": "venue",
        "as_of_date": "as_of",
    },
)

# Words are compared by their letters and digits alone, in lower case.
KINDS: dict[str, Kind] = {
    **dict.fromkeys(("option", "options", "opt", "stockoption", "opzione", "opzioni", "optionen"), "option"),
    **dict.fromkeys(("future", "futures", "fut", "stockfuture", "stockfutures", "singlestockfuture", "ssf"), "future"),
    **dict.fromkeys(("dividendfuture", "dividendfutures", "dividendenfuture", "ssdf"), "dividend_future"),
}
VENUES: dict[str, Venue] = {
    **dict.fromkeys(("borsaitaliana", "idem", "xdmi", "xmil", "euronextmilan"), "borsa_italiana"),
    **dict.fromkeys(("eurex", "xeur", "eurexdeutschland"), "eurex"),
}
FLAGS: dict[str, bool] = {
    **dict.fromkeys(("true", "yes", "y", "1", "x", "lepo", "ja", "wahr", "si", "sì", "vero"), True),
    **dict.fromkeys(("false", "no", "n", "0", "nein", "falsch", "falso"), False),
}
#: What exports and people put in a cell that has no value.
BLANKS = frozenset({"", "-", "n/a", "#n/a", "na", "nan", "null", "none"})
#: Stands between the entries of a cell that lists several events.
SEPARATOR = "; "
