"""Exchange notices to checked records and adjusted positions."""
