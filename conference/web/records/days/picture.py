"""Lays out the picture of a draft's days: rooms across, and time down."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from conference.domain.records.days.fit import closed_spans
from conference.domain.records.days.plan import Day, Plan
from conference.formats.days import without
from scheduling.common.timeline import meetings
from scheduling.programme import Programme, Room, Span

MOST_ROOMS = 8
"""The picture shows only the first rooms."""
WIDTH, _MARGIN, _HEAD = 400, 38, 22
_HOUR_HEIGHT, _LETTER_WIDTH, _LINE_HEIGHT = 27, 6.2, 11
_HOUR = timedelta(hours=1)


@dataclass(frozen=True)
class Box:
    """A rectangle with a caption. `kind` is its CSS class, and `title` says in full what it is."""

    kind: str
    x: int
    y: int
    width: int
    height: int
    caption: str
    title: str = ""

    @property
    def middle(self) -> tuple[int, int]:
        return self.x + self.width // 2, self.y + self.height // 2

    @property
    def text(self) -> str:
        """As much of the caption as fits."""
        return Truncator(self.caption).chars(int(self.width / _LETTER_WIDTH)) if self.height >= _LINE_HEIGHT else ""


@dataclass(frozen=True)
class DayPicture:
    """One day's picture, and in `description` the same for those who cannot see it."""

    date: date
    height: int
    boxes: list[Box]
    hours: list[tuple[int, str]]
    description: str


def pictures(drafted: Programme, plan: Plan, use_names: Mapping[str, str]) -> list[DayPicture]:
    """Return a picture of each day. `use_names` has the words for what a room can be kept for."""
    captions = {use.key: use_names.get(use.kept_for, "") for use in plan.rooms if use.kept_for}
    return [_Painter(drafted, day, captions).picture() for day in sorted(plan.days, key=lambda day: day.date)]


class _Painter:
    """The scale of one day's picture."""

    def __init__(self, drafted: Programme, day: Day, captions: Mapping[str, str]) -> None:
        self._drafted, self._day, self._captions = drafted, day, captions
        self._rooms = drafted.rooms[:MOST_ROOMS]
        self._column = (WIDTH - _MARGIN) // max(len(self._rooms), 1)
        spans = (Span(period.start, period.end) for period in drafted.periods)
        self._periods = [span for span in spans if span.overlaps(day.span)]

    def picture(self) -> DayPicture:
        span = self._day.span
        first = span.start + (datetime.min - span.start) % _HOUR
        hours = [first + n * _HOUR for n in range((span.end - first) // _HOUR + 1)]
        boxes = list(self._boxes())
        return DayPicture(
            self._day.date,
            self._y(span.end) + _LINE_HEIGHT // 2 + 2,
            boxes,
            [(self._y(hour), f"{hour:%H:%M}") for hour in hours],
            "; ".join(dict.fromkeys(box.title for box in boxes if box.title)),
        )

    def _boxes(self) -> Iterator[Box]:
        drafted = self._drafted
        for n, room in enumerate(self._rooms):
            yield Box("room", _MARGIN + n * self._column, 0, self._column, _HEAD - 2, room.label)
            caption, closed = self._captions.get(room.id, ""), closed_spans(drafted, room)
            for period in self._periods:
                for span in without(period, closed):
                    yield from self._box("kept" if caption else "open", span, room, caption, _("Talks"))
            for item in room.unavailable:
                if isinstance(item, Span):
                    yield from self._box("closed", item, room, _("Closed"), _("%s is closed") % room.label)
        for pause in drafted.breaks:
            for room_or_all in [room for room in self._rooms if room.id in pause.rooms] if pause.rooms else [None]:
                yield from self._box("pause", Span(pause.start, pause.end), room_or_all, pause.title, pause.title)
        for m in meetings(drafted):
            if m.talk.kind == "plenary" or m.room in self._rooms:
                room_or_all = None if m.talk.kind == "plenary" else m.room
                yield from self._box("fixed", Span(m.start, m.end), room_or_all, m.talk.label, m.talk.label)

    def _box(self, kind: str, span: Span, room: Room | None, caption: str, title: str) -> Iterator[Box]:
        """Yield the box for the part of a span that lies in this day, if any: in one room, or across all."""
        day = self._day.span
        if span.overlaps(day):
            top, bottom = self._y(max(span.start, day.start)), self._y(min(span.end, day.end))
            x = _MARGIN + (self._rooms.index(room) * self._column if room else 0)
            width = self._column * (1 if room else max(len(self._rooms), 1))
            yield Box(kind, x, top, width, bottom - top, caption, f"{title} {span.start:%H:%M}–{span.end:%H:%M}")

    def _y(self, moment: datetime) -> int:
        return _HEAD + round((moment - self._day.span.start) / _HOUR * _HOUR_HEIGHT)
