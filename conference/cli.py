"""The entry point of the `slotwise` command and of `manage.py`."""

import os

from django.core.management import execute_from_command_line


def main() -> None:
    """Run the management command that the command line names."""
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "conference.settings")
    execute_from_command_line()
