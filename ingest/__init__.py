"""Bytes to Document: readers, the folder walk and the exchange fetchers."""
