"""What the pages call each kind of row."""

from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _


class Wording(NamedTuple):
    """The title of a kind's list, the label of its button for adding, and the text for when it is empty."""

    title: Any
    add: Any
    empty: Any
    """A sentence that says how to fill the list."""


WORDING = {
    "talks": Wording(_("Talks"), _("Add a talk"), _("Upload or paste a spreadsheet of talks, or add them one by one.")),
    "people": Wording(
        _("People"),
        _("Add a person"),
        _("Presenters and delegates appear here as soon as a talk or a wish names them."),
    ),
    "rooms": Wording(_("Rooms"), _("Add a room"), _("Add a room for each talk that can run at the same time.")),
    "periods": Wording(
        _("Periods"), _("Add a period"), _("A period is a stretch between breaks. Set up all your days in one go.")
    ),
    "breaks": Wording(_("Breaks"), _("Add a break"), _("Meals and pauses are shown across the grid.")),
    "tracks": Wording(_("Tracks"), _("Add a track"), _("A track is a topic. Its talks are kept together in sessions.")),
    "types": Wording(
        _("Types of talk"), _("Add a type"), _("Give a type, such as Long paper, a length, and its talks need none.")
    ),
    "wishes": Wording(
        _("Wishes"),
        _("Add a wish"),
        _("A wish says that someone wants to hear a talk. Ask with a questionnaire, or upload the answers to a form."),
    ),
    "rankings": Wording(
        _("Rankings"),
        _("Add a ranking"),
        _("Rankings decide who gets which workshop. Ask with a questionnaire, or upload the answers to a form."),
    ),
    "preferences": Wording(
        _("Preferred times and rooms"),
        _("Add a preference"),
        _("Say which days, periods or rooms a talk, track or presenter should keep to or avoid."),
    ),
    "companions": Wording(
        _("Together and apart"),
        _("Add a pair"),
        _(
            "Name two people who should share their workshops, or never share one. People can also name a friend in "
            "the questionnaire."
        ),
    ),
    "quotas": Wording(
        _("Balance and quotas"),
        _("Add a balance or quota"),
        _("Mix every workshop evenly by class, year or any attribute, or set the fewest and the most of a kind."),
    ),
    "similar_tracks": Wording(
        _("Similar tracks"), _("Add a pair"), _("Name two tracks that share an audience, and they are kept apart.")
    ),
}
