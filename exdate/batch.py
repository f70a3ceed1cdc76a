"""Moved to exdate.reading.batch."""

from exdate.reading.batch import Member, failure, members_of, printable_name, read_member, read_members

__all__ = ["Member", "failure", "members_of", "printable_name", "read_member", "read_members"]
