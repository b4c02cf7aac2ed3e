"""Lets `python -m conference` stand for the `slotwise` command."""

from conference.cli import main

if __name__ == "__main__":
    main()
