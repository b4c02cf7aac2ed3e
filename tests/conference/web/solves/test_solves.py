from conference.models.solves import Solve
from tests.conference.domain.test_solves import impossible_programme
from tests.support import run_solve


def test_a_solve_is_started_watched_and_shown(web, conference):
    waiting = web.post("/c/otters/solves/", {"job": "timetable"}, follow=True)
    assert "Waiting for a worker" in waiting.text
    url = waiting.request["PATH_INFO"]
    assert "HX-Refresh" not in web.get(url, headers={"HX-Request": "true"})
    run_solve(Solve.objects.get())
    assert web.get(url, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    done = web.get(url).text
    assert "4 of 4 wishes can be attended" in done
    assert "See what would change" in done
    assert "4 of 4 wishes" in web.get("/c/otters/solves/").text


def test_a_refusal_is_shown(web, conference):
    page = web.post("/c/otters/solves/", {"job": "groups"}, follow=True)
    assert "There are no rounds yet" in page.text


def test_an_impossible_solve_names_and_links_its_cause(web, make_conference):
    conference = make_conference(impossible_programme(), "stuck")
    web.post("/c/stuck/solves/", {"job": "timetable"})
    url = f"/c/stuck/solves/{run_solve(Solve.objects.get()).pk}/"
    page = web.get(url).text
    assert "Impossible as asked" in page
    assert f'/people/{conference.person_set.get(code="lee").pk}/">Lee Madeup</a>' in page
    assert "Now solve again" in web.post(f"{url}fix/", {"reason": 0, "fix": 0}, follow=True).text


def test_solving_again_still_shows_the_answer_before_using_it(web, conference):
    url = web.post("/c/otters/solves/", {"job": "timetable", "review": "on"}).url
    assert "Waiting for a worker" in web.get(url).text
    web.post(f"{url}stop/")
    assert 'name="review" value="on"' in web.get(url).text


def test_a_repair_says_that_it_is_one(web, conference):
    page = web.post("/c/otters/solves/", {"job": "timetable", "mode": "repair"}, follow=True)
    assert "Repair: make it valid" in page.text
