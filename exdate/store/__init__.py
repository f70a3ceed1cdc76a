"""The workspace's SQLite store: what was read, what it came to, what operators decided, and a log of runs."""
