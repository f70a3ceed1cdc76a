"""Files to results, in worker processes or in the caller's own."""
