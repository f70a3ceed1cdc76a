"""Scanned pages, through the tesseract program."""
