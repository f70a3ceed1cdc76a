"""report.html and the folder beside it: what an operator verifies the night's notices from."""
