"""The entry point of the `slotwise` command and of `manage.py`."""

import atexit
import gc
import os
import sys
from importlib import import_module

from django.core.management import execute_from_command_line

from conference.configuration.environment import SettingsError


def main() -> None:
    """Check the settings, and run the management command that the command line names."""
    atexit.register(gc.freeze)  # Or Python would spend a third of a second at its exit, looking for cycles.
    try:
        import_module(os.environ.setdefault("DJANGO_SETTINGS_MODULE", "conference.settings"))
    except SettingsError as error:
        sys.exit(str(error))
    execute_from_command_line(["slotwise", *sys.argv[1:]] if sys.argv[0].endswith("__main__.py") else None)
