"""What the store means: its rows as frozen views, what is due, what needs a person, and who may write."""
