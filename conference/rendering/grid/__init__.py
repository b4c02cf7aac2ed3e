"""The grid of rooms by time, drawn to scale. `grid/sheet.html` renders one sheet, with `common/grid.css`.

A page that shows sheets must carry their `sheet_styles` in a `<style>` element, and pass them to `allow_styles`.
"""

from conference.rendering.grid.entries import Clock, Entry, broken_notes, days, entries_of, hues
from conference.rendering.grid.sheets import Sheet, build_grid, lay_out, sheet_styles

__all__ = [
    "Clock",
    "Entry",
    "Sheet",
    "broken_notes",
    "build_grid",
    "days",
    "entries_of",
    "hues",
    "lay_out",
    "sheet_styles",
]
