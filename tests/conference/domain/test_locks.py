from conference.storage.locks import conference_write
from conference.storage.programmes import cached_programme, save_seats
from scheduling.programme import Seat


def test_a_nested_change_voids_what_the_outer_one_has_cached(conference):
    with conference_write(conference):
        conference.talk_set.filter(code="T1").update(kind="workshop")
        assert cached_programme(conference).seats == ()
        save_seats(conference, [Seat("ada", "T1")])
    conference.refresh_from_db()
    assert cached_programme(conference).seats == (Seat("ada", "T1"),)


def test_a_write_without_refresh_renews_the_revisions_and_leaves_the_object_alone(conference):
    before = conference.revision, conference.input_revision
    with conference_write(conference, refresh=False):
        assert (conference.revision, conference.input_revision) == before
    conference.refresh_from_db()
    assert {conference.revision, conference.input_revision}.isdisjoint(before)
