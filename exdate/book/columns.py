"""The columns of a book that exdate reads."""

from exdate.book.added_columns import ADDED
from exdate.book.table import Layout

IDENTIFIERS = ("code", "company", "isin", "ticker")
#: What the engine reads, beside the strike, the price, the expiry and whether an option is a call or a put.
TERMS = ("kind", "lot", "venue", *IDENTIFIERS, "share_class", "version", "lepo", "strike_decimals", "as_of")
COUNTS = ("lot", "quantity", "long_quantity", "short_quantity")
NUMBERS = ("strike", "price", *COUNTS, "version", "strike_decimals")
_OTHERS = ("expiry", "expiry_year", "put_call", "side", "account", "level_of_detail")
COLUMNS = tuple(dict.fromkeys((*TERMS, *NUMBERS, *_OTHERS)))

#: A book has at least one column of each of these groups.
REQUIRED = (("kind", "put_call"), ("lot",), ("strike", "price"))

#: The headers that the output spells in exdate's way. Every other header keeps its own spelling.
BOOK = Layout(
    known={
        *("kind", "lot", "venue", "code", "company", "isin", "version", "lepo", "strike_decimals", "as_of"),
        *("strike", "price", "quantity", "account", "expiry", "put_call", *ADDED),
    },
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
