from conference.models.solves import Solve
from tests.conference.domain.test_solves import impossible_programme
from tests.scheduling.timetable.infeasibility.test_quick_fixes import BEGINNERS, NOT_COUNTING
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
    assert 'name="seconds"' not in done  # Solving again has the usual length too.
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


def test_the_checks_offer_a_fix_before_any_solve(web, api, make_conference):
    conference = make_conference(BEGINNERS, "stuck")
    assert 'action="/c/stuck/checks/fix/"' in web.get("/c/stuck/").text

    page = web.post("/c/stuck/checks/fix/", {"message": NOT_COUNTING}, follow=True).text

    assert "Done: Change the rule" in page and "nothing obvious is in the way" in page
    assert conference.constraint_set.get().talks == ["level=beginner", "except type=Workshop"]
    assert api.post("/api/v1/conferences/stuck/overview/fix/", {"message": NOT_COUNTING}).status_code == 409


def test_a_program_applies_a_fix_of_the_checks(api, make_conference):
    make_conference(BEGINNERS, "stuck")
    overview = "/api/v1/conferences/stuck/overview/"
    fix = api.get(overview).json()["checks"]["timetable"][0]["fixes"][0]
    assert api.post(f"{overview}fix/", {"message": fix["message"]}).json() == fix
    assert api.get(overview).json()["checks"]["timetable"] == []


def test_solving_again_still_shows_the_answer_before_using_it(web, conference):
    url = web.post("/c/otters/solves/", {"job": "timetable", "review": "on"}).url
    assert "Waiting for a worker" in web.get(url).text
    web.post(f"{url}stop/")
    assert 'name="review" value="on"' in web.get(url).text


def test_a_repair_says_that_it_is_one(web, conference):
    page = web.post("/c/otters/solves/", {"job": "timetable", "mode": "repair"}, follow=True)
    assert "Repair: make it valid" in page.text
