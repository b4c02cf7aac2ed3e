"""Makes up ids for rows that the organiser gave none."""

from itertools import count

from django.utils.text import slugify

from conference.domain.records.fields import Values
from conference.domain.records.kinds import PEOPLE, PERIODS, TALKS, Kind
from conference.models import Conference


def make_id(conference: Conference, kind: Kind, values: Values) -> str:
    """Return a free id for a new row, made from its name or title, or for a period from its weekday.

    Ids are not simply counted, so that a deleted row's links and calendar entries never pass to a stranger.
    """
    label = values.get("name") or values.get("title") or ""
    if kind is PERIODS:
        stem, gap = f"{values['start']:%a}", " "
    elif kind in (TALKS, PEOPLE):
        stem, gap = slugify(label)[:40].strip("-") or kind.singular, "-"
    else:
        stem, gap = " ".join(label.split())[:100].strip(), " "
    similar = kind.model.objects.filter(conference=conference, code__istartswith=stem)
    taken = {code.casefold() for code in similar.values_list("code", flat=True)}
    candidates = (stem if n == 1 and kind is not PERIODS else f"{stem}{gap}{n}" for n in count(1))
    return next(code for code in candidates if code.casefold() not in taken)
