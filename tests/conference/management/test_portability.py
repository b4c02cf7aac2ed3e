"""What can be tried on Linux of running on Windows, and of a full disk."""

import ast
import os
import shutil
import sqlite3
import subprocess
import sys
import tomllib
from types import SimpleNamespace

import psutil
import pytest
from django.core.management import CommandError, call_command
from django.db import OperationalError
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

from conference.management import processes
from conference.management.commands import backup
from conference.web.conferences import overview
from tests.support import ROOT


def test_no_module_needs_unix_to_be_imported_or_run():
    modules = {"fcntl", "grp", "pwd", "resource", "termios", "gunicorn"}
    names = {"os.nice", "os.fork", "os.killpg", "os.getuid", "signal.SIGHUP", "signal.SIGKILL", "signal.alarm"}
    used = []
    for path in (*ROOT.glob("conference/**/*.py"), *ROOT.glob("scheduling/**/*.py")):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        imported = {alias.name for node in tree.body if isinstance(node, ast.Import) for alias in node.names}
        imported |= {node.module for node in tree.body if isinstance(node, ast.ImportFrom)}
        named = {
            f"{node.value.id}.{node.attr}"
            for node in ast.walk(tree)
            if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name)
        }
        used += [(path.name, name) for name in imported & modules | named & names]
    assert used == []


def test_a_solver_gives_way_by_niceness():
    script = "import os; from conference.management.processes import give_way; give_way(3); print(os.nice(0))"
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True)
    assert int(done.stdout) == min(os.nice(0) + 3, 19)


def test_on_windows_a_solver_gives_way_by_priority_class(monkeypatch):
    classes = []
    monkeypatch.setattr(processes, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 0x4000, raising=False)
    monkeypatch.setattr(psutil.Process, "nice", lambda self, value: classes.append(value))
    processes.give_way(0)
    processes.give_way(19)
    assert classes == [0x4000]


def test_the_health_check_says_that_the_disk_is_full(client, db, monkeypatch):
    assert client.get("/healthz").text == "ok"
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: SimpleNamespace(free=4096))
    answer = client.get("/healthz")
    assert (answer.status_code, answer.text) == (503, "The disk is full.")


def full_database_error():
    """The error that SQLite really gives, from a database that may not grow."""
    database = sqlite3.connect(":memory:")
    database.execute("PRAGMA max_page_count = 1")
    with pytest.raises(sqlite3.OperationalError) as caught:
        database.execute("CREATE TABLE otters (name)")
    database.close()
    return caught.value


def test_a_page_says_that_the_disk_is_full(conference, web, monkeypatch):
    def fail(*arguments, **options):
        raise OperationalError from full_database_error()

    monkeypatch.setattr(overview, "render", fail)
    answer = web.get("/c/otters/")
    assert answer.status_code == 503
    assert "The disk is full" in answer.text


def test_backup_says_that_the_disk_is_full_and_leaves_nothing(db, tmp_path, monkeypatch):
    def fail(draft):
        draft.write_bytes(b"half")
        raise full_database_error()

    monkeypatch.setattr(backup, "back_up", fail)
    with pytest.raises(CommandError, match="the disk is full"):
        call_command("backup", tmp_path / "backup")
    assert list(tmp_path.iterdir()) == []


def test_a_backup_that_cannot_be_read_is_not_called_invalid(db, tmp_path):
    with pytest.raises(CommandError, match=r"cannot be read: .* restore - < FILE"):
        call_command("restore", tmp_path)


def test_the_readme_states_the_pythons_that_the_package_installs_on():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    first, *_, last = SpecifierSet(project["requires-python"]).filter(f"3.{minor}" for minor in range(30))
    assert f"Python {first} to {last}" in (ROOT / "README.md").read_text(encoding="utf-8")
    needed = {each.name: each.specifier for each in map(Requirement, project["dependencies"])}
    assert "0.7.0" not in needed["defusedxml"]
