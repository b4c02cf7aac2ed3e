"""The tables and their constraints."""

from conference.models.accounts import Allowance, ApiToken, Organiser
from conference.models.appearance import Appearance, Image
from conference.models.conferences import Conference, Membership, Role, Rule
from conference.models.constraints import Constraint
from conference.models.delegates import Participation, PersonalLink, Questionnaire, ShortCode
from conference.models.edits import Edit, StoredSummary
from conference.models.groups import GroupPlace, Pair, Round
from conference.models.history import Change
from conference.models.invitations import Invitation
from conference.models.mail import Mail, MailGate, PresenterLetter, Unsubscription
from conference.models.meanings import Meanings
from conference.models.people import Person, Ranking, Wish
from conference.models.places import Break, Period, Room
from conference.models.seating import Companion, Quota
from conference.models.solves import Attempt, Solve
from conference.models.talks import Preference, Similarity, Talk, TalkType, Track
from conference.models.timetables import Placement, Seat, SessionLabel, TalkSeat, Timetable
from conference.models.uploads import Upload, UploadedFile
from conference.models.versions import Version

__all__ = [
    "Allowance",
    "ApiToken",
    "Appearance",
    "Attempt",
    "Break",
    "Change",
    "Companion",
    "Conference",
    "Constraint",
    "Edit",
    "GroupPlace",
    "Image",
    "Invitation",
    "Mail",
    "MailGate",
    "Meanings",
    "Membership",
    "Organiser",
    "Pair",
    "Participation",
    "Period",
    "Person",
    "PersonalLink",
    "Placement",
    "Preference",
    "PresenterLetter",
    "Questionnaire",
    "Quota",
    "Ranking",
    "Role",
    "Room",
    "Round",
    "Rule",
    "Seat",
    "SessionLabel",
    "ShortCode",
    "Similarity",
    "Solve",
    "StoredSummary",
    "Talk",
    "TalkSeat",
    "TalkType",
    "Timetable",
    "Track",
    "Unsubscription",
    "Upload",
    "UploadedFile",
    "Version",
    "Wish",
]
