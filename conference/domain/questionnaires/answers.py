"""Saves one person's answers. Each action checks first, and holds the lock for only a few writes."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from django.db import IntegrityError, connection
from django.db.models import Model
from django.utils import timezone
from django.utils.translation import gettext as _

from conference.domain.publishing.published import published
from conference.domain.questionnaires import friends
from conference.domain.questionnaires.queries import (
    INTERESTED,
    KEEN,
    Availability,
    day_preferences,
    ranks_of,
    require_open,
)
from conference.domain.questionnaires.questions import RunKey, as_one, ballots, ballots_for, stretches, talk_keys
from conference.errors import Conflict, Refused
from conference.models import Participation, Person, Preference, Questionnaire, Ranking, Wish
from conference.storage.locks import conference_write, shared_conference_write
from scheduling.programme import NEVER


def save_wishes(questionnaire: Questionnaire, person: Person, weights: Mapping[str, int]) -> None:
    """Set the person's wishes for the talks in `weights`, and leave the others. A weight of 0 takes a wish back."""
    conference = questionnaire.conference
    keys, version = talk_keys(conference, weights), published(conference.slug)
    known = version.programme.talk if version and version.programme.talks else keys
    for talk, weight in weights.items():
        if talk not in known:
            raise Refused(_("There is no talk “%s”. Nothing was saved.") % talk)
        if weight not in (0, INTERESTED, KEEN):
            raise Refused(_("The wish for “%s” must be 0, 1 (interested) or 2 (keen). Nothing was saved.") % talk)
    weight_by_pk = {keys[talk]: weight for talk, weight in weights.items() if talk in keys}
    rows = [(person.pk, talk, conference.pk, weight, True) for talk, weight in sorted(weight_by_pk.items()) if weight]
    with _answering(questionnaire, person, shared=True):
        if taken_back := [talk for talk, weight in weight_by_pk.items() if not weight]:
            Wish.objects.filter(person=person, talk__in=taken_back).delete()
        _upsert(Wish, ("person_id", "talk_id"), ("conference_id", "weight", "online"), rows)


def save_ranks(questionnaire: Questionnaire, person: Person, ranks: Mapping[RunKey, int]) -> None:
    """Set the person's ranks for the runs in `ranks`, and leave the others.

    A rank of 0 takes one back, and `NEVER` refuses the run. If every run is 0, the ranks are of whole workshops.
    """
    conference = questionnaire.conference
    keys = talk_keys(conference, {talk for talk, _run in ranks})
    offered, own = ballots(conference), ballots_for(person)
    if not any(run for _talk, run in ranks):
        offered, own = as_one(offered), as_one(own)
    worst = {run: len(ballot.runs) for ballot in offered for run in ballot.runs}
    open_runs = {run for ballot in own for run in ballot.runs}
    for (talk, run), rank in ranks.items():
        names = {"talk": talk, "run": run, "worst": worst.get((talk, run))}
        if (talk, run) not in worst:
            raise Refused(_("Run %(run)s of “%(talk)s” is not among the workshops. Nothing was saved.") % names)
        if rank and (talk, run) not in open_runs:
            raise Refused(_("“%(talk)s” is not open to you. Nothing was saved.") % names)
        if rank != NEVER and not 0 <= rank <= worst[talk, run]:
            raise Refused(_("The rank of “%(talk)s” must be from 1 to %(worst)s. Nothing was saved.") % names)
    named = {talk for talk, _run in ranks if talk in keys}
    with _answering(questionnaire, person):
        # A rank for every run is spelled out, so that one of the runs can lose it.
        wanted = ranks_of(person, [run for run in worst if run[0] in named]) | dict(ranks)
        # A workshop that is refused in every run is refused as a whole, so in any run that is added later too.
        refused = named - {talk for talk, run in worst if wanted.get((talk, run)) != NEVER}
        wanted = {(talk, 0 if talk in refused else run): rank for (talk, run), rank in wanted.items()}
        Ranking.objects.filter(person=person, talk__in=[keys[talk] for talk in named]).delete()
        Ranking.objects.bulk_create(
            Ranking(
                conference_id=conference.pk, person_id=person.pk, talk_id=keys[talk], run=run, rank=rank, online=True
            )
            for (talk, run), rank in wanted.items()
            if rank and talk in named
        )


def save_friend(questionnaire: Questionnaire, person: Person, name: str) -> None:
    """Set the friend whom the person would like to be with, by name. An empty name takes that back.

    Call it after `save_ranks`, as a refusal says that the ranking is saved.
    """
    try:
        if name == friends.friend_of(person):
            return
        if not questionnaire.asks_friend:
            raise Refused(_("This questionnaire does not ask for one."))
        friend = friends.find_friend(person, name) if name.strip() else None
        with _answering(questionnaire, person):
            friends.name_friend(person, friend)
    except Refused as refusal:
        raise type(refusal)(_("Your ranking is saved, but not your friend. %s") % refusal) from None


def save_availability(questionnaire: Questionnaire, person: Person, answer: Availability) -> None:
    """Replace the person's unavailable periods and preferred days.

    Spans of time and hard preferences that the organiser entered stay.
    """
    conference = questionnaire.conference
    asked = {period.period: period.start.date() for period in stretches(conference)}
    if unknown := [period for period in answer.unavailable if period not in asked]:
        raise Refused(_("There is no period “%s”. Nothing was saved.") % unknown[0])
    if strays := set(answer.preferred_days) - set(asked.values()):
        raise Refused(_("%s is not a day of the conference. Nothing was saved.") % min(strays))
    with _answering(questionnaire, person):
        row = Person.objects.filter(pk=person.pk)
        kept = [item for items in row.values_list("unavailable", flat=True) for item in items if item not in asked]
        person.unavailable = kept + [period for period in asked if period in answer.unavailable]
        row.update(unavailable=person.unavailable)
        earlier = day_preferences(person)
        Preference.objects.filter(pk__in=[preference.pk for preference in earlier]).delete()
        if days := sorted({day.isoformat() for day in answer.preferred_days}):
            penalty = earlier[0].penalty if earlier else 1
            conference.preference_set.create(
                about="person", subject=person.code, times=days, wanted=True, penalty=penalty
            )


@contextmanager
def _answering(questionnaire: Questionnaire, person: Person, *, shared: bool = False) -> Iterator[None]:
    """Check the deadline, run the block under the conference's lock, and record that the person has answered.

    With `shared`, other people's answers may be saved at the same time: see `shared_conference_write`.
    """
    require_open(questionnaire)
    conference = questionnaire.conference
    try:
        with shared_conference_write(conference) if shared else conference_write(conference, refresh=False):
            yield
            row = questionnaire.pk, person.pk, connection.ops.adapt_datetimefield_value(timezone.now())
            _upsert(Participation, ("questionnaire_id", "person_id"), ("answered",), [row])
    except IntegrityError:
        raise Conflict(_("The organisers changed the programme just now, so this was not saved. Try again.")) from None


def _upsert(model: type[Model], key: tuple[str, ...], rest: tuple[str, ...], rows: Sequence[tuple[Any, ...]]) -> None:
    """Insert rows, updating the columns `rest` of those whose `key` exists already.

    `bulk_create` does the same, but takes several times as long while everyone else waits for the lock.
    """
    if not rows:
        return
    marks = ", ".join([f"({', '.join(['%s'] * len(key + rest))})"] * len(rows))
    updates = ", ".join(f"{column} = excluded.{column}" for column in rest)
    insert = f"INSERT INTO {model._meta.db_table} ({', '.join(key + rest)}) VALUES {marks}"
    with connection.cursor() as cursor:
        cursor.execute(
            f"{insert} ON CONFLICT ({', '.join(key)}) DO UPDATE SET {updates}", [cell for row in rows for cell in row]
        )
