"""Recognises a full disk, so that the health check, the pages and the commands can all say so."""

import errno
import shutil
from pathlib import Path

_LEAST_FREE_BYTES = 1 << 20
"""With less than this, the next larger change cannot be saved."""
_POSTGRESQL_DISK_FULL = "53100"


def is_full(folder: Path) -> bool:
    """Return whether the disk that holds the folder has next to no space left."""
    return shutil.disk_usage(folder).free < _LEAST_FREE_BYTES


def caused_by_full_disk(error: BaseException | None, folder: Path) -> bool:
    """Return whether an error, or one that led to it, comes from a full disk: the database server's or the folder's.

    SQLite reports some writes to a full disk as a mere I/O error, so the folder itself is looked at too.
    """
    while error is not None:
        if (
            getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT)
            or getattr(error, "sqlite_errorname", "") == "SQLITE_FULL"
            or getattr(error, "sqlstate", "") == _POSTGRESQL_DISK_FULL
        ):
            return True
        error = error.__cause__ or error.__context__
    return is_full(folder)
