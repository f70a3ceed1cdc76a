"""Downloads notices from the exchanges' sites, from feeds and from lists of addresses."""
