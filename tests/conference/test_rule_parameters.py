"""A rule's parameter reaches the Rules page, the API and `rules.csv` by being declared, and nothing else."""

import pytest

from conference.formats.cells.files import File
from conference.formats.folder.writer import table_csv
from conference.formats.merge import merge
from conference.formats.sources import read_files
from conference.storage.programmes import load_programme
from scheduling import FormatError
from scheduling.timetable.rules import RULES
from tests.scheduling.timetable.example_rule import TALKS_A_DAY

KEY = "talks_a_day.most"


@pytest.fixture(autouse=True)
def declared(monkeypatch):
    monkeypatch.setitem(RULES, "talks_a_day", TALKS_A_DAY)


def stored(conference):
    return dict(load_programme(conference).rules)


def test_it_is_set_on_the_rules_page(web, conference):
    page = f"/c/{conference.slug}/rules/"
    assert "Most talks a day" in web.get(page).text
    assert "less than or equal to 1000" in web.post(page, {KEY: "5000"}).text
    web.post(page, {KEY: "3", "talks_a_day": "must"})
    assert (stored(conference)[KEY], stored(conference)["talks_a_day"]) == (3, "hard")
    assert "A presenter gives at most 3 talks a day." in web.get(page).text


def test_it_is_set_through_the_api(api, conference):
    url = f"/api/v1/conferences/{conference.slug}/rules/"
    rules = api.patch(url, {"parameters": {KEY: 1}}, format="json").json()
    rule = next(rule for rule in rules if rule["name"] == "talks_a_day")
    assert (rule["sentence"], rule["parameters"][0]["value"]) == ("A presenter gives at most 1 talk a day.", 1)
    for body in (
        {"parameters": {KEY: 0}},
        {"parameters": {"no.such": 2}},
        {"parameters": {KEY: 2}, "weights": {"no": 1}},
    ):
        assert api.patch(url, body, format="json").status_code == 400
    assert stored(conference)[KEY] == 1


def test_it_is_a_row_of_the_rules_file(conference):
    def upload(base, rows):
        return merge(base, read_files([File("rules.csv", f"rule,weight\n{rows}\n".encode())], base=base))

    programme = upload(upload(load_programme(conference), "strangers,5\ntalks_a_day,7"), f"{KEY},3")
    assert dict(programme.rules) == {"strangers": 5, "talks_a_day": 7, KEY: 3}
    assert dict(upload(programme, "missed,1").rules) == {"strangers": 5, "missed": 1, KEY: 3}
    assert f"{KEY},3".encode() in table_csv(programme, "rules")
    with pytest.raises(FormatError, match="Most talks a day"):
        upload(programme, f"{KEY},hard")
