"""The facts of the specimens. Vary one with `dataclasses.replace` to get another notice."""

from datetime import date

from samples import avviso, circular, forms
from samples.avviso import Avviso
from samples.circular import Circular

TISCALI = Avviso(
    number=14167,
    published=date(2009, 9, 9),
    company="Tiscali",
    cum_date=date(2009, 9, 11),
    ratio=(10, 1),
    lot=1000,
    article="IA.9.1.11",
    new_standard_lot=(date(2009, 9, 14), 100),
    cites=14131,
)
BANCO_POPOLARE = Avviso(
    number=2481,
    published=date(2010, 2, 24),
    company="Banco Popolare",
    cum_date=date(2010, 2, 26),
    ratio=None,
    lot=500,
    article="IA.9.1.11",
    letter="c",
    cites=2475,
)
PIRELLI = Avviso(
    number=11601,
    published=date(2010, 7, 22),
    company="Pirelli & C.",
    cum_date=date(2010, 7, 23),
    ratio=(11, 1),
    lot=5000,
    new_standard_lot=(date(2010, 7, 26), 500),
    cites=11597,
)
ARCELORMITTAL = Avviso(
    number=10459,
    published=date(2017, 5, 18),
    company="ArcelorMittal",
    cum_date=date(2017, 5, 18),
    ratio=(3, 1),
    lot=1290,  # not published: one of the lots that give the published 430
    letter=None,
    suffix="Y",
    product="single stock dividend futures",
    prints_old_lot=False,
)
PIRELLI_EUREX = Circular(
    number=140,
    published=date(2010, 7, 21),
    company="Pirelli & C. SpA",
    isin="IT0000072725",
    cum_date=date(2010, 7, 23),
    ex_date=date(2010, 7, 26),
    ratio=(11, 1),
    code="PIL",
    option_lot=5000,
    future_lot=1000,
    new_standard_lot=1000,
    strikes=(10, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 80, 90, 100, 120),
)


def files() -> dict[str, bytes]:
    """The contents of samples/notices by file name."""
    notices = {
        "avviso-14167-tiscali": avviso.notice(TISCALI),
        "avviso-2481-banco-popolare": avviso.notice(BANCO_POPOLARE),
        "avviso-11601-pirelli": avviso.notice(PIRELLI),
        "avviso-10459-arcelormittal": avviso.notice(ARCELORMITTAL),
        "rundschreiben-140-pirelli": circular.notice(PIRELLI_EUREX),
    }
    writers = {"pdf": forms.pdf, "html": forms.html, "txt": forms.text}
    made = {f"{name}.{kind}": write(parts) for name, parts in notices.items() for kind, write in writers.items()}
    bond = avviso.unrelated(99001, date(2010, 7, 22), "Esempio Finanziaria")
    return made | {"avviso-99001-bond-listing.pdf": forms.pdf(bond)}
