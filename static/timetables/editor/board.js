// Shows the grid that the server drew, and makes it something to edit: its cards and headings can be picked up, and
// each room gets a place in each of the server's rows. All of these are stops. A stop carries its `place`, its `row`,
// and the `thing` that is there, if any.

import { markMeeting, markSession, name } from "./cards.js";
import { model, placeKey, placeName, roomsInView, view } from "./model.js";
import { $, element, keyOf, say } from "./page.js";
import { getBoard } from "./server.js";

// A row that is lower than this has no room for words.
const LABEL_HEIGHT = 26;

// The content security policy admits no new `<style>` element, but a stylesheet that a script builds.
const styles = new CSSStyleSheet();
document.adoptedStyleSheets = [styles];

// For each room in view, its stops from top to bottom.
export let columns = [];

// Those of the columns that are scrolled into sight, and the next on each side, to which an arrow key leads.
export function columnsInSight() {
  const { left, right } = $("scroller").getBoundingClientRect();
  const heads = [...$("board").querySelectorAll(".grid-room")].map((head) => head.getBoundingClientRect());
  return columns.filter(
    (_, at) => heads[at].right + heads[at].width > left && heads[at].left - heads[at].width < right,
  );
}

// The numbers of the slots that are scrolled into sight, in whichever period.
export function slotsInSight() {
  const shown = (columnsInSight()[0] ?? []).filter((stop) => {
    const { top, bottom } = stop.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  });
  return shown.map((stop) => stop.place.slot);
}

// Resolves to the grid of what is in view. Each is fetched once for a layout.
export function boardInView() {
  const query = [["day", view.day], ...roomsInView().rooms.map((room) => ["room", room.id])];
  if (view.compact) query.push(["compact", ""]);
  const [{ boards }, key] = [model, keyOf(query)];
  if (!boards.has(key)) {
    boards.set(key, getBoard(query));
    boards.get(key).catch(() => boards.delete(key));
  }
  return boards.get(key);
}

export function drawBoard({ html, styles: css, rooms, rows }) {
  const drawn = Object.assign(document.createElement("template"), { innerHTML: html }).content;
  // Someone may have changed the conference since the layout was read. What the layout lacks waits for the next one.
  const known = rows.filter(({ period, slot }) => slot <= model.periods.get(period)?.slots.length);
  const [taken, covering] = [takenStops(drawn), meetingsOver()];
  columns = rooms.map((room) =>
    known.flatMap((row, number) => {
      const key = placeKey({ ...row, room });
      const place = { period: row.period, slot: row.slot || 1, room };
      const stops = taken.get(key) ?? [vacancy(row, place)];
      const every = row.slot ? Math.ceil(LABEL_HEIGHT / Math.max(row.size, 1)) : 1;
      for (const stop of stops) {
        Object.assign(stop, { place, row: number, heading: !row.slot, covering: covering.get(key) ?? [], every });
      }
      return stops;
    }),
  );
  drawn.querySelector(".grid-cells")?.append(...columns.flatMap(vacanciesOf));
  styles.replaceSync(css);
  $("board").classList.toggle("compact", view.compact);
  $("board").replaceChildren(html ? drawn : element("p", "", say("noRooms")));
}

// The cards and headings, by the key of their place. A heading's has slot 0.
function takenStops(drawn) {
  const stops = [];
  for (const card of drawn.querySelectorAll(".talk")) {
    const meeting = model.meetings.get(keyOf(card.dataset.talk, Number(card.dataset.run), Number(card.dataset.part)));
    if (meeting && !meeting.inTray) stops.push(markMeeting(card, meeting));
  }
  for (const heading of drawn.querySelectorAll(".grid-session")) {
    const session = model.sessions.get(keyOf(heading.dataset.period, heading.dataset.room));
    if (session?.meetings.length) stops.push(markSession(heading, session));
  }
  return Map.groupBy(stops, ({ thing }) => placeKey(thing.at ?? { ...thing, slot: 0 }));
}

// The meetings that go on through a slot without starting there, by the key of its place.
function meetingsOver() {
  const over = new Map();
  for (const meeting of model.layout.meetings.filter((each) => !each.inTray)) {
    const { period, slot, room } = meeting.at;
    const stretches = [{ period, from: slot + 1, slots: slot + meeting.slots - 1 }, ...meeting.goes_on];
    for (const { period, from = 1, slots: until } of stretches) {
      for (let slot = from; slot <= until; slot++) {
        const key = placeKey({ period, slot, room });
        over.set(key, [...(over.get(key) ?? []), meeting]);
      }
    }
  }
  return over;
}

// A column's free headings, and one element with its places, which the browser skips while it is out of sight.
function vacanciesOf(stops, column) {
  const vacant = stops.filter((stop) => !stop.thing);
  const places = element("div", "places", ...vacant.filter((stop) => !stop.heading));
  const made = [...vacant.filter((stop) => stop.heading), places];
  for (const each of made) each.classList.add(`column-${column + 1}`);
  return made;
}

function vacancy(row, place) {
  const made = row.slot
    ? element("div", `place ${row.place}${row.size < LABEL_HEIGHT ? " fine" : ""}`)
    : element("p", `grid-session handle vacant ${row.place}`, say("freeSession"));
  return name(made, [say(row.slot ? "empty" : "freeSession"), placeName(place)]);
}
