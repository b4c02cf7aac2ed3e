// Draws the day in view and the tray, with the cards, headings and scale of common/grid.css.
// Elements carry `thing` (what can be picked up) and `place` (where it can go).

import { dayPeriods, filtering, matches, model, placeName, roomsInView, view } from "./model.js";
import { $, element, keyOf, number, say } from "./page.js";

const TRAY_SHOWN = 60;
const LABEL_HEIGHT = 26;
const LINE_HEIGHT = 17;
const COMPACT_SCALE = 0.55;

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
    put(element("div", "grid-room room-name", element("b", "", room.name), seats), 1, index + 2).title = room.name;
  });
  const pauses = model.layout.breaks.filter(
    (pause) => pause.start.startsWith(view.day) && !periods.some((period) => within(pause, period)),
  );
  const drawPauses = (before) => {
    for (const { title, start, end, rooms: closed } of pauses.splice(
      0,
      pauses.filter((pause) => pause.start < before).length,
    )) {
      const where = closed.map((room) => ` · ${model.rooms.get(room).name}`).join("");
      const text = element("span", "", element("b", "", title), ` ${start.slice(11)}–${end.slice(11)}${where}`);
      put(element("div", "grid-pause grid-drawn pause", text), heights.push("auto"), 1, 1, rooms.length + 1);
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
  const height = Math.max(minutes * model.layout.minute_size * (view.compact ? COMPACT_SCALE : 1), 3);
  const fine = height < LABEL_HEIGHT;
  const top = count > 1 ? heights.push("auto") : heights.length;
  if (count > 1) put(element("div", "slot-time"), top, 1);
  const roomy = Math.ceil(LABEL_HEIGHT / height);
  const every = [1, 2, 3, 6, 15].find((step) => step >= roomy) ?? roomy;
  period.slots.forEach((time, index) => {
    heights.push(`${height}px`);
    if (index % every === 0)
      put(element("div", "grid-time slot-time", time), top + index + 1, 1, Math.min(every, count - index));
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
      cell.style.setProperty(
        "--lines",
        Math.max(Math.floor((span * height) / LINE_HEIGHT / (meetings.length || 1)) - 2, 1),
      );
      columns[column].push(put(cell, top + slot, column + 2, span));
      covering = [...covering, ...meetings];
    }
    for (const { slot, slots, text, hue } of blocks(period, room, minutes)) {
      if (slot > count) continue;
      put(element("div", `blocked ${hue ?? ""}`, text), top + slot, column + 2, Math.min(slots, count - slot + 1));
    }
  });
}

const within = (pause, period) => pause.start >= period.start && pause.end <= period.end;

// What takes a room's slots without being placed there: a break, a talk that goes on after one, or a talk in a hall
// that shares the room's floor.
function* blocks(period, room, slotMinutes) {
  const slotsUntil = (time) => (Date.parse(`${time}Z`) - Date.parse(`${period.start}Z`)) / 60000 / slotMinutes;
  const floor = [room.id, ...room.shares];
  for (const pause of model.layout.breaks) {
    if (!within(pause, period) || (pause.rooms.length && !pause.rooms.some((id) => floor.includes(id)))) continue;
    const before = Math.floor(slotsUntil(pause.start));
    yield { slot: before + 1, slots: Math.ceil(slotsUntil(pause.end)) - before, text: pause.title };
  }
  for (const { at, inTray, slots, name: what, track, goes_on: goesOn } of model.layout.meetings) {
    if (inTray || !floor.includes(at.room)) continue;
    const hue = model.tracks.get(track)?.hue;
    const elsewhere = at.room !== room.id && say("heldFrom", { what, room: model.rooms.get(at.room).name });
    if (elsewhere && at.period === period.id) yield { slot: at.slot, slots, text: elsewhere, hue };
    const later = goesOn.find((stretch) => stretch.period === period.id);
    if (later) yield { slot: 1, slots: later.slots, text: elsewhere || say("goesOn", { what }), hue };
  }
}

function label(stop, text) {
  Object.assign(stop, { tabIndex: -1, role: "button", ariaLabel: text, label: text });
}

function handle(period, room, session) {
  const place = { period: period.id, slot: 1, room: room.id };
  const tracks = new Set(session?.meetings.map((meeting) => meeting.track));
  const hue = (tracks.size === 1 && model.tracks.get([...tracks][0])?.hue) || "";
  const made = session?.meetings.length
    ? pickable(session, `grid-session handle ${hue}`, element("b", "", session.title || say("session")))
    : element("div", "grid-session handle vacant", say("freeSession"));
  label(made, [made.textContent, placeName(place)].join(", "));
  return Object.assign(made, { place, heading: true });
}

function chip(meeting) {
  const track = model.tracks.get(meeting.track);
  const names = meeting.presenters.join(", ");
  const about = [names, track?.name].filter(Boolean);
  const text = element(
    "div",
    "talk-text",
    element("p", "talk-name", element("b", "talk-title", meeting.name)),
    meeting.broken.length > 0 && element("p", "talk-note flag", `⚠ ${meeting.broken[0]}`),
    names && element("p", "talk-people", element("span", "", names)),
    track && element("p", "talk-facts", track.name),
  );
  const made = pickable(meeting, `talk chip ${track?.hue ?? ""}`, text);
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

function pickable(thing, classes, content) {
  const made = element("div", classes, content);
  made.append(thing.pinned ? element("small", "flag pin", `⚑ ${say("pinned")}`) : element("span", "grip"));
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
