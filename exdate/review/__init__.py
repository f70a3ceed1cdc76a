"""`exdate review`: the report, served on loopback, with forms for decisions."""
