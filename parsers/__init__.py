"""Document to claims: one subpackage for each venue."""
