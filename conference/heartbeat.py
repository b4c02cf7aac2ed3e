"""The file that a worker touches after a good sweep, for health checks. Containers share the folder, not the name."""

import socket
from pathlib import Path

from django.conf import settings


def heartbeat_file(queue: str) -> Path:
    return settings.DATA_DIR / f"pulse-{queue}-{socket.gethostname()}"
