"""How a hard constraint is written among the prices of soft ones."""

from typing import Final

FORBIDDEN: Final = 1 << 48
"""A price of this or more means "must not happen". Thousands of them can be added without overflowing 64 bits."""
