import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from conference.storage.programmes import load_programme

URL = "/c/otters/upload/"


def shown(response):
    """The preview's form, as a browser would send it back untouched."""
    return {field.name: field.initial for field in response.context["form"] if field.initial is not None}


def test_problems_are_listed_as_text_and_offer_no_import(web, conference):
    page = web.post(URL, {"file": SimpleUploadedFile("rooms.csv", b"room,capacity\nShed,<b>many\n")}, follow=True)
    assert "&lt;b&gt;many&quot; is not a whole number" in page.text
    assert 'name="import"' not in page.text


def test_importing_with_a_changed_guess_previews_first(web, conference):
    page = web.post(URL, {"text": "Hall\tNotes\nShed\t12\nSeats\t3\n".replace("Hall", "Room name")}, follow=True)
    url, notes = page.request["PATH_INFO"], next(page.context["form"].sheets()).columns[1][1].name
    page = web.post(url, shown(page) | {notes: "capacity", "import": ""}, follow=True)
    assert ("Nothing is imported yet" in page.text, conference.room_set.count()) == (True, 2)
    assert "Nothing is imported yet" in web.get(page.redirect_chain[-1][0]).text  # As after a worker has read it.
    assert "has been imported" in web.post(url, shown(page) | {"import": ""}, follow=True).text
    assert conference.room_set.get(code="Shed").capacity == 12


@pytest.mark.parametrize(("typed", "minutes"), [("12", [(12,)]), ("soon", [])])
def test_an_answer_is_imported_with_one_press_if_it_can_be_used(web, conference, typed, minutes):
    page = web.post(URL, {"text": "Title\tType\nTides\tLong paper\n"}, follow=True)
    (question,) = page.context["form"].questions()
    page = web.post(page.request["PATH_INFO"], shown(page) | {question.name: typed, "import": ""}, follow=True)
    assert ("has been imported" in page.text) == bool(minutes)
    assert [talk.minutes for talk in load_programme(conference).talks if talk.title == "Tides"] == minutes


def test_the_columns_of_a_wide_sheet_are_set_together(web, conference):
    text = "Name," + ",".join(f"Thing {n}" for n in range(100)) + "\nZoe" + ",a" * 100
    page = web.post(URL, {"text": text}, follow=True)
    rest = next(page.context["form"].sheets()).rest.name
    web.post(page.request["PATH_INFO"], shown(page) | {rest: "attribute"})
    web.post(page.request["PATH_INFO"], {"import": ""})
    assert len(conference.person_set.get(name="Zoe").attributes) == 21


@pytest.mark.parametrize("name", ["template.xlsx", "template.zip"])
def test_the_blank_template_uploads_and_changes_nothing(web, conference, name):
    template = SimpleUploadedFile(name, web.get(URL + name).getvalue())
    assert "holds nothing that the conference lacks" in web.post(URL, {"file": template}, follow=True).text


def test_nothing_chosen(web, conference):
    assert "Choose a file" in web.post(URL).text


def test_roles_and_discarding(web, conference, member):
    url = web.post(URL, {"text": "room\nShed"}).url
    for client, read, write in ((member("viewer")[0], 200, 403), (member(None)[0], 404, 404)):
        assert {client.get(page).status_code for page in (URL, url)} == {read}
        assert {client.post(page, {"import": ""}).status_code for page in (URL, url, f"{url}discard/")} == {write}
    web.post(f"{url}discard/")
    assert (conference.upload_set.count(), conference.room_set.count()) == (0, 2)
