"""From single readings to events. Everything here is a pure function of a set of records, whatever their order."""
