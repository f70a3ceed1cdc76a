"""Claims to Record: the record model, its figures and dates, and the checks."""
