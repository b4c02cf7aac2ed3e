"""Saves what an upload makes of a conference, as one change in its history."""

from django.utils.translation import gettext as _

from conference.domain.history.recording import acting, recorded
from conference.domain.questionnaires.invitations import leave_address, start_afresh
from conference.domain.records.deletion import delete_row
from conference.domain.records.kinds import TALKS
from conference.domain.uploads.previews import Preview
from conference.models import Upload
from conference.storage.programmes import save_programme
from scheduling.programme import Programme


def import_merged(upload: Upload, preview: Preview, merged: Programme) -> None:
    """Make the conference equal to `merged`, remove the talks that were chosen, and end outdated personal links.

    A link ends if its person was replaced by another, or if it was mailed to an address that has now changed.
    """
    conference = upload.conference
    with acting(upload.organiser_id), recorded(conference, _("Imported %s") % upload.name):
        addresses = dict(conference.person_set.exclude(email="").values_list("code", "email"))
        save_programme(conference, merged, timetable_name=upload.name)
        for code in preview.removed_talks:
            delete_row(conference, TALKS, conference.talk_set.get(code=code))
        for code in preview.replaced_people:
            start_afresh(conference.person_set.get(code=code))
        for code, address in addresses.items():
            if merged.person[code].email != address and code not in preview.replaced_people:
                leave_address(conference.person_set.get(code=code), address)
