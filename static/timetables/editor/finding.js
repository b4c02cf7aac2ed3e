// Leads to talks: a search's matches, those that break a rule, and the one that a link names.

import { changeView, turnTo } from "./edits.js";
import { makeCurrent, stopAt } from "./focus.js";
import { dayMeetings, filtering, inOrder, matches, model, namesRoom, placeName } from "./model.js";
import { $, number, say } from "./page.js";
import { tell } from "./panel.js";

// The key of the meeting that was last led to.
let last = "";

// Scrolls to one of the meetings, and says which it is.
async function leadTo(meetings, meeting, { focus }) {
  last = meeting.key;
  if (!meeting.inTray) await turnTo(meeting.at);
  if (last !== meeting.key) return;
  const stop = meeting.inTray
    ? [...$("tray").querySelectorAll(".chip")].find((chip) => chip.thing === meeting)
    : stopAt(meeting.at, { key: meeting.key });
  const count = { nth: number(meetings.indexOf(meeting) + 1), total: number(meetings.length), what: meeting.name };
  const where = meeting.inTray ? say("inTray") : placeName(meeting.at);
  tell([say("found", { ...count, where }), ...meeting.broken].join(" "));
  $("editor").querySelector(".sought")?.classList.remove("sought");
  if (!stop) return;
  stop.classList.add("sought");
  makeCurrent($(meeting.inTray ? "tray" : "board"), stop);
  if (focus) stop.focus();
  if (meeting.inTray) return stop.scrollIntoView({ block: "nearest" });
  // Only the grid scrolls, so that the search field stays in sight.
  const [box, frame] = [stop.getBoundingClientRect(), $("scroller").getBoundingClientRect()];
  $("scroller").scrollBy(box.x + box.width / 2 - frame.x - frame.width / 2, box.y - frame.y - frame.height / 5);
}

function leadToNext(found, options) {
  const meetings = inOrder(found);
  const next = (meetings.findIndex((meeting) => meeting.key === last) + 1) % meetings.length;
  if (meetings.length) leadTo(meetings, meetings[next], options);
}

// A match on the day in view comes first. A room's name leaves the day as it is.
export function filter(changes) {
  changeView({ ...changes, firstRoom: 0 });
  if (!filtering()) return tell("");
  const [found, today] = [inOrder(model.layout.meetings.filter(matches)), new Set(dayMeetings())];
  const room = model.layout.rooms.some(namesRoom);
  const first = found.find((meeting) => today.has(meeting)) ?? (!room && found[0]);
  if (first) leadTo(found, first, { focus: false });
  else tell(room ? "" : say("noMatch"));
}

export function nextMatch() {
  if (filtering()) leadToNext(model.layout.meetings.filter(matches), { focus: false });
}

// Some hard rules are broken by no talk in particular; the report explains those.
export function nextBroken() {
  const broken = model.layout.meetings.filter((meeting) => meeting.broken.length || meeting.inTray);
  if (broken.length) leadToNext(broken, { focus: false });
  else location.assign($("editor").dataset.report);
}

export function followLink() {
  const talk = new URLSearchParams(location.search).get("talk");
  leadToNext(
    model.layout.meetings.filter((meeting) => meeting.talk === talk),
    { focus: true },
  );
}
