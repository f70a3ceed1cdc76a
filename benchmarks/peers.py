"""The peers, each as a program: `python -m benchmarks.peers NAME PATH...` prints a line for each PDF."""

import logging
import sys
from collections.abc import Iterator
from pathlib import Path

_TEMPLATE = {
    "issuer": "Borsa Italiana",
    "template_name": "avviso",
    "keywords": ["AVVISO", "IDEM"],
    "exclude_keywords": [],
    "fields": {"number": r"AVVISO n\.(\d+)", "company": r"dell'Avviso : (\w+)", "lot": r"Aex = (\d+)"},
    "required_fields": ["number"],
}


def pdfplumber(paths: list[Path]) -> Iterator[object]:
    """The number of characters in the text and of tables, and no parsing."""
    import pdfplumber

    for path in paths:
        with pdfplumber.open(path) as pdf:
            yield sum(len(page.extract_text()) + len(page.extract_tables()) for page in pdf.pages)


def invoice2data(paths: list[Path]) -> Iterator[object]:
    """The company of each IDEM Avviso, by one template of three fields."""
    from invoice2data import extract_data
    from invoice2data.extract.invoice_template import InvoiceTemplate
    from invoice2data.input import pdfium

    logging.disable()
    templates = [InvoiceTemplate(_TEMPLATE)]
    for path in paths:
        yield (extract_data(str(path), templates, pdfium) or {}).get("company", "")


if __name__ == "__main__":
    peer = {"pdfplumber": pdfplumber, "invoice2data": invoice2data}[sys.argv[1]]
    paths = map(Path, sys.argv[2:])
    for line in peer([file for path in paths for file in (sorted(path.iterdir()) if path.is_dir() else [path])]):
        print(line)
