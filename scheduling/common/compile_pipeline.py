"""Two compilers for numba, with which LLVM optimises an entry point and all that it calls just once.

Left alone, numba optimises each function and makes machine code of it, and does both again in every function above it.
Here a **part**, which only compiled code calls, stays as LLVM's intermediate code, and the entry point links all of its
parts into a **whole**.

This builds on classes that numba does not document, so `pyproject.toml` allows only one minor version of it.
"""

from typing import Any

from llvmlite.binding import Linkage, create_new_function_pass_manager
from numba import _dynfunc  # type: ignore[attr-defined]
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler, Flags


class _Library(JITCodeLibrary):
    """The intermediate code of a function, as numba wrote it."""

    def add_llvm_module(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout
        self._final_module.link_in(module)


class _Part(_Library):
    """A function that never becomes machine code on its own."""

    def finalize(self) -> None:
        self._finalized = True


class _Whole(_Library):
    """An entry point, and the wrapper through which Python calls it.

    Unpacking the arguments is long, and runs once for each call, so it is not worth optimising. That is all that the
    wrapper does, and an entry point without a loop does little more.
    """

    def __init__(self, state: Any, name: str) -> None:
        super().__init__(state.targetctx.codegen(), name)
        self._state = state
        self.enable_object_caching()

    def finalize(self) -> None:
        module = self._final_module
        entry, wrapper = (function.name for function in module.functions if not function.is_declaration)
        has_loop = bool(self._state.func_ir.variable_lifetime.cfg.loops())
        for name in (wrapper,) if has_loop else (wrapper, entry):
            self._leave_unoptimised(module.get_function(name))
        for linked in self._modules_to_link():
            module.link_in(linked, preserve=True)
        for function in module.functions:
            if not function.is_declaration and function.name not in (entry, wrapper):
                function.linkage = Linkage.internal
        passes, builder = self._codegen._module_pass_manager()
        passes.run(module, builder)
        module.verify()
        self._finalize_final_module()

    def _leave_unoptimised(self, function: Any) -> None:
        # numba reads the address of each callee's Python object, and cannot cache code that still does.
        passes = create_new_function_pass_manager()
        passes.add_dead_code_elimination_pass()
        passes.run(function, self._codegen._pass_builder())
        function.add_function_attribute("noinline")
        function.add_function_attribute("optnone")

    def _modules_to_link(self) -> list[Any]:
        """Return the parts at any depth, and then numba's own functions, which are linked only if called by then."""
        libraries = list(dict.fromkeys(self._linking_libraries))
        for library in libraries:  # The list grows.
            if isinstance(library, _Part):
                libraries += [each for each in dict.fromkeys(library._linking_libraries) if each not in libraries]
        parts = [library._final_module for library in libraries if isinstance(library, _Part)]
        return parts + [library._get_module_for_linking() for library in libraries if not isinstance(library, _Part)]


class _QuickFlags(Flags):
    """numba's options, compared by those that were set. numba looks them up for each operator of each expression."""

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Flags) and self._values == other._values

    def __hash__(self) -> int:
        return len(self._values)


class PartCompiler(Compiler):
    """Compiles a function that only compiled code calls."""

    def compile_extra(self, function: Any) -> Any:
        state = self.state
        state.flags = _QuickFlags(state.flags)
        state.flags.no_compile = True
        state.library = _Part(state.targetctx.codegen(), function.__qualname__)
        result = super().compile_extra(function)
        # numba finds a callee's code by its Python function. This one has no address, and is never called.
        key = _dynfunc.make_function(result.fndesc.lookup_module(), function.__name__, "", 0, result.environment, ())
        state.targetctx.insert_user_function(key, result.fndesc, [state.library])
        return result._replace(entry_point=key)


class WholeCompiler(Compiler):
    """Compiles a function that Python calls, with all of its parts."""

    def compile_extra(self, function: Any) -> Any:
        self.state.flags = _QuickFlags(self.state.flags)
        self.state.library = _Whole(self.state, function.__qualname__)
        return super().compile_extra(function)


SHAPES_THE_CODE = (_Library.add_llvm_module, _Whole.finalize, _Whole._leave_unoptimised, _Whole._modules_to_link)
"""The functions here on which the machine code depends, for the cache's key."""
