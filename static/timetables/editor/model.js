// The timetable as the server last sent it, the part of it in view, and what is picked up.

import { keyOf, say } from "./page.js";

const ROOMS_AT_ONCE = { full: 20, compact: 40 };
const CELLS_AT_ONCE = 5000;

export const view = { day: "", text: "", track: "", compact: false, emptyRooms: false, firstRoom: 0 };
// `held` is a meeting or a session; `offers` are by the key of their place.
export const hand = { held: null, offers: new Map(), exact: true };
export const model = { layout: null };

// The rooms shown so far, by day. One that a move empties stays, so that the grid does not shift under the pointer.
const shown = new Map();

export function adopt(layout) {
  const byId = (rows) => new Map(rows.map((row) => [row.id, row]));
  const periods = byId(layout.periods);
  const tracks = byId(layout.tracks.map((track, index) => ({ ...track, hue: `hue-${index % 12}` })));
  const sessions = new Map(layout.sessions.map((each) => [keyOf(each.period, each.room), { ...each, meetings: [] }]));
  for (const meeting of layout.meetings) {
    meeting.key = keyOf(meeting.talk, meeting.run, meeting.part);
    meeting.name = meeting.title + (meeting.repeated ? ` (${say("meeting", meeting)})` : "");
    meeting.pinned = Boolean(meeting.at?.pinned);
    // A period may have shrunk under a talk, which then waits in the tray, flagged.
    meeting.inTray = !meeting.at || meeting.at.slot > periods.get(meeting.at.period).slots.length;
    if (!meeting.inTray) sessions.get(keyOf(meeting.at.period, meeting.at.room)).meetings.push(meeting);
  }
  const rooms = byId(layout.rooms);
  for (const [key, session] of sessions) {
    const period = periods.get(session.period);
    const values = { room: rooms.get(session.room).name, time: `${period.day_name} ${period.slots[0]}` };
    Object.assign(session, { key, title: session.name, name: say("sessionIn", values) });
    session.pinned = session.meetings.some((meeting) => meeting.pinned);
  }
  const days = new Map(layout.periods.map((period) => [period.day, period.day_name]).sort());
  const meetings = new Map(layout.meetings.map((meeting) => [meeting.key, meeting]));
  Object.assign(model, { layout, periods, rooms, tracks, meetings, sessions, days, boards: new Map() });
  if (!days.has(view.day)) view.day = days.keys().next().value ?? "";
}

export const placeKey = ({ period, slot, room }) => keyOf(period, slot, room);
export const isSession = (thing) => Boolean(thing?.meetings);
export const filtering = () => Boolean(view.text || view.track);
const dayPeriods = () => model.layout.periods.filter((period) => period.day === view.day);
export const dayMeetings = () =>
  model.layout.meetings.filter((m) => m.at && model.periods.get(m.at.period).day === view.day);

export function matches(meeting) {
  const text = [meeting.name, ...meeting.presenters].join("\n").toLowerCase();
  return (!view.track || meeting.track === view.track) && text.includes(view.text);
}

export const namesRoom = (room) => Boolean(view.text) && room.name.toLowerCase().includes(view.text);

// The ids of the rooms that the day in view shows unasked: those in use, or all on a day that has no talks yet.
export function dayRooms() {
  const used = dayMeetings().map((meeting) => meeting.at.room);
  if (!shown.has(view.day)) shown.set(view.day, new Set(used.length ? [] : model.rooms.keys()));
  for (const room of used) shown.get(view.day).add(room);
  return shown.get(view.day);
}

// The rooms that match, or that hold a talk that does. A filter that matches nothing placed that day hides no room.
export function listedRooms() {
  const holding = new Set(
    dayMeetings()
      .filter(matches)
      .map((meeting) => meeting.at.room),
  );
  const found = model.layout.rooms.filter((room) => holding.has(room.id) || namesRoom(room));
  if (filtering() && (found.length || !model.layout.meetings.some(matches))) return found;
  const usual = dayRooms();
  return model.layout.rooms.filter((room) => view.emptyRooms || usual.has(room.id));
}

// Meetings in order of time, those in the tray last.
export function inOrder(meetings) {
  const start = (meeting) => (meeting.inTray ? "~" : model.periods.get(meeting.at.period).start);
  const later = (a, b) => (start(a) > start(b)) - (start(a) < start(b));
  return meetings.toSorted((a, b) => later(a, b) || (a.at?.slot ?? 0) - (b.at?.slot ?? 0));
}

export function roomsInView() {
  const all = listedRooms();
  const fitting = Math.floor(CELLS_AT_ONCE / dayPeriods().flatMap((period) => period.slots).length);
  const step = Math.max(Math.min(ROOMS_AT_ONCE[view.compact ? "compact" : "full"], fitting), 1);
  if (view.firstRoom < 0 || view.firstRoom >= all.length) view.firstRoom = 0;
  return { rooms: all.slice(view.firstRoom, view.firstRoom + step), total: all.length, step };
}

export function placeName({ period, slot, room }) {
  const { day_name: day, slots } = model.periods.get(period);
  const night = slots[slot - 1] < slots[0] ? ` (${say("afterMidnight")})` : "";
  return `${day} ${slots[slot - 1]}${night}, ${model.rooms.get(room).name}`;
}

export function summaryOf(offer) {
  return hand.exact || offer.breaks || !/^\d/.test(offer.summary) ? offer.summary : say("about", offer);
}
