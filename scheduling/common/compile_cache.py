"""A disk cache for numba, keyed on the code that is compiled.

numba's own cache watches only the file of the cached function, so it serves stale machine code after an edit to a
function in another file, a constant or a named tuple. This one follows the function's references instead, and names
each entry by a digest of all that it finds. No file is looked up by name, so moving or adding one cannot leave it
out, and an edit to a comment or a docstring compiles nothing again.
"""

import hashlib
from collections.abc import Iterator
from enum import EnumMeta
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, TypeVar

import numpy as np
from numba import config
from numba.core.caching import CompileResultCacheImpl, FunctionCache, _CacheLocator
from numba.core.dispatcher import Dispatcher

_Function = TypeVar("_Function")
_DIGEST_LENGTH = 24


def cached(function: _Function) -> _Function:
    """Give a numba dispatcher the disk cache. With `NUMBA_DISABLE_JIT=1` it is a plain function, and is left alone."""
    if isinstance(function, Dispatcher):
        function._cache = _DigestCache(function)  # type: ignore[attr-defined]
    return function


def code_digest(function: Dispatcher) -> str:
    """Return a digest of a compiled function and of every function, constant and class that it can reach."""
    return hashlib.sha256("\n".join(_describe(function, set())).encode()).hexdigest()[:_DIGEST_LENGTH]


def _describe(value: Any, seen: set[int]) -> Iterator[str]:
    """Yield what the compiler takes from `value`, as text that is the same in every process."""
    if isinstance(value, Dispatcher):
        yield repr(sorted(value.targetoptions.items()))
        yield from _describe(value.py_func, seen)
    elif isinstance(value, FunctionType):
        yield f"{value.__module__}.{value.__qualname__}"
        if id(value) not in seen:
            seen.add(id(value))
            yield from _describe_function(value, seen)
    elif isinstance(value, type):
        members = [(each.name, each.value) for each in value] if isinstance(value, EnumMeta) else ()  # type: ignore[var-annotated]
        yield f"{value.__module__}.{value.__qualname__} {members} {getattr(value, '_fields', ())}"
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
    elif isinstance(value, int | float | str | bytes | np.generic | np.dtype) or value is None:
        yield repr(value)


def _describe_function(function: FunctionType, seen: set[int]) -> Iterator[str]:
    """Yield a function's bytecode, defaults, argument classes and the globals that it names."""
    names: list[str] = []
    codes = [function.__code__]
    for code in codes:
        yield f"{code.co_code.hex()} {code.co_names}"
        names += code.co_names
        for constant in code.co_consts:
            if isinstance(constant, CodeType):
                codes.append(constant)
            else:
                yield from _describe(None if constant is function.__doc__ else constant, seen)
    closure = [cell.cell_contents for cell in function.__closure__ or ()]
    yield from _describe((function.__defaults__, *closure, *function.__annotations__.values()), seen)
    for name in names:
        value = function.__globals__.get(name)
        if isinstance(value, ModuleType):
            value = tuple(vars(value).get(attribute) for attribute in names) if _is_ours(value, function) else None
        yield from _describe(value, seen)


def _is_ours(module: ModuleType, function: FunctionType) -> bool:
    return module.__name__.split(".")[0] == function.__module__.split(".")[0]


class _DigestCache(FunctionCache):
    """numba's function cache, with its files named by `code_digest`."""

    def __init__(self, function: Dispatcher) -> None:
        digest = code_digest(function)
        folder = getattr(config, "CACHE_DIR", "") or Path.home() / ".cache" / "slotwise"

        class Locator(_CacheLocator):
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
