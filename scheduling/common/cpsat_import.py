"""Imports OR-Tools' `cp_model` without pandas, which would take longer than OR-Tools itself.

`cp_model` names `pandas.Index` and `pandas.Series` in annotations, and needs them only in its methods for series.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any


class _PandasLater(ModuleType):
    """Stands in for pandas: as mere names while it has that place in `sys.modules`, and then by importing it."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return type(name, (), {}) if sys.modules.get("pandas") is self else getattr(import_module("pandas"), name)


_stand_in = _PandasLater("pandas")
sys.modules.setdefault("pandas", _stand_in)
try:
    from ortools.sat.python import cp_model
finally:
    if sys.modules["pandas"] is _stand_in:
        del sys.modules["pandas"]

__all__ = ["cp_model"]
