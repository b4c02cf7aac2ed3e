import re
from io import StringIO

from django.contrib.staticfiles import finders
from django.core.management import call_command

from conference.rendering.assets import BUNDLES, bundle_url


def test_the_schema_is_valid_and_gives_no_warning():
    out = StringIO()
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=out)
    assert "/api/v1/conferences/{slug}/solves/" in out.getvalue()


def test_every_tag_has_a_topic_and_what_an_app_reads_comes_first(client, db):
    schema = client.get("/api/v1/schema/?format=json").json()
    used = {tag for methods in schema["paths"].values() for operation in methods.values() for tag in operation["tags"]}
    listed = [tag["name"] for tag in schema["tags"]]
    assert set(listed) == used
    assert listed[:2] == ["schedule", "conferences"]


def test_the_reference_loads_only_our_own_files(client, db):
    page = client.get("/api/v1/", follow=True)
    files = re.findall(r'<(?:script src|link rel="stylesheet" href)="([^"]+)"', page.text)
    assert any("swagger-ui-bundle" in file for file in files)
    own = {bundle_url(name) for name in BUNDLES}
    own |= {file for file in files if file.startswith("/static/") and finders.find(file[8:])}
    assert [file for file in files if file not in own] == []
    assert "/p/SLUG/feeds/" in page.text


def test_the_reference_loosens_the_policy_only_for_its_icons(client, db):
    reference, other = client.get("/api/v1/docs/"), client.get("/sign-in/")
    ours, usual = (set(page["Content-Security-Policy"].split("; ")) for page in (reference, other))
    assert [set(directive.split()) for directive in ours - usual] == [{"img-src", "'self'", "data:"}]
    assert usual - ours == {"img-src 'self'"}
    assert reference["Cross-Origin-Opener-Policy"] == "same-origin"
