"""Runs the site and its workers as child processes."""

import subprocess
import sys
import time
from typing import Self

_GRACE_SECONDS = 6


class Processes:
    """A context manager that starts a `slotwise` command for each list of arguments, and stops them all on leaving."""

    def __init__(self, *commands: list[str]) -> None:
        self._commands = commands
        self._children: list[subprocess.Popen[bytes]] = []

    def __enter__(self) -> Self:
        self._children = [_start(arguments) for arguments in self._commands]
        return self

    def ended(self) -> list[int]:
        """Return the indexes of the commands whose processes have exited."""
        return [index for index, child in enumerate(self._children) if child.poll() is not None]

    def restart_ended(self) -> list[list[str]]:
        """Start again each command that has exited, and return their arguments."""
        ended = self.ended()
        for index in ended:
            self._children[index] = _start(self._commands[index])
        return [self._commands[index] for index in ended]

    def __exit__(self, *error: object) -> None:
        for child in self._children:
            child.terminate()
        deadline = time.monotonic() + _GRACE_SECONDS
        for child in self._children:
            try:
                child.wait(max(0, deadline - time.monotonic()))
            except subprocess.TimeoutExpired:
                child.kill()
                child.wait()


def _start(arguments: list[str]) -> subprocess.Popen[bytes]:
    # The same script as ours: `manage.py` in a checkout, `slotwise` when installed.
    return subprocess.Popen([sys.executable, sys.argv[0], *arguments], stdin=subprocess.DEVNULL)
