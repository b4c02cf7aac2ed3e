"""Makes and keeps the secret key of an installation that was not given one."""

import os
import secrets
import tempfile
from pathlib import Path


def stored_secret(path: Path) -> str:
    """Return the secret in the file at `path`, first writing a random one if there is no such file."""
    if not path.exists():
        with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
            draft = Path(scratch) / path.name
            draft.touch(0o600)
            draft.write_text(secrets.token_urlsafe(50), encoding="ascii")
            # A link is made whole or not at all, so processes that start together agree on one secret.
            try:
                os.link(draft, path)
            except OSError:  # Another process was first, or the file system has no links, as on a memory stick.
                if not path.exists():
                    draft.rename(path)
    return path.read_text(encoding="utf-8").strip()
