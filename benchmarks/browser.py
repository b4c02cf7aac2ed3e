"""Times a large schedule in Chromium: python -m benchmarks.browser SCHEDULE

It loads a published schedule into a private site, and times the public page on a slow phone, the editor, and the
static copy. The phone is Lighthouse's: 150 ms a round trip, 1.6 Mbit/s, and a processor slowed four times.
"""

import argparse
import os
import shutil
import tempfile
import time
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from statistics import median
from typing import Any

import django
from playwright.sync_api import Browser, Page, sync_playwright

_SLUG = "timed"
_NETWORK = {"offline": False, "latency": 150, "downloadThroughput": 200_000, "uploadThroughput": 93_750}
_SLOWDOWN = 4
_MOVABLE = "#board .chip:not(.pinned)"
_VISITS, _MOVES = 5, 12

# Each script resolves to milliseconds on the page's own clock, once the browser has drawn a frame.
_DRAWN = "() => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))"
_NOTE_USABLE = f"addEventListener('DOMContentLoaded', () => {{ window.usable = ({_DRAWN})(); }})"
_FIRST_PAINT = "performance.getEntriesByName('first-contentful-paint')[0].startTime"
_TIMED = f"""async (element, [act, ready]) => {{
  const [began, drawn] = [performance.now(), {_DRAWN}];
  if (act === "click") element.click();
  else Object.assign(element, {{ value: act }}).dispatchEvent(new Event("input", {{ bubbles: true }}));
  while (!document.querySelector(ready)) await new Promise((again) => setTimeout(again, 4));
  return (await drawn()) - began;
}}"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("schedule", type=Path, help="any file with a timetable that can be uploaded")
    options = parser.parse_args()
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from tests.services.installation import OWNER, Installation

    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        site: Any = Installation(Path(folder) / "data")
        try:
            site.printed = site.command("load", options.schedule, "--slug", _SLUG, "--owner", OWNER)
            site.http.headers["Authorization"] = f"Bearer {site.command('api_token', OWNER).strip()}"
            site.serve()
            site.call("POST", f"{_SLUG}/versions/", json={})
            site.page("/")
            browser = playwright.chromium.launch(executable_path=shutil.which(os.environ.get("CHROMIUM", "chromium")))
            time_phone(browser, f"{site.url}/p/{_SLUG}/")
            time_editor(browser, f"{site.url}/c/{_SLUG}/timetable/edit/", site.http.cookies["sessionid"])
            began = time.perf_counter()
            size = len(site.call("GET", f"{_SLUG}/website.zip").content)
            print(f"static copy: {time.perf_counter() - began:.1f} s, {size / 1e6:.1f} MB")
        finally:
            site.close()


def time_phone(browser: Browser, address: str) -> None:
    """Time first visits, each with an empty cache. One more goes before them, for which the server draws the page."""
    times = defaultdict(list)
    for visit in range(_VISITS + 1):
        with browser.new_context(
            viewport={"width": 390, "height": 844}, is_mobile=True, has_touch=True, service_workers="block"
        ) as context:
            page = context.new_page()
            if not visit:
                page.goto(address)
                continue
            phone = context.new_cdp_session(page)
            phone.send("Network.enable")
            phone.send("Network.emulateNetworkConditions", _NETWORK)
            phone.send("Emulation.setCPUThrottlingRate", {"rate": _SLOWDOWN})
            page.add_init_script(_NOTE_USABLE)
            page.goto(address)
            times["is usable, with its scripts run"].append(page.evaluate("window.usable"))
            times["first shows"].append(page.evaluate(_FIRST_PAINT))
            times["shows a star"].append(_timed(page, ".star", "click", ".star[aria-pressed=true]"))
            times["shows a search"].append(_timed(page, "[name=q]", "open", ".narrowed"))
    _report("the phone's schedule", times)


def time_editor(browser: Browser, address: str, session: str) -> None:
    """Pick up talks from all over the first board, and drop each on the best place."""
    times = defaultdict(list)
    with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        context.add_cookies([{"name": "sessionid", "value": session, "url": address.partition("/c/")[0]}])
        page = context.new_page()
        page.goto(address)
        chips = page.locator(_MOVABLE)
        chips.first.wait_for()
        for move in range(_MOVES):
            chip = f"{_MOVABLE} >> nth={move * chips.count() // _MOVES}"
            page.locator(chip).scroll_into_view_if_needed()
            times["prices a move"].append(_timed(page, chip, "click", ".verdict"))
            page.locator("#suggestions", has_not_text="Trying").wait_for()
            if page.locator("#suggestions button").count():
                times["makes a move"].append(_timed(page, "#suggestions button", "click", "#board .chip:focus"))
                page.evaluate("document.activeElement.blur()")
            page.keyboard.press("Escape")
    _report("the editor", times)


def _timed(page: Page, selector: str, act: str, ready: str) -> float:
    """Click an element or type into it, and return the milliseconds until something that matches `ready` is drawn."""
    return float(page.locator(selector).first.evaluate(_TIMED, [act, ready]))


def _report(subject: str, times: Mapping[str, list[float]]) -> None:
    for what, taken in times.items():
        print(f"{subject} {what}: median {median(taken):,.0f} ms, slowest {max(taken):,.0f} ms")


if __name__ == "__main__":
    main()
