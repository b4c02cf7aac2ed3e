"""The kinds of row that an organiser lists, adds, edits and deletes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from conference import models
from conference.domain.records.fields import Field
from conference.domain.records.talk_fields import TALK_FIELDS
from conference.formats import limits
from scheduling import programme as values


@dataclass(frozen=True)
class Kind:
    """One kind of row, such as talks or rooms, described fully enough to list, search, edit and check it."""

    name: str
    """The name of its table in the folder, and of its list in the API."""
    singular: str
    model: Any
    value: Callable[..., Any]
    """Its class in `scheduling.programme`, which supplies the defaults."""
    fields: tuple[Field, ...]
    searched: tuple[str, ...] = ()
    """Its own columns to search. The rows that it names are searched too."""
    unique: tuple[str, ...] = ()
    """The fields whose values no two rows may share."""

    @property
    def coded(self) -> bool:
        """Whether its rows have an id of their own. Others are named by their primary key."""
        return any(field.name == "id" for field in self.fields)


_MORE = _("More")
_ID = Field("id", "text", _("Id"), _("Names it in files and the API, and never changes. Left empty, one is made up."),
            longest=limits.MAX_ID, section=_MORE)  # fmt: skip
_NAME = Field("name", "text", _("Name"))
_POSITION = Field("position", "number", _("Place in the list"), _("1 is first."), least=1, section=_MORE)
_SPAN = (Field("start", "moment", _("Start"), required=True), Field("end", "moment", _("End"), required=True))
_AWAY = Field("unavailable", "unavailable", _("Not available"), section=_("Availability"))
_CHOICE = (
    Field("person", "row", _("Person"), required=True, target=models.Person, creates=True),
    Field("talk", "row", _("Talk"), required=True, target=models.Talk),
)

TALKS = Kind("talks", "talk", models.Talk, values.Talk, (*TALK_FIELDS, _ID), ("code", "title", "abstract", "keywords"))
PEOPLE = Kind("people", "person", models.Person, values.Person, (
    _NAME,
    Field("email", "email", _("Email address"), _("For personal links and notices."), longest=limits.MAX_EMAIL),
    Field("attends", "flag", _("Gets workshop seats and a place in the discussion groups")),
    _AWAY,
    Field("time_zone", "zone", _("Presents remotely from"), _("A time zone, such as Asia/Tokyo or UTC+9."),
          section=_("Presenting")),
    Field("max_talks", "number", _("Most talks"), _("Each run counts that they present or volunteer for."),
          section=_("Presenting")),
    Field("can_chair", "flag", _("Is in the pool of session chairs"), section=_("Chairing")),
    Field("topics", "words", _("Topics"), _("They are given sessions close to these, and to their own talks."),
          section=_("Chairing")),
    Field("category", "text", _("Category"), _("Each category is spread evenly over the groups."),
          longest=limits.MAX_ID, section=_("Discussion groups")),
    Field("attributes", "attributes", _("More to balance groups on"), section=_("Discussion groups")),
    Field("max_workshops", "number", _("Most workshops"), section=_("Workshops")),
    Field("affiliation", "text", _("Affiliation"), section=_("Public page")),
    Field("bio", "prose", _("Biography"), longest=limits.MAX_TEXT, section=_("Public page")),
    Field("photo", "text", _("Link to a photo"), longest=limits.MAX_LINK, section=_("Public page")),
    Field("links", "words", _("Links"), longest=limits.MAX_LINK, section=_("Public page")),
    _ID,
), ("code", "name", "email", "category"))  # fmt: skip
ROOMS = Kind("rooms", "room", models.Room, values.Room, (
    _NAME,
    Field("capacity", "number", _("Seats"), _("Left empty, any audience fits.")),
    Field("features", "words", _("Features"), _("What a talk may need, such as a piano.")),
    _AWAY,
    Field("turnover_minutes", "number", _("Minutes between talks"), _("Left empty, the conference's setting holds."),
          most=1440, section=_MORE),
    Field("contains", "rows", _("Made of these rooms"), _("For a hall that divides. They are never in use with it."),
          target=models.Room, section=_MORE),
    Field("site", "text", _("Site"), _("People need the walking time between rooms of different sites."),
          longest=limits.MAX_ID, section=_MORE),
    Field("during_plenaries", "flag", _("Stays open during plenaries"), section=_MORE),
    Field("posters", "number", _("Posters at once"), _("Left empty, any number fit."), section=_MORE),
    _POSITION,
    _ID,
), ("code", "name", "features"))  # fmt: skip
PERIODS = Kind("periods", "period", models.Period, values.Period, (
    Field("id", "text", _("Name"), _("Such as Monday morning. It never changes. Left empty, one is made up."),
          longest=limits.MAX_ID),
    *_SPAN,
    Field("slot_minutes", "number", _("Minutes in a slot"), _("Talks start on slots, and take as many as they need."),
          least=1, most=limits.MAX_MINUTES),
    Field("slots", "number", _("Number of slots"), _("In place of minutes: so many equal slots."),
          least=1, most=limits.MAX_SLOTS, section=_MORE),
    Field("weight", "number", _("How good a time it is"), _("Large audiences go to the periods with higher numbers."),
          least=-limits.MAX_INTEGER, section=_MORE),
    _POSITION,
), ("code",))  # fmt: skip
BREAKS = Kind("breaks", "break", models.Break, values.Break, (
    Field("title", "text", _("Title"), _("Such as Lunch. No talk meets during a break."), required=True),
    *_SPAN,
    Field("rooms", "rows", _("Only in these rooms"), _("With none, it closes every room."), target=models.Room),
), ("title",), ("title", "start", "end"))  # fmt: skip
TRACKS = Kind("tracks", "track", models.Track, values.Track, (
    _NAME,
    Field("chairs", "rows", _("Chairs"), _("They chair its sessions."), target=models.Person, creates=True),
    _ID,
), ("code", "name"))  # fmt: skip
TYPES = Kind("types", "type", models.TalkType, values.TalkType, (
    Field("id", "text", _("Type"), _("Your own word for a format, such as Keynote or Long paper."), required=True,
          longest=limits.MAX_ID),
    Field("minutes", "number", _("Minutes"), _("Talks of this type follow it, unless you gave one another length."),
          required=True, least=1, most=limits.MAX_MINUTES),
), ("code",))  # fmt: skip
WISHES = Kind("wishes", "wish", models.Wish, values.Wish, (
    *_CHOICE,
    Field("weight", "number", _("Weight"), _("A wish of 2 counts as much as two of 1.")),
), unique=("person", "talk"))  # fmt: skip
RANKINGS = Kind("rankings", "ranking", models.Ranking, values.Ranking, (
    *_CHOICE,
    Field("rank", "rank", _("Rank"), _("1 is best. With “never”, they are never given it."), required=True),
    Field("run", "number", _("Run"), _("0 stands for every run."), most=limits.MAX_RUNS),
), unique=("person", "talk", "run"))  # fmt: skip
PREFERENCES = Kind("preferences", "preference", models.Preference, values.Preference, (
    Field("about", "choice", _("About"), required=True, target=models.Preference.About.choices),
    Field("subject", "text", _("Subject"), _("The id of the talk, track, person or room."), required=True,
          longest=limits.MAX_ID),
    Field("wanted", "flag", _("Keep to these"), _("Otherwise they are avoided.")),
    Field("times", "times", _("Days and periods")),
    Field("rooms", "rows", _("Or rooms"), target=models.Room),
    Field("penalty", "weight", _("How much it matters"), _("2 counts twice as much as 1.")),
), ("subject",), ("about", "subject", "wanted", "times", "rooms", "penalty"))  # fmt: skip
SIMILAR_TRACKS = Kind("similar_tracks", "similarity", models.Similarity, values.Similarity, (
    Field("track", "row", _("Track"), required=True, target=models.Track),
    Field("other", "row", _("Should not run at the same time as"), required=True, target=models.Track),
    Field("penalty", "number", _("How much it matters"), _("Higher for tracks that share more of their audience.")),
), unique=("track", "other"))  # fmt: skip
_IMPORTANCE = Field("weight", "importance", _("How much it matters"))
COMPANIONS = Kind("companions", "companion", models.Companion, values.Companion, (
    Field("person", "row", _("Person"), required=True, target=models.Person),
    Field("other", "row", _("And"), required=True, target=models.Person),
    Field("relation", "choice", _("Should be"), target=models.Companion.Relation.choices),
    _IMPORTANCE,
), unique=("person", "other"))  # fmt: skip
QUOTAS = Kind("quotas", "quota", models.Quota, values.Quota, (
    Field("attribute", "text", _("Mix people by"), _("“category”, or an attribute of people, such as year."),
          required=True, longest=limits.MAX_ID),
    Field("value", "text", _("Only those with the value"), _("Left empty, it holds for each value.")),
    Field("talk", "row", _("Only in the workshop"), _("Left empty, it holds in every one."), target=models.Talk),
    Field("least", "number", _("At least, in each run")),
    Field("most", "number", _("At most, in each run"), _("With neither number, each value gets its share of a run.")),
    _IMPORTANCE,
), ("attribute", "value"), ("attribute", "value", "talk", "least", "most"))  # fmt: skip

KINDS = {
    kind.name: kind
    for kind in (
        TALKS,
        PEOPLE,
        ROOMS,
        PERIODS,
        BREAKS,
        TRACKS,
        TYPES,
        WISHES,
        RANKINGS,
        PREFERENCES,
        SIMILAR_TRACKS,
        COMPANIONS,
        QUOTAS,
    )
}
SUBJECTS = {kind.singular: kind for kind in (TALKS, TRACKS, PEOPLE, ROOMS)}
"""What a preference can be about."""


def kind_of(model: Any) -> Kind:
    """Return the kind that a model stores."""
    return next(kind for kind in KINDS.values() if kind.model is model)
