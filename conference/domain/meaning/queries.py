"""Says by what a conference's talks are compared."""

from dataclasses import dataclass

from django.conf import settings
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from conference.configuration.sentence_model import OFF
from conference.models import Conference, Meanings
from conference.storage.programmes import cached_talks
from scheduling.themes.applies import has_text, has_texts
from scheduling.themes.meaning import vectors_of


@dataclass(frozen=True)
class Comparison:
    """By what the talks that have text are found to be alike. Shared audience counts besides, if there are wishes."""

    by_meaning: int
    """The talks that are compared by their meaning as well as their words."""
    by_words_alone: int
    message: str
    """The same in a sentence, with the reason for any that lack their meaning."""


def comparison_of(conference: Conference) -> Comparison | None:
    """Return by what the conference's talks are compared, or None if too few have text."""
    programme = cached_talks(conference)
    if not has_texts(programme):
        return None
    vectors = vectors_of(programme, list(filter(has_text, programme.talks)))
    lacking = vectors.count(b"")
    if not lacking:
        return Comparison(len(vectors), 0, _("Talks are compared by their words and their meaning."))
    if lacking == len(vectors):
        message = _("Talks are compared by their words alone, and not by their meaning.")
    else:
        one, many = "%d talk is compared by its words alone.", "%d talks are compared by their words alone."
        message = ngettext(one, many, lacking) % lacking
    if settings.SENTENCE_MODEL == OFF:
        reason = _("The sentence model is switched off on this installation.")
    else:
        problem = Meanings.objects.filter(conference=conference).values_list("problem", flat=True).first()
        reason = problem or _("The next solve reads their meaning too.")
    return Comparison(len(vectors) - lacking, lacking, f"{message} {reason}")
