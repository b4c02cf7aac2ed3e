"""The decorators that compile the search with numba: without reference counts, and with its arrays behind one
pointer.

numba passes a named tuple field by field and counts a reference to each array on every call, which would cost more
than the search itself. So an entry point takes the address of its tuples, and the functions below it read through
that.

With `NUMBA_DISABLE_JIT=1` nothing is compiled, and the same functions run as Python, for a debugger to step through.
`interpreting` does the same for a while, in a process that will load the machine code later.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FunctionType
from typing import Any, TypeVar

import numpy as np
from llvmlite import ir
from numba import config, njit, types
from numba.core import cgutils
from numba.core.dispatcher import Dispatcher
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model

from scheduling.common.compile_cache import cached
from scheduling.common.compile_pipeline import SHAPES_THE_CODE, PartCompiler, WholeCompiler

_Function = TypeVar("_Function", bound=Callable[..., Any])
_DISABLED: bool = getattr(config, "DISABLE_JIT", False)
_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_INNER_OPTIONS: dict[str, Any] = {**_OPTIONS, "no_cpython_wrapper": True}
_interpreting = threading.Event()
_python_globals: dict[str, dict[str, Any]] = {}
"""By module: a copy of its globals, in which compiled functions are plain Python."""


def compiled(function: _Function) -> _Function:
    """Compile a function that only compiled code calls. It cannot allocate arrays or lists."""
    if _DISABLED:
        return function
    dispatcher: Any = njit(**_INNER_OPTIONS, pipeline_class=PartCompiler)(function)
    # Left alone, numba compiles a function again for every constant that it is called with.
    get_call_template = dispatcher.get_call_template
    dispatcher.get_call_template = lambda args, kwargs: get_call_template(tuple(map(types.unliteral, args)), kwargs)
    return dispatcher


def entry_point(function: _Function) -> _Function:
    """Compile a function that Python calls, and cache it on disk with everything that it calls.

    It cannot allocate. Define it below all that it calls, since the cache's key is worked out here.
    """
    if _DISABLED:
        return _wrapping_round(function)
    dispatcher: Any = njit(**_OPTIONS, pipeline_class=WholeCompiler)(function)
    compile_for = dispatcher._compile_for_args

    def compile_or_interpret(*args: Any) -> Any:
        """Return what numba is to call, since it has no machine code for these arguments."""
        return _wrapping_round(_as_python(dispatcher)) if _interpreting.is_set() else compile_for(*args)

    dispatcher._compile_for_args = compile_or_interpret
    return cached(dispatcher, depends_on=(*_ADDRESS_EXTENSION, *SHAPES_THE_CODE))


@contextmanager
def interpreting() -> Iterator[None]:
    """Within this block, on any thread, an entry point that is not loaded runs as Python. It takes the same steps."""
    _interpreting.set()
    try:
        yield
    finally:
        _interpreting.clear()


def _wrapping_round(function: _Function) -> _Function:
    """Keep NumPy from warning of integers that wrap round, on which the random number generators rely."""
    return np.errstate(over="ignore")(function)


def _as_python(value: Any) -> Any:
    """Return a compiled function as Python that calls only Python, and any other value as it is."""
    if value is address_of:
        return lambda values: values
    if not isinstance(value, Dispatcher):
        return value
    function = value.py_func
    if function.__module__ not in _python_globals:
        copy = _python_globals[function.__module__] = dict(function.__globals__)
        copy.update({name: _as_python(each) for name, each in copy.items()})
    return FunctionType(function.__code__, _python_globals[function.__module__], argdefs=function.__defaults__)


class _Address(types.Type):
    """The numba type of a pointer to a named tuple of the type `target`."""

    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"Address({target.instance_class.__name__})")

    @property
    def key(self) -> Any:
        return self.target

    def __hash__(self) -> int:
        return hash(self.name)  # The target's hash is worked out from all of its fields each time.


@register_model(_Address)
class _AddressModel(models.PrimitiveModel):
    """Tells numba that an address is a single machine pointer.

    Its struct has a name, or the intermediate code would spell out all the fields wherever one is read.
    """

    def __init__(self, manager: Any, address: _Address) -> None:
        fields = manager.lookup(address.target).get_value_type().elements
        struct = ir.global_context.get_identified_type(f"{address.name}.{address._code}")  # type: ignore[attr-defined]
        if struct.is_opaque:
            struct.set_body(*fields)
        super().__init__(manager, address, struct.as_pointer())


@infer_getattr
class _AddressFields(AttributeTemplate):
    """Tells numba that an address has the fields of its tuple, with their types."""

    key = _Address

    def generic_resolve(self, address: _Address, name: str) -> Any:  # type: ignore[override]
        return address.target.types[address.target.fields.index(name)]


@lower_getattr_generic(_Address)
def _read_field(context: Any, builder: Any, address: _Address, value: Any, name: str) -> Any:
    """Generate the code that loads one field through an address."""
    return builder.load(cgutils.gep_inbounds(builder, value, 0, address.target.fields.index(name)))


def _address_of(typing_context: Any, values: Any) -> Any:
    """Return the signature of `address_of`, and the generator of its code, which copies the tuple to the stack."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        copy = cgutils.alloca_once_value(builder, arguments[0])
        return builder.bitcast(copy, context.get_value_type(signature.return_type))

    return _Address(values)(values), generate


address_of: Any = (lambda values: values) if _DISABLED else intrinsic(_address_of)
"""Return a pointer to a named tuple. It reads like the tuple itself, for as long as the calling function runs."""

_ADDRESS_EXTENSION = (_Address.__init__, _AddressModel.__init__, _AddressFields.generic_resolve, _read_field)
"""The code that numba finds through its registries, where the cache would not see an edit."""
