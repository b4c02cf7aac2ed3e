// Draws the day in view and the tray. Elements carry `thing` (what can be picked up) and `place` (where it can go).

import { dayPeriods, filtering, matches, model, placeName, roomsInView, view } from "./model.js";
import { $, element, keyOf, number, say } from "./page.js";

const TRAY_SHOWN = 60;
const LABEL_HEIGHT = 26;

// For each room in view, its cells from top to bottom.
export let columns = [];

export function drawBoard() {
  const { rooms } = roomsInView();
  const [periods, cells, heights] = [dayPeriods(), document.createDocumentFragment(), ["auto"]];
  $("board").classList.toggle("compact", view.compact);
  columns = rooms.map(() => []);
  if (!rooms.length || !periods.length) {
    $("board").removeAttribute("style");
    return $("board").replaceChildren(element("p", "", say("noRooms")));
  }
  const put = (cell, row, column, rows = 1, width = 1) => {
    cell.style.gridArea = `${row} / ${column} / span ${rows} / span ${width}`;
    return cells.appendChild(Object.assign(cell, { row }));
  };
  put(element("div", "room-name slot-time"), 1, 1);
  rooms.forEach((room, index) => {
    const seats = room.capacity !== null && element("small", "", say("seats", { count: number(room.capacity) }));
    put(element("div", "room-name", room.name, seats), 1, index + 2).title = room.name;
  });
  const pauses = model.layout.breaks.filter((pause) => pause.start.startsWith(view.day));
  const drawPauses = (before) => {
    for (const { title, start, end } of pauses.splice(0, pauses.filter((pause) => pause.start < before).length)) {
      const text = element("span", "", `${start.slice(11)}–${end.slice(11)} ${title}`);
      put(element("div", "pause", text), heights.push("auto"), 1, 1, rooms.length + 1);
    }
  };
  for (const period of periods) {
    drawPauses(period.start);
    drawPeriod(period, rooms, heights, put);
  }
  drawPauses("~");
  $("board").style.gridTemplateColumns = `3.4rem repeat(${rooms.length}, minmax(var(--column), 1fr))`;
  $("board").style.gridTemplateRows = heights.join(" ");
  $("board").replaceChildren(cells);
}

function drawPeriod(period, rooms, heights, put) {
  const count = period.slots.length;
  const minutes = (Date.parse(`${period.end}Z`) - Date.parse(`${period.start}Z`)) / 60000 / count;
  const fine = minutes < 15 && count > 12;
  const height = fine ? Math.max(minutes * (view.compact ? 1.6 : 2.6), 3) : view.compact ? 28 : 48;
  const top = count > 1 ? heights.push("auto") : heights.length;
  if (count > 1) put(element("div", "slot-time"), top, 1);
  const roomy = Math.ceil(LABEL_HEIGHT / height);
  const every = [1, 2, 3, 6, 15].find((step) => step >= roomy) ?? roomy;
  period.slots.forEach((time, index) => {
    heights.push(fine ? `${height}px` : `minmax(${height}px, auto)`);
    if (index % every === 0) put(element("div", "slot-time", time), top + index + 1, 1, Math.min(every, count - index));
  });
  rooms.forEach((room, column) => {
    const session = model.sessions.get(keyOf(period.id, room.id));
    const starting = Map.groupBy(session?.meetings ?? [], (meeting) => meeting.at.slot);
    if (count > 1) columns[column].push(put(handle(period, room, session), top, column + 2));
    let covering = [];
    for (let slot = 1; slot <= count; slot++) {
      const meetings = starting.get(slot) ?? [];
      covering = covering.filter((meeting) => meeting.at.slot + meeting.slots > slot);
      const cell = element("div", "place", ...meetings.map(chip));
      Object.assign(cell, { place: { period: period.id, slot, room: room.id }, meetings, covering, every });
      cell.classList.toggle("opening", count === 1);
      cell.classList.toggle("fine", fine);
      cell.classList.toggle("taken", meetings.length > 0);
      cell.classList.toggle("crowded", meetings.length > 2);
      cell.classList.toggle("late", meetings.length > 0 && covering.length > 0);
      if (!meetings.length) label(cell, `${say("empty")}, ${placeName(cell.place)}`);
      const span = Math.min(Math.max(1, ...meetings.map((meeting) => meeting.slots)), count - slot + 1);
      columns[column].push(put(cell, top + slot, column + 2, span));
      covering = [...covering, ...meetings];
    }
  });
}

function label(stop, text) {
  Object.assign(stop, { tabIndex: -1, role: "button", ariaLabel: text, label: text });
}

function handle(period, room, session) {
  const place = { period: period.id, slot: 1, room: room.id };
  const tracks = new Set(session?.meetings.map((meeting) => meeting.track));
  const hue = (tracks.size === 1 && model.tracks.get([...tracks][0])?.hue) || "";
  const made = session?.meetings.length
    ? pickable(session, `handle ${hue}`, session.title || say("session"))
    : element("div", "handle vacant", say("freeSession"));
  label(made, [made.textContent, placeName(place)].join(", "));
  return Object.assign(made, { place, heading: true });
}

function chip(meeting) {
  const track = model.tracks.get(meeting.track);
  const made = pickable(meeting, `chip ${track?.hue ?? ""}`, meeting.name);
  const about = [meeting.presenters.join(", "), track?.name].filter(Boolean);
  if (meeting.broken.length) made.append(element("small", "flag", `⚠ ${meeting.broken[0]}`));
  made.append(...about.map((line) => element("small", "", line)));
  made.classList.toggle("broken", meeting.broken.length > 0);
  made.classList.toggle("found", filtering() && matches(meeting));
  const where = !meeting.inTray && placeName(meeting.at);
  label(
    made,
    [meeting.name, ...about, where, meeting.pinned && say("pinned"), ...meeting.broken].filter(Boolean).join(", "),
  );
  made.title = made.label;
  return made;
}

function pickable(thing, classes, name) {
  const made = element("div", classes, element("b", "", name));
  made.append(thing.pinned ? element("small", "flag", `⚑ ${say("pinned")}`) : element("span", "grip"));
  made.classList.toggle("pinned", thing.pinned);
  return Object.assign(made, { thing });
}

export function drawTray() {
  const waiting = model.layout.meetings.filter((meeting) => meeting.inTray);
  const found = waiting.filter(matches);
  const chips = found.slice(0, TRAY_SHOWN).map(chip);
  const hidden = found.length - chips.length;
  $("tray-count").textContent = number(waiting.length);
  $("tray-talks").replaceChildren(
    ...chips,
    ...(hidden ? [element("span", "muted", say("more", { count: number(hidden) }))] : []),
  );
}
