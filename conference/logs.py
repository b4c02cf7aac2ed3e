"""Keeps the links that act as passwords out of the logs."""

import logging
import re

_SECRET_PATH = re.compile(r"/(me|link)/[^\s\"']+")


def without_secrets(text: str) -> str:
    """Return the text with the secret part of every personal or signed link replaced by an ellipsis."""
    return _SECRET_PATH.sub(r"/\1/…", text)


class Formatter(logging.Formatter):
    """A log formatter that removes secret links from each record, tracebacks included."""

    def format(self, record: logging.LogRecord) -> str:
        return without_secrets(super().format(record))
