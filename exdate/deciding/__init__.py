"""What an operator decides, tried or recorded. The command line and the browser both go through here."""
