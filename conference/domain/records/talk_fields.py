"""The fields of a talk."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from conference.domain.records.fields import Field
from conference.formats import limits
from conference.models import Person, Room, Talk, Track

_ABOUT = (
    Field("abstract", "prose", _("Abstract"), longest=limits.MAX_TEXT),
    Field("keywords", "words", _("Keywords"), _("With the abstract, they help to suggest tracks.")),
    Field("authors", "rows", _("Authors"), _("Everyone who wrote it, in order. Only its presenters must be there."),
          target=Person, creates=True),
    Field("tags", "words", _("Tags"), _("Such as level=beginner or recorded.")),
)  # fmt: skip
_PUBLIC = (
    Field("public", "flag", _("Shown in the public schedule")),
    Field("slides", "text", _("Link to the slides"), longest=limits.MAX_LINK),
    Field("video", "text", _("Link to the video"), longest=limits.MAX_LINK),
    Field("links", "words", _("More links"), longest=limits.MAX_LINK),
)
_WHEN = (
    Field("not_with", "rows", _("Never at the same time as"), target=Talk),
    Field("after", "rows", _("Only after"), _("These talks end before it starts."), target=Talk),
    Field("order", "number", _("Position in its track"), _("1 is first."), least=1),
    Field("time_zone", "zone", _("Presented remotely from"), _("A time zone, such as Asia/Tokyo or UTC+9.")),
    Field("spans", "flag", _("May go on after a break")),
    Field("unavailable", "unavailable", _("Cannot take place")),
)
_WHERE = (
    Field("rooms", "rows", _("Only in these rooms"), _("With none, any room will do."), target=Room),
    Field("needs", "words", _("Its room must have"), _("Features of rooms, such as a piano.")),
)
_REPEATS = (
    Field("runs", "number", _("Runs"), _("How often it is offered. A delegate needs one run."),
          least=1, most=limits.MAX_RUNS),
    Field("parts", "number", _("Parts"), _("How many sittings each run has. A delegate needs them all."),
          least=1, most=limits.MAX_PARTS),
    Field("slots", "number", _("Length in slots"), _("In place of minutes."), least=1, most=limits.MAX_SLOTS),
    Field("seats", "number", _("Seats in each run")),
    Field("min_seats", "number", _("Fewest people for a run"), _("For workshops.")),
    Field("volunteers", "rows", _("Volunteers"), _("One of them is chosen for each run."), target=Person, creates=True),
    Field("open_to", "words", _("Open only to"), _("Such as year=9 and year=10, or category=member.")),
    Field("compulsory_for", "words", _("Compulsory for"), _("Such as everyone, Sales or year=9.")),
    Field("excludes", "rows", _("No one gets both this workshop and"), target=Talk),
)  # fmt: skip

TALK_FIELDS = (
    Field("title", "text", _("Title")),
    Field("minutes", "numbers", _("Minutes"), _("Left empty, that of its type. For parts of different lengths, list "
          "them: 70; 140."), least=1, most=limits.MAX_MINUTES),
    Field("presenters", "rows", _("Presenters"), target=Person, creates=True),
    Field("type", "text", _("Type"), _("Your own word for its format, such as Keynote."), longest=limits.MAX_ID),
    Field("track", "row", _("Track"), _("Its topic, if it has one."), target=Track, creates=True),
    Field("kind", "choice", _("Kind"), _("A plenary closes the other rooms. Posters share a room. A workshop's seats "
          "are given out from rankings."), target=Talk.Kind.choices),
    *(replace(field, section=_("Abstract, authors and tags")) for field in _ABOUT),
    *(replace(field, section=_("When it may meet")) for field in _WHEN),
    *(replace(field, section=_("Where it may meet")) for field in _WHERE),
    *(replace(field, section=_("Repeats, seats and volunteers")) for field in _REPEATS),
    *(replace(field, section=_("Public page")) for field in _PUBLIC),
)  # fmt: skip
