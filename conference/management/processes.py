"""Runs the site and its workers as child processes."""

import socket
import subprocess
import sys
import time
from contextlib import suppress
from typing import Self

import psutil
from django.conf import settings
from django.core.management.base import CommandError

LOOPBACK = "127.0.0.1"
_GRACE_SECONDS = 6
_LOWEST_NICENESS = 19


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
        descendants = [process for child in self._children for process in _descendants(child)]
        for child in self._children:
            child.terminate()
        deadline = time.monotonic() + _GRACE_SECONDS
        for child in self._children:
            try:
                child.wait(max(0, deadline - time.monotonic()))
            except subprocess.TimeoutExpired:
                child.kill()
                child.wait()
        # On Windows a process is ended with no chance to stop its own children.
        for process in descendants:
            with suppress(psutil.Error):
                process.kill()


def _descendants(child: subprocess.Popen[bytes]) -> list[psutil.Process]:
    try:
        return psutil.Process(child.pid).children(recursive=True) if child.poll() is None else []
    except psutil.Error:
        return []


def _start(arguments: list[str]) -> subprocess.Popen[bytes]:
    # `manage.py` in a checkout. The installed `slotwise` is no Python script on Windows, so its module is run instead.
    program = [sys.argv[0]] if sys.argv[0].endswith("manage.py") else ["-P", "-m", "conference"]
    return subprocess.Popen([sys.executable, *program, *arguments], stdin=subprocess.DEVNULL)


def is_listening(address: str = LOOPBACK) -> bool:
    """Return whether anything accepts connections on the site's port at this address of this computer."""
    with socket.socket() as probe:
        return probe.connect_ex((address, settings.PORT)) == 0


def require_free_port(address: str = LOOPBACK) -> None:
    """End the command with an error if the site's port is taken."""
    if is_listening(address):
        raise CommandError(f"Port {settings.PORT} is in use. Stop what uses it, or set PORT to another number.")


def give_way(niceness: int) -> None:
    """Lower this process's priority by a Unix niceness. Windows has classes instead, and gets the next lower one."""
    process = psutil.Process()
    if sys.platform != "win32":
        process.nice(min(process.nice() + niceness, _LOWEST_NICENESS))
    elif niceness:
        process.nice(psutil.BELOW_NORMAL_PRIORITY_CLASS)
