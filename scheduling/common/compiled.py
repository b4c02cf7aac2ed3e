"""How the search is compiled: without reference counts, and with its many arrays behind one pointer.

numba passes a named tuple field by field and counts a reference to each array on every call, which would cost more
than the search itself. So an entry point takes the address of its tuples, and the functions below it read through that.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from numba import njit, types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model

from scheduling.common.compile_cache import cached

_Function = TypeVar("_Function", bound=Callable[..., Any])
_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_INNER_OPTIONS: dict[str, Any] = {**_OPTIONS, "no_cpython_wrapper": True}


def compiled(function: _Function) -> _Function:
    """For functions that only compiled code calls. They cannot allocate."""
    dispatcher: Any = njit(**_INNER_OPTIONS)(function)
    # Left alone, numba compiles a function again for every constant that it is called with.
    typed = dispatcher.get_call_template
    dispatcher.get_call_template = lambda given, named: typed(tuple(map(types.unliteral, given)), named)
    return dispatcher


def entry_point(function: _Function) -> _Function:
    """Compile a function that Python calls, and cache it on disk with everything that it calls.

    It cannot allocate. Define it below all that it calls, since the cache's key is worked out here.
    """
    return cached(njit(**_OPTIONS)(function))


class _Address(types.Type):
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"Address({target.instance_class.__name__})")

    @property
    def key(self) -> Any:
        return self.target


@register_model(_Address)
class _AddressModel(models.PrimitiveModel):
    def __init__(self, manager: Any, address: _Address) -> None:
        super().__init__(manager, address, manager.lookup(address.target).get_value_type().as_pointer())


@infer_getattr
class _AddressFields(AttributeTemplate):
    key = _Address

    def generic_resolve(self, address: _Address, name: str) -> Any:  # type: ignore[override]
        return address.target.types[address.target.fields.index(name)]


@lower_getattr_generic(_Address)
def _read_field(context: Any, builder: Any, address: _Address, value: Any, name: str) -> Any:
    return builder.load(cgutils.gep_inbounds(builder, value, 0, address.target.fields.index(name)))


def _address_of(typing_context: Any, values: Any) -> Any:
    """Reads like the named tuple itself, for as long as the calling function runs."""
    return _Address(values)(values), lambda context, builder, _, given: cgutils.alloca_once_value(builder, given[0])


address_of: Any = intrinsic(_address_of)
