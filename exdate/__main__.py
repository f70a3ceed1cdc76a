"""The `exdate` command, which is also `python -m exdate`."""


def main() -> None:
    # Every worker process imports the program's script again, and has no use for the command line.
    from exdate import cli

    cli.main()


if __name__ == "__main__":
    main()
