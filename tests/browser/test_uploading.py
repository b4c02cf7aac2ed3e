from playwright.sync_api import expect

from conference.formats.folder.writer import folder_zip
from scheduling.programme import Person, Programme
from tests.browser.checks import assert_accessible

FORM = (
    "Timestamp,Pupil,Form group,1st choice,2nd choice\n"
    '2027/01/05 9:00:00,Zoe Example,7a,"Clay, wet and dry",Kelp forrests\n'
    '2027/01/05 9:05:00,Max Sample,7b,Counting otters,"Clay, wet and dry"\n'
)


def send(page, name, data):
    page.goto("/c/otters/upload/")
    page.get_by_label("Files").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})
    page.get_by_role("button", name="Preview").click()


def test_a_form_is_corrected_and_imported_on_a_phone(new_page, web, conference):
    page = new_page(web, width=390)
    send(page, "rooms.csv", b"room,capacity\nShed,many\n")
    expect(page.get_by_text('"many" is not a whole number')).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Discard").click()
    assert_accessible(page)

    send(page, "responses.csv", FORM.encode())
    expect(page.get_by_label("Kelp forests (T3)")).to_be_checked()
    page.get_by_label("Create them as workshops").check()
    page.get_by_label("Form group").select_option("category")
    page.get_by_role("button", name="Update the preview").first.click()
    page.get_by_label("How many minutes").fill("90")
    page.keyboard.press("Enter")
    expect(page.get_by_label("How many minutes")).to_have_attribute("value", "90")
    assert_accessible(page)
    assert not conference.ranking_set.exists()
    page.get_by_role("button", name="Confirm the answers and import").click()
    expect(page.get_by_text("The upload has been imported.")).to_be_visible()

    zoe = conference.person_set.get(name="Zoe Example", category="7a")
    ranked = zoe.rankings.order_by("rank").values_list("talk__title", "talk__minutes")
    assert list(ranked) == [("Clay, wet and dry", [90]), ("Kelp forests", [30])]


def test_a_large_upload_goes_through_the_worker(page, conference, start_worker):
    people = tuple(Person(f"p{n}", f"Delegate {n}", f"delegate{n}@example.org") for n in range(7000))
    send(page, "congress.zip", folder_zip(Programme(people=people)))
    expect(page.get_by_role("heading", name="Waiting for a worker")).to_be_visible()
    start_worker("chores")
    page.get_by_role("button", name="Import", exact=True).click(timeout=120_000)
    expect(page.get_by_text("The upload has been imported.")).to_be_visible()
    assert conference.person_set.count() == 7004


def test_an_unknown_table_is_asked_about_and_its_unused_column_kept(page, conference):
    send(page, "list.csv", b"Foo,Bar\nEels at last,Calm\nNets and knots,Wild\n")
    page.get_by_label("What is this: what does list.csv hold?").select_option("talks")
    page.get_by_role("button", name="Update the preview").first.click()
    page.get_by_label("Keep them as tags of the talks").check()
    page.get_by_role("button", name="Update the preview").first.click()
    expect(page.get_by_role("group", name="The first talks")).to_contain_text("bar=wild")
    assert_accessible(page)
    page.get_by_role("button", name="Confirm the answers and import").click()
    expect(page.get_by_text("The upload has been imported.")).to_be_visible()
    assert conference.talk_set.get(title="Eels at last").tags == ["bar=calm"]
