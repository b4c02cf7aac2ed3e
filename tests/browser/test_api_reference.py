"""The API reference, as Swagger UI draws it within the content security policy."""

import pytest
from playwright.sync_api import expect

from conference.domain.accounts.organisers import issue_token
from tests.browser.checks import assert_accessible


@pytest.mark.parametrize(("width", "scheme"), [(360, "dark"), (1280, "light")])
def test_a_route_can_be_tried_with_a_token(new_page, owner, width, scheme):
    page = new_page(width=width, color_scheme=scheme)
    page.goto("/api/v1/docs/")
    expect(page.locator(".opblock-tag").first).to_contain_text("Published schedule")
    assert_accessible(page, schemes=[scheme])
    page.get_by_role("button", name="Authorize").click()
    page.locator("#auth-bearer-value").fill(issue_token(owner)[1])
    page.locator(".auth-container:has(#auth-bearer-value) button.authorize").click()
    page.locator(".close-modal").click()
    page.locator("#operations-tag-account").click()
    page.locator("#operations-account-account_retrieve .opblock-summary-control").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text(owner.email)
