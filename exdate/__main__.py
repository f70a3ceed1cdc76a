"""`python -m exdate` is the `exdate` command."""

from exdate.cli import main

if __name__ == "__main__":
    main()
