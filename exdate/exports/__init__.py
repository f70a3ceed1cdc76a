"""A workspace in the formats that other systems take."""
