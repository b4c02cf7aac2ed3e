import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize("scripts", [True, False])
def test_a_rule_is_made_from_menus_that_show_only_what_it_needs(conference, web, new_page, scripts):
    page = new_page(web, java_script_enabled=scripts)
    page.goto("/c/otters/rules/")
    page.get_by_label("Which talks").select_option("presenter=*")
    page.get_by_label("What holds").select_option("apart")
    for unneeded in ("#id_count", "#id_named", "#id_group1", "#id_rooms"):
        expect(page.locator(unneeded)).to_be_hidden()
    page.get_by_label("Minutes", exact=True).fill("60")
    page.get_by_role("button", name="Add this rule").click()

    page.get_by_role("link", name="Each presenter has 60 minutes between talks.").click()

    expect(page.get_by_label("Minutes", exact=True)).to_have_value("60")
