"""ISO 20022 corporate action messages."""
