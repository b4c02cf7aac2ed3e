"""Keeps a conference's embeddings in the database, where the workers and the site read the same ones."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from django.conf import settings

from conference.configuration.sentence_model import OFF
from conference.domain.meaning.embedding import Embedded, embed, wants_meaning
from conference.domain.meaning.model_files import Activity, Report, StoppedError
from conference.domain.queue import enqueue
from conference.models import Conference, Meanings
from conference.queues import Task
from conference.storage.embeddings import read_embeddings, write_embeddings
from conference.storage.locks import conference_write
from conference.storage.programmes import load_programme
from scheduling.programme import Programme
from scheduling.themes.meaning import text_digest

_NOT_TALKS = ("people", "wishes", "rankings", "timetable", "seats", "groups")


def with_stored_meaning(conference: Conference, programme: Programme, report: Report) -> Programme:
    """Return the programme with its talks' embeddings, after making and storing those that the conference lacks.

    The programme may be an earlier state of the conference, such as a solve's snapshot.
    """
    if not wants_meaning(programme) and not Meanings.objects.filter(conference=conference).exists():
        return programme
    if wants_meaning(programme):
        _store(conference, embed(programme, lambda model, _keys: dict(read_embeddings(conference, model)), report))
    elif settings.SENTENCE_MODEL == OFF:
        with conference_write(conference, inputs=False):
            Meanings.objects.filter(conference=conference).delete()
    return replace(programme, embeddings=read_embeddings(conference))


def _store(conference: Conference, embedded: Embedded) -> None:
    """Add new embeddings, and drop those of texts that are gone or of another model.

    What is there stays, so that two workers who embed one text at once go on with the same vector.
    """
    with conference_write(conference, inputs=False):
        model = embedded.model or Meanings.objects.filter(conference=conference).values_list("model", flat=True).first()
        wanted = {*embedded.vectors, *map(text_digest, load_programme(conference, without=_NOT_TALKS).talks)}
        kept = {text: vector for text, vector in read_embeddings(conference, model) if text in wanted}
        write_embeddings(conference, model or "", {**embedded.vectors, **kept}, embedded.problem)


def request_meaning(conference: Conference, programme: Programme) -> None:
    """Have a worker embed the conference's talks ahead of any solve, for the pages that suggest talks and tracks."""
    if wants_meaning(programme):
        enqueue(Task.EMBED, conference.pk)


def update_meaning(pk: int, interrupted: Callable[[], bool] = lambda: False) -> None:
    """Embed the talks of the conference with this primary key, unless it has been deleted."""

    def report(_activity: Activity) -> None:
        if interrupted():
            raise StoppedError

    with suppress(Conference.DoesNotExist):
        conference = Conference.objects.get(pk=pk)
        with_stored_meaning(conference, load_programme(conference, without=_NOT_TALKS), report)
