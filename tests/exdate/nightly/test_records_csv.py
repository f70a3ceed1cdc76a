import csv
import io

from exdate.nightly.records_csv import write_csv
from tests.normalise.linking.records import split

FIRST_RELEASE = (
    "id,venue,notice_number,published,stage,company,isin,new_company,new_isin,event_type,other_events,method,factor,"
    "cum_date,ex_date,status,superseded_by,ratio_old,ratio_new,currency,subscription_price,regular_dividend,"
    "special_dividend,cash,closing_price,ex_price,offered_share_price,reference_price,kind,code,lot_before,lot_after,"
    "new_standard_lot,rule_references,findings"
)


def test_every_column_keeps_its_place_and_new_ones_go_last():
    out = io.StringIO()
    write_csv([(split(share_class="savings", terms={"closing_price": "2.50"}), None)], out)
    assert out.getvalue().startswith(f"{FIRST_RELEASE},")
    (row,) = csv.DictReader(out.getvalue().splitlines())
    assert (row["closing_price"], row["lot_before"], row["share_class"]) == ("2.50", "500", "savings")
