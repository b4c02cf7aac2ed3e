from collections import Counter, defaultdict

import pytest

from conference.examples import edis
from conference.examples.catalogue import EXAMPLES
from conference.formats.folder.writer import folder_zip
from conference.formats.sources import read_source


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_passes_the_checks_of_an_upload_and_is_made_up(name, tmp_path):
    programme = EXAMPLES[name].build()
    (path := tmp_path / "example.zip").write_bytes(folder_zip(programme))
    assert read_source(path).programme.sorted() == programme.sorted() == EXAMPLES[name].build().sorted()
    assert all(person.email.endswith("@example.org") for person in programme.people if person.email)


def test_the_academic_example_is_the_papers_case():
    programme, by_author = edis.build(), defaultdict(list)
    for number, talk in enumerate(programme.talks, 1):
        by_author[talk.presenters].append(number)
    assert list(Counter(talk.track for talk in programme.talks).values()) == [24, 20, 29, 5, 20, 14, 22, 23, 8, 5]
    assert [talks for talks in by_author.values() if len(talks) > 1] == [[1, 15, 33], [36, 48], [45, 55]]
    assert ([period.slot_count for period in programme.periods], len(programme.rooms)) == ([5] * 12, 3)
