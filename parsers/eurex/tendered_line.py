"""While an offer runs, Eurex may move the contracts to the line of the shares that were tendered."""

from normalise.claims import Claim, Claims
from parsers.text.notice import NoticeText
from parsers.vocabulary import statement, words


def read_tendered_line(notice: NoticeText, claims: Claims) -> None:
    """The move changes the ISIN and takes place whatever becomes of the offer. Call it once the prose is read."""
    moves = [
        notice.claim(match.span(), match.span())
        for match in notice.statements("tendered_line")
        if not any(words(kind).search(notice.text, *notice.sentence(match.start())) for kind in ("IF", "NOT"))
    ]
    if not moves or not (claims.new_isin or claims.isins_of_new_shares):
        return
    move = max(moves, key=lambda claim: claim.rank)
    # A page goes on to the end of the offer, and the move is then history.
    is_called_off = any(claim.value == "called_off" for claim in claims.outlook)
    if is_called_off or any(claim.rank >= move.rank for claim in claims.method):
        return
    claims.events.append(Claim(("reference_change",), move.source, move.rank + 1))
    claims.method = [Claim("none", move.source, move.rank)]
    claims.outlook = [
        claim
        for claim in claims.outlook
        if claim.value != "conditional" or not statement("of_the_offer").search(claim.source.quote)
    ]
