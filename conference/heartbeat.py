"""Locates the file that a worker touches after each successful sweep, and that its health check reads."""

import socket
from pathlib import Path

from django.conf import settings


def heartbeat_file(queue: str) -> Path:
    """Return the heartbeat file of this host's worker for a queue.

    The name includes the host's, because containers share the data folder.
    """
    return settings.DATA_DIR / f"pulse-{queue}-{socket.gethostname()}"
