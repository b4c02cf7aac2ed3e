"""The Export page and its API."""

from urllib.parse import urlsplit

import pytest
from django.urls import reverse

from conference.domain.publishing.versions import publish
from conference.formats.exports import EXPORTS
from conference.formats.folder.tables import TABLES
from conference.models import Role
from scheduling.programme import Programme, Settings
from tests.conference.formats.support import read_file, shown
from tests.support import small_programme

PAGE, LISTING = reverse("exports", args=["otters"]), reverse("api:export", args=["otters"])


def urls(name):
    return reverse("export", args=["otters", name]), reverse("api:export-file", args=["otters", name])


@pytest.mark.parametrize("name", ["folder.zip", "workbook.xlsx", "schedule.xml", "schedule.json", "schedule.ics"])
def test_a_download_loads_back(web, api, conference, name):
    for client, url in zip((web, api), urls(name), strict=True):
        response = client.get(url)
        assert response["Content-Disposition"] == f'attachment; filename="otters-{name}"'
        assert shown(read_file(name, response.content).programme) == shown(small_programme())


def test_a_table_whatever_the_client_accepts(api, conference):
    response = api.get(urls("wishes.csv")[1], headers={"Accept": "text/csv"})
    assert response.content.decode().startswith("\ufeffperson,talk,weight\r\nada,T1,1\r\n")
    assert api.get(urls("secrets.csv")[1]).status_code == 404


def test_everything_listed_can_be_fetched_and_feeds_appear_on_publishing(web, api, client, conference):
    assert api.get(LISTING).json()["feeds"] == []
    assert "Nothing is public yet" in web.get(PAGE).text
    publish(conference)
    listing, page = api.get(LISTING).json(), web.get(PAGE).text
    assert (len(listing["files"]), len(listing["feeds"])) == (len(TABLES) + len(EXPORTS), 9)
    for file in listing["files"]:
        assert api.get(urlsplit(file["url"]).path)["Content-Type"] == file["media_type"]
        assert urls(file["name"])[0] in page
    for feed in listing["feeds"]:
        assert client.get(urlsplit(feed["url"]).path).status_code == 200
        assert feed["url"] in page


@pytest.mark.parametrize(("role", "status"), [(Role.VIEWER, 200), (None, 404)])
def test_only_members_export(member, client, role, status):
    web, api = member(role)
    page, route = urls("people.csv")
    assert {web.get(PAGE).status_code, web.get(page).status_code} == {status}
    assert {api.get(LISTING).status_code, api.get(route).status_code} == {status}
    assert (client.get(page).status_code, client.get(route).status_code) == (302, 401)


def test_a_conference_without_periods_has_no_schedule(web, api, make_conference):
    make_conference(Programme(Settings("Empty")), "otters")
    assert "There is no timetable yet" in web.get(PAGE).text
    response = api.get(urls("schedule.xml")[1])
    assert (response.status_code, "no periods" in response.json()["detail"]) == (400, True)
    assert api.get(urls("workbook.xlsx")[1]).status_code == 200
