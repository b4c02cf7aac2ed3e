"""Times what an organiser waits for: every page, and the editor's two requests."""

from statistics import median
from typing import Any, NamedTuple
from uuid import uuid4

_CONFERENCE = "/c/<slug:slug>/"
_ANNOUNCEMENT = 'http-equiv="refresh"'
_SLOWEST = 8


class _Visit(NamedTuple):
    cold: float
    """Seconds until something shows, just after a change."""
    whole: float
    """With what follows a waiting page."""
    warm: float
    page: str


def time_pages(site: Any, slug: str) -> None:
    site.page("/")
    visits = [visit for page in _pages(site, slug) if (visit := _visit(site, slug, page))]
    visits.sort(reverse=True)
    files = [visit for visit in visits if "." in visit.page or "csv" in visit.page]
    pages = [visit for visit in visits if visit not in files]
    print(f"{slug}: {len(pages)} pages, {sum(visit.cold >= 1 for visit in pages)} of them over 1 s just after a change")
    for heading, shown in (
        ("slowest", pages[:_SLOWEST]),
        ("announced by a waiting page", [visit for visit in pages if visit.whole > visit.cold]),
        ("slowest downloads", files[:_SLOWEST]),
    ):
        for visit in shown:
            times = f"shows in {visit.cold:.2f} s, whole in {visit.whole:.2f} s, warm {visit.warm:.2f} s"
            print(f"  {heading}: {visit.page or 'overview'}: {times}")


def _pages(site: Any, slug: str) -> list[str]:
    """Every address that names no row, and the heavy ones of those that do."""
    from tests.routes import all_routes

    routes = (route.pattern.removeprefix(_CONFERENCE) for route in all_routes() if route.pattern.startswith("/c/"))
    lists = ("talks", "people", "rooms", "solves")
    return [
        *(page for page in routes if "<" not in page),
        *(f"{name}/{_first_row(site, slug, name)}/" for name in lists),
        *("tracks/suggestions/?session=4", "wishes/matrix/?csv", "timetable/?view=print", "timetable/report/missed/"),
        *("questionnaires/wishes/", "questionnaires/wishes/demand/", "versions/1/notices/"),
        *("export/workbook.xlsx", "export/folder.zip", "export/wishes.csv", "export/schedule.xml"),
    ]


def _first_row(site: Any, slug: str, name: str) -> str:
    links = site.page(f"/c/{slug}/{name}/").split(f'href="/c/{slug}/{name}/')[1:]
    return next(key for link in links if (key := link.split("/")[0]).isdecimal())


def _visit(site: Any, slug: str, page: str) -> _Visit | None:
    """None for an address that takes only a POST, or needs parameters."""
    site.call("PATCH", f"{slug}/", json={"name": uuid4().hex})  # It empties the caches of every process.
    address = f"{site.url}/c/{slug}/{page}"

    def get(**query: int) -> Any:
        # One connection stays with one server process.
        return site.http.get(address, params=query, headers={"Connection": "keep-alive"})

    first = get()
    if first.status_code in (404, 405):
        if first.status_code == 404:
            print(f"  not timed, since it needs parameters: {page}")
        return None
    first.raise_for_status()
    query = {"wait": 1} if _ANNOUNCEMENT.encode() in first.content else {}
    cold = first.elapsed.total_seconds()
    whole = cold + (get(**query).elapsed.total_seconds() if query else 0)
    return _Visit(cold, whole, get(**query).elapsed.total_seconds(), page)


def time_editor(site: Any, slug: str) -> None:
    """Picks up every tenth talk, and drops it on the best place."""
    timetable = site.call("GET", f"{slug}/timetables/")["results"][0]["id"]
    address = f"{site.url}/api/v1/conferences/{slug}/timetables/{timetable}/"
    layout = site.http.get(f"{address}layout/").json()
    seconds: dict[str, list[float]] = {"costs": [], "move": []}
    for meeting in layout["meetings"][::10]:
        key = {name: meeting[name] for name in ("talk", "run", "part")}
        costs = site.http.get(f"{address}offers/", params=key)
        best = min(costs.json()["offers"], key=lambda offer: (not offer["rank"], offer["rank"]))
        place = {name: best[name] for name in ("period", "slot", "room")}
        move = site.http.post(f"{address}move/", json={"seen": layout["edits"], "meeting": key, "to": place})
        move.raise_for_status()
        layout = move.json()
        seconds["costs"].append(costs.elapsed.total_seconds())
        seconds["move"].append(move.elapsed.total_seconds())
    for name, taken in seconds.items():
        print(f"editor's {name}: median {1000 * median(taken):.0f} ms, slowest {1000 * max(taken):.0f} ms")
