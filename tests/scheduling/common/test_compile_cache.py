"""The compile cache never serves stale machine code, and compiles nothing needlessly. It is tried on a tiny package."""

import importlib
import os
import subprocess
import sys
import time

import pytest
from numba import config

from scheduling.common import compiled
from scheduling.common.compile_cache import UNUSED_DAYS

pytestmark = pytest.mark.skipif(config.DISABLE_JIT, reason="Nothing is compiled.")

SOURCES = {
    "__init__": "",
    "constants": """
from enum import IntEnum
from typing import NamedTuple

class Params(NamedTuple):
    bonus: int = 100

class Level(IntEnum):
    HIGH = 1000

PARAMS = Params()
FACTOR = 2
OFFSET = 10000
""",
    "shapes": """
from typing import NamedTuple

class Pair(NamedTuple):
    first: int
    second: int

PAIR = Pair(3, 4)
""",
    "helpers": """
import toy.constants
from scheduling.common.compiled import compiled
from toy.constants import FACTOR, PARAMS, Level

@compiled
def scaled(number):
    # The sum.
    return number * FACTOR + PARAMS.bonus + Level.HIGH.value + toy.constants.OFFSET + 0
""",
    "main": """
from scheduling.common.compiled import address_of, entry_point
from toy.helpers import scaled
from toy.shapes import PAIR

@entry_point
def run(pair):
    '''Scale the first.'''
    return scaled(address_of(pair).first)
""",
}
ANSWER = 11106


class Package:
    """The package `toy` in a temporary folder, with a cache of its own."""

    def __init__(self, folder):
        self.folder, self.cache = folder / "toy", folder / "cache"
        self.folder.mkdir()
        for name, source in SOURCES.items():
            (self.folder / f"{name}.py").write_text(source)

    def edit(self, name, old, new):
        path = self.folder / f"{name}.py"
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new))

    def move(self, name, new_name):
        (self.folder / f"{name}.py").rename(self.folder / f"{new_name}.py")
        self.edit("main", f"toy.{name}", f"toy.{new_name}")

    def forget(self):
        for name in [name for name in sys.modules if name.split(".")[0] == "toy"]:
            del sys.modules[name]
        importlib.invalidate_caches()

    def load(self):
        self.forget()
        return importlib.import_module("toy.main")

    def run(self):
        """Import it afresh, and return its answer and whether that came from the cache."""
        main = self.load()
        return main.run(main.PAIR), bool(main.run.stats.cache_hits)

    def age_cache(self, days):
        """Make every file in the cache look unused for so long, and return them."""
        files, then = set(self.cache.iterdir()), time.time() - days * 24 * 3600
        for path in files:
            os.utime(path, (then, then))
        return files


@pytest.fixture
def toy(tmp_path, monkeypatch):
    """The package, compiled once."""
    package = Package(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(config, "CACHE_DIR", str(package.cache))
    assert package.run() == (ANSWER, False)
    yield package
    package.forget()


@pytest.mark.parametrize(
    ("module", "old", "new", "difference"),
    [
        pytest.param("helpers", "number * FACTOR", "number + FACTOR", -1, id="called function"),
        pytest.param("helpers", "+ 0", "+ 7", 7, id="literal"),
        pytest.param("constants", "FACTOR = 2", "FACTOR = 3", 3, id="imported constant"),
        pytest.param("constants", "OFFSET = 10000", "OFFSET = 10001", 1, id="constant of a module"),
        pytest.param("constants", "int = 100", "int = 105", 5, id="named tuple of constants"),
        pytest.param("constants", "HIGH = 1000", "HIGH = 1009", 9, id="enum"),
        pytest.param("shapes", "first: int\n    second", "second: int\n    first", 2, id="order of fields"),
    ],
)
def test_an_edit_in_another_file_takes_effect(toy, module, old, new, difference):
    toy.edit(module, old, new)

    assert toy.run() == (ANSWER + difference, False)


def test_an_edit_takes_effect_after_its_function_has_moved(toy):
    toy.move("helpers", "moved")
    assert toy.run()[0] == ANSWER

    toy.edit("moved", "+ 0", "+ 7")

    assert toy.run() == (ANSWER + 7, False)


def test_the_class_of_an_argument_can_move(toy):
    toy.move("shapes", "moved")

    assert toy.run() == (ANSWER, False)


def test_an_edit_to_the_numba_extension_compiles_again(toy, monkeypatch):
    monkeypatch.setattr(compiled._read_field, "__defaults__", ("edited",))

    assert toy.run() == (ANSWER, False)


def test_editing_docstrings_and_comments_compiles_nothing(toy):
    toy.edit("main", "Scale the first.", "Other words,\n    on two lines.")
    toy.edit("helpers", "# The sum.", "'''A new docstring.'''\n\n    # Another comment.")
    toy.edit("shapes", "    first: int", "    '''A new docstring.'''\n    first: int")

    assert toy.run() == (ANSWER, True)


def test_another_process_finds_the_compiled_code(toy):
    script = "from toy.main import *; print(run(PAIR), len(run.stats.cache_hits))"
    paths = os.pathsep.join(sys.path)
    env = os.environ | {"NUMBA_CACHE_DIR": str(toy.cache), "PYTHONPATH": paths, "PYTHONHASHSEED": "7"}

    assert subprocess.check_output([sys.executable, "-c", script], env=env, text=True) == f"{ANSWER} 1\n"


@pytest.mark.parametrize(("days", "kept"), [(UNUSED_DAYS - 1, True), (UNUSED_DAYS + 1, False)])
def test_compiling_removes_only_the_cache_files_that_are_long_unused(toy, days, kept):
    foreign = toy.cache / "other.function-12.py311.nbi"
    foreign.touch()
    earlier = toy.age_cache(days) - {foreign}

    toy.edit("helpers", "+ 0", "+ 7")
    toy.run()

    assert [path.exists() for path in earlier] == [kept, kept]
    assert foreign.exists()
    assert toy.run() == (ANSWER + 7, True)


def test_old_code_that_is_still_imported_stays_in_the_cache(toy):
    toy.age_cache(UNUSED_DAYS + 1)
    toy.load()

    toy.edit("helpers", "+ 0", "+ 7")
    toy.run()
    toy.edit("helpers", "+ 7", "+ 0")

    assert toy.run() == (ANSWER, True)
