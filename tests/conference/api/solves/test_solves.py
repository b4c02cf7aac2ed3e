import pytest

from conference.models.solves import Solve
from tests.support import run_solve

SOLVES = "/api/v1/conferences/otters/solves/"


def test_a_solve_is_queued_run_and_fetched(api, conference):
    answer = api.post(SOLVES, {"job": "timetable", "seconds": 5})
    assert (answer.status_code, answer.data["status"]) == (202, "queued")
    url = f"{SOLVES}{answer.data['id']}/"
    assert api.get(f"{url}timetable.csv").status_code == 404
    run_solve(Solve.objects.get())
    done = api.get(url).data
    assert (done["status"], done["figures"]["missed"], done["progress"]["fraction"]) == ("done", 0, 1)
    rows = api.get(f"{url}timetable.csv", HTTP_ACCEPT="text/csv").content.decode("utf-8-sig").splitlines()
    assert sorted(row.split(",")[0] for row in rows) == ["T1", "T2", "T3", "T4", "talk"]
    assert api.get(f"{url}groups.csv").status_code == 404
    assert api.post(f"{url}use/").status_code == 200
    conference.refresh_from_db()
    assert conference.timetable_id == done["timetable"]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ({"job": "lunch"}, "not a valid choice"),
        ({"seconds": 0}, "needs some time"),
        ({"method": "regret"}, "Choose from auto"),
        ({"seeds": 99}, "less than or equal to 8"),
    ],
)
def test_a_bad_request_says_why(api, conference, body, words):
    answer = api.post(SOLVES, body)
    assert answer.status_code == 400
    assert words in answer.content.decode()
    assert not Solve.objects.exists()


def test_a_solve_can_be_stopped_and_deleted(api, conference):
    url = f"{SOLVES}{api.post(SOLVES, {}).data['id']}/"
    assert api.post(f"{url}stop/").data["status"] == "cancelled"
    assert api.post(f"{url}use/").status_code == 400
    assert api.delete(url).status_code == 204
    assert api.get(SOLVES).data["count"] == 0


def test_listing_takes_a_fixed_number_of_queries(api, conference, django_assert_num_queries):
    for _ in range(3):
        api.post(SOLVES, {})
    with django_assert_num_queries(5):
        assert api.get(SOLVES).data["count"] == 3
