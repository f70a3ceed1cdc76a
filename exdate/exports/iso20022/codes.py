"""What ISO 20022 calls each type of event."""

from typing import NamedTuple

from normalise.record import EventType

#: The two elements for a ratio. Under the first, the old shares are given up for the new.
IN_EXCHANGE, IN_ADDITION = "NewToOd", "AddtlQtyForExstgScties"


class EventCodes(NamedTuple):
    code: str
    rate: str = IN_EXCHANGE
    #: The holder receives more of the same share.
    same_share: bool = False
    participation: str = "MAND"
    #: In an elective event, the option of a holder who does nothing.
    default: str | None = None


CODES: dict[EventType | None, EventCodes] = {
    "reverse_split": EventCodes("SPLR", same_share=True),
    "split": EventCodes("SPLF", same_share=True),
    "bonus_issue": EventCodes("BONU", IN_ADDITION, same_share=True),
    "rights_issue": EventCodes("RHTS", IN_ADDITION, same_share=True, participation="CHOS", default="LAPS"),
    "special_dividend": EventCodes("DVCA", same_share=True),
    "capital_repayment": EventCodes("CAPD", same_share=True),
    "spin_off": EventCodes("SOFF", IN_ADDITION),
    "merger": EventCodes("MRGR"),
    "takeover": EventCodes("TEND", participation="VOLU", default="NOAC"),
    "conversion": EventCodes("CONV"),
    "delisting": EventCodes("DLST"),
    "reference_change": EventCodes("CHAN", same_share=True),
    None: EventCodes("OTHR"),
}
