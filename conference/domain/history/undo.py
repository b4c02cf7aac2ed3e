"""Undoes a change in the history. That is a change itself, so it can be undone in turn."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from conference.domain.history.recording import recorded
from conference.errors import Conflict
from conference.models import Conference
from conference.storage.journal import ANSWERS, name_of, unpack_journal
from conference.storage.locks import conference_write
from conference.storage.reversal import Leftovers, TakenError, reverse


def undo(conference: Conference, pk: int) -> list[str]:
    """Undo one change, and return a sentence for each kind of thing that had to be left as it is."""
    with conference_write(conference):
        change = conference.change_set.filter(pk=pk).first()
        if change is None or change.undone or change.journal is None:
            raise Conflict(_("That change has been undone already, or cannot be undone."))
        journal = unpack_journal(change.journal)
        touches_answers = any(table.added for table in journal.values()) or any(name_of(m) in journal for m in ANSWERS)
        with recorded(conference, _("Undid: %s") % change.description, answers=touches_answers):
            try:
                leftovers = reverse(conference, journal, change.created)
            except TakenError as error:
                message = _("Nothing was undone, since “%s” has been added again. Undo that first, or delete it.")
                raise Conflict(message % error.args[0]) from None
        conference.change_set.filter(pk=pk).update(undone=True)
        conference.refresh_from_db()
    return list(_sentences(leftovers))


def _sentences(left: Leftovers) -> Iterator[str]:
    sentences = (
        (left.answered, ngettext("%d person or talk stays, since a delegate's answer depends on it.",
                                 "%d people or talks stay, since delegates' answers depend on them.", left.answered)),
        (left.changed_again, ngettext("%d value stays, since it has been changed again.",
                                      "%d values stay, since they have been changed again.", left.changed_again)),
        (left.orphaned, ngettext("%d entry did not come back, since what it names is deleted.",
                                 "%d entries did not come back, since what they name is deleted.", left.orphaned)),
    )  # fmt: skip
    return (sentence % count for count, sentence in sentences if count)
