"""A disk cache for numba, keyed on the code that is compiled.

numba's own cache watches only the file of the cached function, so it serves stale machine code after an edit to a
function in another file, a constant or a named tuple. This one follows the function's references instead, and names
each entry by a digest of all that it finds. No file is looked up by name, so moving or adding one cannot leave it
out, and an edit to a comment or a docstring compiles nothing again.

Each version of the code leaves files of its own, so whenever something is compiled, those that no process has asked
for in `UNUSED_DAYS` are removed. The folder is `NUMBA_CACHE_DIR`, or else `~/.cache/slotwise`.
"""

import dis
import hashlib
import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from enum import Enum
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, TypeVar

import numpy as np
from numba import config, types
from numba.core.caching import CompileResultCacheImpl, FunctionCache, _CacheLocator
from numba.core.dispatcher import Dispatcher
from numba.core.runtime import rtsys
from numba.core.sigutils import normalize_signature

UNUSED_DAYS = 30

_Function = TypeVar("_Function")
_DIGEST_LENGTH = 24
_ANY_DIGEST = "[0-9a-f]" * _DIGEST_LENGTH
_LIBRARIES = {"numba", "numpy", *sys.stdlib_module_names}
"""The packages whose functions numba replaces with its own. It checks its own version itself."""
_loading_only = threading.Event()


class NotCompiledError(Exception):
    """A function was called within `loading_only`, and is not in the cache."""


@contextmanager
def loading_only() -> Iterator[None]:
    """Within this block, on any thread, a cached function raises `NotCompiledError` where it would be compiled."""
    _loading_only.set()
    try:
        yield
    finally:
        _loading_only.clear()


def cached(function: _Function, depends_on: tuple[Any, ...] = ()) -> _Function:
    """Give a numba dispatcher the disk cache. With `NUMBA_DISABLE_JIT=1` it is a plain function, and is left alone.

    The digest is taken here, so define the function below everything in its module that it uses. `depends_on` lists
    the functions that shape its machine code without its naming them, such as extensions registered with numba.
    """
    if isinstance(function, Dispatcher):
        function._cache = _DigestCache(function, _digest((function, depends_on)))  # type: ignore[attr-defined]
    return function


def _digest(value: Any) -> str:
    """Return a digest of a value and of every function, constant and class that it can reach."""
    return hashlib.sha256("\n".join(_describe(value, set())).encode()).hexdigest()[:_DIGEST_LENGTH]


def _describe(value: Any, seen: set[int]) -> Iterator[str]:
    """Yield what the compiler takes from `value`, as text that is the same in every process.

    `seen` holds the ids of the functions described already. What numba cannot compile yields nothing.
    """
    if isinstance(value, Dispatcher):
        yield f"{sorted(value.targetoptions.items())} {value.locals}"
        yield from _describe(value.py_func, seen)
    elif isinstance(value, FunctionType):
        yield f"{value.__module__}.{value.__qualname__}"
        if id(value) not in seen:
            seen.add(id(value))
            yield from _describe_function(value, seen)
    elif isinstance(value, type):
        members = [(member.name, member.value) for member in value] if issubclass(value, Enum) else ()
        yield f"{value.__module__}.{value.__qualname__} {members} {getattr(value, '_fields', ())}"
        yield from _describe(tuple(getattr(value, "_field_defaults", {}).values()), seen)
    elif isinstance(value, types.Type):
        # The text of a named tuple's type has no field names, so its class is described too.
        yield str(value)
        yield from _describe(getattr(value, "instance_class", None), seen)
        if isinstance(value, types.BaseTuple):
            yield from _describe(tuple(value.types), seen)  # type: ignore[attr-defined]
    elif isinstance(value, np.ndarray):
        yield f"{value.dtype} {value.shape} {value.tobytes().hex()}"
    elif isinstance(value, tuple):
        yield f"tuple {len(value)} {getattr(value, '_fields', ())}"
        for item in value:
            yield from _describe(item, seen)
    elif isinstance(value, frozenset):
        yield repr(sorted(map(repr, value)))
    elif hasattr(value, "_defn"):  # A numba intrinsic.
        yield from _describe(value._defn, seen)
    elif isinstance(value, int | float | complex | str | bytes | Enum | np.generic | np.dtype) or value is None:
        yield repr(value)


def _describe_function(function: FunctionType, seen: set[int]) -> Iterator[str]:
    """Yield a function's instructions, defaults and closure, and the globals that it names."""
    names: list[str] = []
    codes = [function.__code__]
    for code in codes:  # The list grows by the nested functions and comprehensions.
        names += code.co_names
        yield f"{code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]} {code.co_names}"
        for instruction in dis.get_instructions(code):
            if instruction.opcode not in dis.hasconst:
                yield f"{instruction.opname} {instruction.arg}"
                continue
            # A constant is given by value, since adding a docstring changes the positions.
            constant = code.co_consts[instruction.arg or 0]
            yield instruction.opname
            yield from _describe(constant, seen)
            if isinstance(constant, CodeType):
                codes.append(constant)
    closure = [cell.cell_contents for cell in function.__closure__ or ()]
    yield from _describe((function.__defaults__, *closure), seen)
    for value in _named_values(function.__globals__, names):
        yield from _describe(value, seen)


def _named_values(namespace: dict[str, Any], names: list[str]) -> Iterator[Any]:
    """Yield what the names mean in a namespace, and in the modules that they lead to, as in `package.module.LIMIT`."""
    namespaces = [namespace]
    for current in namespaces:
        for value in (current[name] for name in names if name in current):
            if not isinstance(value, ModuleType):
                yield value
            elif value.__name__.split(".")[0] not in _LIBRARIES and not any(vars(value) is n for n in namespaces):
                namespaces.append(vars(value))


def _cache_files(folder: Path, digest_pattern: str) -> list[Path]:
    """Return numba's index and data files for the digests that match a glob pattern."""
    return list(folder.glob(f"*-{digest_pattern}.py*.nb[ic]"))


def _remove_unused(folder: Path) -> None:
    """Remove the cache files that have not been marked as used for `UNUSED_DAYS`. Nothing else is touched."""
    oldest_kept = time.time() - timedelta(days=UNUSED_DAYS).total_seconds()
    for path in _cache_files(folder, _ANY_DIGEST):
        with suppress(OSError):  # Another process may have removed it, or another user may own it.
            if path.stat().st_mtime < oldest_kept:
                path.unlink()


class _DigestCache(FunctionCache):
    """numba's function cache, with its files named by a digest of the code."""

    def __init__(self, function: Dispatcher, digest: str) -> None:
        self._digest = digest
        self._folder = folder = Path(getattr(config, "CACHE_DIR", "") or Path.home() / ".cache" / "slotwise")

        class Locator(_CacheLocator):
            _py_file = function.py_func.__code__.co_filename  # For numba's warning when it cannot cache.

            def get_cache_path(self) -> str:
                return str(folder)

            def get_source_stamp(self) -> str:
                return digest

            def get_disambiguator(self) -> str:
                return digest

            @classmethod
            def from_function(cls, py_func: Any, py_file: str) -> "Locator":
                return cls()

        class Implementation(CompileResultCacheImpl):
            _locator_classes = [Locator]  # type: ignore[list-item]

        self._impl_class = Implementation
        super().__init__(function.py_func)
        self._mark_as_used()

    def _mark_as_used(self) -> None:
        """Set the files' modification times to now. Importing a function counts as using it, even without a call."""
        for path in _cache_files(self._folder, self._digest):
            with suppress(OSError):  # The folder may be read-only.
                os.utime(path)

    def _index_key(self, sig: Any, codegen: Any) -> Any:
        """Return the key of one compiled version: its argument types, the processor, and whether bounds are checked.

        numba's own key holds the argument classes themselves, so it overlooks a named tuple whose fields have changed
        places, and cannot be unpickled once the class has moved.
        """
        arguments, _ = normalize_signature(sig)
        return _digest(tuple(arguments)), codegen.magic_tuple(), bool(getattr(config, "BOUNDSCHECK", False))

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        """Load a compiled version, or return None. numba would first import its whole compiler, which is slow."""
        rtsys.initialize(target_context)
        loaded = None
        with self._guard_against_spurious_io_errors():
            loaded = self._load_overload(sig, target_context)
        if loaded is None and _loading_only.is_set():
            raise NotCompiledError
        return loaded

    def save_overload(self, sig: Any, data: Any) -> None:
        super().save_overload(sig, data)
        self._mark_as_used()
        _remove_unused(self._folder)
