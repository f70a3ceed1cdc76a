"""The Borsa Italiana Avviso: the table of 2009-2017 and the list of 2023, in Italian, English or both."""

from normalise.claims import Claims
from parsers.borsa_italiana import cover
from parsers.borsa_italiana.body import read_body
from parsers.borsa_italiana.formulas import read_formulas
from parsers.borsa_italiana.lots import read_lots_in_words
from parsers.borsa_italiana.strikes import read_strikes
from parsers.common.lot_tables import read_lot_tables
from parsers.common.signs import names_an_adjustment
from parsers.common.statements import read_common
from parsers.patterns import Pattern
from parsers.text.notice import NoticeText
from parsers.venue import Unrelated, VenueParser

_OWN_WORDS = Pattern(r"borsa italiana|\bIDEM\b|coefficiente? K\b")


def sounds_like(text: str) -> bool:
    return bool(_OWN_WORDS.search(text) and (cover.FORM.search(text) or names_an_adjustment(text)))


def read(notice: NoticeText) -> list[Claims] | Unrelated:
    subject = cover.find_subject(notice.text)
    if unrelated := cover.triage(notice.text, subject):
        return unrelated
    claims = Claims("borsa_italiana", form="avviso")
    cover.read_cover(notice, claims)
    read_formulas(notice, claims)
    read_lots_in_words(notice, claims)
    read_lot_tables(notice, claims)
    read_body(notice, claims, subject)
    read_strikes(notice, claims)
    read_common(notice, claims, subject[0] if subject else 0)
    return [claims]


PARSER = VenueParser(cover.masthead, sounds_like, cover.dismiss, read)
