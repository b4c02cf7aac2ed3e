"""Merges the ticks at which no meeting can begin, so that the kernel's work follows the starts and not the slots."""

from typing import Any

import numpy as np

_TICK_FIELDS = ("slot_tick", "length_end_tick", "held_end_tick", "end_tick_at", "shortest_end", "block_from")
_MOST_KEPT = 0.75
"""Ticks are left as they are unless merging leaves at most this share of them."""


def merged_ticks(fields: dict[str, Any]) -> dict[str, Any]:
    """Return the fields of a `KernelModel` that hold ticks, with only those numbered at which a meeting can begin.

    Of two meetings that overlap, one covers the other's first tick, so no overlap is lost. Any other tick takes the
    number of the next that is kept. The last one and those of the earlier timetable are kept too.
    """
    ticks, home = int(fields["block_from"][-1]), fields["home_tick"]
    kept = np.unique(np.concatenate([fields["slot_tick"][fields["starts"]], home[home >= 0], [ticks - 1]]))
    if len(kept) > _MOST_KEPT * ticks:
        return {}
    number = np.searchsorted(kept, np.arange(ticks + 1))
    merged = {name: number.astype(fields[name].dtype)[fields[name]] for name in _TICK_FIELDS}
    return merged | {"home_tick": np.where(home >= 0, number[home], -1)}
