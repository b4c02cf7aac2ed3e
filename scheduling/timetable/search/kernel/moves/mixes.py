"""How often each kind of move is drawn, by what the conference has."""

import numpy as np

from scheduling.timetable.model.index import Ints
from scheduling.timetable.search.kernel.model import KernelModel
from scheduling.timetable.search.kernel.steps import Kind

_OPTIONAL = [Kind.TIMES, Kind.KEMPE, Kind.STRETCH, Kind.FOLLOW, Kind.RUN]


def move_mix_for(m: KernelModel, tally: Ints, size: int) -> Ints:
    shares = np.zeros(len(Kind))
    shares[[Kind.ANYWHERE, Kind.ROOM, Kind.TIMES]] = 4, 1, 0.2
    by_track = m.by_session and len(m.member) > 0
    if m.uses_estimates:
        shares[Kind.SWEEP] = 1 if by_track and m.mixed else 30
        shares[Kind.KEMPE] = 1
    if m.by_session:
        shares[[Kind.SESSION, Kind.SESSIONS, Kind.WITHIN_TRACK]] = (25, 35, 35) if by_track else (2, 2, 0)
    if m.hops and m.by_itinerary:
        shares[[Kind.FOLLOW, Kind.STRETCH, Kind.ROOM, Kind.TIMES]] += 20, 20, 20, 2
    if ((m.room_cost > 0) & (m.room_cost < 1 << 48)).any():
        shares[[Kind.ROOM, Kind.STRETCH]] += 5, 2
    if m.length_span.max(initial=0) > 1:
        shares[[Kind.ANYWHERE, Kind.TIMES, Kind.WITHIN_TRACK]] += 10, 0.5, 10
    if len(m.run_seats) < m.meetings:
        shares[[Kind.RUN, Kind.TIMES]] += 10, 5
    if m.sectioned and len(m.wish_talk):
        shares[[Kind.SEAT, Kind.ANYWHERE]] += 30, 10
    if len(m.offer_person):
        shares[Kind.VOLUNTEER] = 30
    if m.move_cost.any():
        shares[[Kind.HOME, Kind.ANYWHERE]] += 10, 10
    yields = (tally[:, 1] + 1) / (tally[:, 0] + 1)
    usual = (tally[:, 1].sum() + 1) / (tally[:, 0].sum() + 1)
    shares[_OPTIONAL] *= np.clip(2 * yields[_OPTIONAL] / usual, 0.1, 2)
    edges = np.cumsum(shares) / shares.sum()
    return np.searchsorted(edges, (np.arange(size) + 0.5) / size)
