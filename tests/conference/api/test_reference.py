from io import StringIO

from django.core.management import call_command


def test_the_schema_is_valid_and_gives_no_warning():
    out = StringIO()
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=out)
    assert "/api/v1/conferences/{slug}/solves/" in out.getvalue()


def test_the_reference_shows_every_operation(client, db):
    paths = client.get("/api/v1/schema/?format=json").json()["paths"]
    page = client.get("/api/v1/", follow=True).content.decode()
    assert [path for path in paths if f"<code>{path.removeprefix('/api/v1')}</code>" not in page] == []


def test_the_reference_starts_with_what_an_app_reads(client, db):
    page = client.get("/api/v1/docs/")
    assert [str(title) for title, _operations in page.context["topics"]][:2] == ["Published schedule", "Conferences"]
    assert all(operations for _title, operations in page.context["topics"])
    assert "/p/SLUG/feeds/" in page.text
