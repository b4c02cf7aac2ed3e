from playwright.sync_api import expect

from conference.domain.questionnaires.codes import cards_for
from conference.domain.questionnaires.opening import open_questionnaire
from tests.conference.web.programmes import FAR_OFF, workshop_programme


def test_a_tablet_is_handed_on_with_nothing_left_on_it(new_page, make_conference):
    school = make_conference(workshop_programme(), "school")
    open_questionnaire(school, "rankings", deadline=FAR_OFF)
    ada, ben, _ = cards_for(school, school.person_set.all())
    tablet = new_page(width=800)
    tablet.clock.install()
    tablet.goto("/code/")
    tablet.get_by_label("The code on your card").fill(ada.code)
    tablet.keyboard.press("Enter")
    tablet.get_by_role("button", name="Rank Carving").first.click()
    tablet.get_by_role("button", name="Done").click()
    expect(tablet.get_by_text("Pass this on")).to_be_visible()
    assert list(school.ranking_set.values_list("person__code", "talk__code")) == [("ada", "W2")]
    tablet.go_back()
    expect(tablet.get_by_role("heading", name="Enter your code")).to_be_visible()
    expect(tablet.get_by_label("The code on your card")).to_have_value("")

    tablet.get_by_label("The code on your card").fill(ben.code)
    tablet.keyboard.press("Enter")
    expect(tablet.get_by_role("button", name="Done")).to_be_visible()
    tablet.wait_for_load_state()
    tablet.clock.fast_forward("03:01")
    expect(tablet.get_by_role("heading", name="Enter your code")).to_be_visible()
