"""The columns that exdate adds to a book."""

#: The new figures. Rows that share a course still differ in strike, price and change in value.
_FIGURES = ("new_strike", "new_price", "new_lot", "new_version", "value_change")
#: Those that give an account of what was done, and why.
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
    "equalisation_payment",
    "matched_by",
    "borne_out_by",
)
ADDED = (*_FIGURES, *ACCOUNT)
ADDED_NUMBERS = (*_FIGURES, "cash_fraction", "reference_price", "equalisation_payment")

#: Stands between the entries of a cell that lists several events.
SEPARATOR = "; "
